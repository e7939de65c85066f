//! Running an NFA directly, on sets of states.

use std::collections::BTreeSet;

use super::Nfa;
use super::closure::Closure;
use super::look::Neighbor;
use crate::{RuleId, StateId};

impl Nfa {
    /// `states` and all that they reach by epsilon edges, in ascending order.
    ///
    /// An assertion such as `$` is not crossed, since it depends on the input.
    ///
    /// # Panics
    ///
    /// If one of `states` is not a state of this NFA.
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("a*b", &Limits::default())?;
    /// let first = nfa.epsilon_closure(&[nfa.start()]);
    /// let after_a = nfa.epsilon_closure(&nfa.move_on(&first, b'a'));
    /// assert_eq!(first, after_a);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn epsilon_closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut reached = BTreeSet::new();
        let mut pending = states.to_vec();
        while let Some(id) = pending.pop() {
            let state = &self.states[id.index()];
            if reached.insert(id) && state.look.is_none() {
                pending.extend(&state.epsilons);
            }
        }
        reached.into_iter().collect()
    }

    /// The states that one edge on `byte` leads to from `states`, in ascending order.
    ///
    /// # Panics
    ///
    /// If one of `states` is not a state of this NFA.
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa};
    /// let nfa = Nfa::from_pattern("a", &Limits::default())?;
    /// assert_eq!(nfa.move_on(&[nfa.start()], b'a').len(), 1);
    /// assert!(nfa.move_on(&[nfa.start()], b'b').is_empty());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn move_on(&self, states: &[StateId], byte: u8) -> Vec<StateId> {
        let edges = states.iter().flat_map(|id| &self.states[id.index()].edges);
        let taken = edges.filter(|edge| (edge.low..=edge.high).contains(&byte));
        BTreeSet::from_iter(taken.map(|edge| edge.target)).into_iter().collect()
    }

    /// What `state` accepts.
    ///
    /// # Panics
    ///
    /// If `state` is not a state of this NFA.
    pub fn label(&self, state: StateId) -> Option<RuleId> {
        self.states[state.index()].accept
    }

    /// The lowest rule that accepts the whole of `input`.
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa, RuleId};
    /// let nfa = Nfa::from_pattern("[01]*1[01]{30}", &Limits::default())?;
    /// assert_eq!(nfa.run("1".repeat(31)), Some(RuleId::new(0)));
    /// assert_eq!(nfa.run("1".repeat(30)), None);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn run(&self, input: impl AsRef<[u8]>) -> Option<RuleId> {
        let mut closure = Closure::new(self);
        let (mut states, mut previous) = (vec![self.start()], Neighbor::Edge);
        for &byte in input.as_ref() {
            let next = Neighbor::of(byte);
            states = self.move_on(&closure.of(&states, Some((previous, next))), byte);
            previous = next;
        }
        let ends = closure.of(&states, Some((previous, Neighbor::Edge)));
        ends.into_iter().filter_map(|state| self.label(state)).min()
    }

    /// Whether the whole of `input` is accepted.
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        self.run(input).is_some()
    }
}
