//! Runs a compiled grammar, so that tests can try thousands without building a scanner for each.

use super::Compiled;
use super::acceptance::{Check, Guard};
use super::grammar::{ActionId, EntryId, ModeId};
use crate::nfa::look::Neighbor;

impl Compiled<'_> {
    /// The action and the end of the longest match at `start`.
    pub fn longest_match(
        &self,
        mode: ModeId,
        input: &[u8],
        start: usize,
    ) -> Option<(ActionId, usize)> {
        let automaton = &self.automaton;
        let neighbor = |at: usize| input.get(at).map_or(Neighbor::Edge, |&byte| Neighbor::of(byte));
        let begin =
            |entry: EntryId, at: usize| automaton.start(entry, neighbor(at.wrapping_sub(1)));
        let follows = |entry: EntryId, from: usize| {
            let step = |check: Check, at: usize| match check {
                Check::Open(state) => automaton.check(state, input.get(at).copied()),
                decided => decided,
            };
            (from..=input.len()).fold(Check::Open(begin(entry, from)), step) == Check::Decided(true)
        };
        let holds = |guard: &Guard, at: usize| {
            guard.before.contains(neighbor(at))
                && guard.followed_by.is_none_or(|entry| follows(entry, at))
                && guard.not_followed_by.is_none_or(|entry| !follows(entry, at))
        };
        let mut state = begin(EntryId::new(mode.index()), start);
        let matches = (start + 1..=input.len()).filter_map(|end| {
            state = automaton.dfa.next(state, input[end - 1]);
            let pruning = |state| {
                automaton.acceptance(state).prunings.iter().find(|(_, guard)| holds(guard, end))
            };
            while let Some(&(entry, _)) = pruning(state) {
                state = begin(entry, end);
            }
            let acceptance = automaton.acceptance(state);
            let guarded = acceptance.guarded.iter().find(|(_, guard)| holds(guard, end));
            Some((guarded.map(|&(action, _)| action).or(acceptance.otherwise)?, end))
        });
        matches.last()
    }
}
