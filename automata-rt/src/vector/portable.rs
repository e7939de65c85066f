//! The vector operations in ordinary arithmetic, eight bytes to a word.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

/// Sixteen bytes in two words.
#[derive(Clone, Copy)]
pub(crate) struct Lanes([u64; 2]);

impl Lanes {
    #[inline(always)]
    pub(crate) fn load(bytes: &[u8; 16]) -> Self {
        let all = u128::from_le_bytes(*bytes);
        Self([all as u64, (all >> 64) as u64])
    }

    /// Sets the top bit of the lanes from `low` to `high`.
    #[inline(always)]
    pub(crate) fn within(self, low: u8, high: u8) -> Self {
        let (lows, highs) = (ONES * u64::from(low), ONES * u64::from(high));
        let test = |word: u64| {
            if low == high {
                at_most(word ^ lows, 0)
            } else {
                at_most(lows, word) & at_most(word, highs)
            }
        };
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

    /// Bit `bit` of each lane.
    #[inline(always)]
    pub(crate) fn bits(self, bit: u8) -> u32 {
        // The product has the low bit of each lane in its top byte.
        let gather =
            |word: u64| ((word >> bit & ONES).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
        gather(self.0[0]) | gather(self.0[1]) << 8
    }
}

/// Sets the top bit of the lanes where `left <= right`. The other bits mean nothing.
#[inline(always)]
fn at_most(left: u64, right: u64) -> u64 {
    let low_bits_at_most = (right | TOPS) - (left & !TOPS);
    !left & right | !(left ^ right) & low_bits_at_most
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
                        let found = lanes.within(low, high).or(lanes.within(0, 9).and(lanes.within(9, 40))).bits(7);
                        assert_eq!(found, expect(&|byte| (low..=high).contains(&byte) || byte == 9));
                    }
                    (0..8).for_each(|bit| assert_eq!(lanes.bits(bit), expect(&|byte| byte >> bit & 1 == 1)));
                }
                assert_eq!((select_if_equal(5, 5, 1, 2), select_if_equal(5, 6, 1, 2)), (1, 2));
            }
        };
    }

    check_lanes!(portable_lanes_compare_bytes, super);
    check_lanes!(chosen_lanes_compare_bytes, crate::vector);
}
