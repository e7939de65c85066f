//! A scanner over what a stream has buffered, and what outlives it.

use core::ops::{Deref, DerefMut};

use crate::scan::Cursor;
use crate::{Lexer, Scanner, Streamable};

/// All of a scanner but its source.
pub(super) struct Parked<Token: Streamable> {
    pub(super) cursor: Cursor,
    pub(super) modes: Token::__Modes,
    pub(super) rescans: Token::__Rescans,
    pub(super) meter: Token::__Meter,
    pub(super) extras: Token::Extras,
}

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
        visible: usize,
        home: &'b mut Option<Parked<Token>>,
    ) -> Option<Self> {
        let Parked { cursor, modes, rescans, meter, extras } = home.take()?;
        let input = &source.as_ref()[..visible];
        Some(Self {
            scanner: Some(Scanner { source, input, cursor, modes, rescans, meter, extras }),
            home,
        })
    }
}

impl<Token: Streamable> Drop for Batch<'_, Token> {
    #[inline]
    fn drop(&mut self) {
        *self.home =
            self.scanner.take().map(|Scanner { cursor, modes, rescans, meter, extras, .. }| {
                Parked { cursor, modes, rescans, meter, extras }
            });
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
