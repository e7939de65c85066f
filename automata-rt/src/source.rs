//! What can be lexed.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// A range of byte offsets in the source.
pub type Span = Range<usize>;

/// Text or bytes that a scanner reads: `str`, `[u8]`, and whatever dereferences to one of them.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of the source.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or the bytes at `offset`, if they lie within the source.
    ///
    /// ```
    /// use automata_rt::Source;
    ///
    /// assert_eq!("lexer".read(1), Some(b"ex"));
    /// assert_eq!("lexer".read::<u8>(5), None);
    /// ```
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part at `range`, if both its ends are boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether `index` lies within the source or at its end, and not inside a character.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`. An index past the end is returned as it is.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index.max(self.len()))
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    declare_slice_unchecked!();

    /// The part at `range`. With `forbid_unsafe` it is safe, and stays for the other crates in the
    /// build, which cargo gives that feature too.
    ///
    /// # Panics
    ///
    /// If an end of `range` is no boundary.
    #[cfg(feature = "forbid_unsafe")]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range ends at boundaries")
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        #[cfg(not(feature = "forbid_unsafe"))]
        return crate::raw::substring(self, range);
        #[cfg(feature = "forbid_unsafe")]
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline(always)]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] can return: a `u8`, or a reference to an array of bytes.
pub trait Chunk<'s>: Copy + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk at the start of `bytes`, if they are enough.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;

    #[cfg(not(feature = "forbid_unsafe"))]
    declare_from_ptr!();
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

/// The character that `bytes` start with, if they do.
#[inline]
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    match *bytes.first()? {
        byte @ ..0x80 => Some(byte.into()),
        lead => {
            core::str::from_utf8(bytes.get(..lead.leading_ones() as usize)?).ok()?.chars().next()
        }
    }
}

/// At the start of a text it only marks the encoding, and takes no column.
#[cfg(feature = "alloc")]
pub(crate) const BYTE_ORDER_MARK: &str = "\u{FEFF}";
