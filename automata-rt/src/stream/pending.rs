//! What a stream keeps between two reads.

use super::batch::Parked;
use super::error::StreamError;
use crate::scan::attempt::{Attempt, ModeIndex};
use crate::scan::recall::Recall;
use crate::step::closing::search::Closing;
use crate::step::machine::Grammar;

/// What the reader may still give.
pub(super) enum Supply {
    Open,
    Ended,
    /// The error is held back until the tokens before it have been taken.
    Failed(StreamError),
    /// The error has been reported.
    Closed,
}

/// The attempt over the next token, which may take many reads.
pub(super) struct Pending {
    pub(super) basis: Basis,
    pub(super) attempt: Attempt,
    /// The search for the closer, once a rule with `until` has won.
    pub(super) closing: Option<Closing>,
}

/// While these stay the same, a paused attempt is the one that the scanner would make.
#[derive(PartialEq)]
pub(super) struct Basis {
    pub(super) start: usize,
    pub(super) mode: ModeIndex,
    changes_of_texts: usize,
}

impl Basis {
    pub(super) fn of<G: Grammar>(parked: &mut Parked<G, impl Sized>) -> Self {
        let changes_of_texts = parked.recall.memory().map_or(0, |memory| memory.changes);
        Self { start: parked.spot.end(), mode: parked.context.mode(), changes_of_texts }
    }
}
