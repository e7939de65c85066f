//! What a walk over the DFA starts from, has come to, and finds.

use automata_tables::Action;
use automata_tables::engine::StateId;

/// Shorter failures cost at most this much for each token, and are not worth leaving the fast paths for.
pub(super) const SHORTEST_REMEMBERED: usize = 32;

/// A mode, by its place in the generated enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeIndex(pub u8);

impl ModeIndex {
    pub(crate) const START: Self = Self(0);
}

/// An action, and where its text ends or its search stopped.
#[derive(Clone, Copy)]
pub struct Found(pub Action, pub usize);

/// A walk from the start of a token. It can pause at the end of partial input, and go on later.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub(crate) state: StateId,
    pub(crate) at: usize,
    /// The longest match so far.
    pub(crate) best: Option<Found>,
    /// The state in which `best` ended.
    pub(crate) best_state: StateId,
    /// The condition in which it has paused.
    pub(super) trial: Option<Trial>,
}

/// A walk over the text after a match, for one condition of a state's guards.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    /// The place of its guard in the table. Those before it in their list have failed.
    pub(super) guard: usize,
    /// Whether it is for the guard's `not_followed_by`, which comes after its `followed_by`.
    pub(super) is_negative: bool,
    pub(super) state: StateId,
    pub(super) at: usize,
}

/// The input is partial, and too short to tell.
pub(super) struct Starved;
