//! Windows: 64 bytes are cut into pieces at once, and a piece is settled by one hash look-up.
//!
//! In `if (n->x)`, the pieces are `if`, `(`, `n`, `->`, `x` and `)`. The first byte of a piece says
//! which following bytes could make it part of something longer, and what it is if the hash table
//! does not hold it. `automata-core` proves both from the DFA.
//!
//! Nothing loaded from a table feeds the next piece, so many pieces are in flight at once.

use super::Action;
use super::run::last_bytes;
use super::tables::{u16_at, u32_at, u64_at};
use crate::vector::{self, Lanes};

pub(crate) const WIDTH: usize = 64;

/// For each cut class, 16 bytes: by the low half of a byte, a bit for each high half in the class.
pub(crate) type Nibbles = [u8; 96];

/// The tables of one mode, in one static so that one register addresses them all.
#[repr(C, align(64))]
pub struct WindowTables<Slots: ?Sized> {
    /// For each first byte, its blocker bit (4 bytes) and default action (4). Bit 0 blocks always.
    pub firsts: [u8; 2048],
    /// For each following byte, the blocker bits that it sets off (4).
    pub follows: [u8; 1024],
    /// For each length from 1, what is or-ed into a piece's first eight bytes to make its key (8).
    pub fills: [u8; 512],
    /// The cut classes by byte, one bit each: word, digit, space, first and second of an operator, sigil.
    pub classes: [u8; 256],
    /// The same classes, for vector look-ups.
    pub nibbles: Nibbles,
    /// Each slot's key (8), then each slot's action (2), then each bucket's displacement (2), if any.
    pub slots: Slots,
}

/// The tables of one mode, with the constants that go into its code.
pub struct WindowPlan {
    /// The tables.
    pub tables: &'static WindowTables<[u8]>,
    /// Records of literals longer than eight bytes: the action (2), whether it is the last with its
    /// key (1), padding (5), and the bytes after the eighth, filled like a key.
    pub tails: &'static [u8],
    /// The bytes in each record of `tails`.
    pub tail_size: usize,
    /// The hash function's multiplier.
    pub multiplier: u64,
    /// The base-two logarithm of the number of slots.
    pub slot_bits: u32,
    /// Whether any byte is a sigil.
    pub has_sigils: bool,
    /// Whether the leading digits of a word are a piece of their own.
    pub splits_numbers: bool,
    /// Whether the space class is stepped over, where otherwise each run of it is a piece.
    pub drops_space: bool,
    /// Whether some match depends on the text after it.
    pub has_guards: bool,
}

/// A mode that has windows.
pub trait Windowed {
    /// Its plan.
    const PLAN: WindowPlan;
}

/// A bit for the first byte of each piece not yet taken, and one for the last byte of every piece.
#[derive(Clone, Copy)]
pub(crate) struct Marks {
    starts: u64,
    ends: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Window {
    base: usize,
    marks: Marks,
}

impl Window {
    pub(crate) const CLOSED: Self = Self::new(0, Marks { starts: 0, ends: 0 });

    #[inline(always)]
    pub(crate) const fn new(base: usize, marks: Marks) -> Self {
        Self { base, marks }
    }

    #[inline(always)]
    pub(crate) fn is_spent(&self) -> bool {
        self.marks.starts == 0
    }

    #[inline(always)]
    pub(crate) fn close(&mut self) {
        self.marks.starts = 0;
    }

    /// The start and end of the next piece.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> (usize, usize) {
        let first = self.marks.starts.trailing_zeros();
        self.marks.starts &= self.marks.starts.wrapping_sub(1);
        let last = (self.marks.ends.wrapping_shr(first) | 1 << 63).trailing_zeros();
        let start = self.base + first as usize;
        (start, start + last as usize + 1)
    }

    /// Drops the pieces before `end`, or all of them if no piece ends there.
    #[inline(always)]
    pub(crate) fn pass(&mut self, end: usize) {
        let last = end.wrapping_sub(self.base).wrapping_sub(1);
        let fits = u64::from(last < WIDTH) & self.marks.ends.wrapping_shr(last as u32);
        self.marks.starts &= (fits.wrapping_neg() << 1).wrapping_shl(last as u32);
    }
}

/// Cuts the window at the start of `rest`. `classify` gives a mask for each cut class.
#[inline(always)]
pub(crate) fn cut<Plan: Windowed>(
    rest: &[u8],
    classify: impl Fn(&[u8; WIDTH]) -> [u64; 6],
) -> Marks {
    let mut padded;
    let (chunk, present) = match rest.first_chunk() {
        Some(chunk) => (chunk, u64::MAX),
        None => {
            padded = [0; WIDTH];
            padded[..rest.len()].copy_from_slice(rest);
            (&padded, (1 << rest.len()) - 1)
        }
    };
    let [word, digit, space, glue_first, glue_second, sigil] = classify(chunk);
    let plan = Plan::PLAN;
    let mut joined = word & word << 1 | digit & digit << 1 | glue_second & glue_first << 1;
    if plan.has_sigils {
        joined |= word & !digit & sigil << 1;
    }
    if plan.splits_numbers {
        // The carry runs through each leading string of digits, and comes to rest after it.
        joined &= !((digit & !joined).wrapping_add(digit) & !digit);
    }
    let dropped = if plan.drops_space { space } else { 0 };
    joined |= space & space << 1 & !dropped;

    let boundaries = !(joined & present);
    // The last piece may go on past the window, and is left for the next.
    let whole =
        if present == u64::MAX { (u64::MAX >> 1) >> boundaries.leading_zeros() } else { present };
    Marks { starts: boundaries & !dropped & whole, ends: boundaries >> 1 }
}

