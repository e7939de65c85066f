//! Decides when windows are worth cutting. The plan cannot know the input, so the scanner keeps score.
//!
//! A window earns a point for each piece that it settles. It costs some to cut, and some
//! for each piece that it hands on. When the points run out, direct code takes the next stretch of
//! input alone, and a little more each time, until windows have paid well again. The stretches grow
//! slowly, because code without windows loses more than a comment with them.

use automata_tables::cuts::WIDTH;
use automata_tables::hint::{select, unlikely};

const MOST_POINTS: i32 = 256;
/// What windows are given on each return.
const TRIAL_POINTS: i32 = 4;

/// The bytes by which a stretch without windows grows, and the most that it has.
const REST_STEP: u32 = 32;
const LONGEST_REST: u32 = 4096;

/// The points that a mode's windows cost.
#[derive(Clone, Copy)]
pub struct Costs {
    cut: i32,
    miss: i32,
}

impl Costs {
    /// Direct code that `is_short` is the harder to beat.
    pub(super) const fn beside(is_short: bool) -> Self {
        if is_short { Self { cut: 3, miss: 4 } } else { Self { cut: 1, miss: 2 } }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Gauge {
    /// No window is cut just before this place.
    shut_until: usize,
    points: i32,
    /// The length of the next stretch without windows.
    rest: u32,
}

impl Gauge {
    pub(super) const NEW: Self = Self { shut_until: 0, points: MOST_POINTS / 8, rest: REST_STEP };

    /// Whether the token at `place` is to be taken without cutting a window.
    #[inline(always)]
    pub(super) fn is_shut(&self, place: usize) -> bool {
        place < self.shut_until
    }

    /// A scanner that goes far back, to `place`, is not held to a stretch without windows.
    #[inline(always)]
    pub(super) fn go_back(&mut self, place: usize) {
        let is_far = self.shut_until.saturating_sub(place) > LONGEST_REST as usize;
        self.shut_until = select(is_far, 0, self.shut_until);
    }

    /// Leaves the token at `place` to direct code, unless a piece is ready for it.
    #[inline(always)]
    pub(super) fn put_off(&mut self, place: usize) {
        self.shut_until = self.shut_until.max(place.wrapping_add(1));
    }

    /// Whether to cut a window at `place`. If not, they are shut for a while.
    #[inline(always)]
    pub(super) fn allows_cut(&mut self, place: usize) -> bool {
        let allows = self.points >= 0;
        if !allows {
            self.shut_until = place.saturating_add(self.rest as usize);
            (self.points, self.rest) = (TRIAL_POINTS, LONGEST_REST.min(self.rest + REST_STEP));
        }
        allows
    }

    /// Gives the points for the pieces with these `ends` in advance. A window at `place` that has none is
    /// inside one long piece, and is not cut again for each token of that.
    #[inline(always)]
    pub(super) fn count_cut(&mut self, place: usize, ends: u64, costs: Costs) {
        self.rest = select(self.points >= MOST_POINTS / 2, REST_STEP, self.rest);
        self.points = self.points.min(MOST_POINTS) + ends.count_ones() as i32 - costs.cut;
        if ends == 0 {
            unlikely();
            self.shut_until = place.wrapping_add(WIDTH);
        }
    }

    #[inline(always)]
    pub(super) fn count_miss(&mut self, costs: Costs) {
        self.points -= costs.miss;
    }

    /// Takes back the points for the pieces with these `ends`, which were given up.
    #[inline(always)]
    pub(super) fn count_dropped(&mut self, ends: u64) {
        self.points -= ends.count_ones() as i32;
    }
}
