//! The subset construction: one DFA state for each set of NFA states that some input reaches.
//!
//! An assertion such as `$` cannot be decided until the next byte is known. So it stays in the
//! set, beside a note of the byte before, and is decided once for each kind of next byte.
//!
//! A lazy rule drops its less preferred paths once one has matched. Where that depends on a look-ahead,
//! as in `<.*?` before `>`, the set keeps them all, and names a *pruned* set to go on from if it holds.
//! A rule with `stop_at` is pruned likewise: before each character, it loses all its paths if that pattern matches.

use super::Dfa;
use super::classes::ByteClasses;
use crate::collections::{Gather, Interner, Map, sort_by_key};
use crate::hash::mix;
use crate::nfa::closure::Closure;
use crate::nfa::look::{Neighbor, Neighbors};
use crate::nfa::{Edge, Stop};
use crate::{Error, Limit, Limits, Nfa, RuleId, StateId};

/// A rule that accepts in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Match {
    pub(crate) rule: RuleId,
    /// What may come next, for the rule's trailing assertions to hold.
    pub(crate) before: Neighbors,
    /// If set, this says only where to go on if the rule's look-ahead holds: at the start of this number.
    pub(crate) pruned: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Subset {
    states: Vec<StateId>,
    /// The byte before, where an assertion is pending.
    previous: Option<Neighbor>,
}

/// Builds the DFA, with a start state for each start of `nfa` after each of `contexts`,
/// and then likewise for each pruned set.
/// `label` sees the matches of each accepting state, ordered by rule.
pub(crate) fn determinize<Label>(
    nfa: &Nfa,
    contexts: &[Neighbor],
    limits: &Limits,
    mut label: impl FnMut(Vec<Match>) -> Option<Label>,
) -> Result<Dfa<Label>, Error> {
    let mut builder = Determinizer::new(nfa, limits);
    let mut starts = Vec::new();
    for &start in &nfa.starts {
        for &context in contexts {
            starts.push(builder.state_for(&[start], context)?);
        }
    }
    let mut labels = Vec::new();
    while let Some(subset) = builder.subsets.visit() {
        if builder.subsets.len() - 1 > limits.dfa_states {
            return Err(builder.refuse(Limit::DfaStates, limits.dfa_states));
        }
        let matches = builder.add_row(&subset)?;
        labels.push(if matches.is_empty() { None } else { label(matches) });
    }
    for &state in &builder.pruned.values {
        starts.resize(starts.len() + contexts.len(), state);
    }
    Ok(Dfa { classes: builder.classes, table: builder.table, labels, starts })
}

struct Determinizer<'a> {
    nfa: &'a Nfa,
    limits: &'a Limits,
    classes: ByteClasses,
    closure: Closure<'a>,
    subsets: Interner<Subset>,
    table: Vec<StateId>,
    /// For each class, the NFA states that the current subset moves to.
    moves: Vec<Vec<StateId>>,
    /// The DFA state for a move to one NFA state, which is most moves. `DEAD` until known.
    singles: Vec<StateId>,
    pruned: Interner<StateId>,
    has_lazy: bool,
}

impl<'a> Determinizer<'a> {
    fn new(nfa: &'a Nfa, limits: &'a Limits) -> Self {
        let classes = ByteClasses::intervals(nfa);

        Self {
            nfa,
            limits,
            closure: Closure::new(nfa),
            subsets: Interner::of(Subset { states: Vec::new(), previous: None }),
            table: Vec::new(),
            moves: vec![Vec::new(); classes.len()],
            singles: vec![StateId::DEAD; nfa.states.len()],
            pruned: Interner::new(),
            has_lazy: nfa.states.iter().any(|state| state.lazy),
            classes,
        }
    }

