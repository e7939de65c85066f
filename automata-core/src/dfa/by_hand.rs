//! Building a DFA state by state.

use std::ops::RangeInclusive;

use super::Dfa;
use super::classes::ByteClasses;
use crate::{Error, Nfa, RuleId, StateId};

/// Collects the states and edges of a [`Dfa`], which keeps the ids given here.
///
/// The methods that take a [`StateId`] panic if it did not come from this builder.
///
/// ```
/// use automata_core::{DfaBuilder, RuleId};
///
/// let mut builder = DfaBuilder::new();
/// let (even, odd) = (builder.start(), builder.add_state());
/// builder.add_edge(even, b'a'..=b'a', odd);
/// builder.add_edge(odd, b'a'..=b'a', even);
/// builder.set_label(even, RuleId::new(0));
/// let dfa = builder.build()?;
/// assert!(dfa.matches("aaaa") && !dfa.matches("aaa"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DfaBuilder {
    /// Its state 0 stands for the dead state.
    graph: Nfa,
}

impl DfaBuilder {
    /// A builder that has only the start state.
    pub fn new() -> Self {
        let mut graph = Nfa::new();
        graph.starts = vec![graph.add_state()];
        Self { graph }
    }

    /// The state before any input.
    pub fn start(&self) -> StateId {
        self.graph.start()
    }

    /// Adds a state with no edges.
    pub fn add_state(&mut self) -> StateId {
        self.graph.add_state()
    }

    /// Adds an edge that is taken on any one of `bytes`.
    pub fn add_edge(&mut self, from: StateId, bytes: RangeInclusive<u8>, to: StateId) {
        assert!(!from.is_dead(), "the dead state has no edges");
        self.graph.add_edge(from, bytes, to);
    }

    /// Makes `state` accept `rule`.
    pub fn set_label(&mut self, state: StateId, rule: RuleId) {
        assert!(!state.is_dead(), "the dead state accepts nothing");
        self.graph.set_label(state, rule);
    }

    /// Makes the DFA.
    ///
    /// # Errors
    ///
    /// If a state has edges to two states on one byte.
    pub fn build(&self) -> Result<Dfa, Error> {
        let classes = ByteClasses::intervals(&self.graph);
        let mut table = vec![StateId::DEAD; self.graph.state_count() * classes.len()];
        for (index, (state, row)) in
            self.graph.states.iter().zip(table.chunks_mut(classes.len())).enumerate()
        {
            for edge in &state.edges {
                let covered = classes.of(edge.low)..=classes.of(edge.high);
                for (cell, &byte) in row[covered.clone()].iter_mut().zip(&classes.firsts[covered]) {
                    if !cell.is_dead() && *cell != edge.target {
                        return Err(Error::Nondeterministic { state: StateId::new(index), byte });
                    }
                    *cell = edge.target;
                }
            }
        }
        let labels = self.graph.states.iter().map(|state| state.accept).collect();
        Ok(Dfa { classes, table, labels, starts: vec![self.start()] })
    }
}

impl Default for DfaBuilder {
    fn default() -> Self {
        Self::new()
    }
}
