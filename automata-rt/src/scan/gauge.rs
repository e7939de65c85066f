//! Decides when windows are worth cutting. The plan cannot know the input, so the scanner keeps score.
//!
//! A window earns a point for each piece that it settles. It costs a few to cut, and a few for each
//! piece that it hands on. When the points run out, direct code takes the next stretch of input
//! alone, and a little more each time, until windows have paid well again. The stretches grow slowly
//! because code without windows loses more than a comment with them.

use core::hint::select_unpredictable;

const MOST_POINTS: i32 = 256;
/// What windows are given on each return.
const TRIAL_POINTS: i32 = 4;
/// These are in bytes.
const REST_STEP: u32 = 32;
const LONGEST_REST: u32 = 4096;
const FIRST_REST: usize = 96;
const HESITATION: usize = 48;
/// An input up to this long is probably lexed to its end, so its window is not thrown away.
const SHORT_INPUT: usize = 256;

/// The points that a cut or a miss costs.
#[derive(Clone, Copy)]
pub struct Cost(i32);

impl Cost {
    /// Direct code that is inlined is the harder to beat.
    pub(super) const fn beside(is_small: bool) -> Self {
        Self(if is_small { 4 } else { 2 })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Gauge {
    /// No window is cut before this place. It is 0 once one has been.
    shut_until: usize,
    points: i32,
    rest: u32,
}

impl Gauge {
    /// A new scanner may be one in a callback, which takes a few tokens from a long remainder.
    #[inline]
    pub(super) const fn before(length: usize) -> Self {
        let shut_until = if length <= SHORT_INPUT { 0 } else { FIRST_REST };
        Self { shut_until, points: MOST_POINTS / 4, rest: REST_STEP }
    }

    #[inline(always)]
    pub(super) fn is_shut(&self, place: usize) -> bool {
        // A scanner that has gone far back is not held to it.
        self.shut_until.wrapping_sub(place).wrapping_sub(1) < LONGEST_REST as usize
    }

    /// For a scanner at `place` that may soon be dropped. A wait that is under way stays as it is,
    /// or a scanner that is replaced by its clone for every token would never come to its end.
    #[inline(always)]
    pub(super) fn hesitant(self, place: usize) -> Self {
        let shut_until = select_unpredictable(
            self.shut_until == 0,
            place.wrapping_add(HESITATION),
            self.shut_until,
        );
        Self { shut_until, ..self }
    }

    /// Also takes back the point for the piece.
    #[inline(always)]
    pub(super) fn count_miss(&mut self, cost: Cost) {
        self.points -= 1 + cost.0;
    }

    /// Takes back the points for the pieces whose `starts` are dropped.
    #[inline(always)]
    pub(super) fn count_dropped(&mut self, starts: u64) {
        self.points -= starts.count_ones() as i32;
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

    /// Gives the points for the pieces at `starts` in advance.
    #[inline(always)]
    pub(super) fn count_cut(&mut self, starts: u64, cost: Cost) {
        self.rest = select_unpredictable(self.points >= MOST_POINTS, REST_STEP, self.rest);
        self.points = self.points.min(MOST_POINTS) + starts.count_ones() as i32 - (cost.0 - 1);
        self.shut_until = 0;
    }
}
