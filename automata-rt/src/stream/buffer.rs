//! Reading into a buffer that always holds a valid source.

use std::boxed::Box;
use std::io::{self, Read};
use std::string::String;
use std::vec;
use std::vec::Vec;

use super::error::{StreamError, StreamErrorKind};
use crate::source::Source;

const READ_SIZE: usize = 256 << 10;

/// A source that a stream can be read into: `str` or `[u8]`.
pub trait StreamSource: Source + AsRef<[u8]> + sealed::Growable {}
impl StreamSource for str {}
impl StreamSource for [u8] {}

mod sealed {
    pub trait Growable {
        type Owned: Default + core::ops::Deref<Target = Self>;

        /// Appends the valid prefix of `bytes`. Returns its length, and whether the rest is
        /// beyond repair by further bytes.
        fn append(owned: &mut Self::Owned, bytes: &[u8]) -> (usize, bool);
        fn discard(owned: &mut Self::Owned, count: usize);
    }
}

impl sealed::Growable for str {
    type Owned = String;

    fn append(owned: &mut String, bytes: &[u8]) -> (usize, bool) {
        // A read may end inside a character. Leaving that out first saves validating twice.
        let last = bytes[bytes.len().saturating_sub(4)..].utf8_chunks().last();
        let whole = &bytes[..bytes.len() - last.map_or(0, |chunk| chunk.invalid().len())];
        let valid_part = |_| whole.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let text = core::str::from_utf8(whole).unwrap_or_else(valid_part);
        owned.push_str(text);
        let rest = core::str::from_utf8(&bytes[text.len()..]);
        (text.len(), rest.is_err_and(|error| error.error_len().is_some()))
    }

    fn discard(owned: &mut String, count: usize) {
        owned.drain(..count);
    }
}

impl sealed::Growable for [u8] {
    type Owned = Vec<u8>;

    fn append(owned: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        owned.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn discard(owned: &mut Vec<u8>, count: usize) {
        owned.drain(..count);
    }
}

pub(super) struct Buffer<S: StreamSource + ?Sized, R> {
    reader: R,
    pub(super) text: S::Owned,
    /// Starts with the `unfinished` bytes of a character that the last read cut short.
    scratch: Box<[u8]>,
    unfinished: usize,
    /// The bytes that have gone into `text`, discarded ones included.
    total: usize,
}

impl<S: StreamSource + ?Sized, R: Read> Buffer<S, R> {
    pub(super) fn new(reader: R) -> Self {
        Self {
            reader,
            text: S::Owned::default(),
            scratch: vec![0; READ_SIZE].into(),
            unfinished: 0,
            total: 0,
        }
    }

    pub(super) fn discard(&mut self, count: usize) {
        S::discard(&mut self.text, count);
    }

    /// Reads once, and returns whether there may be more.
    pub(super) fn fill(&mut self) -> Result<bool, StreamError> {
        let count = self.read().map_err(|error| StreamError {
            kind: StreamErrorKind::Io(error),
            offset: self.total + self.unfinished,
        })?;
        let filled = self.unfinished + count;
        let (taken, is_invalid) = S::append(&mut self.text, &self.scratch[..filled]);
        self.total += taken;
        self.scratch.copy_within(taken..filled, 0);
        self.unfinished = filled - taken;
        if is_invalid || count == 0 && self.unfinished > 0 {
            return Err(StreamError { kind: StreamErrorKind::InvalidUtf8, offset: self.total });
        }
        Ok(count > 0)
    }

    fn read(&mut self) -> io::Result<usize> {
        if self.total > usize::MAX - 2 * READ_SIZE {
            return Err(io::Error::new(
                io::ErrorKind::FileTooLarge,
                "offsets no longer fit in `usize`",
            ));
        }
        let space = &mut self.scratch[self.unfinished..];
        loop {
            match self.reader.read(space) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}
