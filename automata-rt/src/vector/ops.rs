//! The operations that each processor's file provides. The cutter and the runs are written over these.

use automata_tables::cuts::{CLASS_COUNT, Members, WIDTH};
use automata_tables::record_at;

/// The bytes of a window. Near the end of the input, they are not side by side.
pub(crate) type Quarters<'a> = [&'a [u8; WIDTH / 4]; 4];

/// A few bytes side by side, which every processor of the target can handle. Runs use them in line.
pub(crate) trait Vector: Copy {
    /// How many.
    const COUNT: usize;
    /// How many bits of a [`mask`](Self::mask) stand for each.
    const BITS: usize;
    /// The most elements whose masks fit side by side.
    const STRIDE: usize = 64 / Self::BITS;

    /// The first [`COUNT`](Self::COUNT) of `bytes`.
    fn load(bytes: &[u8]) -> Self;
    /// Marks the elements from `low` to `high`.
    fn within(self, low: u8, high: u8) -> Self;
    /// Marks the elements that either marks.
    fn or(self, other: Self) -> Self;
    /// Marks the elements that both mark.
    fn and(self, other: Self) -> Self;
    /// Has some of an element's bits set if it is marked, or, unless `of_marked`, if it is not.
    fn mask(self, of_marked: bool) -> u64;

    /// The masks that `mask_at` gives for the first `MOST` bytes of some text, or for a stride, side by side.
    #[inline(always)]
    fn gather<const MOST: usize>(mask_at: impl Fn(usize) -> u64) -> u64 {
        let mut masks = 0;
        unrolled!(PART in [0 1 2 3] {
            if const { PART * Self::COUNT < MOST && PART * Self::COUNT < Self::STRIDE } {
                masks |= mask_at(PART * Self::COUNT) << (PART * Self::COUNT * Self::BITS % 64);
            }
        });
        masks
    }

    /// The first element in `mask`.
    #[inline(always)]
    fn first(mask: u64) -> usize {
        mask.trailing_zeros() as usize / Self::BITS
    }
}

/// Finds the members of the cut classes in a window. A value proves that the processor can.
pub(crate) trait Classifier: Copy {
    /// Less than this at the end of the input is not worth a window.
    const FEWEST_BYTES: usize;

    /// For each class, a bit for each of its members in `window`.
    fn classify(self, window: Quarters, members: &Members) -> [u64; CLASS_COUNT];
}

/// Operations on a whole window, for processors that can look bytes up in a table of sixteen.
#[allow(dead_code, reason = "portable code has no such operations")]
pub(crate) trait Shuffler: Copy {
    /// 64 bytes, in any order.
    type Block: Copy;
    /// For each high half, what [`pick`](Self::pick) takes to find that bit of a byte, modulo 8.
    const SELECTORS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

    /// For each byte, an index that stands for its low half if it is ASCII, and its high half.
    fn halves(self, window: Quarters) -> [Self::Block; 2];
    /// Replaces each index with that entry of `table`, or with 0 if it is that of no ASCII byte.
    fn look_up(self, indices: Self::Block, table: &[u8; 16]) -> Self::Block;
    /// A bit for each place in the window at which `sets` has the bit of `selectors`.
    fn pick(self, sets: Self::Block, selectors: Self::Block) -> u64;
}

/// `array::map`, which the compiler does not always inline.
#[inline(always)]
pub(crate) fn each<T, U>([a, b, c, d]: [T; 4], work: impl Fn(T) -> U) -> [U; 4] {
    [work(a), work(b), work(c), work(d)]
}

/// `k` is 0x6B. It is in a class if entry 0xB of the class's nibbles has bit 6 set.
impl<S: Shuffler> Classifier for S {
    const FEWEST_BYTES: usize = 4;

    #[inline(always)]
    fn classify(self, window: Quarters, members: &Members) -> [u64; CLASS_COUNT] {
        let [low, high] = self.halves(window);
        let selectors = self.look_up(high, &Self::SELECTORS);
        let mut masks = [0; CLASS_COUNT];
        unrolled!(CLASS in [0 1 2 3 4 5 6 7] {
            masks[CLASS] = self.pick(self.look_up(low, record_at(&members.nibbles, CLASS)), selectors);
        });
        masks
    }
}

/// Work that is compiled once for each classifier.
pub(crate) trait Kernel {
    type State;
    type Output;

    fn run<C: Classifier>(classifier: C, state: &mut Self::State, bytes: &[u8]) -> Self::Output;
}
