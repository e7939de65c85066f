//! Why a stream stopped.

use std::{fmt, io};

/// Why a [`Stream`](super::Stream) could not go on, and where.
#[derive(Debug)]
pub struct StreamError {
    pub(super) kind: StreamErrorKind,
    pub(super) offset: usize,
}

/// The cause of a [`StreamError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed.
    Io(io::Error),
    /// The token at the offset, with the text that must be read to find its end, is too long.
    #[non_exhaustive]
    TokenTooLong {
        /// The most bytes allowed. See [`Stream::max_token_size`](super::Stream::max_token_size).
        limit: usize,
    },
    /// The callback of the token at the offset has taken all the text that was read, so the token may be longer.
    #[non_exhaustive]
    CallbackOutOfText {
        /// What it was sure to see. See [`Stream::callback_lookahead`](super::Stream::callback_lookahead).
        lookahead: usize,
    },
    /// The lexer reads `str`, and the bytes at the offset are not UTF-8.
    InvalidUtf8,
}

impl StreamError {
    /// What went wrong.
    pub fn kind(&self) -> &StreamErrorKind {
        &self.kind
    }

    /// Where, in bytes from the start of the stream.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.offset;
        match &self.kind {
            StreamErrorKind::Io(error) => write!(out, "cannot read at byte {offset}: {error}"),
            StreamErrorKind::TokenTooLong { limit } => {
                write!(out, "the token at byte {offset} is longer than the limit of {limit} bytes")
            }
            StreamErrorKind::CallbackOutOfText { lookahead } => write!(
                out,
                "the callback of the token at byte {offset} needs more than the stream's `callback_lookahead` of {lookahead} bytes"
            ),
            StreamErrorKind::InvalidUtf8 => write!(out, "invalid UTF-8 at byte {offset}"),
        }
    }
}

impl std::error::Error for StreamError {}

impl From<StreamError> for io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        let kind = match &error.kind {
            StreamErrorKind::Io(cause) => cause.kind(),
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
