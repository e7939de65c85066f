//! Deterministic automata over bytes.

#[cfg(feature = "toolkit")]
mod brzozowski;
#[cfg(feature = "toolkit")]
pub(crate) mod by_hand;
mod canonical;
pub(crate) mod classes;
#[cfg(feature = "toolkit")]
pub(crate) mod decide;
pub(crate) mod examples;
mod hopcroft;
mod product;
pub(crate) mod subset;
#[cfg(feature = "toolkit")]
mod table_filling;
#[cfg(feature = "toolkit")]
mod transform;

use crate::byte_set::ByteSet;
use crate::collections::Gather;
use crate::nfa::look::Neighbor;
use crate::{Error, Limits, Nfa, RuleId, StateId};
use classes::ByteClasses;

/// A deterministic finite automaton over bytes, whose accepting states each carry a [`RuleId`].
///
/// Every missing edge leads to [`StateId::DEAD`]. Leave `Label` at its default: only the lexer
/// generator makes DFAs with other labels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa<Label = RuleId> {
    pub(crate) classes: ByteClasses,
    /// One row for each state, the dead one first, and one column for each class.
    pub(crate) table: Vec<StateId>,
    pub(crate) labels: Vec<Option<Label>>,
    /// A lexer has several. Any other DFA has one.
    pub(crate) starts: Vec<StateId>,
}

impl Dfa {
    /// Builds the minimal DFA of a pattern. See [`Nfa::from_pattern`] for the syntax.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, or a stage would outgrow `limits`.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let dfa = Dfa::from_pattern("a(b|c)*", &Limits::default())?;
    /// assert_eq!(dfa.state_count(), 2);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn from_pattern(pattern: &str, limits: &Limits) -> Result<Self, Error> {
        Ok(Self::from_nfa(&Nfa::from_pattern(pattern, limits)?, limits)?.minimize())
    }

    /// Runs the subset construction. Where several rules accept, the lowest labels the state.
    ///
    /// # Errors
    ///
    /// If it would outgrow [`Limits::dfa_states`] or [`Limits::steps`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern("ab|ac", &limits)?, &limits)?;
    /// assert!(dfa.matches("ac"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn from_nfa(nfa: &Nfa, limits: &Limits) -> Result<Self, Error> {
        subset::determinize(nfa, &[Neighbor::Edge], limits, |matches| {
            Some(matches.iter().find(|found| found.before.contains(Neighbor::Edge))?.rule)
        })
    }
}

impl<Label: Copy> Dfa<Label> {
    /// The number of states, not counting the dead one.
    pub fn state_count(&self) -> usize {
        self.labels.len() - 1
    }

    /// Every state but the dead one.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<Label> {
        (1..self.labels.len()).map(StateId::new)
    }

    /// The state before any input.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// The state that `byte` leads to from `state`.
    ///
    /// # Panics
    ///
    /// If `state` is not a state of this DFA.
    #[inline(always)]
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        self.table[state.index() * self.classes.len() + self.classes.of(byte)]
    }

    /// What `state` accepts.
    ///
    /// # Panics
    ///
    /// If `state` is not a state of this DFA.
    #[inline(always)]
    pub fn label(&self, state: StateId) -> Option<Label> {
        self.labels[state.index()]
    }

    /// The label of the state in which the whole of `input` ends.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, RuleId};
    /// let dfa = Dfa::from_pattern("[0-9]+", &Limits::default())?;
    /// assert_eq!(dfa.run("42"), Some(RuleId::new(0)));
    /// assert_eq!(dfa.run("4x"), None);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn run(&self, input: impl AsRef<[u8]>) -> Option<Label> {
        self.label(self.after(self.start(), input.as_ref()))
    }

    /// Whether the whole of `input` is accepted.
    pub fn matches(&self, input: impl AsRef<[u8]>) -> bool {
        self.run(input).is_some()
    }

    pub(crate) fn after(&self, mut state: StateId, input: &[u8]) -> StateId {
        for &byte in input {
            state = self.next(state, byte);
        }
        state
    }

    /// In a lexer's DFA, the start states of the entry with `index`, by the [`Neighbor`] before.
    pub(crate) fn entry(&self, index: usize) -> &[StateId] {
        &self.starts[index * Neighbor::COUNT..][..Neighbor::COUNT]
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.table[state.index() * width..][..width]
    }

    /// The live successors of `state`, each with the bytes that lead to it. `members` are those of the classes.
    pub(crate) fn successors(
        &self,
        state: StateId,
        members: &[ByteSet],
    ) -> Vec<(StateId, ByteSet)> {
        let mut successors: Vec<(StateId, ByteSet)> = Vec::new();
        for (&target, &bytes) in self.row(state).iter().zip(members) {
            if !target.is_dead() {
                bytes.join(&mut successors, target);
            }
        }
        successors
    }

    /// By live state, those with an edge to it.
    pub(crate) fn sources(&self) -> Vec<Vec<StateId>> {
        let mut sources = vec![Vec::new(); self.labels.len()];
        for state in self.states() {
            let mut last = 0;
            for target in self.row(state) {
                if target.index() != last && !target.is_dead() {
                    last = target.index();
                    sources[last].push(state);
                }
            }
        }
        sources
    }

    /// By state, whether it leads to one with a label for which `is_goal` holds, or is such.
    pub(crate) fn leads_to(&self, is_goal: &dyn Fn(Label) -> bool) -> Vec<bool> {
        let goals = self.states().filter(|&state| self.label(state).is_some_and(is_goal));
        reachable(&self.sources(), goals.gather())
    }

    pub(crate) fn relabel<New>(&self, mut label: impl FnMut(Label) -> Option<New>) -> Dfa<New> {
        Dfa {
            classes: self.classes.clone(),
            table: self.table.clone(),
            labels: self.labels.iter().map(|old| old.and_then(&mut label)).gather(),
            starts: self.starts.clone(),
        }
    }
}

/// By state, whether it is among `pending`, or `edges` lead to it from one of those.
pub(crate) fn reachable(edges: &[Vec<StateId>], mut pending: Vec<StateId>) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            pending.extend_from_slice(&edges[state.index()]);
        }
    }
    is_reached
}