/// [`cut`], by looking each byte up.
#[inline(never)]
pub(crate) fn cut_by_table<Plan: Windowed>(rest: &[u8]) -> Marks {
    cut::<Plan>(
        rest,
        #[inline(always)]
        |chunk| {
            let mut masks = [0; 6];
            for (quarter, bytes) in chunk.as_chunks::<16>().0.iter().enumerate() {
                let classes = bytes.iter().rev().fold(0, |all, &byte| {
                    all << 8 | u128::from(Plan::PLAN.tables.classes[usize::from(byte)])
                });
                let lanes = Lanes::load(&classes.to_le_bytes());
                for (mask, bit) in masks.iter_mut().zip(0..) {
                    *mask |= u64::from(lanes.bits(bit)) << (16 * quarter);
                }
            }
            masks
        },
    )
}

impl WindowPlan {
    /// The action of the piece at `start..end`, or an unsettled one.
    #[inline(always)]
    pub(crate) fn look_up(&self, input: &[u8], start: usize, end: usize) -> Action {
        let (Some(head), Some(&next)) =
            (input.get(start..start.wrapping_add(8)).and_then(<[u8]>::first_chunk), input.get(end))
        else {
            return Action::NEAR_END;
        };
        let head = u64::from_le_bytes(*head);
        if self.blocker_bit(head) & u32_at(&self.tables.follows, next.into()) != 0 {
            return Action::UNSETTLED;
        }
        self.hashed(head, end - start)
    }

    /// Like [`look_up`](Self::look_up), but goes on to the end of the input, and compares long literals.
    #[inline(always)]
    pub(crate) fn look_closer(
        &self,
        input: &[u8],
        start: usize,
        end: usize,
        partial: bool,
    ) -> Action {
        let head = word_at(input, start);
        let blockers = match input.get(end) {
            Some(&next) => u32_at(&self.tables.follows, next.into()),
            None if partial || self.has_guards => u32::MAX,
            None => 1,
        };
        if self.blocker_bit(head) & blockers != 0 {
            return Action::UNSETTLED;
        }
        let guess = self.hashed(head, end - start);
        if self.tails.is_empty() || guess.is_settled() || guess == Action::UNSETTLED {
            return guess;
        }
        for record in self.tails[(guess.0 - Action::LONG.0) as usize * self.tail_size..]
            .chunks_exact(self.tail_size)
        {
            let agrees = |word: usize| {
                let at = start + 8 * word;
                word_at(input, at) | self.fill((end - at).min(8)) | self.fill(8)
                    == u64_at(record, word)
            };
            if (1..(end - start).div_ceil(8)).all(agrees) {
                return Action(u16_at(record, 0).into());
            }
            if record[2] == 1 {
                break;
            }
        }
        Action(self.default(head))
    }

    #[inline(always)]
    fn blocker_bit(&self, head: u64) -> u32 {
        u32_at(&self.tables.firsts, 2 * usize::from(head as u8))
    }

    #[inline(always)]
    fn default(&self, head: u64) -> u32 {
        u32_at(&self.tables.firsts, 2 * usize::from(head as u8) + 1)
    }

    #[inline(always)]
    fn fill(&self, length: usize) -> u64 {
        u64_at(&self.tables.fills, (length - 1) % WIDTH)
    }

    #[inline(always)]
    fn hashed(&self, head: u64, length: usize) -> Action {
        let (slots, count) = (&self.tables.slots, 1 << self.slot_bits);
        let key = head | self.fill(length);
        let product = key.wrapping_mul(self.multiplier);
        let mut slot = (product >> (64 - self.slot_bits)) as usize;
        if slots.len() > 10 * count {
            slot = (slot
                ^ usize::from(u16_at(slots, 5 * count + (product >> 32) as usize % (count / 2))))
                % count;
        }
        Action(vector::select_if_equal(
            key,
            u64_at(slots, slot),
            u16_at(slots, 4 * count + slot).into(),
            self.default(head),
        ))
    }
}

#[inline(always)]
fn word_at(input: &[u8], at: usize) -> u64 {
    input
        .get(at..)
        .and_then(<[u8]>::first_chunk)
        .map_or_else(|| last_bytes(input, at) as u64, |word| u64::from_le_bytes(*word))
}
