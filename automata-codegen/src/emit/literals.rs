//! The constant that lists every `#[token]`.

use automata_core::lexer::Interner;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::parse::RuleKind;
use crate::validate::Lexer;

pub(super) fn list(lexer: &Lexer) -> TokenStream {
    let rules =
        lexer.definition.rules().into_iter().filter(|(_, rule)| rule.kind == RuleKind::Token);
    let mut seen = Interner::new();
    let texts =
        rules.map(|(_, rule)| rule.pattern.text.as_bytes()).filter(|&text| seen.insert(text));
    let literals = texts.filter_map(|text| match lexer.definition.options.utf8 {
        Some(false) => Some(Literal::byte_string(text)),
        // Any other has been reported.
        _ => std::str::from_utf8(text).ok().map(Literal::string),
    });
    quote!(&[#(#literals),*])
}
