//! Bounds on the constructions that can blow up.

/// How large a result may grow before its construction stops with an [`Error`](crate::Error).
///
/// ```
/// use automata_core::{Dfa, Limits};
///
/// let mut limits = Limits::default();
/// limits.dfa_states = 100;
/// assert!(Dfa::from_pattern("[01]*1[01]{10}", &limits).is_err());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The states and byte ranges of an NFA, together. The default is 1,000,000.
    pub nfa_size: usize,
    /// The states of a DFA before it is minimised. The default is 50,000.
    pub dfa_states: usize,
    /// The states and edges that a subset construction visits, or the cells that table filling
    /// looks at. The default is 20,000,000.
    pub steps: usize,
    /// The bytes of a pattern that is recovered from a DFA. The default is 10,000.
    pub pattern_length: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nfa_size: 1_000_000, dfa_states: 50_000, steps: 20_000_000, pattern_length: 10_000 }
    }
}

/// How deeply groups, classes and repetitions may nest. It bounds every recursion over a pattern.
pub(crate) const NESTING: usize = 250;

/// The bytes of a pattern, with its subpatterns written out.
pub(crate) const PATTERN_LENGTH: usize = 200_000;
