//! The constants from which the runtime applies each action's effects.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;
use crate::validate::Lexer;

pub(super) fn constants(lexer: &Lexer) -> TokenStream {
    let rows = Literal::byte_string(&lexer.rows());
    let line_ends = lexer.line_ends.map(|actions| {
        let actions = actions.map(|action| number(action.index()));
        quote!(const __LINE_ENDS: [__automata::Action; 2] = [#(__automata::Action(#actions)),*];)
    });
    let trace = (lexer.definition.options.trace == Some(true)).then(|| {
        let (name, modes) = (lexer.definition.name.to_string(), lexer.modes.names());
        let with_effects = lexer.actions.with_effects().map(|(_, action)| action.trace.as_deref());
        let rules = lexer.actions.plain.iter().map(|_| "").chain(with_effects.map(Option::unwrap_or_default));
        quote! {
            const __TRACE: __automata::Option<__automata::Trace> = __automata::traced!(__automata::Some(__automata::Trace {
                lexer: #name,
                modes: &[#(#modes),*],
                rules: &[#(#rules),*],
            }));
        }
    });
    quote!(const __ROWS: &'static [__automata::u8] = #rows; #line_ends #trace)
}
