//! What the runtime's layout needs to know of a lexer.

use proc_macro2::TokenStream;
use quote::quote;

use super::{callbacks, effects, number};
use crate::validate::{Action, Layout, Lexer, Outcome, Plain, Signature};

/// The type of what the scanner remembers of the lines.
pub(super) fn lines(lexer: &Lexer, layout: &Layout) -> TokenStream {
    let options = &lexer.definition.options.layout;
    let levels =
        if layout.shifts.is_some() { quote!({ __automata::MAX_INDENT_DEPTH }) } else { quote!(0) };
    let (tab, ways) =
        (options.tab_width.unwrap_or(8), 1 + usize::from(options.mixed_tabs.is_some()));
    quote!(__automata::Lines<#levels, #tab, #ways>)
}

/// The impl that holds `find`, and the expression that takes its place.
pub(super) fn wrap(
    lexer: &Lexer,
    take: TokenStream,
    find: TokenStream,
    inline: &TokenStream,
) -> (TokenStream, TokenStream, TokenStream) {
    if lexer.markers.layout.is_none() || !lexer.signature.is_complete {
        return (TokenStream::new(), take, find);
    }
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    let shifts =
        (0..5).map(|shift| number(lexer.shifts.get(shift).map_or(0, |action| action.index())));
    let plain = &lexer.actions.plain;
    let with_brackets = plain.iter().rposition(|action| action.bracket.is_some());
    let brackets = plain[..with_brackets.map_or(0, |last| last + 1)]
        .iter()
        .map(|action| action.bracket.map_or_else(|| number(0), effects::nesting));
    let of_plain =
        |(index, action): (usize, &Plain)| action.is_trivia.then(|| (index, quote!(Trivia)));
    let with_code = lexer.actions.with_code();
    let roles = (plain.iter().enumerate().filter_map(of_plain))
        .chain(with_code.filter_map(|(id, action)| Some((id.index(), role(lexer, action)?))))
        .map(|(index, role)| {
            let index = number(index);
            quote!(#index => __automata::Role::#role,)
        });
    let implementation = quote! {
        #[automatically_derived]
        impl<#parameters> __automata::LaidOut<#source> for #token #where_clause {
            const SHIFTS: [__automata::Action; 5] = [#(__automata::Action(#shifts)),*];
            const BRACKETS: &'static [__automata::i8] = &[#(#brackets,)* 0];

            #inline
            fn __match(__machine: &mut __automata::Machine<#source, Self>, __taken: __automata::Verdict) -> __automata::Action {
                #find
            }

            #[inline(always)]
            fn __role(__action: __automata::Action) -> __automata::Role {
                match __action.0 {
                    #(#roles)*
                    _ => __automata::Role::of(__action != __automata::Action::SKIP),
                }
            }
        }
    };
    (
        implementation,
        quote!(__machine.take_in_line(|__machine| #take)),
        quote!(__machine.by_layout(__taken)),
    )
}

/// `None` for an action that simply counts.
fn role(lexer: &Lexer, action: &Action) -> Option<TokenStream> {
    match action.outcome {
        Outcome::LineEnd => Some(quote!(Aside)),
        // An `otherwise` leaves no text, unless it fails.
        Outcome::Skip | Outcome::Retry => Some(quote!(Trivia)),
        _ if action.is_trivia => Some(quote!(Trivia)),
        _ => callbacks::is_read_by_layout(lexer, action)
            .then(|| quote!(of(!__automata::only_skips::<Self>(__action)))),
    }
}
