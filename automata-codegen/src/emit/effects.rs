//! The constants from which the runtime applies each action's effects.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::number;
use crate::validate::Lexer;

pub(super) fn constants(lexer: &Lexer) -> TokenStream {
    let [rows, end_items, texts] = [lexer.rows(), lexer.end_table(), lexer.text_table()]
        .map(|table| Literal::byte_string(&table));
    let (layout, text_names) =
        (lexer.layout_items.iter().map(|action| number(action.index())), &lexer.text_names);
    let gives_up_brackets =
        lexer.markers.layout.as_ref().is_some_and(|layout| layout.gives_up_brackets);
    let reports_brackets = lexer.definition.options.layout.unclosed.is_some();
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
    quote! {
        const __EFFECTS: &'static __automata::tables::actions::Effects = &__automata::tables::actions::Effects {
            rows: #rows,
            layout: [#(__automata::Action(#layout)),*],
            gives_up_brackets: #gives_up_brackets,
            reports_brackets: #reports_brackets,
            end_items: #end_items,
            text_names: &[#(#text_names),*],
            texts: #texts,
        };
        #trace
    }
}
