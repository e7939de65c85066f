//! The minimal DFA of a lexer, what its states accept, and its look-ahead conditions.

use automata_tables::engine::Rank;

use super::grammar::{ActionId, EntryId, Grammar, ModeId};
use super::ranking::{Guard, MatchSetId, Ranking};
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, Map};
use crate::ids::define_id;
use crate::nfa::look::Neighbor;
use crate::{Dfa, StateId};

define_id! {
    /// A distinct [`Acceptance`].
    pub(super) AcceptanceId
}

/// What a state accepts: the first of `guarded` whose guard holds, or else `otherwise`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Acceptance {
    /// These are tried first. Where a guard holds, the state at that entry takes this one's place.
    pub(super) prunings: Vec<(EntryId, Guard)>,
    pub(super) guarded: Vec<(ActionId, Guard)>,
    pub(super) otherwise: Option<ActionId>,
    /// The matches that go on through a recalled text. That of a condition has no rank.
    pub(super) recalls: Vec<(ActionId, Guard, Option<Rank>)>,
    /// The [rivals](super::recalls) of such a match that ends here.
    pub(super) rivals: Vec<(ActionId, Guard, Rank)>,
}

impl Acceptance {
    pub(super) fn is_guarded(&self) -> bool {
        !self.guarded.is_empty() || self.needs_engine()
    }

    /// Whether the tables have a list of guards for it.
    pub(super) fn has_list(&self) -> bool {
        self.is_guarded() || !self.rivals.is_empty()
    }

    /// Whether no fast path may even pass the state.
    pub(super) fn needs_engine(&self) -> bool {
        !self.prunings.is_empty() || !self.recalls.is_empty()
    }

    /// Whether a match may end in the state, or go on from it through a recalled text.
    pub(super) fn may_accept(&self) -> bool {
        self.actions().next().is_some() || !self.recalls.is_empty()
    }

    pub(super) fn guards(&self) -> Vec<Guard> {
        let mut guards = self.prunings.iter().map(|pruning| pruning.1).gather();
        self.guarded.iter().map(|pair| pair.1).gather_into(&mut guards);
        self.recalls.iter().map(|recall| recall.1).gather_into(&mut guards);
        guards
    }

    pub(super) fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.guarded.iter().map(|&(action, _)| action).chain(self.otherwise)
    }
}

/// The minimal DFA of a whole lexer.
pub(super) struct Automaton {
    pub(super) dfa: Dfa<AcceptanceId>,
    /// The first accepts nothing, and labels no state.
    pub(super) acceptances: Vec<Acceptance>,
}

impl Automaton {
    pub(super) fn minimal(
        grammar: &Grammar,
        subsets: &Dfa<MatchSetId>,
        rankings: &[Ranking],
    ) -> Self {
        let mut acceptances = Interner::of(Acceptance::default());
        let ranks = grammar.ranks();
        let intern = |ranking: &Ranking| acceptances.intern(ranking.acceptance(grammar, &ranks));
        let ids = rankings.iter().map(intern).gather();
        let acceptances = acceptances.values;
        let mut dfa = subsets
            .relabel(|set| (ids[set.index()] != 0).then(|| AcceptanceId::new(ids[set.index()])));
        if grammar.rules.iter().any(|rule| !rule.stop_at.is_empty()) {
            // A stop alone must not keep a state alive, since an error runs as far as the automaton lives.
            let is_alive = dfa.leads_to(&|id| acceptances[id.index()].may_accept());
            for state in (0..is_alive.len()).filter(|&state| !is_alive[state]) {
                dfa.labels[state] = None;
            }
        }
        Self { dfa: dfa.minimize(), acceptances }
    }

    /// As the fast paths must see it, where that differs: with a plain skip in place of each of
    /// `actions`, and no way on from a state that [needs the engine](Acceptance::needs_engine).
    pub(super) fn for_fast_paths(&self, modes: usize, actions: &[ActionId]) -> Option<Self> {
        if actions.is_empty() && !self.acceptances.iter().any(Acceptance::needs_engine) {
            return None;
        }
        let mut acceptances = self.acceptances.clone();
        for Acceptance { guarded, otherwise, .. } in &mut acceptances {
            for action in guarded.iter_mut().map(|(action, _)| action).chain(otherwise) {
                if actions.contains(action) {
                    *action = ActionId::SKIP;
                }
            }
        }
        let (mut dfa, width) = (self.dfa.clone(), self.dfa.classes.len());
        for state in self.dfa.states().filter(|&state| self.acceptance(state).needs_engine()) {
            dfa.table[state.index() * width..][..width].fill(StateId::DEAD);
        }
        let mut copies = Map::new();
        for (index, &start) in self.dfa.starts[..modes * Neighbor::COUNT].iter().enumerate() {
            let Some(row) = self.row_without_stops(start) else { continue };
            dfa.starts[index] = *copies.get_or_insert_with(start, || {
                dfa.table.extend_from_slice(&row);
                dfa.labels.push(None);
                StateId::new(dfa.labels.len() - 1)
            });
        }
        Some(Self { dfa, acceptances })
    }

