//! Rules with `\k`. The part before it is in its modes' automaton, and the *tail* after it has an entry of its own.
//!
//! Such a match ends past the state that finds it, so the engine compares it with the others by *rank*. The rules with
//! `\k` have the even ranks from 2, and any other rule has one more than the best of those that it beats, or else 0.

use super::acceptance::{Automaton, Recalled};
use super::grammar::{EntryId, Grammar, Rule};
use crate::collections::{Map, sort_by_key};
use crate::nfa::look::Neighbor;
use crate::pattern::Pattern;
use crate::{RuleId, StateId};

/// A rank has 12 bits in the engine.
pub const MAX_RECALLING_RULES: usize = 2_000;

impl Rule {
    /// The groups that its pattern and its conditions recall.
    pub fn recalled_names(&self) -> impl Iterator<Item = &str> {
        let patterns = [&self.pattern].into_iter().chain(self.conditions());
        patterns.filter_map(|pattern| Some(pattern.recall.as_ref()?.name.as_str()))
    }
}

impl Grammar {
    /// The distinct groups that any rule recalls. The tables number them in this order.
    pub fn recalled_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for name in self.rules.iter().flat_map(Rule::recalled_names) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    /// By the clause that ends before it, each `\k` as a guard has it.
    pub(super) fn recalled(&self) -> Map<RuleId, Recalled> {
        let (names, first) = (self.recalled_names(), self.modes.len() + self.conditions().len());
        let mut all = Map::new();
        for (index, (pattern, clause)) in self.recalling_patterns().into_iter().enumerate() {
            let Pattern { recall: Some(recall), .. } = pattern else { continue };
            let name = names.iter().take_while(|&&name| name != recall.name).count() as u8;
            all.get_or_insert_with(clause, || Recalled {
                name,
                folds: recall.folds,
                tail: EntryId::new(first + index),
            });
        }
        all
    }

    /// The rank of each rule.
    pub(super) fn ranks(&self) -> Vec<u16> {
        let ids = || (0..self.rules.len()).map(RuleId::new);
        let mut recalling: Vec<RuleId> =
            ids().filter(|&id| self.rule(id).pattern.recall.is_some()).collect();
        let top =
            self.rules.iter().map(|rule| rule.tier).filter(|&tier| tier != Rule::ANY_TIER).max();
        sort_by_key(&mut recalling, |&id| {
            let (tier, priority, _) = self.rank(id, id);
            (tier.min(top.unwrap_or(0)), priority, std::cmp::Reverse(id))
        });
        let rank = |id: RuleId| {
            let shares_mode = |other: RuleId| {
                self.rule(other).modes.iter().any(|mode| self.rule(id).modes.contains(mode))
            };
            match recalling.iter().position(|&other| other == id) {
                Some(place) => 2 * place + 2,
                None => (recalling.iter())
                    .rposition(|&other| self.compare(id, other).is_gt() && shares_mode(other))
                    .map_or(0, |place| 2 * place + 3),
            }
        };
        ids().map(|id| rank(id) as u16).collect()
    }
}

/// Moves those of `states` to the front from which no match can depend on a recalled text, and returns their number.
pub(super) fn put_steady_first(automaton: &Automaton, states: &mut [StateId]) -> usize {
    let dfa = &automaton.dfa;
    if automaton.acceptances.iter().all(|acceptance| acceptance.recalls.is_empty()) {
        return states.len();
    }
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.labels.len()];
    for state in dfa.states() {
        let conditions = automaton
            .acceptance(state)
            .guards()
            .flat_map(|guard| [guard.followed_by, guard.not_followed_by]);
        let tried = conditions
            .flatten()
            .flat_map(|entry| Neighbor::ALL.map(|previous| automaton.start(entry, previous)));
        for target in dfa.row(state).iter().copied().chain(tried) {
            if !target.is_dead() && sources[target.index()].last() != Some(&state) {
                sources[target.index()].push(state);
            }
        }
    }
    let mut depends = vec![false; dfa.labels.len()];
    let mut pending: Vec<StateId> =
        dfa.states().filter(|&state| !automaton.acceptance(state).recalls.is_empty()).collect();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut depends[state.index()], true) {
            pending.extend(&sources[state.index()]);
        }
    }
    sort_by_key(states, |state| depends[state.index()]);
    states.partition_point(|state| !depends[state.index()])
}
