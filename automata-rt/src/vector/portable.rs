//! The vector operations in ordinary arithmetic, eight bytes to a word.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// Sixteen bytes in two words.
#[derive(Clone, Copy)]
pub(crate) struct Lanes([u64; 2]);

impl Lanes {
    /// The most bytes that are worth testing before looking at the result.
    pub(crate) const STRIDE: usize = 16;

    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        let all = u128::from_le_bytes(*bytes);
        Self([all as u64, (all >> 64) as u64])
    }

    /// Sets the top bit of the lanes from `low` to `high`.
    #[inline(always)]
    pub(crate) fn within(self, low: u8, high: u8) -> Self {
        let test = |word: u64| at_least(word, low.into()) & !at_least(word, u64::from(high) + 1);
        Self([test(self.0[0]), test(self.0[1])])
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    /// The top bit of each lane.
    #[inline(always)]
    pub(crate) fn tops(self) -> u32 {
        // The product has them side by side in its top byte.
        let gather = |word: u64| ((word & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
        gather(self.0[0]) | gather(self.0[1]) << 8
    }
}

/// Sets the top bit of the lanes that are at least `bound`, which is at most 256. The other bits mean nothing.
#[inline(always)]
fn at_least(word: u64, bound: u64) -> u64 {
    match bound {
        0 => TOPS,
        1..=128 => ((word & !TOPS) + ONES * (128 - bound)) | word,
        _ => ((word & !TOPS) + ONES * (256 - bound)) & word,
    }
}

/// `hit` if the keys are equal, else `miss`.
#[inline(always)]
pub(crate) fn select_if_equal(left: u64, right: u64, hit: u32, miss: u32) -> u32 {
    core::hint::select_unpredictable(left == right, hit, miss)
}

#[cfg(test)]
mod tests {
    /// Whichever version is in use, it is checked against plain comparisons, and so is this one.
    macro_rules! check_lanes {
        ($name:ident, $($module:ident)::+) => {
            #[test]
            fn $name() {
                use $($module)::+::{Lanes, select_if_equal};
                for first in 0..=255u8 {
                    let bytes: [u8; 16] = core::array::from_fn(|lane| first.wrapping_add(lane as u8 * 17));
                    let expect = |test: &dyn Fn(u8) -> bool| (0..16).map(|lane| u32::from(test(bytes[lane])) << lane).sum::<u32>();
                    let lanes = Lanes::load(&bytes);
                    for (low, high) in [(0, 0), (0, 31), (48, 57), (100, 200), (127, 128), (128, 255), (255, 255), (0, 255)] {
                        let found = lanes.within(low, high).or(lanes.within(0, 9).and(lanes.within(9, 40))).tops();
                        assert_eq!(found, expect(&|byte| (low..=high).contains(&byte) || byte == 9));
                    }
                }
                assert!(Lanes::STRIDE.is_multiple_of(16));
                assert_eq!((select_if_equal(5, 5, 1, 2), select_if_equal(5, 6, 1, 2)), (1, 2));
            }
        };
    }

    check_lanes!(portable_lanes_compare_bytes, super);
    check_lanes!(chosen_lanes_compare_bytes, crate::vector);
}
