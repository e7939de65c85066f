//! The derive macros of Automata. Use them through `automata-rt` or `automata-logos`.
#![forbid(unsafe_code)]

mod export;
mod host;
mod manual;
mod places;
mod sealed;

use automata_codegen::__private::{Build, Flavor, Settings, check};
use proc_macro::TokenStream;

/// Makes a lexer of an enum whose variants carry `#[token]` and `#[regex]` rules.
///
/// | Where | Attribute | Meaning |
/// |---|---|---|
/// | variant | `#[token("text", …)]` | Matches this text. |
/// | variant | `#[regex("pattern", …)]` | Matches this pattern. |
/// | variant | `#[lexer(fallback)]`, `#[lexer(eof)]` | Stands for unmatched text, or for the end. |
/// | variant | `#[lexer(otherwise, mode = name)]` | Comes where that mode's `otherwise` leaves it. |
/// | variant | `#[lexer(newline)]`, `#[lexer(indent)]`, `#[lexer(dedent)]` | Stands for layout, as in Python. |
/// | variant | `#[lexer(name = "text")]` | What `display` prints, and what its kind is called. |
/// | variant | `#[lexer(set = NAME)]` | Puts its kind in this constant set. |
/// | enum | `#[lexer(skip "pattern")]`, `#[lexer(skip("pattern", …))]` | Drops what matches. |
/// | enum | `#[lexer(reject("pattern", error = …))]` | Makes an error of what matches. |
/// | enum | `#[lexer(mode(name, …))]` | `inherits`, `otherwise(…)`, `unclosed` and `allow_unclosed` for a mode. |
/// | enum | `#[lexer(layout(…))]` | `tab_width`, `misaligned` and `mixed_tabs` for indents, and `unclosed` for brackets. |
/// | enum | `#[lexer(…)]` | `start`, `ignore(case)`, `extras`, `error`, `subpattern`, `utf8`, `first_wins`, `display`, `kinds`, `backend`, `export_dir`, `type`, `lifetime`, `crate`, `entered_by_code`, `allow_shadowed`, `trace` |
///
/// A variant's named fields take the pattern's groups of those names. After its pattern, a rule
/// takes a callback and any of `priority`, `ignore(case)`, `followed_by`, `not_followed_by`,
/// `except`, `stop_at`, `until`, `until_line`, `nested`, `unclosed`, `allow_unclosed`, `error`, `mode`, `push`, `pop`,
/// `pop(or_stay)`, `switch`, `trivia`, `opens`, `closes`, `never_in_brackets` and `allow_shadowed`.
/// In a mode's pattern, `\k<name>` is the text of that group in the token that entered the mode.
/// The manual's page `attributes` describes each.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, error))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive(input, Flavor::Native)
}

/// Makes a lexer of an enum written for logos, with `#[logos(…)]` in place of `#[lexer(…)]`.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive(input, Flavor::Logos)
}

#[doc(hidden)]
#[proc_macro]
pub fn __manual(pages: TokenStream) -> TokenStream {
    manual::modules(pages.into()).into()
}

fn derive(input: TokenStream, flavor: Flavor) -> TokenStream {
    let (input, build) = (proc_macro2::TokenStream::from(input), host::build_of_this_process());
    let is_in_editor = build == Build::Editor;
    let settings =
        Settings { flavor, is_in_editor, keeps_rules_apart: false, touch: places::touch };
    let code = check(input.clone(), settings, |mut checked| {
        if !is_in_editor {
            checked.warnings.extend(export::write(&checked, input, settings));
        }
        checked.code_and_findings(build)
    });
    code.unwrap_or_else(|error| error.into_compile_error()).into()
}
