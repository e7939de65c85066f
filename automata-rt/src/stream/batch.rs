//! A scanner over what a stream has buffered, and what is left of it between two such.

use core::ops::{Deref, DerefMut};
use std::sync::{Mutex, PoisonError};

use automata_tables::Action;

use super::positions::Tracker;
use crate::context::Context;
use crate::scan::{head::Head, meter::Meter, recall::MaybeMemory, rescans::Rescans, spot::Spot};
use crate::scanner::lexer::{Lexer, Scanner, Streamable};
use crate::scanner::line_index::Position;
use crate::scanner::next::only_skips;
use crate::step::machine::{ContextOf, Grammar, Machine};

/// The tokens that a [`Stream`](crate::Stream) can decide without reading more.
///
/// It dereferences to a [`Scanner`], whose spans count from the start of the stream. Tokens that
/// are not taken come again in the next batch.
pub struct Batch<'b, Token: Streamable> {
    /// Present until the batch is dropped.
    scanner: Option<Scanner<'b, Token::Token<'b>>>,
    home: &'b mut Option<ParkedOf<Token>>,
    positions: Option<&'b Mutex<Tracker>>,
}

impl<'b, Token: Streamable> Batch<'b, Token> {
    #[inline]
    pub(super) fn new(
        source: &'b Token::Source,
        home: &'b mut Option<ParkedOf<Token>>,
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
    /// assert_eq!(batch.end_position().to_string(), "2:8");
    /// # Ok::<(), automata_rt::StreamError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Unless the stream has [`track_positions`](super::Stream::track_positions).
    #[track_caller]
    pub fn position(&self) -> Position {
        self.position_at(self.machine.head.spot.start())
    }

    /// The line and the column where the last item ends: those of the first byte after it.
    ///
    /// # Panics
    ///
    /// Unless the stream has [`track_positions`](super::Stream::track_positions).
    #[track_caller]
    pub fn end_position(&self) -> Position {
        self.position_at(self.machine.head.spot.end())
    }

    #[track_caller]
    fn position_at(&self, at: usize) -> Position {
        let tracker =
            self.positions.expect("positions are known only to a stream with `track_positions()`");
        let mut tracker = tracker.lock().unwrap_or_else(PoisonError::into_inner);
        tracker.position(self.machine.head.source.as_ref(), at)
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
pub(super) struct Parked<G: Grammar, Extras> {
    pub(super) spot: Spot,
    pub(super) context: ContextOf<G>,
    pub(super) rescans: G::Rescans,
    pub(super) recall: G::Recall,
    pub(super) meter: G::Meter,
    extras: Extras,
}

pub(super) type ParkedOf<Token> =
    Parked<<Token as Lexer<'static>>::__Grammar, <Token as Lexer<'static>>::Extras>;

impl<G: Grammar, Extras> Parked<G, Extras> {
    /// At the start, and in need of input.
    pub(super) fn new(extras: Extras) -> Self {
        let mut spot = Spot::new(0, true);
        (spot.gave_none, spot.is_streamed) = (true, true);
        Self {
            spot,
            context: Context::default(),
            rescans: Rescans::NEW,
            recall: MaybeMemory::NEW,
            meter: Meter::NEW,
            extras,
        }
    }

    #[inline]
    fn park<'b>(scanner: Scanner<'b, impl Lexer<'b, __Grammar = G, Extras = Extras>>) -> Self {
        let Scanner { machine: Machine { head, context }, extras } = scanner;
        let Head { spot, rescans, recall, meter, .. } = head;
        Self { spot, context, rescans, recall, meter, extras }
    }

    /// A scanner that matches in `source` as far as the spot's limit.
    #[inline]
    fn resume<'b, Token>(self, source: &'b G::Source) -> Scanner<'b, Token>
    where
        Token: Lexer<'b, __Grammar = G, Extras = Extras>,
    {
        let Self { spot, context, rescans, recall, meter, extras } = self;
        let mut head = Head::new(source, &[], spot);
        (head.rescans, head.recall, head.meter) = (rescans, recall, meter);
        head.limit_to(spot.limit);
        Scanner { machine: Machine { head, context }, extras }
    }
}

/// Whether the lexer has any but the runtime's own `skip` and `Skip`.
pub(super) fn has_callbacks<Token: Streamable>() -> bool {
    Token::__HAS_CALLBACKS || !only_skips::<Token>(Action::SKIP)
}
