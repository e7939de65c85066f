//! The attempt over the next token, which may take many reads.

use super::batch::Parked;
use crate::scan::attempt::{Attempt, Found, ModeIndex};
use crate::scan::engine::Search;
use crate::scan::recall::MaybeMemory;
use crate::step::closing::search::Closing;
use crate::step::groups::bounds::Opener;
use crate::step::machine::Grammar;

pub(super) struct Pending {
    basis: Basis,
    /// Absent until there is text for it.
    attempt: Option<Attempt>,
    /// The search for the closer, once a rule with `until` has won.
    closing: Option<Closing>,
}

/// The place, the mode, and how often the recalled texts have changed.
type Basis = (usize, ModeIndex, usize);

fn basis<G: Grammar>(parked: &mut Parked<G, impl Sized>) -> Basis {
    let changes = parked.recall.memory().map_or(0, |memory| memory.changes);
    (parked.spot.end(), parked.context.mode(), changes)
}

impl Pending {
    pub(super) fn new<G: Grammar>(parked: &mut Parked<G, impl Sized>) -> Self {
        Self { basis: basis(parked), attempt: None, closing: None }
    }

    /// Whether it is still the attempt that the scanner would make.
    pub(super) fn fits<G: Grammar>(&self, parked: &mut Parked<G, impl Sized>) -> bool {
        self.basis == basis(parked)
    }

    /// Goes on in `text` as far as the limit allows. Returns whether the token is decided, and how far the attempt has got.
    pub(super) fn advance<G: Grammar>(
        &mut self,
        parked: &mut Parked<G, impl Sized>,
        text: &[u8],
        partial: bool,
    ) -> (bool, usize) {
        let ((start, mode, _), limit) = (self.basis, parked.spot.limit);
        if start >= limit {
            return (!partial, start);
        }
        let (input, Parked { recall, meter, .. }) = (&text[..limit], parked);
        let mut search = Search { tables: G::program().tables, input, partial, recall, meter };
        let attempt = self.attempt.get_or_insert_with(|| search.begin(mode, start));
        if self.closing.is_none() && !search.advance(attempt) {
            return (false, limit);
        }
        let (best, reach) = search.settle(attempt);
        if let (None, Some(Found(action, end))) = (&self.closing, best) {
            let recalled = recall.memory().map_or([0; 2], |memory| memory.place_in_match);
            self.closing = G::closing(action, Opener { input: text, start, end, recalled });
        }
        let Some(closing) = &mut self.closing else { return (true, reach) };
        closing
            .advance(input, partial, meter)
            .map_or((!partial, limit), |end| (true, end.max(reach)))
    }
}
