//! Windows: 64 bytes are [cut](super::cut) into pieces at once, and each is settled by one look-up.
//!
//! In `if (n->x)`, the pieces are `if`, `(`, `n`, `->`, `x` and `)`. Nothing loaded from a table
//! feeds the next piece, so many are in flight at once.

use automata_tables::cuts::WIDTH;
use automata_tables::hint::select;
use automata_tables::pieces::Sighting;
use automata_tables::u64_at;

use super::cut::{Edges, Text};
use super::gauge::Gauge;
use super::pieces::Windowed;
use crate::source::Span;
use crate::vector::{Register, Vector};

/// Places count from the start of the stream.
///
/// The two masks are kept apart. Side by side they would be changed as one vector, and the next token would wait for that.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Window {
    /// The [starts](Edges) of the pieces to come.
    starts: u64,
    /// The place of `text`.
    pub(super) base: usize,
    /// Their ends.
    ends: u64,
    pub(super) text: Text,
    /// The ends of pieces that a token may have passed. While there are any, `ends` has none.
    parked: u64,
    /// Those of the pieces that were given up. The next cut counts them, where that is one instruction.
    pub(super) dropped: u64,
    pub(super) gauge: Gauge,
}

impl Window {
    pub(super) const CLOSED: Self = Self {
        text: [0; WIDTH + 8],
        base: 0,
        starts: 0,
        ends: 0,
        parked: 0,
        dropped: 0,
        gauge: Gauge::NEW,
    };

    #[inline(always)]
    pub(super) fn is_spent(&self) -> bool {
        self.ends == 0
    }

    /// Whether its text may have a tab.
    #[inline(always)]
    pub(super) fn has_tab(&self) -> bool {
        let mut tabs = Register::load(&[0; 16]);
        unrolled!(PART in [0 1 2 3 4 5 6 7] {
            if const { PART * Register::COUNT < WIDTH } {
                let part = Register::load(&self.text[PART * Register::COUNT % WIDTH..]);
                tabs = tabs.or(part.within(b'\t', b'\t'));
            }
        });
        tabs.mask(true) != 0
    }

    /// Forgets the pieces.
    #[inline(always)]
    pub(super) fn close(&mut self) {
        self.dropped |= self.ends | self.parked;
        (self.ends, self.parked) = (0, 0);
    }

    /// One without pieces, that keeps the score.
    #[inline(always)]
    pub(super) fn closed(&self) -> Self {
        Self { dropped: self.dropped | self.ends | self.parked, gauge: self.gauge, ..Self::CLOSED }
    }

    /// Forgets the pieces if some may lie past `limit`.
    #[inline(always)]
    pub(super) fn close_past(&mut self, limit: usize) {
        if limit.saturating_sub(self.base) < WIDTH {
            self.close();
        }
    }

    /// Sets the pieces aside, while the scanner moves on by other means.
    #[inline(always)]
    pub(super) fn park(&mut self) {
        self.parked |= core::mem::take(&mut self.ends);
    }

    /// The first piece, which it must have.
    #[inline(always)]
    pub(super) fn first(&self) -> Span {
        let Span { start, end } = self.first_in_text();
        // No sum can overflow, and a build that checks would test each.
        self.base.wrapping_add(start)..self.base.wrapping_add(end)
    }

    #[inline(always)]
    fn first_in_text(&self) -> Span {
        self.starts.trailing_zeros() as usize..self.ends.trailing_zeros() as usize
    }

    /// What that piece is.
    #[inline(always)]
    pub(super) fn sighting<Plan: Windowed>(&self) -> Sighting {
        let Span { start, end } = self.first_in_text();
        let head = u64_at(&self.text.as_slice()[start..start + 8], 0);
        Plan::PLAN.look_up(head, start, end, self.text[end])
    }

    /// Moves past it.
    #[inline(always)]
    pub(super) fn pass(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }

    #[inline(always)]
    pub(super) fn edges(&self) -> Edges {
        Edges { starts: self.starts, ends: self.ends }
    }

    #[inline(always)]
    pub(super) fn set_edges(&mut self, Edges { starts, ends }: Edges) {
        (self.starts, self.ends) = (starts, ends);
    }

    /// Undoes the last match. Where pieces are ready it was the one before them, and elsewhere the
    /// window is no further on than it was.
    #[inline(always)]
    pub(super) fn put_back(&mut self, piece: Span) {
        if !self.is_spent() {
            self.starts |= 1 << (piece.start - self.base);
            self.ends |= 1 << (piece.end - self.base);
        }
    }

    /// The parked pieces from `place` on, if there are any. The proofs are about whole pieces, so where `place` is
    /// inside one, they have no ends yet, and stay parked for another token.
    ///
    /// ```text
    /// text     "a"== x     at 5        at 3, inside `"==`
    /// starts   111...1     ......1     ......1
    /// ends     .11..1.1    .......1    .....1.1
    /// ```
    #[inline(always)]
    pub(super) fn resume(&mut self, place: usize) -> Option<Edges> {
        if self.parked == 0 {
            return None;
        }
        let kept = u64::MAX << place.wrapping_sub(self.base).min(WIDTH - 1);
        let (starts, ends) = (self.starts & kept, self.parked & kept << 1);
        self.dropped |= self.parked ^ ends;
        // Inside a piece, an end comes no later than the next start.
        let is_inside = ends & (starts ^ starts.wrapping_sub(1)) != 0;
        self.parked = select(is_inside, ends, 0);
        (ends != 0).then_some(Edges { starts, ends: ends ^ self.parked })
    }
}
