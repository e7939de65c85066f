//! Which rule wins in each state, and on what text after it.

use std::cmp::Reverse;

use super::automaton::Acceptance;
use super::grammar::{ActionId, Clause, EntryId, Grammar, Rule};
use super::recalls::Ranks;
use crate::RuleId;
use crate::collections::{Gather, Interner, sort_by_key};
use crate::dfa::subset::Match;
use crate::ids::define_id;
use crate::nfa::look::Neighbors;

define_id! {
    /// A distinct set of rules that accept together.
    pub(super) MatchSetId
}

/// What the text after a match must be like.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Guard {
    pub(super) before: Neighbors,
    pub(super) followed_by: Option<EntryId>,
    pub(super) not_followed_by: Option<EntryId>,
    /// Two more such conditions, where it stands for two rules [at once](best_first).
    pub(super) gate: [Option<EntryId>; 2],
    pub(super) recalled: Option<Recalled>,
}

/// A recalled text must come next, and then a match of the tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Recalled {
    pub(super) name: u8,
    pub(super) folds: bool,
    pub(super) tail: EntryId,
    /// Whether no condition after the tail recalls a text too.
    pub(super) is_steady: bool,
}

impl Guard {
    pub(super) const ALWAYS: Self = Self::before(Neighbors::ANY);

    const fn before(before: Neighbors) -> Self {
        Self { before, followed_by: None, not_followed_by: None, gate: [None; 2], recalled: None }
    }

    /// The guard that holds where `condition` is met.
    pub(super) fn at(condition: Option<EntryId>) -> Self {
        Self { followed_by: condition, ..Self::ALWAYS }
    }

    /// The guard that holds where both do.
    fn and(self, other: Self) -> Self {
        let second = |mine: Option<EntryId>, theirs: Option<EntryId>| {
            theirs.filter(|_| mine.or(theirs) != theirs)
        };
        Self {
            before: Neighbors(self.before.0 & other.before.0),
            followed_by: self.followed_by.or(other.followed_by),
            not_followed_by: self.not_followed_by.or(other.not_followed_by),
            gate: [
                second(self.followed_by, other.followed_by),
                second(self.not_followed_by, other.not_followed_by),
            ],
            recalled: None,
        }
    }

    /// Its conditions, each with whether it must be met.
    pub(super) fn wishes(self) -> Vec<(EntryId, bool)> {
        let entries = [self.followed_by, self.not_followed_by, self.gate[0], self.gate[1]];
        (0..entries.len()).filter_map(|at| Some((entries[at]?, at % 2 == 0))).gather()
    }

    /// The kinds of next byte at which `self` is sure to hold if `other` does.
    fn covers(self, other: Self) -> u8 {
        let weaker = self.wishes().iter().all(|mine| other.wishes().contains(mine));
        if weaker { self.before.0 } else { 0 }
    }
}

/// The rules that accept in one state, best first.
#[derive(Default)]
pub(super) struct Ranking {
    /// All of them, each with what it asks of the following text.
    matching: Vec<(RuleId, Guard)>,
    /// The rules that win for some following text.
    pub(super) contenders: Vec<(RuleId, Guard)>,
    /// The rules that never win here, each with one that beats it.
    pub(super) beaten: Vec<(RuleId, RuleId)>,
    /// The rules that stop here if their guards hold, whether or not they win, and where to go on then.
    pub(super) prunings: Vec<(RuleId, Guard, EntryId)>,
    /// The rules whose part before `\k` ends here, or with `None` a condition's.
    recalls: Vec<(Option<RuleId>, Guard)>,
    /// Set where the state belongs to a look-ahead condition and not to a rule.
    condition_met: Option<Neighbors>,
}

impl Ranking {
    pub(super) fn of_each(grammar: &Grammar, match_sets: &[Vec<Match>]) -> Vec<Self> {
        let (entry, recalled) = (grammar.entries(), grammar.recalled());
        let guard = |rule: &Rule| Guard {
            followed_by: rule.followed_by.as_ref().and_then(&entry),
            not_followed_by: rule.not_followed_by.as_ref().and_then(&entry),
            ..Guard::ALWAYS
        };
        let afters: Vec<Guard> = grammar.rules.iter().map(guard).gather();
        let guard_of =
            |found: &Match| match (grammar.clause_of(found.rule), recalled.get(&found.rule)) {
                ((rule, Clause::Stop(branch)), _) if found.pruned.is_some() => {
                    Guard::at(entry(&grammar.rule(rule).stop_at[branch]))
                }
                (_, Some(&text)) => Guard { recalled: Some(text), ..Guard::ALWAYS },
                ((rule, _), None) => afters[rule.index()],
            };
        match_sets.iter().map(|matches| Self::new(grammar, matches, &guard_of)).gather()
    }

