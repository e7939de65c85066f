//! The stream, and its settings.

use std::io::Read;
use std::sync::Mutex;

use super::batch::{Batch, Parked, ParkedOf};
use super::buffer::{Buffer, StreamSource};
use super::error::StreamError;
use super::pending::Pending;
use super::positions::Tracker;
use crate::scanner::lexer::Streamable;

/// By default, whether a pattern or a callback takes it.
const LONGEST_TOKEN: usize = 4 << 20;

/// Lexes whatever a reader gives, with the same tokens and spans as the whole input would have.
///
/// Take the tokens in batches, whose tokens may borrow from the buffer:
///
/// ```
/// use automata_rt::{Lexer, Stream};
///
/// #[derive(Lexer)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token, _>::new("one two three".as_bytes());
/// let mut letters = 0;
/// while let Some(mut batch) = stream.next_batch()? {
///     while let Some(Ok(Token::Word(word))) = batch.next() {
///         letters += word.len();
///     }
/// }
/// assert_eq!(letters, 11);
/// # Ok::<(), automata_rt::StreamError>(())
/// ```
///
/// Where tokens and errors borrow nothing, a `for` loop takes them one by one: see [`StreamIter`](crate::StreamIter).
pub struct Stream<Token: Streamable<Source: StreamSource>, R> {
    pub(super) buffer: Buffer<Token::Source, R>,
    /// Absent while a batch has it.
    pub(super) parked: Option<ParkedOf<Token>>,
    /// The attempt over the next token, where a transient error has interrupted it.
    pub(super) paused: Option<Pending>,
    pub(super) max_token_size: usize,
    pub(super) callback_lookahead: usize,
}

impl<Token: Streamable<Source: StreamSource>, R: Read> Stream<Token, R> {
    /// A stream at the start of `reader`. It buffers for itself.
    pub fn new(reader: R) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(reader, Token::Extras::default())
    }

    /// A stream at the start of `reader`, with the given extras.
    pub fn with_extras(reader: R, extras: Token::Extras) -> Self {
        Self {
            buffer: Buffer::new(reader),
            parked: Some(Parked::new(extras)),
            paused: None,
            max_token_size: LONGEST_TOKEN,
            callback_lookahead: LONGEST_TOKEN,
        }
    }

    /// Sets the most bytes that a token or a skip may have. The default is 4 MiB.
    #[must_use]
    pub fn max_token_size(mut self, bytes: usize) -> Self {
        self.max_token_size = bytes;
        self
    }

    /// Sets how many bytes a callback is sure to find in [`remainder`](crate::Scanner::remainder),
    /// unless the input ends or fails sooner. The default is 4 MiB. A callback that lexes on, through
    /// a clone or a morph, gets the tokens that this text decides. One that takes all that was read ends the stream with an error.
    ///
    /// A lexer with callbacks waits for that much before it yields a token, so set it to 0 for
    /// interactive input. A lexer without callbacks never waits.
    #[must_use]
    pub fn callback_lookahead(mut self, bytes: usize) -> Self {
        self.callback_lookahead = bytes;
        self
    }

    /// Keeps count of lines and columns, for [`Batch::position`] and [`Batch::end_position`].
    ///
    /// Where a CR ends depends on the next byte. So such a stream lexes a CR only once that byte has come, or the input has ended.
    ///
    /// # Panics
    ///
    /// If the stream has already read any text. Call it before the first batch.
    #[must_use]
    #[track_caller]
    pub fn track_positions(mut self) -> Self {
        if self.buffer.tracker.is_none() {
            assert!(self.buffer.total == 0, "call `track_positions` before the first batch");
            self.buffer.tracker = Some(Mutex::new(Tracker::NEW));
        }
        self
    }

    /// The next tokens, reading only if none can be decided yet. `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// If the reader fails, a token is too long, or a `str` lexer meets invalid UTF-8. The tokens
    /// that are decided before the fault come first. After `WouldBlock` or `TimedOut` the stream can go on; after
    /// any other error it has ended.
    #[inline]
    pub fn next_batch(&mut self) -> Result<Option<Batch<'_, Token>>, StreamError> {
        let gave_none = self.parked.as_ref().is_none_or(|parked| parked.spot.gave_none);
        if gave_none && !self.refill()? {
            return Ok(None);
        }
        Ok(Batch::new(&*self.buffer.text, &mut self.parked, self.buffer.tracker.as_ref()))
    }

    /// The scanner as the last batch left it, for the extras and the mode. If that batch ran out of
    /// tokens, the span is empty, at the place where lexing stopped.
    ///
    /// # Panics
    ///
    /// If a batch was leaked and not dropped.
    pub fn scanner(&mut self) -> Batch<'_, Token> {
        Batch::new(&*self.buffer.text, &mut self.parked, self.buffer.tracker.as_ref())
            .expect("no batch was leaked")
    }
}
