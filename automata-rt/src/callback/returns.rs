//! The types that a callback returns to drop text or to fail.

use crate::scanner::lexer::{Lexer, Scanner};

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

/// The callback that drops every match. `#[lexer(skip "…")]` does the same, faster.
#[inline]
pub fn skip<'s, Token: Lexer<'s>>(_: &mut Scanner<'s, Token>) -> Skip {
    Skip
}
