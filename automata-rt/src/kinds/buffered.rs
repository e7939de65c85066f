//! What a buffer must know of a lexer.

use super::kind::Kind;
use crate::scanner::lexer::Lexer;

/// A lexer that can fill a `TokenBuffer`. The derive implements it where the enum has `kinds`, a `fallback` and an `eof`.
#[diagnostic::on_unimplemented(
    message = "a buffer needs `kinds`, a `fallback` and an `eof`, and `{Self}` lacks one of them",
    note = "add `#[lexer(kinds)]` to the enum",
    note = "mark a variant with `#[lexer(fallback)]`: unmatched text gets its kind",
    note = "mark a variant with `#[lexer(eof)]`, without a `mode`: a cursor stops at it"
)]
pub trait Buffered<'s>: Lexer<'s> {
    /// The enum itself if it has no fields. For any other enum `Token`, it is `TokenKind`.
    type Kind: Kind;

    /// As `u16`: the kind of each action's variant, or else that of the fallback. Last comes the fallback's again.
    #[doc(hidden)]
    const __KINDS_OF_ACTIONS: &'static [u8];
    /// The [flag](super::kind::flag) of each kind whose variant has fields.
    #[doc(hidden)]
    const __WITH_FIELDS: &'static [u8];

    #[doc(hidden)]
    fn __raw_kind(&self) -> u16;
    /// At the place of each kind without fields, its token.
    #[doc(hidden)]
    fn __bare_tokens<'token>() -> &'token [Self];
}
