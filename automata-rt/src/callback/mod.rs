//! Callbacks, and the types that they return to drop text or to fail.

pub(crate) mod failures;
pub(crate) mod fields;
pub(crate) mod guesses;
pub(crate) mod outputs;

use crate::{Lexer, Scanner};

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

/// Calls a closure, whose parameter thereby has a known type.
#[inline(always)]
pub fn call<'a, 's, Token: Lexer<'s>, Output>(
    scanner: &'a mut Scanner<'s, Token>,
    callback: impl FnOnce(&'a mut Scanner<'s, Token>) -> Output,
) -> Output {
    callback(scanner)
}
