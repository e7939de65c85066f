//! The vector operations in ordinary arithmetic, eight bytes to a word.

use automata_tables::cuts::{CLASS_COUNT, Members};
use automata_tables::hint::select;
use automata_tables::u64_at;

use super::ops::{Classifier, Kernel, Quarters, Vector};

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// An element is marked by its top bit. The other bits mean nothing.
#[derive(Clone, Copy)]
pub(crate) struct Register(u64);

impl Register {
    /// Marks the elements that are at least `bound`, which is at most 256.
    #[inline(always)]
    fn at_least(self, bound: u64) -> u64 {
        match bound {
            0 => TOPS,
            1..=128 => ((self.0 & !TOPS) + ONES * (128 - bound)) | self.0,
            _ => ((self.0 & !TOPS) + ONES * (256 - bound)) & self.0,
        }
    }
}

impl Vector for Register {
    const COUNT: usize = 8;
    const BITS: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        Self(u64_at(bytes, 0))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        if low == high && low.is_ascii() {
            return Self(!((((self.0 & !TOPS) ^ (ONES * u64::from(low))) + !TOPS) | self.0));
        }
        Self(self.at_least(low.into()) & !self.at_least(u64::from(high) + 1))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn mask(self, of_marked: bool) -> u64 {
        TOPS & if of_marked { self.0 } else { !self.0 }
    }
}

/// Looks each byte up, which any processor can.
#[derive(Clone, Copy)]
pub(crate) struct ByTable;

impl Classifier for ByTable {
    const FEWEST_BYTES: usize = 16;

    #[inline(always)]
    fn classify(self, window: Quarters, members: &Members) -> [u64; CLASS_COUNT] {
        // Byte `class` of word `group` is that class's mask for those eight bytes.
        let mut words = [0; 8];
        for (group, word) in words.iter_mut().enumerate() {
            let bytes = window[group / 2][8 * (group % 2)..][..8].iter().rev();
            *word = bytes.fold(0, |word, &byte| 2 * word + u64_at(&members.spread, byte.into()));
        }
        // Transposed, each word is the mask of one class.
        for (distance, kept) in
            [(4, 0x0000_0000_FFFF_FFFF), (2, 0x0000_FFFF_0000_FFFF), (1, 0x00FF_00FF_00FF_00FF)]
        {
            for low in [0, 1, 2, 3].map(|pair| pair / distance * 2 * distance + pair % distance) {
                let swapped = (words[low] >> (8 * distance) ^ words[low + distance]) & kept;
                words[low] ^= swapped << (8 * distance);
                words[low + distance] ^= swapped;
            }
        }
        words
    }
}

#[inline(never)]
pub(crate) fn dispatch<K: Kernel>(state: &mut K::State, bytes: &[u8]) -> K::Output {
    K::run(ByTable, state, bytes)
}

pub(crate) fn name() -> &'static str {
    "portable"
}

/// `hit` if the keys are equal, else `miss`, without a branch.
#[inline(always)]
pub(crate) fn select_if_equal(left: u64, right: u64, hit: u64, miss: u64) -> u64 {
    select(left == right, hit, miss)
}

/// No instruction, but the compiler does not merge the code before it with that after it.
#[inline(always)]
pub(crate) fn keep_apart() {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::Release);
}
