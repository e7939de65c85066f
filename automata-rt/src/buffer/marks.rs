//! A set of indexes that can be counted and stepped through without a scan, at two bits for each index.
//!
//! With blocks of four in place of 64, the marks 0, 2, 3 and 9 are:
//!
//! ```text
//! bits     1011  0000  0100
//! before   0     3     3        rank(9) = 3, select(3) = 9
//! ```

use alloc::vec::Vec;

use super::entries::PackedToken;

/// The indexes in a block.
pub(super) const BLOCK: usize = u64::BITS as usize;

#[derive(Clone, Copy)]
struct MarkBlock {
    bits: u64,
    /// How many marks the earlier blocks have.
    before: usize,
}

#[derive(Clone, Default)]
pub(super) struct Marks {
    blocks: Vec<MarkBlock>,
}

impl Marks {
    /// Marks the `entries` whose kinds have 1 as their `mark`, where the others have 0.
    #[inline]
    pub(super) fn of(entries: &[PackedToken], mark: impl Fn(u16) -> u8) -> Self {
        let mut count = 0;
        let block = |entries: &[PackedToken]| {
            let add = |bits: u64, entry: &PackedToken| 2 * bits + u64::from(mark(entry.kind()));
            let block = MarkBlock { bits: entries.iter().rfold(0, add), before: count };
            count += block.bits.count_ones() as usize;
            block
        };
        Self { blocks: entries.chunks(BLOCK).map(block).collect() }
    }

    /// How many marks lie before `index`.
    #[inline]
    pub(super) fn rank(&self, index: usize) -> usize {
        let MarkBlock { bits, before } = self.blocks[index / BLOCK];
        before + (bits & !(u64::MAX << (index % BLOCK))).count_ones() as usize
    }

    /// The mark that has `rank` others before it.
    #[inline]
    pub(super) fn select(&self, rank: usize) -> Option<usize> {
        let number = self.blocks.partition_point(|block| block.before <= rank).checked_sub(1)?;
        let MarkBlock { bits, before } = self.blocks[number];
        nth_bit(bits, rank - before).map(|bit| number * BLOCK + bit)
    }

    /// The bits of the marks that follow `index` in its block.
    #[inline]
    pub(super) fn bits_after(&self, index: usize) -> u64 {
        self.blocks[index / BLOCK].bits & (u64::MAX - 1) << (index % BLOCK)
    }

    /// The mark after the one at `index`, once `passed` others are passed.
    #[inline]
    pub(super) fn after(&self, index: usize, passed: usize) -> Option<usize> {
        // Most are near, and need no search.
        let (number, rank) = (index / BLOCK, (self.rank(index) + 1).checked_add(passed)?);
        let near = self
            .blocks
            .get(number + 1)
            .and_then(|next| nth_bit(next.bits, rank.checked_sub(next.before)?));
        near.map(|bit| (number + 1) * BLOCK + bit).or_else(|| self.select(rank))
    }

    /// The last mark before `index`.
    #[inline]
    pub(super) fn before(&self, index: usize) -> Option<usize> {
        match self.blocks[index / BLOCK].bits & !(u64::MAX << (index % BLOCK)) {
            0 => self.select(self.rank(index).checked_sub(1)?),
            bits => Some(index / BLOCK * BLOCK + bits.ilog2() as usize),
        }
    }
}

/// The place of the set bit that has `n` others below it.
#[inline(always)]
pub(super) fn nth_bit(bits: u64, n: usize) -> Option<usize> {
    let rest = (0..n.min(BLOCK)).fold(bits, |bits, _| bits & bits.wrapping_sub(1));
    (rest != 0).then(|| rest.trailing_zeros() as usize)
}
