//! Lists the pieces that differ from the default of their first byte.
//!
//! With the rules `in`, `int` and a name, the search from `i` goes to `in`, which it lists, and on
//! to `int`, which it lists too. It does not go to `ia` or `inta`, whose summaries say that every
//! piece from there on is a name. It fails where it comes round to a place on its own path, since
//! the exceptions then never end.

use automata_tables::cuts::WIDTH;
use automata_tables::pieces::CASE_BIT;

use super::cuts::Phase;
use super::places::{Followers, Meaning, Passing, Place, Places, Shared};
use crate::collections::Gather;

/// What a piece must have to be left out of the list.
#[derive(Clone, Copy)]
pub(super) struct Norm {
    pub(super) meaning: Meaning,
    pub(super) sequel: Option<Followers>,
}

impl Norm {
    /// Without a default, the list need not be complete, and keeps to keywords and operators.
    pub(super) const NO_DEFAULT: Self =
        Self { meaning: Meaning { usual: None, special: None }, sequel: None };

    fn has_default(self) -> bool {
        self.meaning != Meaning::default()
    }

    #[inline(always)]
    fn covers(self, summary: &Passing) -> bool {
        summary.meaning.is_always(self.meaning)
            && self.sequel.is_none_or(|sequel| summary.sequel.is_always(sequel))
    }
}

/// One or more pieces that differ only in case.
#[derive(Clone, Default)]
pub(super) struct Spelling {
    pub(super) text: Vec<u8>,
    /// A bit for each letter that may have either case.
    pub(super) twins: u64,
}

impl Spelling {
    pub(super) fn count(&self) -> usize {
        2usize.saturating_pow(self.twins.count_ones())
    }

    pub(super) fn each(&self) -> Vec<Vec<u8>> {
        let mut texts = vec![self.text.clone()];
        for at in (0..self.text.len()).filter(|at| self.twins >> at & 1 == 1) {
            texts.extend_from_within(..);
            let half = texts.len() / 2;
            texts[half..].iter_mut().for_each(|text| text[at] ^= CASE_BIT);
        }
        texts
    }
}

/// A depth-first search.
pub(super) struct Listing<'a> {
    places: &'a Places<'a>,
    pub(super) found: Vec<Spelling>,
    /// The piece so far, and the place after each of its bytes but the last.
    path: Spelling,
    visited: Vec<Place>,
    /// The steps left, so that a grammar with no short list costs little time.
    room: usize,
    most: usize,
}

impl<'a> Listing<'a> {
    pub(super) fn new(places: &'a Places<'a>) -> Self {
        let (found, path, visited) = (Vec::new(), Spelling::default(), Vec::new());
        Self { places, found, path, visited, room: 0, most: 0 }
    }

    /// Lists the pieces from `first`, which leads to `root`, that `norm` does not cover. If `found`
    /// would grow past `most`, it fails and adds none.
    pub(super) fn list(&mut self, first: u8, root: Place, norm: Norm, most: usize) -> bool {
        let known = self.found.len();
        self.path = Spelling { text: vec![first], twins: 0 };
        (self.room, self.most) = (8 * most.saturating_sub(known) + 1, most);
        self.visited.clear();
        let complete = self.visit(root, norm);
        if !complete {
            self.found.truncate(known);
        }
        complete
    }

    fn visit(&mut self, place: Place, norm: Norm) -> bool {
        if norm.covers(self.places.onward(place)) {
            return true;
        }
        if self.visited.contains(&place) || self.path.text.len() == WIDTH {
            return !norm.has_default();
        }
        let Some(room) = self.room.checked_sub(1).filter(|_| self.found.len() < self.most) else {
            return false;
        };
        self.room = room;
        let own = self.places.own(place);
        if own.meaning != Shared::Vacuous && !norm.covers(own) {
            self.found.push(self.path.clone());
        }
        self.visited.push(place);
        let complete = self.branches(place, norm).into_iter().all(|(byte, target, has_twin)| {
            let twin = u64::from(has_twin) << self.path.text.len();
            self.path.text.push(byte);
            self.path.twins ^= twin;
            let complete = self.visit(target, norm);
            self.path.text.pop();
            self.path.twins ^= twin;
            complete
        });
        self.visited.pop();
        complete
    }

    /// The ways on from a place that may lead to a listed piece. Where both cases of a letter lead
    /// to one state, only the lower is given, and is marked as having a twin.
    fn branches(&self, (phase, state): Place, norm: Norm) -> Vec<(u8, Place, bool)> {
        let Places { view, cuts, .. } = *self.places;
        let (extenders, sure) = (cuts.extenders(phase), cuts.sure_extenders(phase));
        // These lead to one phase, so a target that was of no interest once is of none again.
        let alike = if phase == Phase::Glue { Default::default() } else { sure };
        let mut branches = Vec::new();
        let (mut byte, mut boring) = (0u8, usize::MAX);
        while byte < 128 {
            let target = view.next(state, byte);
            if extenders.contains(byte) && (target.index() != boring || !alike.contains(byte)) {
                let place = (cuts.next_phase(phase, byte), target);
                let twin = byte ^ CASE_BIT;
                let has_twin = byte.is_ascii_alphabetic()
                    && alike.contains(byte)
                    && alike.contains(twin)
                    && view.next(state, twin) == target;
                if norm.covers(self.places.onward(place)) {
                    boring = if alike.contains(byte) { target.index() } else { boring };
                } else if !(has_twin && byte.is_ascii_uppercase()) {
                    branches.push((byte, place, has_twin));
                }
            }
            byte += 1;
        }
        if !norm.has_default() && phase != Phase::Glue {
            let fan = |target: Place| branches.iter().filter(|branch| branch.1 == target).count();
            branches = branches.iter().copied().filter(|branch| fan(branch.1) == 1).gather();
        }
        branches
    }
}
