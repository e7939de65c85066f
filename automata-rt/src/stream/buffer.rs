//! Reading into a buffer that always holds a valid source.

use std::boxed::Box;
use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::sync::{Mutex, PoisonError};
use std::vec;
use std::vec::Vec;

use super::error::{StreamError, StreamErrorKind};
use super::positions::Tracker;
use crate::source::Source;

const READ_SIZE: usize = 256 << 10;

/// A source that a stream can be read into: `str` or `[u8]`.
pub trait StreamSource: Source + AsRef<[u8]> + sealed::Growable {}
impl StreamSource for str {}
impl StreamSource for [u8] {}

mod sealed {
    pub trait Growable: 'static {
        type Owned: Default + core::ops::Deref<Target = Self>;
        const IS_TEXT: bool;

        /// Appends the valid prefix of `bytes`, and returns its length.
        fn append(owned: &mut Self::Owned, bytes: &[u8]) -> usize;
        fn discard(owned: &mut Self::Owned, count: usize);
    }
}

impl sealed::Growable for str {
    type Owned = String;
    const IS_TEXT: bool = true;

    #[inline]
    fn append(owned: &mut String, bytes: &[u8]) -> usize {
        let valid_part = |_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let text = core::str::from_utf8(bytes).unwrap_or_else(valid_part);
        owned.push_str(text);
        text.len()
    }

    #[inline]
    fn discard(owned: &mut String, count: usize) {
        owned.drain(..count);
    }
}

impl sealed::Growable for [u8] {
    type Owned = Vec<u8>;
    const IS_TEXT: bool = false;

    #[inline]
    fn append(owned: &mut Vec<u8>, bytes: &[u8]) -> usize {
        owned.extend_from_slice(bytes);
        bytes.len()
    }

    #[inline]
    fn discard(owned: &mut Vec<u8>, count: usize) {
        owned.drain(..count);
    }
}

/// What the reader may still give.
pub(super) enum Supply {
    Open,
    Ended,
    /// The error is held back until the tokens before it have been taken.
    Failed(StreamError),
    /// The error has been reported.
    Closed,
}

pub(super) struct Buffer<S: StreamSource + ?Sized, R> {
    reader: R,
    pub(super) supply: Supply,
    pub(super) text: S::Owned,
    /// A batch counts on through a shared reference, and must stay `Sync`.
    pub(super) tracker: Option<Mutex<Tracker>>,
    /// Starts with the bytes that are `held` back for the next read.
    scratch: Box<[u8]>,
    held: usize,
    /// The bytes that have been read.
    pub(super) total: usize,
}

impl<S: StreamSource + ?Sized, R: Read> Buffer<S, R> {
    pub(super) fn new(reader: R) -> Self {
        let (text, scratch) = (S::Owned::default(), vec![0; READ_SIZE].into());
        Self { reader, supply: Supply::Open, text, tracker: None, scratch, held: 0, total: 0 }
    }

    pub(super) fn discard(&mut self, count: usize) {
        if let Some(tracker) = &mut self.tracker {
            let tracker = tracker.get_mut().unwrap_or_else(PoisonError::into_inner);
            tracker.discard((*self.text).as_ref(), count);
        }
        S::discard(&mut self.text, count);
    }

    /// Ends the supply with an error, unless it has one.
    pub(super) fn fail(&mut self, kind: StreamErrorKind, offset: usize) {
        if !matches!(self.supply, Supply::Failed(_)) {
            self.supply = Supply::Failed(StreamError { kind, offset });
        }
    }

    /// Reads once, or reports the failure that was held back.
    pub(super) fn fill(&mut self) -> Result<(), StreamError> {
        if let Supply::Failed(error) = core::mem::replace(&mut self.supply, Supply::Closed) {
            return Err(error);
        }
        self.supply = Supply::Open;
        let (start, mut filled) = (self.total - self.held, self.held);
        match self.read() {
            Ok(0) => self.supply = Supply::Ended,
            Ok(count) => filled += count,
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {
                return Err(StreamError { kind: StreamErrorKind::Io(error), offset: self.total });
            }
            Err(error) => self.fail(StreamErrorKind::Io(error), self.total),
        }
        (self.total, self.held) = (start + filled, self.unfinished(&self.scratch[..filled]));
        let whole = filled - self.held;
        let valid = S::append(&mut self.text, &self.scratch[..whole]);
        if valid < whole {
            self.fail(StreamErrorKind::InvalidUtf8, start + valid);
        }
        self.scratch.copy_within(whole..filled, 0);
        Ok(())
    }

    /// How many of the last `bytes` must wait for the next read: a part of a character, which text cannot hold. Where
    /// positions are tracked, those of bytes depend on its rest, and likewise on whether an LF follows a CR.
    fn unfinished(&self, bytes: &[u8]) -> usize {
        let is_tracked = self.tracker.is_some();
        let is_unfinished = |tail: &[u8]| match core::str::from_utf8(tail) {
            Ok(text) => is_tracked && text == "\r",
            Err(error) => (is_tracked || S::IS_TEXT) && error.error_len().is_none(),
        };
        let most = if matches!(self.supply, Supply::Open) { bytes.len().min(3) } else { 0 };
        (1..=most).find(|count| is_unfinished(&bytes[bytes.len() - count..])).unwrap_or(0)
    }

    fn read(&mut self) -> io::Result<usize> {
        if self.total > usize::MAX - 2 * READ_SIZE {
            return Err(io::Error::new(
                ErrorKind::FileTooLarge,
                "offsets no longer fit in `usize`",
            ));
        }
        let space = &mut self.scratch[self.held..];
        loop {
            match self.reader.read(space) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return result,
            }
        }
    }
}
