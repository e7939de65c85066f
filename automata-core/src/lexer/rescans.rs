//! Finds the states in which an attempt can run on without bound after a match, and then fail.
//!
//! With the rules `<` and `<[^>]*>`, the state inside the brackets is one: on `<<<<…` every token
//! would scan to the end. The engine remembers failures in just these states.

use super::automaton::Automaton;
use super::grammar::EntryId;
use crate::StateId;
use crate::collections::Gather;
use crate::nfa::look::Neighbor;

/// The states that may accept nothing, come after one that may accept, and lead to a cycle of their kind.
pub(super) fn risky_states(automaton: &Automaton, modes: usize) -> Vec<StateId> {
    let dfa = &automaton.dfa;
    let count = dfa.labels.len();
    let may_fail: Vec<bool> = (0..count)
        .map(|state| state != 0 && automaton.acceptance(StateId::new(state)).otherwise.is_none())
        .gather();

    // `seen[state][after_match]`
    let mut seen = vec![[false; 2]; count];
    let (seen, may_fail) = (&mut seen[..], &may_fail[..]);
    let mut pending: Vec<(StateId, bool)> = Vec::new();
    dfa.starts[..modes * Neighbor::COUNT]
        .iter()
        .map(|&start| (start, false))
        .gather_into(&mut pending);
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); count];
    let mut exits = vec![0usize; count];
    while let Some((state, after_match)) = pending.pop() {
        let acceptance = automaton.acceptance(state);
        let matched = after_match || acceptance.may_accept();
        let pruned = |&(entry, _): &(EntryId, _)| automaton.start(entry, Neighbor::Other);
        let pruned: Vec<StateId> = acceptance.prunings.iter().map(pruned).gather();
        let mut last = 0;
        for &target in dfa.row(state).iter().chain(&pruned) {
            let index = target.index();
            if index == 0 || index == last {
                continue;
            }
            last = index;
            let target_after_match = matched && may_fail[index];
            if after_match && target_after_match {
                sources[index].push(state);
                exits[state.index()] += 1;
            }
            if !seen[index][target_after_match as usize] {
                seen[index][target_after_match as usize] = true;
                pending.push((target, target_after_match));
            }
        }
    }

    // Peel off the states whose every path ends. What is left reaches a cycle.
    let mut ending: Vec<StateId> = dfa.states().filter(|state| exits[state.index()] == 0).gather();
    while let Some(state) = ending.pop() {
        for &source in &sources[state.index()] {
            exits[source.index()] -= 1;
            if exits[source.index()] == 0 {
                ending.push(source);
            }
        }
    }
    dfa.states().filter(|state| exits[state.index()] > 0).gather()
}
