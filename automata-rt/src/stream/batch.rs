//! A scanner over what a stream has buffered, and what is left of it between two such.

use core::ops::{Deref, DerefMut};
use std::sync::{Mutex, PoisonError};

use super::positions::{Buffered, Tracker};
use crate::context::{Context, ContextOf};
use crate::effects::Machine;
use crate::lexer::{Lexer, Streamable};
use crate::scan::{Cursor, Head, meter::Meter, recall::Recall, rescans::Rescans};
use crate::scanner::Scanner;
use crate::scanner::line_index::Position;

/// The tokens that a [`Stream`](super::Stream) can decide without reading more.
///
/// It dereferences to a [`Scanner`], whose spans count from the start of the stream. Tokens that
/// are not taken come again in the next batch.
pub struct Batch<'b, Token: Streamable> {
    /// Present until the batch is dropped.
    scanner: Option<Scanner<'b, Token::Token<'b>>>,
    home: &'b mut Option<Parked<Token>>,
    positions: Option<&'b Mutex<Tracker>>,
}

impl<'b, Token: Streamable> Batch<'b, Token> {
    #[inline]
    pub(super) fn new(
        source: &'b Token::Source,
        home: &'b mut Option<Parked<Token>>,
        positions: Option<&'b Mutex<Tracker>>,
    ) -> Option<Self> {
        Some(Self { scanner: Some(home.take()?.resume(source)), home, positions })
    }

    /// The line and the column where the last item starts, as a [`LineIndex`](crate::LineIndex) would give them.
    /// A byte that is not UTF-8 takes one column.
    ///
    /// ```
    /// # use automata_rt::{Lexer, Stream};
    /// #[derive(Lexer)]
    /// #[lexer(skip r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut stream = Stream::<Token, _>::new("one\r\n  two ?".as_bytes()).track_positions();
    /// let mut batch = stream.next_batch()?.unwrap();
    /// batch.find(Result::is_err);
    /// assert_eq!(batch.position().to_string(), "2:7");
    /// # Ok::<(), automata_rt::StreamError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Unless the stream has [`track_positions`](super::Stream::track_positions).
    #[track_caller]
    pub fn position(&self) -> Position {
        let tracker =
            self.positions.expect("positions are known only to a stream with `track_positions()`");
        let mut tracker = tracker.lock().unwrap_or_else(PoisonError::into_inner);
        let head = &self.machine.head;
        tracker.position(Buffered::new(head.source.as_ref(), &head.cursor), head.cursor.start())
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

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        (**self).next()
    }
}

/// A scanner without its source, which a stream keeps while its buffer changes.
/// Each part is carried whole, so state that is added to one of them needs no change here.
pub(super) struct Parked<Token: Streamable> {
    pub(super) cursor: Cursor,
    pub(super) context: ContextOf<'static, Token>,
    pub(super) rescans: Token::__Rescans,
    pub(super) recall: Token::__Recall,
    pub(super) meter: Token::__Meter,
    extras: Token::Extras,
}

impl<Token: Streamable> Parked<Token> {
    /// At the start, and in need of input.
    pub(super) fn new(extras: Token::Extras) -> Self {
        let mut cursor = Cursor::new(0, true);
        (cursor.gave_none, cursor.is_streamed) = (true, true);
        Self {
            cursor,
            context: Context::NEW,
            rescans: Rescans::NEW,
            recall: Recall::NEW,
            meter: Meter::NEW,
            extras,
        }
    }

    #[inline]
    fn park<'b>(scanner: Scanner<'b, Token::Token<'b>>) -> Self {
        let Scanner { machine: Machine { head, context }, extras } = scanner;
        let Head { cursor, rescans, recall, meter, .. } = head;
        Self { cursor, context, rescans, recall, meter, extras }
    }

    /// A scanner that matches in `source` as far as the cursor's limit.
    #[inline]
    fn resume<'b>(self, source: &'b Token::Source) -> Scanner<'b, Token::Token<'b>> {
        let Self { cursor, context, rescans, recall, meter, extras } = self;
        let mut head = Head::new(source, &[], cursor);
        (head.rescans, head.recall, head.meter) = (rescans, recall, meter);
        head.limit_to(cursor.limit);
        Scanner { machine: Machine { head, context }, extras }
    }
}
