//! What is remembered of the walks of [tails](super::tails).

use automata_tables::engine::{EntryId, StateId};

use super::attempt::Attempt;

const TRAILS: usize = 4;

/// What is known of the tails.
#[derive(Clone, Copy)]
pub(super) struct Tails {
    pub(super) trails: [Option<Trail>; TRAILS],
    /// A walk that partial input has stopped, with the state and the place that it started from.
    pub(super) paused: Option<(StateId, usize, Attempt)>,
}

impl Tails {
    pub(super) const NONE: Self = Self { trails: [None; TRAILS], paused: None };

    /// Drops what holds only for the texts so far.
    #[inline]
    pub(super) fn forget_texts(&mut self) {
        self.trails = self.trails.map(|trail| trail.filter(|trail| trail.tail.is_steady));
        self.paused = None;
    }

    /// The trail that stops first makes room, since it can save the least.
    #[inline]
    pub(super) fn remember(&mut self, trail: Trail) {
        if let Some(slot) = self.trails.iter_mut().min_by_key(|slot| slot.map(|trail| trail.stop)) {
            *slot = Some(trail);
        }
    }
}

/// The part of a pattern after `\k`.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    pub(super) entry: EntryId,
    /// Whether it ends alike for any recalled text, since its rule has no condition with `\k`.
    pub(super) is_steady: bool,
}

/// A point on an earlier walk, and how that ended.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    pub(super) tail: Tail,
    pub(super) state: StateId,
    pub(super) at: usize,
    /// Where the walk ended, or met another trail.
    pub(super) stop: usize,
    pub(super) outcome: Walked,
}

#[derive(Clone, Copy)]
pub(super) struct Walked {
    /// That of the match.
    pub(super) end: Option<usize>,
    /// The first byte that could not be taken.
    pub(super) reach: usize,
}
