//! What the runtime's layout needs to know of a lexer, and the effect of a line end.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{effects, number, tokens};
use crate::parse::Bracket;
use crate::validate::{Action, Layout, Lexer, Outcome, Signature};

/// How many levels the scanner needs room for.
pub(super) fn levels(layout: &Layout) -> TokenStream {
    if layout.shifts.is_some() { quote!({ __automata::MAX_INDENT_DEPTH }) } else { quote!(0) }
}

/// The impl that holds `find`, and the expression that takes its place.
pub(super) fn wrap(lexer: &Lexer, find: TokenStream) -> (TokenStream, TokenStream) {
    let Some(layout) = lexer.markers.layout.as_ref().filter(|_| lexer.signature.is_complete) else {
        return (TokenStream::new(), find);
    };
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    let levels = levels(layout);
    let shifts =
        (0..3).map(|shift| number(lexer.shifts.get(shift).map_or(0, |action| action.index())));
    let plain = lexer.actions.iter().take_while(|action| action.plain().is_some());
    let mut brackets: Vec<Option<Bracket>> = plain.map(|action| action.bracket).collect();
    while brackets.pop_if(|bracket| bracket.is_none()).is_some() {}
    let brackets = brackets.into_iter().map(|bracket| bracket.map_or_else(|| number(0), nesting));
    let roles = lexer.actions.iter().enumerate().filter_map(|(index, action)| {
        let (role, index) = (role(lexer, action, index)?, number(index));
        Some(quote!(#index => #role,))
    });
    let leads = lexer.leads.iter().map(|lead| match lead {
        Some(counts) => quote!(__automata::Some(#counts)),
        None => quote!(__automata::None),
    });
    let implementation = quote! {
        #[automatically_derived]
        impl<#parameters> __automata::LaidOut<#source, #levels> for #token #where_clause {
            const SHIFTS: [__automata::Action; 3] = [#(__automata::Action(#shifts)),*];
            const LEADS: &'static [__automata::Option<__automata::bool>] = &[#(#leads),*];
            const BRACKETS: &'static [__automata::i8] = &[#(#brackets,)* 0];

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __match(__scanner: &mut __automata::Scanner<#source, Self>) -> __automata::Action {
                #find
            }

            #[inline(always)]
            #[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]
            fn __role(__action: __automata::Action) -> __automata::Role {
                match __action.0 {
                    #(#roles)*
                    _ => __automata::Role::of(__action != __automata::Action::SKIP),
                }
            }
        }
    };
    (implementation, quote!(__automata::by_layout(__scanner)))
}

/// `None` for an action that simply counts.
fn role(lexer: &Lexer, action: &Action, index: usize) -> Option<TokenStream> {
    match (action.outcome, action.callback) {
        (Outcome::LineEnd | Outcome::Retry, _) => Some(quote!(__automata::Role::Aside)),
        (Outcome::Skip, _) => Some(quote!(__automata::Role::Trivia)),
        _ if action.is_trivia => Some(quote!(__automata::Role::Trivia)),
        // The indent comes before the callback runs, so only its type can say that it drops the text.
        (Outcome::Token(constructor), Some(callback)) => {
            let (reading, finish) =
                effects::read_output(lexer, constructor, callback, action, index);
            let source = &lexer.signature.source;
            Some(
                quote!(__automata::Role::of(__automata::makes_tokens(|__scanner: &mut __automata::Scanner<#source, Self>| {
                    let __opener = __automata::opener(__scanner);
                    #reading
                    (#finish, __reading)
                }))),
            )
        }
        _ => None,
    }
}

/// What it adds to the number of open brackets.
pub(super) fn nesting(bracket: Bracket) -> Literal {
    Literal::i8_unsuffixed(if bracket == Bracket::Opens { 1 } else { -1 })
}

pub(super) fn line_end(lexer: &Lexer) -> TokenStream {
    let layout = lexer.markers.layout.as_ref();
    let [newline, other] =
        [layout.map(|layout| layout.newline), layout.and_then(|layout| layout.other_newline)]
            .map(|variant| variant.map_or_else(|| quote!(__automata::Effect::Skip), tokens::emit));
    quote!(if __automata::end_line(__scanner) { #newline } else { #other })
}