    /// `guard_of` says what a match asks of the text after it.
    fn new(grammar: &Grammar, matches: &[Match], guard_of: &dyn Fn(&Match) -> Guard) -> Self {
        let mut ranking = Self::default();
        for found in matches {
            let (rule, clause) = grammar.clause_of(found.rule);
            let mut guard = Guard { before: found.before, ..guard_of(found) };
            match (clause, found.pruned) {
                (_, Some(entry)) => ranking.prunings.push((rule, guard, EntryId::new(entry))),
                _ if guard.recalled.is_some() => {
                    ranking.recalls.push(((clause == Clause::Prefix).then_some(rule), guard))
                }
                (Clause::Pattern, _) => {
                    let exception = grammar.clause_id(rule, Clause::Exception);
                    if let Ok(at) = matches.binary_search_by_key(&exception, |other| other.rule) {
                        guard.before.0 &= !matches[at].before.0;
                    }
                    if guard.before.0 != 0 {
                        ranking.matching.push((rule, guard));
                    }
                }
                (Clause::Exception, _) => {}
                _ => ranking.condition_met = Some(found.before),
            }
        }
        for (rule, mut guard) in best_first(grammar, &ranking.matching) {
            let mut victor = rule;
            for &(other, stronger) in &ranking.contenders {
                if grammar.compare(other, rule).is_ne()
                    && guard.before.0 & stronger.covers(guard) != 0
                {
                    guard.before.0 &= !stronger.covers(guard);
                    victor = other;
                }
            }
            match guard.before.0 {
                0 => ranking.beaten.push((rule, victor)),
                _ => ranking.contenders.push((rule, guard)),
            }
        }
        ranking
    }

    /// Every rule that accepts here, whether or not it can win.
    pub(super) fn accepting(&self) -> Vec<RuleId> {
        let mut rules = self.contenders.iter().map(|&(rule, _)| rule).gather();
        self.beaten.iter().map(|&(rule, _)| rule).gather_into(&mut rules);
        rules
    }

    /// The rules whose guards the scanner tries here.
    pub(super) fn tried(&self) -> Vec<(RuleId, Guard)> {
        let mut tried = self.contenders.clone();
        self.prunings.iter().map(|&(rule, guard, _)| (rule, guard)).gather_into(&mut tried);
        self.recalls
            .iter()
            .filter_map(|&(rule, guard)| Some((rule?, guard)))
            .gather_into(&mut tried);
        tried
    }

    /// The guard of `rule`, if it is a contender.
    pub(super) fn guard_of(&self, rule: RuleId) -> Option<Guard> {
        Some(self.contenders.iter().find(|&&(own, _)| own == rule)?.1)
    }

    /// The contenders that accept whatever text follows.
    pub(super) fn certain_winners(&self) -> impl Iterator<Item = RuleId> {
        self.contenders.iter().filter(|&&(_, guard)| guard == Guard::ALWAYS).map(|&(rule, _)| rule)
    }

    pub(super) fn acceptance(&self, grammar: &Grammar, ranks: &Ranks) -> Acceptance {
        let action = |rule: RuleId| grammar.rule(rule).action;
        let recall = |&(rule, guard): &(Option<RuleId>, Guard)| {
            (rule.map_or(ActionId::CONDITION_MET, action), guard, rule.map(|rule| ranks.of(rule)))
        };
        let rival = |(rule, guard): (RuleId, Guard)| (action(rule), guard, ranks.of(rule));
        let mut prunings = Interner::new();
        self.prunings.iter().for_each(|&(_, guard, entry)| _ = prunings.intern((entry, guard)));
        let mut acceptance = Acceptance {
            prunings: prunings.values,
            recalls: self.recalls.iter().map(recall).gather(),
            rivals: ranks.rivals(&self.matching).into_iter().map(rival).gather(),
            ..Acceptance::default()
        };
        let mut rules = self.contenders.iter().map(|&(rule, guard)| (action(rule), guard)).gather();
        if let Some(before) = self.condition_met {
            rules.push((ActionId::CONDITION_MET, Guard::before(before)));
        }
        let mut decided = 0;
        for (action, guard) in rules {
            decided |= guard.covers(Guard::ALWAYS);
            if decided == Neighbors::ANY.0 {
                acceptance.otherwise = Some(action);
                break;
            }
            acceptance.guarded.push((action, guard));
        }
        let Acceptance { guarded, otherwise, .. } = &mut acceptance;
        while guarded.last().is_some_and(|&(action, _)| Some(action) == *otherwise) {
            guarded.pop();
        }
        acceptance
    }
}

/// The rules in the order in which their guards are tried.
///
/// One of [any tier](Rule::ANY_TIER) competes in the highest tier that has a match. So it stands in the lowest,
/// and again before each rule above that it outranks, for the text on which that rule holds.
fn best_first(grammar: &Grammar, accepting: &[(RuleId, Guard)]) -> Vec<(RuleId, Guard)> {
    let tier = |rule: RuleId| grammar.rule(rule).tier;
    let Some(&(lowest, _)) = accepting.iter().min_by_key(|&&(rule, _)| tier(rule)) else {
        return Vec::new();
    };
    let mut ranked = Vec::new();
    for &(rule, guard) in accepting {
        ranked.push((grammar.rank(rule, lowest), rule, guard));
        for &(other, theirs) in if tier(rule) == Rule::ANY_TIER { accepting } else { &[] } {
            let (is_above, both) =
                (tier(other) != tier(lowest) && tier(other) != Rule::ANY_TIER, guard.and(theirs));
            if is_above && grammar.compare(rule, other).is_ge() && both.before.0 != 0 {
                ranked.push((grammar.rank(rule, other), rule, both));
            }
        }
    }
    sort_by_key(&mut ranked, |&(rank, rule, _)| (Reverse(rank), rule));
    ranked.into_iter().map(|(_, rule, guard)| (rule, guard)).gather()
}
