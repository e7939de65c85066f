//! Windows: 64 bytes are cut into pieces at once, and a piece is settled by one hash look-up.
//!
//! In `if (n->x)`, the pieces are `if`, `(`, `n`, `->`, `x` and `)`. The first byte of a piece says
//! which following bytes could make it part of something longer, and what it is if the hash table
//! does not hold it. `automata-core` proves both from the DFA.
//!
//! Nothing loaded from a table feeds the next piece, so many pieces are in flight at once.

use super::Action;
use super::cut::{Marks, Text};
use super::tables::{u16_at, u32_at, u64_at};
use crate::vector;

pub(crate) const WIDTH: usize = 64;

/// For each cut class, 16 bytes: by the low half of a byte, a bit for each high half in the class.
pub(crate) type Nibbles = [u8; 96];

/// The tables of one mode, in one static so that one register addresses them all.
#[repr(C, align(64))]
pub struct WindowTables<Slots: ?Sized> {
    /// For each first byte, its blocker bit (4 bytes).
    pub blockers: [u8; 1024],
    /// For each following byte, the blocker bits that it sets off (4).
    pub follows: [u8; 1024],
    /// For each first byte, the action of a piece that is not in the hash table (4).
    pub defaults: [u8; 1024],
    /// For each length, what is or-ed into a piece's first eight bytes to make its key (8).
    /// Lengths run from -64, so that no difference of two offsets needs a bounds check.
    pub fills: [u8; 1032],
    /// The cut classes by byte, one bit each: word, digit, space, first and second of an operator, sigil.
    pub classes: [u8; 256],
    /// The same classes, for vector look-ups.
    pub nibbles: Nibbles,
    /// The same again, for portable code: 8 bytes for each byte, with a 1 for each class that holds it.
    pub spread: [u8; 2048],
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

#[derive(Clone, Copy)]
pub(crate) struct Window {
    text: Text,
    /// The offset of `text` from the start of the stream.
    base: usize,
    marks: Marks,
}

/// A piece, by its offsets in the window.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    start: usize,
    end: usize,
}

impl Window {
    pub(crate) const CLOSED: Self =
        Self { text: Text([0; WIDTH + 16]), base: 0, marks: Marks::NONE };

    /// Opens the window at `at` in `input`, which starts at `origin`. If that is `partial`, its last piece is left out.
    #[inline(always)]
    pub(crate) fn open<Plan: Windowed>(
        &mut self,
        input: &[u8],
        at: usize,
        origin: usize,
        partial: bool,
    ) {
        self.base = origin + at;
        self.marks = match input.get(at..) {
            None | Some([]) => Marks::NONE,
            Some(rest) => vector::cut::<Plan>(rest, partial, &mut self.text),
        };
    }

    #[inline(always)]
    pub(crate) fn is_spent(&self) -> bool {
        self.marks.starts == 0
    }

    #[inline(always)]
    pub(crate) fn close(&mut self) {
        self.marks.starts = 0;
    }

    #[inline(always)]
    pub(crate) fn take(&mut self) -> Piece {
        let Marks { starts, ends } = self.marks;
        self.marks =
            Marks { starts: starts & starts.wrapping_sub(1), ends: ends & ends.wrapping_sub(1) };
        Piece { start: starts.trailing_zeros() as usize, end: ends.trailing_zeros() as usize }
    }

    #[inline(always)]
    pub(crate) fn span(&self, piece: Piece) -> (usize, usize) {
        (self.base + piece.start, self.base + piece.end)
    }

    /// Drops the pieces before `end`, or all of them if `end` is inside one.
    #[inline(always)]
    pub(crate) fn pass(&mut self, end: usize) {
        let kept = u64::MAX << end.wrapping_sub(self.base).min(WIDTH - 1);
        let (starts, ends) = (self.marks.starts & kept, self.marks.ends & kept << 1);
        let is_inside = ends & (starts ^ starts.wrapping_sub(1)) != 0;
        self.marks = Marks { starts: core::hint::select_unpredictable(is_inside, 0, starts), ends };
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u64 {
        u64_at(&self.text.0[at..at + 8], 0)
    }
}

/// The action of a piece for which [`WindowPlan::look_up`] had a long `guess`.
#[inline(never)]
pub(crate) fn compare_tail<Plan: Windowed>(
    window: &Window,
    Piece { start, end }: Piece,
    guess: Action,
) -> Action {
    let plan = Plan::PLAN;
    for record in plan.tails[(guess.0 - Action::LONG.0) as usize * plan.tail_size..]
        .chunks_exact(plan.tail_size)
    {
        let agrees = |word: usize| {
            let at = start + 8 * word;
            window.word(at) | plan.fill(at, end.min(at + 8)) | plan.fill(0, 8)
                == u64_at(record, word)
        };
        if (1..(end - start).div_ceil(8)).all(agrees) {
            return Action(u16_at(record, 0).into());
        }
        if record[2] == 1 {
            break;
        }
    }
    Action(plan.default(window.word(start)))
}

impl WindowPlan {
    /// The action of `piece`, which may be unsettled, or `None` if the byte after it is a blocker.
    #[inline(always)]
    pub(crate) fn look_up(&self, window: &Window, piece: Piece) -> Option<Action> {
        let (head, next) = (window.word(piece.start), window.text.0[piece.end]);
        if u32_at(&self.tables.blockers, usize::from(head as u8))
            & u32_at(&self.tables.follows, next.into())
            != 0
        {
            return None;
        }
        Some(self.hashed(head, piece))
    }

    #[inline(always)]
    fn default(&self, head: u64) -> u32 {
        u32_at(&self.tables.defaults, usize::from(head as u8))
    }

    #[inline(always)]
    fn fill(&self, start: usize, end: usize) -> u64 {
        u64_at(&self.tables.fills, WIDTH + end - start)
    }

    #[inline(always)]
    fn hashed(&self, head: u64, piece: Piece) -> Action {
        let (slots, count) = (&self.tables.slots, 1 << self.slot_bits);
        let key = head | self.fill(piece.start, piece.end);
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
