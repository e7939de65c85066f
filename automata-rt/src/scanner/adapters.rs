//! The adapters that pair each item with its span.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::lexer::{Fallback, Lexer, Scanner};
use crate::source::Span;

/// Yields each item with its span. Made by [`Scanner::spanned`], and dereferences to the scanner.
pub struct SpannedIter<'s, Token: Lexer<'s>> {
    pub(super) scanner: Scanner<'s, Token>,
}

impl<'s, Token: Lexer<'s>> Iterator for SpannedIter<'s, Token> {
    type Item = (Result<Token, Token::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.scanner.span()))
    }
}

/// Yields each token with its span, and the `fallback` variant for every error. Made by
/// [`Scanner::tokens`], and dereferences to the scanner.
pub struct Tokens<'s, Token: Fallback<'s>> {
    pub(super) scanner: Scanner<'s, Token>,
}

impl<'s, Token: Fallback<'s>> Iterator for Tokens<'s, Token> {
    type Item = (Token, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.scanner.next()?.unwrap_or_else(|_| Token::__fallback(&self.scanner));
        Some((token, self.scanner.span()))
    }
}

macro_rules! stand_for_the_scanner {
    ($($adapter:ident: $bound:ident),*) => {$(
        impl<'s, Token: $bound<'s>> Deref for $adapter<'s, Token> {
            type Target = Scanner<'s, Token>;

            fn deref(&self) -> &Self::Target {
                &self.scanner
            }
        }

        impl<'s, Token: $bound<'s>> DerefMut for $adapter<'s, Token> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.scanner
            }
        }

        impl<'s, Token: $bound<'s, Extras: Clone>> Clone for $adapter<'s, Token> {
            fn clone(&self) -> Self {
                Self { scanner: self.scanner.clone() }
            }
        }

        impl<'s, Token: $bound<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
            for $adapter<'s, Token>
        {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.debug_tuple(stringify!($adapter)).field(&self.scanner).finish()
            }
        }
    )*};
}

stand_for_the_scanner!(SpannedIter: Lexer, Tokens: Fallback);
