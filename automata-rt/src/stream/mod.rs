//! Lexing from an `io::Read`, in bounded memory.
//!
//! A partial scanner runs over the buffer until it needs more. The stream then reads, and walks
//! the engine on from where it paused, until the next token is decided. So a token is scanned a
//! fixed number of times, however many reads it takes.

#[cfg(feature = "std")]
mod batch;
#[cfg(feature = "std")]
mod buffer;
#[cfg(feature = "std")]
mod error;
pub(crate) mod held_back;
#[cfg(feature = "std")]
mod parked;
#[cfg(feature = "std")]
mod reading;
#[cfg(feature = "std")]
mod refill;
#[cfg(feature = "std")]
mod tokens;

#[cfg(feature = "std")]
pub use {
    batch::Batch,
    buffer::StreamSource,
    error::{StreamError, StreamErrorKind},
    reading::Stream,
    tokens::StreamIter,
};
