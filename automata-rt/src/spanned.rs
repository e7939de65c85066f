//! The adapter that pairs tokens with spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Lexer, Scanner, Span};

/// Yields each item with its span. Made by [`Scanner::spanned`], and dereferences to the scanner.
pub struct SpannedIter<'s, Token: Lexer<'s>> {
    scanner: Scanner<'s, Token>,
}

impl<'s, Token: Lexer<'s>> SpannedIter<'s, Token> {
    pub(crate) fn new(scanner: Scanner<'s, Token>) -> Self {
        Self { scanner }
    }
}

impl<'s, Token: Lexer<'s>> Iterator for SpannedIter<'s, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.scanner.span()))
    }
}

impl<'s, Token: Lexer<'s>> Deref for SpannedIter<'s, Token> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Lexer<'s>> DerefMut for SpannedIter<'s, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Clone for SpannedIter<'s, Token> {
    fn clone(&self) -> Self {
        Self::new(self.scanner.clone())
    }
}

impl<'s, Token: Lexer<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for SpannedIter<'s, Token>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("SpannedIter").field(&self.scanner).finish()
    }
}
