//! What two rules have in common.

use super::automaton::{Automaton, Check};
use super::grammar::{EntryId, Rule};
use super::ranking::Guard;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::nfa::look::{Neighbor, Neighbors};
use crate::pattern::Pattern;
use crate::{Dfa, Limits, Nfa};

/// Past this many combinations of states, two guards are taken to overlap.
const MOST_COMBINATIONS: usize = 5_000;
const LIMITS: Limits =
    Limits { nfa_size: 20_000, dfa_states: 2_000, steps: 500_000, pattern_length: 60 };

/// Whether some text after a match satisfies both guards.
pub(super) fn can_both_hold(automaton: &Automaton, previous: Neighbor, guards: [Guard; 2]) -> bool {
    let mut wishes = guards[0].wishes();
    wishes.append(&mut guards[1].wishes());
    let starts = wishes.iter().map(|&(entry, _)| Check::Open(automaton.start(entry, previous)));
    let allowed = Neighbors(guards[0].before.0 & guards[1].before.0);
    let (mut combinations, mut done) = (Interner::of((allowed, starts.gather())), 0);
    while let Some((allowed, checks)) = combinations.visit() {
        let mut tried = Interner::new();
        // The end of the input comes last.
        for next in (0..257).map(|byte: u32| u8::try_from(byte).ok()) {
            let class = next.map_or(0, |byte| automaton.dfa.classes.of(byte));
            let neighbor = next.map_or(Neighbor::Edge, Neighbor::of);
            if !allowed.contains(neighbor)
                || !tried.insert(class * Neighbor::COUNT + neighbor as usize)
            {
                continue;
            }
            let after = checks.iter().map(|&check| automaton.advance(check, next)).gather();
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
    let is_plain = |pattern: &Pattern| pattern.is_plain() && !pattern.lazy;
    let mut stops = Vec::new();
    for rule in rules {
        if !is_plain(&rule.pattern) || !rule.except.as_ref().is_none_or(is_plain) {
            return false;
        }
        rule.stop_at.iter().gather_into(&mut stops);
    }
    stops.retain(|stop| stop.is_plain() && !stop.matches_empty());
    let without =
        |texts: Dfa, stop: &&Pattern| texts.difference(&dfa(&stop.anywhere())?, &LIMITS).ok();
    let left = || stops.iter().try_fold(common(rules)?, without);
    !stops.is_empty() && left().is_some_and(|left| !left.has_label())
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
        ByteSet::matching(|byte| !both.next(state, byte).is_dead()).len()
            + usize::from(both.label(state).is_some())
    };
    let is_one_string = both.states().all(|state| ways(state) == 1);
    if is_one_string { None } else { both.to_pattern(&LIMITS).ok() }
}
