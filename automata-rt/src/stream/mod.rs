//! Lexing from an `io::Read`, in bounded memory.
//!
//! A partial scanner runs over the buffer until it needs more. The stream then reads, and walks
//! the engine on from where it paused, until the next token is decided. So a token is scanned a
//! fixed number of times, however many reads it takes.

mod batch;
mod buffer;
mod error;
mod tokens;

use std::io::Read;

pub use batch::Batch;
pub use buffer::StreamSource;
pub use error::{StreamError, StreamErrorKind};
pub use tokens::StreamIter;

use crate::modes::Modes;
use crate::scan::Cursor;
use crate::scan::engine::{Attempt, Search};
use crate::scan::meter::Meter;
use crate::scan::rescans::Rescans;
use crate::{Source, Streamable};
use batch::Parked;
use buffer::Buffer;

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
/// Where tokens and errors borrow nothing, a `for` loop takes them one by one: see [`StreamIter`].
pub struct Stream<Token: Streamable<Source: StreamSource>, R> {
    buffer: Buffer<Token::Source, R>,
    /// Absent while a batch has it.
    parked: Option<Parked<Token>>,
    /// How much of the buffer a batch may match in.
    visible: usize,
    supply: Supply,
    /// The walk over the next token, where a transient error has interrupted it.
    paused: Option<Attempt>,
    max_token_size: usize,
    callback_lookahead: usize,
}

enum Supply {
    Open,
    Ended,
    /// The error is held back until the tokens before it have been taken.
    Failed(StreamError),
    Closed,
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
        let mut cursor = Cursor::new(true);
        cursor.drained = true;
        Self {
            buffer: Buffer::new(reader),
            parked: Some(Parked {
                cursor,
                modes: Modes::NEW,
                rescans: Rescans::NEW,
                meter: Meter::NEW,
                extras,
            }),
            visible: 0,
            supply: Supply::Open,
            paused: None,
            max_token_size: 4 << 20,
            callback_lookahead: 16 << 10,
        }
    }

    /// Sets the most bytes that a token or a skip may have. The default is 4 MiB.
    #[must_use]
    pub fn max_token_size(mut self, bytes: usize) -> Self {
        self.max_token_size = bytes;
        self
    }

    /// Sets how many bytes a callback is sure to find in [`remainder`](crate::Scanner::remainder),
    /// unless the input ends or fails sooner. The default is 16 KiB.
    ///
    /// A lexer with callbacks waits for that much before it yields a token, so set it to 0 for
    /// interactive input. A lexer without callbacks never waits.
    #[must_use]
    pub fn callback_lookahead(mut self, bytes: usize) -> Self {
        self.callback_lookahead = bytes;
        self
    }

    /// The next tokens, reading only if none can be decided yet. `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// If the reader fails, a token is too long, or a `str` lexer meets invalid UTF-8. The tokens
    /// before the fault come first. After `WouldBlock` or `TimedOut` the stream can go on; after
    /// any other error it has ended.
    #[inline]
    pub fn next_batch(&mut self) -> Result<Option<Batch<'_, Token>>, StreamError> {
        let is_drained = self.parked.as_ref().is_none_or(|parked| parked.cursor.drained);
        if is_drained && !self.refill()? {
            return Ok(None);
        }
        Ok(Batch::new(&*self.buffer.text, self.visible, &mut self.parked))
    }

    /// The scanner as the last batch left it: for the last token's text, the extras, and the mode.
    ///
    /// # Panics
    ///
    /// If a batch was leaked and not dropped.
    pub fn scanner(&mut self) -> Batch<'_, Token> {
        self.paused = None;
        Batch::new(&*self.buffer.text, self.visible, &mut self.parked).expect("no batch was leaked")
    }

    /// Reads until the next match is decided. Returns whether there is anything left to scan.
    #[inline(never)]
    fn refill(&mut self) -> Result<bool, StreamError> {
        let Some(parked) = self.parked.as_mut().filter(|parked| parked.cursor.partial) else {
            return Ok(false);
        };
        let cursor = &mut parked.cursor;
        cursor.window.close();
        // One character stays, for `^` and `\b`. Moving the rest pays once more than that has been passed.
        let text = &*self.buffer.text;
        let passed = (0..cursor.end()).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
        if passed > text.len() - passed && self.paused.is_none() {
            self.buffer.discard(passed);
            let end = cursor.end() - passed;
            cursor.origin += passed;
            cursor.set(end, end);
            self.visible = 0;
            parked.rescans = Rescans::NEW;
        }

        let start = cursor.end();
        loop {
            let bytes: &[u8] = (*self.buffer.text).as_ref();
            let held_back = if Token::__HAS_CALLBACKS && matches!(self.supply, Supply::Open) {
                self.callback_lookahead
            } else {
                0
            };
            // No batch sees more than the limit and the byte after it, so none can pass a longer token.
            self.visible = bytes
                .len()
                .saturating_sub(held_back)
                .min(start.saturating_add(self.max_token_size).saturating_add(1));
            let partial = !matches!(self.supply, Supply::Ended) || self.visible < bytes.len();
            let search = Search { tables: Token::__TABLES, input: &bytes[..self.visible], partial };
            let (mut is_decided, mut reached) = (!partial, start);
            if start < self.visible {
                let attempt =
                    self.paused.get_or_insert_with(|| search.begin(parked.modes.current(), start));
                let before = attempt.at;
                is_decided = search.advance(attempt);
                parked.meter.step(attempt.at - before);
                reached = if is_decided { attempt.at } else { self.visible };
            }
            if reached - start > self.max_token_size {
                let kind = StreamErrorKind::TokenTooLong { limit: self.max_token_size };
                self.supply = Supply::Failed(StreamError { kind, offset: cursor.origin + start });
            } else if is_decided {
                (cursor.partial, cursor.drained, self.paused) = (partial, false, None);
                return Ok(true);
            }
            self.supply = match core::mem::replace(&mut self.supply, Supply::Closed) {
                Supply::Open => match self.buffer.fill() {
                    Ok(true) => Supply::Open,
                    Ok(false) => Supply::Ended,
                    Err(error) if error.is_transient() => {
                        self.supply = Supply::Open;
                        return Err(error);
                    }
                    Err(error) => Supply::Failed(error),
                },
                Supply::Failed(error) => {
                    (cursor.partial, self.visible) = (false, 0);
                    return Err(error);
                }
                Supply::Ended | Supply::Closed => return Ok(false),
            };
        }
    }
}
