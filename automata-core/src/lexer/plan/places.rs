//! Every place that some piece reaches, with a summary of all that lies beyond it.

use super::cuts::{Cuts, Phase};
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::lexer::grammar::ActionId;

/// A DFA state, with the phase of the piece that led to it.
pub(super) type Place = (Phase, StateId);

/// What a piece is, before most bytes and before the mode's special ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Meaning {
    pub(super) usual: Option<ActionId>,
    pub(super) special: Option<ActionId>,
}

/// What some pieces have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shared<T> {
    /// There are none.
    Vacuous,
    Same(T),
    Mixed,
}

impl<T: Copy + Eq> Shared<T> {
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Vacuous, only) | (only, Self::Vacuous) => only,
            _ if self == other => self,
            _ => Self::Mixed,
        }
    }

    /// Whether each of the pieces has `value`.
    #[inline(always)]
    pub(super) fn is_always(self, value: T) -> bool {
        self == Self::Same(value) || self == Self::Vacuous
    }
}

/// Numbers what the ASCII bytes that can follow a piece do: where they lead, and which cast doubt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Followers(usize);

/// Of the pieces that end at a place or pass through it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Passing {
    pub(super) meaning: Shared<Meaning>,
    pub(super) sequel: Shared<Followers>,
    /// The bytes that could lengthen, or cast doubt on, one that accepts.
    pub(super) blockers: ByteSet,
    /// The bytes beyond ASCII that do not lead all of them to one state.
    pub(super) wide_differences: ByteSet,
    /// The state after one of them, beside which those differences are taken.
    sample: Option<StateId>,
}

pub(super) struct Places<'a> {
    pub(super) view: &'a View<'a>,
    pub(super) cuts: &'a Cuts,
    /// The bytes before which some words have another action.
    pub(super) special: ByteSet,
    /// By state and phase.
    numbers: Vec<[u32; Phase::ALL.len()]>,
    own: Vec<Passing>,
    onward: Vec<Passing>,
}

impl<'a> Places<'a> {
    const ABSENT: u32 = u32::MAX;

    pub(super) fn new(view: &'a View<'a>, cuts: &'a Cuts, special: ByteSet) -> Self {
        let numbers = vec![[Self::ABSENT; Phase::ALL.len()]; view.state_count()];
        let mut all = Self { view, cuts, special, numbers, own: Vec::new(), onward: Vec::new() };
        let (places, sources) = all.explore();
        let mut sequels = Interner::new();
        all.own = places.iter().map(|&place| all.summarize(place, &mut sequels)).gather();

        let mut onward = all.own.clone();
        let mut pending: Vec<usize> = (0..places.len()).gather();
        while let Some(number) = pending.pop() {
            let later = onward[number];
            for &source in sources[number].iter().filter(|&&source| source != number) {
                let merged = all.merge(&onward[source], &later);
                if merged != onward[source] {
                    onward[source] = merged;
                    pending.push(source);
                }
            }
        }
        Self { onward, ..all }
    }

    /// Numbers the places, and returns them with the numbers of those that lead to each.
    fn explore(&mut self) -> (Vec<Place>, Vec<Vec<usize>>) {
        let (view, cuts) = (self.view, self.cuts);
        // Bytes of one class in the DFA can still lead to different phases.
        let moves = Phase::ALL.map(|phase| {
            let sure = cuts.sure_extenders(phase);
            let apart = if phase == Phase::Glue { sure } else { cuts.extenders(phase) - sure };
            let mut bytes = view.representatives(sure - apart);
            apart.iter().gather_into(&mut bytes);
            bytes
        });
        let mut places: Vec<Place> = Vec::new();
        let mut sources: Vec<Vec<usize>> = Vec::new();
        let slots = &mut self.numbers[..];
        let mut reach = |place: Place, source: Option<usize>, places: &mut Vec<Place>| {
            let number = &mut slots[place.1.index()][place.0 as usize];
            if *number == Self::ABSENT {
                *number = places.len() as u32;
                places.push(place);
                sources.push(Vec::new());
            }
            let known = &mut sources[*number as usize];
            if let Some(source) = source.filter(|source| known.last() != Some(source)) {
                known.push(source);
            }
        };
        for byte in 0..128 {
            reach((cuts.first_phase(byte), view.next(view.start, byte)), None, &mut places);
        }
        let mut done = 0;
        while let Some(&(phase, state)) = places.get(done) {
            let mut last = (usize::MAX, 0);
            for &byte in &moves[phase as usize] {
                let place = (cuts.next_phase(phase, byte), view.next(state, byte));
                if place.1.index() != last.0 || place.0 as usize != last.1 {
                    last = (place.1.index(), place.0 as usize);
                    reach(place, Some(done), &mut places);
                }
            }
            done += 1;
        }
        (places, sources)
    }

    fn summarize(
        &self,
        (phase, state): Place,
        sequels: &mut Interner<(Vec<(u8, StateId)>, ByteSet)>,
    ) -> Passing {
        let mut summary = Passing {
            meaning: Shared::Vacuous,
            sequel: Shared::Vacuous,
            blockers: ByteSet::EMPTY,
            wide_differences: ByteSet::EMPTY,
            sample: None,
        };
        if phase != Phase::Bridge {
            let (meaning, doubtful) = (self.meaning(state), self.doubtful((phase, state)));
            let going_on = self.going_on((phase, state));
            let moves =
                (going_on & ByteSet::ASCII).iter().map(|byte| (byte, self.view.next(state, byte)));
            summary.meaning = Shared::Same(meaning);
            summary.sequel = Shared::Same(Followers(sequels.intern((moves.gather(), doubtful))));
            if meaning != Meaning::default() {
                summary.blockers = going_on | doubtful;
            }
            summary.sample = Some(state);
        }
        summary
    }

    fn merge(&self, own: &Passing, later: &Passing) -> Passing {
        let mut wide_differences = own.wide_differences | later.wide_differences;
        if let (Some(left), Some(right)) = (own.sample, later.sample) {
            wide_differences |= self.view.wide_differences(left, right);
        }
        Passing {
            meaning: own.meaning.and(later.meaning),
            sequel: own.sequel.and(later.sequel),
            blockers: own.blockers | later.blockers,
            wide_differences,
            sample: own.sample.or(later.sample),
        }
    }

    /// Of the pieces that end at `place`.
    #[inline(always)]
    pub(super) fn own(&self, (phase, state): Place) -> &Passing {
        &self.own[self.numbers[state.index()][phase as usize] as usize]
    }

    /// Of those and all longer ones.
    #[inline(always)]
    pub(super) fn onward(&self, (phase, state): Place) -> &Passing {
        &self.onward[self.numbers[state.index()][phase as usize] as usize]
    }

    pub(super) fn meaning(&self, state: StateId) -> Meaning {
        let verdicts = self.view.verdicts(state);
        let usual = verdicts.usual;
        if self.special.is_empty() {
            return Meaning { usual, special: usual };
        }
        Meaning { usual, special: verdicts.before(self.special).flatten() }
    }

    /// The bytes that can follow a piece that ends at `place`, and that its meaning does not cover.
    pub(super) fn doubtful(&self, (phase, state): Place) -> ByteSet {
        self.view.verdicts(state).unusual - self.special - self.cuts.sure_extenders(phase)
    }

    /// The bytes that can follow a piece that ends at `place`, and could lengthen its token.
    pub(super) fn going_on(&self, (phase, state): Place) -> ByteSet {
        self.view.live(state) - self.cuts.sure_extenders(phase)
    }
}