    /// The row for a copy of `start` that tries no `stop_at`. A byte with which one may match leads to `start` itself,
    /// and so to the engine. `None` unless those are ASCII, since the fast paths cannot give up inside a character.
    fn row_without_stops(&self, start: StateId) -> Option<Vec<StateId>> {
        let Acceptance { prunings, recalls, .. } = self.acceptance(start);
        if prunings.is_empty() || !recalls.is_empty() {
            return None;
        }
        let stops = self.tried_from(start);
        let mut row = self.dfa.row(start).to_vec();
        for byte in 0..=u8::MAX {
            if stops.iter().any(|&stop| self.check(stop, Some(byte)) != Check::Decided(false)) {
                row[self.dfa.classes.of(byte)] = byte.is_ascii().then_some(start)?;
            }
        }
        Some(row)
    }

    /// With each of `bytes` as a whole token of `action` in `mode`, where that changes no other token.
    pub(super) fn with_tokens(&self, mode: ModeId, bytes: ByteSet, action: ActionId) -> Self {
        let (mut dfa, mut acceptances) = (self.dfa.clone(), self.acceptances.clone());
        let starts = self.dfa.entry(mode.index());
        if dfa.table.iter().any(|target| starts.contains(target)) {
            return Self { dfa, acceptances };
        }
        let (token, width) = (StateId::new(dfa.labels.len()), dfa.classes.len());
        dfa.labels.push(Some(AcceptanceId::new(acceptances.len())));
        dfa.table.resize(dfa.table.len() + width, StateId::DEAD);
        acceptances.push(Acceptance { otherwise: Some(action), ..Acceptance::default() });
        for (class, members) in self.dfa.classes.members().into_iter().enumerate() {
            for start in starts.iter().filter(|_| (members - bytes).is_empty()) {
                dfa.table[start.index() * width + class] = token;
            }
        }
        Self { dfa, acceptances }
    }

    /// The start states of the conditions that are tried in `state`.
    pub(super) fn tried_from(&self, state: StateId) -> Vec<StateId> {
        let mut starts = Vec::new();
        for guard in self.acceptance(state).guards() {
            for (entry, _) in guard.wishes() {
                starts.extend_from_slice(self.starts(entry));
            }
        }
        starts
    }

    pub(super) fn acceptance(&self, state: StateId) -> &Acceptance {
        &self.acceptances[self.dfa.label(state).map_or(0, AcceptanceId::index)]
    }

    pub(super) fn start(&self, entry: EntryId, previous: Neighbor) -> StateId {
        self.starts(entry)[previous as usize]
    }

    pub(super) fn starts(&self, entry: EntryId) -> &[StateId] {
        self.dfa.entry(entry.index())
    }

    /// [`check`](Self::check), where that is still open.
    pub(super) fn advance(&self, check: Check, next: Option<u8>) -> Check {
        if let Check::Open(state) = check { self.check(state, next) } else { check }
    }

    /// How far the condition at `start` has got after `text`.
    pub(super) fn check_all(&self, start: StateId, text: &[u8]) -> Check {
        text.iter().fold(Check::Open(start), |check, &byte| self.advance(check, Some(byte)))
    }

    /// Advances a look-ahead condition by one byte, or by the end of the input. It stays open for ever where
    /// it comes to a recalled text.
    pub(super) fn check(&self, state: StateId, next: Option<u8>) -> Check {
        match self.check_by_bytes(state, next) {
            Check::Decided(true) => Check::Decided(true),
            _ if !self.acceptance(state).recalls.is_empty() => Check::Open(state),
            check => check,
        }
    }

    /// Likewise, where no recalled text comes.
    pub(super) fn check_by_bytes(&self, state: StateId, next: Option<u8>) -> Check {
        let acceptance = self.acceptance(state);
        let neighbor = next.map_or(Neighbor::Edge, Neighbor::of);
        if acceptance.otherwise.is_some()
            || acceptance.guarded.iter().any(|(_, guard)| guard.before.contains(neighbor))
        {
            return Check::Decided(true);
        }
        match next.map(|byte| self.dfa.next(state, byte)) {
            None | Some(StateId::DEAD) => Check::Decided(false),
            Some(state) => Check::Open(state),
        }
    }
}

/// How far a look-ahead condition has got.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Check {
    Decided(bool),
    Open(StateId),
}
