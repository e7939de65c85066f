//! Rules with `\k`. The part before it is in its modes' automaton, and the *tail* after it has an entry of its own.
//!
//! Such a match ends past the state that finds it, so only the engine can compare it with the others, by [`Rank`].
//! One winner for each state is not enough for that, since rules can beat each other in a circle:
//!
//! ```text
//! own, priority 1   beats   inherited, priority 9   beats   `mode = *`, priority 5   beats   the first
//! ```
//!
//! So a state in which any rule beats one with `\k` lists its rules once more, as *rivals*.

use std::cmp::Reverse;

use automata_tables::engine::{NONE, Rank};

use super::automaton::Automaton;
use super::grammar::{Clause, EntryId, Grammar, Rule};
use super::ranking::{Guard, Recalled};
use crate::collections::{Gather, Interner, Map, sort_by_key};
use crate::dfa::reachable;
use crate::pattern::Pattern;
use crate::{RuleId, StateId};

/// Each has an entry for its tail, and all entries share 16 bits.
pub const MAX_RECALLING_RULES: usize = 2_000;

/// How the rules stand to those with `\k`.
pub(super) struct Ranks {
    /// By rule. It is empty in a grammar without such rules.
    ranks: Vec<Rank>,
    /// By rule, whether it beats one of them in a mode of both.
    beats_any: Vec<bool>,
}

impl Ranks {
    pub(super) fn of(&self, rule: RuleId) -> Rank {
        self.ranks[rule.index()]
    }

    /// Those of the rules `matching` in one state that may decide a tie with an offer.
    pub(super) fn rivals(&self, matching: &[(RuleId, Guard)]) -> Vec<(RuleId, Guard)> {
        if !matching.iter().any(|(rule, _)| self.beats_any.get(rule.index()) == Some(&true)) {
            return Vec::new();
        }
        let is_outranked = |own: Rank| {
            matching.iter().any(|&(other, guard)| {
                let other = self.of(other);
                guard == Guard::ALWAYS && other > own && (other.tier == NONE) == (own.tier == NONE)
            })
        };
        matching.iter().copied().filter(|&(rule, _)| !is_outranked(self.of(rule))).gather()
    }
}

impl Rule {
    /// The groups that its pattern and its conditions recall.
    pub fn recalled_names(&self) -> impl Iterator<Item = &str> {
        let mut patterns = self.clauses();
        patterns.insert(0, (&self.pattern, Clause::Pattern));
        patterns.into_iter().filter_map(|(pattern, _)| Some(pattern.recall.as_ref()?.name.as_str()))
    }
}

impl Grammar {
    /// The distinct groups that any rule recalls. The tables number them in this order.
    pub fn recalled_names(&self) -> Vec<&str> {
        let mut names = Interner::new();
        for rule in &self.rules {
            for name in rule.recalled_names() {
                names.insert(name);
            }
        }
        names.values
    }

    /// By the clause that ends before it, each `\k` as a guard has it.
    pub(super) fn recalled(&self) -> Map<RuleId, Recalled> {
        let (names, first) = (self.recalled_names(), self.modes.len() + self.conditions().len());
        let mut all = Map::new();
        for (index, (pattern, clause)) in self.recalling_patterns().into_iter().enumerate() {
            let Pattern { recall: Some(recall), .. } = pattern else { continue };
            let name = names.iter().take_while(|&&name| name != recall.name).count() as u8;
            let (rule, kind) = self.clause_of(clause);
            let is_steady = kind != Clause::Prefix
                || !self.rule(rule).has_condition(|own| own.recall.is_some());
            let (folds, tail) = (recall.folds, EntryId::new(first + index));
            all.get_or_insert_with(clause, || Recalled { name, folds, tail, is_steady });
        }
        all
    }

    pub(super) fn ranks(&self) -> Ranks {
        let ids = || (0..self.rules.len()).map(RuleId::new);
        let recalls = |id: RuleId| self.rule(id).pattern.recall.is_some();
        let recalling: Vec<RuleId> = ids().filter(|&id| recalls(id)).gather();
        if recalling.is_empty() {
            return Ranks { ranks: Vec::new(), beats_any: Vec::new() };
        }
        // Among equals a rule with `\k` wins, and of two such the first.
        let key = |id: RuleId| {
            let (_, priority, order) = self.rank(id, id);
            (priority, order, recalls(id).then_some(Reverse(id)))
        };
        let mut sorted: Vec<RuleId> = ids().gather();
        sort_by_key(&mut sorted, |&id| key(id));
        let rank = |id: RuleId| Rank {
            tier: match self.rule(id).tier {
                Rule::ANY_TIER => NONE,
                tier => tier as u16,
            },
            order: 1 + sorted.partition_point(|&other| key(other) < key(id)) as u16,
        };
        let beats = |id: RuleId, other: RuleId| {
            self.compare(id, other).is_gt()
                && self.rule(other).modes.iter().any(|mode| self.rule(id).modes.contains(mode))
        };
        let beats_any =
            |id: RuleId| !recalls(id) && recalling.iter().any(|&other| beats(id, other));
        Ranks { ranks: ids().map(rank).gather(), beats_any: ids().map(beats_any).gather() }
    }
}

/// Moves those of `states` to the front from which no match can depend on a recalled text, and returns their number.
pub(super) fn put_steady_first(automaton: &Automaton, states: &mut [StateId]) -> usize {
    let dfa = &automaton.dfa;
    if automaton.acceptances.iter().all(|acceptance| acceptance.recalls.is_empty()) {
        return states.len();
    }
    let mut sources = dfa.sources();
    for state in dfa.states() {
        for start in automaton.tried_from(state) {
            sources[start.index()].push(state);
        }
    }
    let recalling = dfa.states().filter(|&state| !automaton.acceptance(state).recalls.is_empty());
    let depends = reachable(&sources, recalling.gather());
    sort_by_key(states, |state| depends[state.index()]);
    states.partition_point(|state| !depends[state.index()])
}
