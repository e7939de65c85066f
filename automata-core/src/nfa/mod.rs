//! Nondeterministic automata over bytes.

#[cfg(feature = "toolkit")]
mod by_hand;
pub(crate) mod closure;
pub(crate) mod look;
#[cfg(feature = "toolkit")]
mod simulate;
pub(crate) mod thompson;
pub(crate) mod utf8;

use regex_syntax::hir::Look;

use crate::pattern::Pattern;
use crate::{Error, Limits, RuleId, StateId};

/// A nondeterministic finite automaton over bytes, with epsilon edges.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) states: Vec<NfaState>,
    /// A lexer has one for each mode and each look-ahead condition. Any other NFA has one.
    pub(crate) starts: Vec<StateId>,
    pub(crate) stops: Vec<Stop>,
}

/// A pattern of `stop_at`. Where it matches, its rules go no further.
#[derive(Clone, Debug)]
pub(crate) struct Stop {
    /// Each of those, with the id under which it has this pattern.
    pub(crate) rules: Vec<(RuleId, RuleId)>,
    /// Whether it is tried only between characters.
    pub(crate) utf8: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NfaState {
    pub(crate) edges: Vec<Edge>,
    /// In order of preference, which matters to lazy rules alone.
    pub(crate) epsilons: Vec<StateId>,
    /// An assertion that must hold for the epsilon edges to be taken.
    pub(crate) look: Option<Look>,
    pub(crate) accept: Option<RuleId>,
    /// The rule whose pattern made this state.
    pub(crate) owner: Option<RuleId>,
    /// Whether the owner drops its less preferred paths once one has matched.
    pub(crate) lazy: bool,
    /// Set where a lazy rule accepts, but its match may yet not count.
    pub(crate) proviso: Option<Proviso>,
}

/// What else a match of a lazy rule depends on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Proviso {
    /// It does not count where this accepts too.
    pub(crate) exception: RuleId,
    /// Whether the text after it decides.
    pub(crate) looks_ahead: bool,
}

/// A move on any byte from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) low: u8,
    pub(crate) high: u8,
    pub(crate) target: StateId,
}

impl Nfa {
    /// Builds the NFA of a pattern in the `regex` crate's syntax, by Thompson's construction.
    ///
    /// It matches whole inputs, so a lazy quantifier means the same as a greedy one.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, or the NFA would outgrow [`Limits::nfa_size`].
    ///
    /// ```
    /// # use automata_core::{Limits, Nfa};
    /// assert!(Nfa::from_pattern("a(b|c)*", &Limits::default()).is_ok());
    /// assert!(Nfa::from_pattern("a(b|c", &Limits::default()).is_err());
    /// ```
    pub fn from_pattern(pattern: &str, limits: &Limits) -> Result<Self, Error> {
        Self::from_parsed(&Pattern { lazy: false, ..Pattern::alone(pattern)? }, limits)
    }

    pub(crate) fn from_parsed(pattern: &Pattern, limits: &Limits) -> Result<Self, Error> {
        let mut builder = thompson::Thompson::new(limits);
        let start = builder.add_rule(pattern, RuleId::new(0), None)?;
        Ok(builder.finish(vec![vec![start]]))
    }

    /// The state before any input.
    pub fn start(&self) -> StateId {
        self.starts[0]
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn push(&mut self, state: NfaState) -> StateId {
        self.states.push(state);
        StateId::new(self.states.len() - 1)
    }
}
