//! Epsilon closure, in order of preference.

use super::Nfa;
use super::look::{self, Neighbor};
use crate::{RuleId, StateId};

/// Scratch space for many closures over one NFA.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    /// The round in which each state was last seen, so that nothing needs clearing.
    seen: Vec<u64>,
    round: u64,
    stack: Vec<StateId>,
    pub(crate) steps: usize,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, seen: vec![0; nfa.states.len()], round: 0, stack: Vec::new(), steps: 0 }
    }

    /// The states that `seeds` reach without input, less those that only lead on to others.
    ///
    /// With the `neighbors` before and after the position, assertions are decided.
    /// Without them, an assertion's state is kept for later.
    pub(crate) fn of(
        &mut self,
        seeds: &[StateId],
        neighbors: Option<(Neighbor, Neighbor)>,
    ) -> Vec<StateId> {
        self.round += 1;
        let mut reached = Vec::new();
        let mut matched_lazily: Option<RuleId> = None;
        self.stack.extend(seeds.iter().rev());
        while let Some(id) = self.stack.pop() {
            self.steps += 1;
            let state = &self.nfa.states[id.index()];
            let seen = &mut self.seen[id.index()];
            if *seen == self.round || state.lazy && state.owner == matched_lazily {
                continue;
            }
            *seen = self.round;
            match (state.look, neighbors) {
                (Some(_), None) => reached.push(id),
                (Some(look), Some((before, after))) if !look::holds(look, before, after) => {}
                _ => {
                    if !state.edges.is_empty() || state.accept.is_some() {
                        reached.push(id);
                    }
                    if state.lazy && state.accept.is_some() && state.proviso.is_none() {
                        matched_lazily = state.owner;
                    }
                    if !state.epsilons.is_empty() {
                        self.stack.extend(state.epsilons.iter().rev());
                    }
                }
            }
        }
        reached
    }
}
