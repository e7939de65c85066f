//! A scanner over what a stream has buffered.

use core::ops::{Deref, DerefMut};

use super::parked::Parked;
use crate::lexer::{Lexer, Streamable};
use crate::scanner::Scanner;

/// The tokens that a [`Stream`](super::Stream) can decide without reading more.
///
/// It dereferences to a [`Scanner`], whose spans count from the start of the stream. Tokens that
/// are not taken come again in the next batch.
pub struct Batch<'b, Token: Streamable> {
    /// Present until the batch is dropped.
    scanner: Option<Scanner<'b, Token::Token<'b>>>,
    home: &'b mut Option<Parked<Token>>,
}

impl<'b, Token: Streamable> Batch<'b, Token> {
    #[inline]
    pub(super) fn new(
        source: &'b Token::Source,
        home: &'b mut Option<Parked<Token>>,
    ) -> Option<Self> {
        Some(Self { scanner: Some(home.take()?.resume(source)), home })
    }
}

impl<Token: Streamable> Drop for Batch<'_, Token> {
    #[inline]
    fn drop(&mut self) {
        *self.home = self.scanner.take().map(Parked::park);
    }
}

impl<'b, Token: Streamable> Deref for Batch<'b, Token> {
    type Target = Scanner<'b, Token::Token<'b>>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        self.scanner.as_ref().expect("a batch keeps its scanner")
    }
}

impl<Token: Streamable> DerefMut for Batch<'_, Token> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.scanner.as_mut().expect("a batch keeps its scanner")
    }
}

impl<'b, Token: Streamable> Iterator for Batch<'b, Token> {
    type Item = Result<Token::Token<'b>, <Token::Token<'b> as Lexer<'b>>::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        (**self).next()
    }
}
