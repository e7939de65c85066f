//! Lexing from an `io::Read`, in bounded memory.
//!
//! A partial scanner runs over the buffer until it needs more. The stream then reads, and walks
//! the engine on from where it paused, until the next token is decided. So a token is scanned a
//! fixed number of times, however many reads it takes.

mod batch;
mod buffer;
mod error;
mod pending;
mod positions;
mod reader;
mod refill;
mod tokens;

pub use {batch::Batch, buffer::StreamSource, error::*, reader::Stream, tokens::StreamIter};
