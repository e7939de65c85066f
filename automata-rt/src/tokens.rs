//! The adapter that has no errors.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Fallback, Scanner, Span};

/// Yields each token with its span, and the `fallback` variant for every error. Made by
/// [`Scanner::tokens`], and dereferences to the scanner.
pub struct Tokens<'s, Token: Fallback<'s>> {
    scanner: Scanner<'s, Token>,
}

impl<'s, Token: Fallback<'s>> Tokens<'s, Token> {
    pub(crate) fn new(scanner: Scanner<'s, Token>) -> Self {
        Self { scanner }
    }
}

impl<'s, Token: Fallback<'s>> Iterator for Tokens<'s, Token> {
    type Item = (Token, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.scanner.next()?.unwrap_or_else(|_| Token::__fallback(&self.scanner));
        Some((token, self.scanner.span()))
    }
}

impl<'s, Token: Fallback<'s>> Deref for Tokens<'s, Token> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Fallback<'s>> DerefMut for Tokens<'s, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, Token: Fallback<'s, Extras: Clone>> Clone for Tokens<'s, Token> {
    fn clone(&self) -> Self {
        Self::new(self.scanner.clone())
    }
}

impl<'s, Token: Fallback<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Tokens<'s, Token>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Tokens").field(&self.scanner).finish()
    }
}
