//! What the runtime's layout needs to know of a lexer.

use proc_macro2::TokenStream;
use quote::quote;

use crate::validate::{Layout, Lexer, Signature};

/// The type of what the scanner remembers of the lines.
pub(super) fn lines(lexer: &Lexer, layout: &Layout) -> TokenStream {
    let options = &lexer.definition.options.layout;
    let levels =
        if layout.shifts.is_some() { quote!({ __automata::MAX_INDENT_DEPTH }) } else { quote!(0) };
    let (tab, ways) = (options.tab_width(), 1 + usize::from(options.mixed_tabs.is_some()));
    quote!(__automata::Lines<#levels, __automata::Columns<#tab>, #ways>)
}

pub(super) fn is_laid_out(lexer: &Lexer) -> bool {
    lexer.markers.layout.is_some() && lexer.signature.is_complete
}

/// The impl that holds `find`, and the expression that takes its place.
pub(super) fn wrap(
    lexer: &Lexer,
    find: TokenStream,
    inline: &TokenStream,
) -> (TokenStream, TokenStream) {
    if !is_laid_out(lexer) {
        return (TokenStream::new(), find);
    }
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    let implementation = quote! {
        #[automatically_derived]
        impl<#parameters> __automata::LaidOut<#source> for #token #where_clause {
            #inline
            fn __match(__machine: &mut __automata::Machine<#source, Self>, __taken: __automata::Verdict) -> __automata::Action {
                #find
            }
        }
    };
    (implementation, quote!(__machine.by_layout(__taken)))
}
