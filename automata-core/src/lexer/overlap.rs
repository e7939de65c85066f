//! What two rules have in common.

use super::acceptance::{Automaton, Check, Guard};
use super::grammar::{EntryId, Rule};
use crate::collections::Interner;
use crate::nfa::look::{Neighbor, Neighbors};
use crate::pattern::Pattern;
use crate::{Dfa, Limits, Nfa};

/// Past this many combinations of states, two guards are taken to overlap.
const MOST_COMBINATIONS: usize = 5_000;
const LIMITS: Limits =
    Limits { nfa_size: 20_000, dfa_states: 2_000, steps: 500_000, pattern_length: 60 };

/// Whether some text after a match satisfies both guards.
pub(super) fn can_both_hold(automaton: &Automaton, previous: Neighbor, guards: [Guard; 2]) -> bool {
    let wishes: Vec<(EntryId, bool)> = guards.into_iter().flat_map(Guard::wishes).collect();
    let bytes = (0..=u8::MAX).map(Some).chain([None]);

    let mut combinations: Interner<(Neighbors, Vec<Check>)> = Interner::new();
    let starts =
        wishes.iter().map(|&(entry, _)| Check::Open(automaton.start(entry, previous))).collect();
    combinations.intern((Neighbors(guards[0].before.0 & guards[1].before.0), starts));
    let mut done = 0;
    while let Some((allowed, checks)) = combinations.values.get(done).cloned() {
        let mut tried = Interner::new();
        for next in bytes.clone() {
            let kind = (
                next.map(|byte| automaton.dfa.classes.of(byte)),
                next.map_or(Neighbor::Edge, Neighbor::of),
            );
            if !allowed.contains(kind.1) || !tried.insert(kind) {
                continue;
            }
            let advance = |&check: &Check| match check {
                Check::Open(state) => automaton.check(state, next),
                decided => decided,
            };
            let after: Vec<Check> = checks.iter().map(advance).collect();
            let verdicts = || after.iter().zip(&wishes);
            let may_hold = |(&check, &(entry, wanted)): (&Check, &(EntryId, bool))| match check {
                Check::Decided(is_met) => is_met == wanted,
                // A recalled text may be any.
                Check::Open(state) => {
                    automaton.acceptance(state).needs_engine()
                        && !wishes.contains(&(entry, !wanted))
                }
            };
            if verdicts().all(may_hold) {
                return true;
            }
            if !verdicts().any(|(&check, &(_, wanted))| check == Check::Decided(!wanted)) {
                combinations.intern((Neighbors::ANY, after));
            }
        }
        done += 1;
        if done > MOST_COMBINATIONS {
            return true;
        }
    }
    false
}

/// Whether each text that both rules match holds a `stop_at` of one of them, as with `[<&]` and a rule that stops at that.
pub(super) fn are_kept_apart(rules: [&Rule; 2]) -> bool {
    let is_sure = |stop: &&Pattern| stop.is_plain() && !stop.matches_empty();
    let mut stops = rules.iter().flat_map(|rule| &rule.stop_at).filter(is_sure).peekable();
    let is_plain = |rule: &&Rule| {
        rule.except.iter().chain([&rule.pattern]).all(|pattern| pattern.is_plain() && !pattern.lazy)
    };
    let both = (stops.peek().is_some() && rules.iter().all(is_plain)).then(|| common(rules));
    let without =
        |texts: Dfa, stop: &Pattern| texts.difference(&dfa(&stop.anywhere())?, &LIMITS).ok();
    let left = both.flatten().and_then(|both| stops.try_fold(both, without));
    left.is_some_and(|left| left.states().all(|state| left.label(state).is_none()))
}

fn dfa(pattern: &Pattern) -> Option<Dfa> {
    Dfa::from_nfa(&Nfa::from_parsed(pattern, &LIMITS).ok()?, &LIMITS).ok()
}

/// The DFA of all that both rules match, unless it is large.
fn common(rules: [&Rule; 2]) -> Option<Dfa> {
    let language = |rule: &Rule| match &rule.except {
        Some(except) => dfa(&rule.pattern)?.difference(&dfa(except)?, &LIMITS).ok(),
        None => dfa(&rule.pattern),
    };
    language(rules[0])?.intersection(&language(rules[1])?, &LIMITS).ok()
}

/// A short pattern for that, unless it is a single string.
pub(super) fn pattern(rules: [&Rule; 2]) -> Option<String> {
    let both = common(rules)?;
    let ways = |state| {
        (0..=u8::MAX).filter(|&byte| !both.next(state, byte).is_dead()).count()
            + usize::from(both.label(state).is_some())
    };
    let is_one_string = both.states().all(|state| ways(state) == 1);
    if is_one_string { None } else { both.to_pattern(&LIMITS).ok() }
}
