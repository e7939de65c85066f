//! The tables that say what a piece is.
//!
//! A piece's *key* is its first eight bytes times a multiplier for its length. That for two bytes
//! ends in 48 zero bits, so the key of `if` does not depend on the six bytes after it. The hash table
//! holds that key, so its entry is the keyword's. It does not hold that of `iffy`, which gets the
//! default entry of `i`. The entry and the mask of the byte after the piece then give the sighting.

use crate::cuts::{Members, WIDTH};
use crate::{Action, u16_at};

/// Where case is ignored, it is set in every byte of a piece.
pub const CASE_BIT: u8 = 0x20;
/// As the length from which case is ignored, none.
pub const NEVER_FOLDED: usize = WIDTH + 1;

/// What a piece is before most bytes, what it is before the mode's *special* bytes, and a bit for
/// each set of *blockers*: bytes before which it might not be a whole token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u64);

impl Entry {
    /// The number of sets of blockers.
    pub const SETS: usize = 32;
    /// The set of the bytes with which an identifier may go on, just as any other identifier would.
    pub const RESUMABLE: usize = 0;
    /// Leaves the piece to the next layer.
    pub const UNSETTLED: Self = Self::new(Action::UNSETTLED, Action::UNSETTLED, 0);

    /// `sets` has a bit for each set of blockers.
    pub const fn new(usual: Action, special: Action, sets: u32) -> Self {
        Self(usual.0 as u64 | (special.0 as u64) << 16 | (sets as u64) << 32)
    }

    /// What is and-ed with the entry of the piece before a byte that is in `sets`.
    pub const fn follower(is_special: bool, sets: u32) -> Self {
        let [all, none] = [Action::UNSETTLED, Action(0)];
        if is_special { Self::new(none, all, sets) } else { Self::new(all, none, sets) }
    }

    /// What the piece is before the byte whose mask is `follower`.
    #[inline(always)]
    pub const fn before(self, follower: Self, has_special: bool) -> Sighting {
        let kept = self.0 & follower.0;
        Sighting(if has_special { kept & !0xFFFF_0000 | (kept as u32 >> 16) as u64 } else { kept })
    }
}

/// An action, or a greater number than any if the piece is blocked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sighting(u64);

impl Sighting {
    /// There is no piece.
    pub const NONE: Self = Self(u64::MAX);

    /// That of a match which is known to be `action`.
    #[inline(always)]
    pub const fn of(action: Action) -> Self {
        Self(action.0 as u64)
    }

    /// The action, if the piece is not blocked and the action is below `bound`.
    #[inline(always)]
    pub const fn below(self, bound: Action) -> Option<Action> {
        if self.0 < bound.0 as u64 { Some(Action(self.0 as u32)) } else { None }
    }

    /// The number `offset` past its action, if the piece is not blocked and that is below `bound`. It takes one test
    /// for two, where the bound is no greater than [`Action::SKIP`].
    #[inline(always)]
    pub const fn index_below(self, offset: u64, bound: usize) -> Option<usize> {
        let index = self.0.wrapping_add(offset);
        if index < bound as u64 { Some(index as usize) } else { None }
    }

    /// The number of the first record to compare, if the piece may be a long literal.
    #[inline(always)]
    pub const fn first_record(self) -> Option<usize> {
        match self.below(Action::UNSETTLED) {
            Some(action) if !action.is_settled() => Some((action.0 - Action::LONG.0) as usize),
            _ => None,
        }
    }

    /// For a caller that goes on by itself with the [`Entry::RESUMABLE`] bytes.
    #[inline(always)]
    pub const fn resuming(self) -> Self {
        Self(self.0 & !Entry::new(Action(0), Action(0), 1 << Entry::RESUMABLE).0)
    }
}

/// The tables of one mode, in one static so that one register addresses them all.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct PieceTables<Slots: ?Sized> {
    /// For each byte, [`Entry::follower`].
    pub followers: [u8; 8 * 256],
    /// For each first byte, the entry of a piece that is not in the hash table.
    pub defaults: [u8; 8 * 256],
    /// See [`Members`].
    pub members: Members,
    /// For each length, an odd number times [`multiplier_unit`], or 0 if no literal has it. Lengths
    /// run from -64, so that no difference of two offsets in a window needs a bounds check.
    pub multipliers: [u8; 8 * (2 * WIDTH + 1)],
    /// Each slot's key, then each slot's entry, then the displacements of [`Hash`](struct@Hash).
    pub slots: Slots,
}

/// The lowest bit of the multiplier for `length`, which is not 0.
///
/// No literal starts with a zero byte, so the zeros at the end of a key tell a short literal's length.
pub const fn multiplier_unit(length: usize) -> u64 {
    1 << (8 * 8usize.saturating_sub(length))
}

/// The parts of the record of a literal of more than eight bytes, each a `u64`.
pub mod record {
    /// Its key.
    pub const KEY: usize = 0;
    /// Its entry.
    pub const ENTRY: usize = 1;
    /// Its length.
    pub const LENGTH: usize = 2;
    /// The first of its [`words`].
    pub const WORDS: usize = 3;

    /// The bytes after the eighth, of which the last eight may overlap those before.
    #[inline(always)]
    pub fn words(piece: &[u8]) -> impl Iterator<Item = u64> {
        (1..piece.len().div_ceil(8))
            .map(|word| crate::u64_at(&piece[(8 * word).min(piece.len() - 8)..], 0))
    }
}

/// A hash function. A slot is the top bits of a key. For a large set of keys, the next bits choose
/// a bucket, whose displacement is mixed in.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// The base-two logarithm of the number of slots.
    pub slot_bits: u32,
}

impl Hash {
    /// The number of slots. There are half as many buckets.
    #[inline(always)]
    pub const fn slots(self) -> usize {
        1 << self.slot_bits
    }

    /// The slot of `key` before any displacement, and its bucket.
    #[inline(always)]
    pub const fn split(self, key: u64) -> (usize, usize) {
        let bucket = (key >> (65 - 2 * self.slot_bits)) as usize % (self.slots() / 2);
        ((key >> (64 - self.slot_bits)) as usize, bucket)
    }

    /// The slot of `key`. `displacements` is empty, or has a `u16` for each bucket.
    #[inline(always)]
    pub fn slot(self, key: u64, displacements: &[u8]) -> usize {
        match self.split(key) {
            (slot, _) if displacements.is_empty() => slot,
            (slot, bucket) => (slot ^ usize::from(u16_at(displacements, bucket))) % self.slots(),
        }
    }
}
