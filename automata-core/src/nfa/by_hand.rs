//! Building an NFA state by state.

use std::ops::RangeInclusive;

use super::{Edge, Nfa, NfaState};
use crate::{RuleId, StateId};

impl Nfa {
    /// An NFA that has only its start state, and accepts nothing.
    ///
    /// The methods that take a [`StateId`] panic if it is not a state of this NFA.
    ///
    /// ```
    /// use automata_core::{Nfa, RuleId};
    ///
    /// let mut nfa = Nfa::new();
    /// let digits = nfa.add_state();
    /// nfa.add_edge(nfa.start(), b'0'..=b'9', digits);
    /// nfa.add_epsilon(digits, nfa.start());
    /// nfa.set_label(digits, RuleId::new(0));
    /// assert!(nfa.matches("2024"));
    /// ```
    pub fn new() -> Self {
        Self { states: vec![NfaState::default()], starts: vec![StateId::new(0)], stops: Vec::new() }
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self) -> StateId {
        self.push(NfaState::default())
    }

    /// Adds an edge that is taken on any one of `bytes`.
    pub fn add_edge(&mut self, from: StateId, bytes: RangeInclusive<u8>, to: StateId) {
        let edge = Edge { low: *bytes.start(), high: *bytes.end(), target: to };
        self.source(from, to).edges.extend((!bytes.is_empty()).then_some(edge));
    }

    /// Adds an edge that is taken without input.
    pub fn add_epsilon(&mut self, from: StateId, to: StateId) {
        self.source(from, to).epsilons.push(to);
    }

    /// Makes `state` accept `rule`.
    pub fn set_label(&mut self, state: StateId, rule: RuleId) {
        self.states[state.index()].accept = Some(rule);
    }

    fn source(&mut self, from: StateId, to: StateId) -> &mut NfaState {
        assert!(to.index() < self.states.len(), "{to:?} is not a state of this NFA");
        &mut self.states[from.index()]
    }
}

impl Default for Nfa {
    fn default() -> Self {
        Self::new()
    }
}
