//! Callbacks, and the types that they return to drop text or to fail.

mod around;
pub(crate) mod failures;
pub(crate) mod fields;
pub(crate) mod guesses;
pub(crate) mod outputs;

use crate::lexer::Lexer;
use crate::scan::Action;

/// Returned by a callback to drop the matched text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes a token or drops the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields a token with this payload, which is `()` for a variant without a field.
    Emit(T),
    /// Drops the text.
    Skip,
}

/// Returned by a callback that makes a token, drops the text, or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields a token with this payload, which is `()` for a variant without a field.
    Emit(T),
    /// Drops the text.
    Skip,
    /// Yields `Err`, with this converted to the lexer's error type.
    Error(E),
}

/// What a match comes to.
pub enum Effect<Token, Error> {
    /// A token.
    Emit(Token),
    /// Nothing: lexing goes on.
    Skip,
    /// This error.
    Fail(Error),
    /// The error that the lexer gives to unmatched text.
    Reject,
    /// Nothing yet: the input is partial, and ends before the token does.
    Wait,
}

/// Whether the callback of `action` is of a type that can only drop its text. For [`Action::SKIP`]:
/// whether each callback that is spelt as the runtime's `skip` or `Skip` is so.
#[inline(always)]
pub fn only_skips<'s, Token: Lexer<'s>>(action: Action) -> bool {
    matches!(Token::__act::<true>(None, action), Effect::Skip)
}

/// Whether the lexer has any but the runtime's own `skip` and `Skip`.
#[cfg(feature = "std")]
pub(crate) fn has_callbacks<'s, Token: Lexer<'s>>() -> bool {
    Token::__HAS_CALLBACKS || !only_skips::<Token>(Action::SKIP)
}
