//! All of the crate's `unsafe`: vector instructions, and two methods that logos's traits declare.

macro_rules! declare_slice_unchecked {
    () => {
        /// The part at `range`.
        ///
        /// # Safety
        ///
        /// Both ends of `range` must be boundaries.
        #[allow(unsafe_code)]
        unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
            self.slice(range).expect("the range ends at boundaries")
        }
    };
}

macro_rules! declare_from_ptr {
    () => {
        /// The chunk at `pointer`.
        ///
        /// # Safety
        ///
        /// `pointer` must point to [`SIZE`](Self::SIZE) bytes that stay unchanged for `'s`.
        #[allow(unsafe_code)]
        unsafe fn from_ptr(pointer: *const u8) -> Self {
            // SAFETY: the caller vouches for these bytes and their lifetime.
            let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
            Self::from_slice(bytes).expect("a chunk fits in its own size")
        }
    };
}

/// `text.get(range)`, with fewer tests where both ends are at ASCII bytes.
#[inline(always)]
pub(crate) fn substring(text: &str, range: core::ops::Range<usize>) -> Option<&str> {
    let bytes = text.as_bytes();
    if range.end < bytes.len()
        && range.start <= range.end
        && (bytes[range.start] | bytes[range.end]).is_ascii()
    {
        // SAFETY: the range lies within `text`, and an ASCII byte always starts a character.
        return Some(unsafe { text.get_unchecked(range) });
    }
    automata_tables::hint::unlikely();
    text.get(range)
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
pub(crate) mod neon;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
pub(crate) mod x86;