    /// Appends the row of `subset` to the table, and returns its matches.
    fn add_row(&mut self, subset: &Subset) -> Result<Vec<Match>, Error> {
        let mut matches = Vec::new();
        match subset.previous {
            None => self.collect_moves(&subset.states, Neighbors::ANY, &mut matches),
            Some(previous) => {
                for next in Neighbor::ALL {
                    let decided = self.closure.of(&subset.states, Some((previous, next)));
                    self.collect_moves(&decided, Neighbors::only(next), &mut matches);
                }
            }
        }
        let mut moves = std::mem::take(&mut self.moves);
        let row = self.table.len();
        self.table.resize(row + moves.len(), StateId::DEAD);
        // Sets of several states recur along a row, as in the letters that are not a keyword's next.
        let mut last: Option<(usize, Neighbor)> = None;
        for (class, targets) in moves.iter().enumerate() {
            if targets.is_empty() {
                continue;
            }
            let previous = Neighbor::of(self.classes.firsts[class]);
            self.table[row + class] = match last {
                Some((other, kind))
                    if targets.len() > 1 && kind == previous && moves[other] == *targets =>
                {
                    self.table[row + other]
                }
                _ => self.state_for(targets, previous)?,
            };
            last = Some((class, previous));
        }
        for targets in &mut moves {
            targets.clear();
        }
        self.moves = moves;

        sort_by_key(&mut matches, |found| (found.rule, found.pruned));
        matches.dedup_by(|found, kept| {
            let same = (found.rule, found.pruned) == (kept.rule, kept.pruned);
            kept.before.0 |= if same { found.before.0 } else { 0 };
            same
        });
        Ok(matches)
    }

    /// Collects the moves and matches of `states` for the next bytes of the kinds in `next`.
    fn collect_moves(&mut self, states: &[StateId], next: Neighbors, matches: &mut Vec<Match>) {
        let any = next == Neighbors::ANY;
        let left = self.has_lazy.then(|| self.prune(states, next, matches));
        let states = left.as_deref().unwrap_or(states);
        for stop in &self.nfa.stops {
            self.stop(stop, states, next, matches);
        }
        for id in states {
            let state = &self.nfa.states[id.index()];
            if let Some(rule) = state.accept {
                matches.push(Match { rule, before: next, pruned: None });
            }
            for edge in &state.edges {
                let (mut class, last) = (self.classes.of(edge.low), self.classes.of(edge.high));
                self.closure.steps += last + 1 - class;
                while class <= last {
                    if any || next.contains(Neighbor::of(self.classes.firsts[class])) {
                        self.moves[class].push(edge.target);
                    }
                    class += 1;
                }
            }
        }
    }

    /// `states` without the paths that a match with a proviso is sure to end. For those that it may
    /// end, `matches` gets the pruned set.
    fn prune(
        &mut self,
        states: &[StateId],
        next: Neighbors,
        matches: &mut Vec<Match>,
    ) -> Vec<StateId> {
        let all = &self.nfa.states;
        let (mut left, mut doubtful) = (states.to_vec(), Vec::new());
        // The rule's states after its accepting one are the less preferred.
        let without_later = |states: &[StateId], accepting: StateId| {
            let mut is_past = false;
            let mut states = states.to_vec();
            states.retain(|&id| {
                let is_kept = !is_past || all[id.index()].owner != all[accepting.index()].owner;
                is_past |= id == accepting;
                is_kept
            });
            states
        };
        for &id in states {
            let (Some(rule), Some(proviso)) = (all[id.index()].accept, all[id.index()].proviso)
            else {
                continue;
            };
            if states.iter().any(|other| all[other.index()].accept == Some(proviso.exception)) {
                continue;
            } else if proviso.looks_ahead {
                doubtful.push((rule, id));
            } else {
                left = without_later(&left, id);
            }
        }
        for (rule, id) in doubtful {
            let states = without_later(&left, id);
            if states.len() < left.len() {
                matches.push(Match { rule, before: next, pruned: Some(self.start_for(states)) });
            }
        }
        left
    }

