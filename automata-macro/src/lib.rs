//! The derive macros of Automata. Use them through `automata-rt` or `automata-logos`.
#![forbid(unsafe_code)]

mod emit;
mod errors;
mod expand;
mod export;
mod parse;
mod validate;

use parse::Flavor;
use proc_macro::TokenStream;

/// Makes a lexer of an enum whose variants carry `#[token]` and `#[regex]` rules.
///
/// | Where | Attribute | Meaning |
/// |---|---|---|
/// | variant | `#[token("text", …)]` | Matches this text. |
/// | variant | `#[regex("pattern", …)]` | Matches this pattern. |
/// | variant | `#[lexer(fallback)]`, `#[lexer(eof)]` | Stands for unmatched text, or for the end. |
/// | enum | `#[lexer(skip "pattern")]`, `#[lexer(skip("pattern", …))]` | Drops what matches. |
/// | enum | `#[lexer(…)]` | `extras`, `error`, `subpattern`, `utf8`, `first_wins`, `display`, `backend`, `export_dir`, `type`, `lifetime`, `crate`, `entered_by_code`, `allow_shadowed` |
///
/// After its pattern, a rule takes a callback and any of `priority`, `ignore(case)`, `followed_by`,
/// `not_followed_by`, `except`, `mode`, `push`, `pop`, `switch` and `allow_shadowed`.
/// `docs/attributes.md` in the repository describes each.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Flavor::Native).into()
}

/// Makes a lexer of an enum written for logos, with `#[logos(…)]` in place of `#[lexer(…)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Flavor::Logos).into()
}