    /// Adds to `matches` the set that is left of `states` where `stop` matches, if any of its rules could go on.
    fn stop(&mut self, stop: &Stop, states: &[StateId], next: Neighbors, matches: &mut Vec<Match>) {
        let (mut left, mut stopped) = (Vec::new(), Vec::new());
        for &id in states {
            let state = &self.nfa.states[id.index()];
            let starts_character = |edge: &Edge| !stop.utf8 || edge.low & 0xC0 != 0x80;
            match stop.rules.iter().find(|&&(rule, _)| state.owner == Some(rule)) {
                Some(&(_, clause)) if state.edges.first().is_some_and(starts_character) => {
                    stopped.push(clause)
                }
                _ => left.push(id),
            }
        }
        if !stopped.is_empty() {
            let pruned = Some(self.start_for(left));
            stopped.iter().map(|&rule| Match { rule, before: next, pruned }).gather_into(matches);
        }
    }

    /// The number of the start for a pruned set.
    fn start_for(&mut self, mut states: Vec<StateId>) -> usize {
        self.sort_by_preference(&mut states);
        let state = StateId::new(self.subsets.intern(Subset { states, previous: None }));
        self.nfa.starts.len() + self.pruned.intern(state)
    }

    /// The order of a lazy rule's states is their preference, and part of the set's identity.
    fn sort_by_preference(&self, states: &mut [StateId]) {
        if !self.has_lazy {
            return states.sort_unstable();
        }
        sort_by_key(states, |id| {
            let state = &self.nfa.states[id.index()];
            (state.owner, (!state.lazy).then_some(*id))
        });
    }

    fn state_for(&mut self, seeds: &[StateId], previous: Neighbor) -> Result<StateId, Error> {
        if self.closure.steps > self.limits.steps {
            return Err(self.refuse(Limit::Steps, self.limits.steps));
        }
        if seeds.len() == 1 && !self.singles[seeds[0].index()].is_dead() {
            return Ok(self.singles[seeds[0].index()]);
        }
        let nfa = self.nfa;
        let mut states = self.closure.of(seeds, None);
        let waiting =
            || states.iter().map(|id| &nfa.states[id.index()]).filter(|state| state.look.is_some());
        let pending = waiting().next().is_some();
        // Preference depends on which states one closure has already seen, as in `(?:\b|%)+`.
        // A closure that stopped at an assertion cannot be resumed, so it is made again whole.
        if pending && waiting().any(|state| state.lazy) {
            let mut seen = Interner::new();
            states = seeds.iter().copied().filter(|&id| seen.insert(id)).gather();
        }
        self.sort_by_preference(&mut states);
        let previous = pending.then_some(previous);
        let state = StateId::new(self.subsets.intern(Subset { states, previous }));
        if let ([only], false) = (seeds, pending) {
            self.singles[only.index()] = state;
        }
        Ok(state)
    }

    /// Blames the rule whose own part of the latest subsets varies most.
    fn refuse(&self, limit: Limit, allowed: usize) -> Error {
        const SAMPLE: usize = 200_000;
        let owner = |id: &StateId| self.nfa.states[id.index()].owner;
        let (mut parts, mut weights) = (Interner::new(), Map::new());
        let mut sampled = 0;
        for subset in self.subsets.values.iter().rev() {
            for part in subset.states.chunk_by(|left, right| owner(left) == owner(right)) {
                let hash = part.iter().fold(0, |hash, id| mix(hash, id.index() as u64));
                if parts.insert(hash) {
                    *weights.get_or_insert_with(owner(&part[0]), || 0) += part.len();
                }
            }
            sampled += subset.states.len();
            if sampled > SAMPLE {
                break;
            }
        }
        let heaviest =
            weights.into_entries().into_iter().max_by_key(|&(rule, weight)| (weight, rule));
        let culprit = heaviest.and_then(|(rule, _)| rule);
        Error::too_large(limit, allowed).blaming(culprit)
    }
}
