//! Why a construction failed.

use std::fmt;
use std::ops::Range;

use crate::{RuleId, StateId};

/// Why a construction failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A pattern is malformed, or asks for what no finite automaton can do.
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        message: String,
        /// The text of the pattern.
        pattern: String,
        /// The bytes of `pattern` that are at fault.
        place: Range<usize>,
        /// What to write instead.
        help: Option<String>,
    },
    /// A result would outgrow a limit.
    #[non_exhaustive]
    TooLarge {
        /// What ran out.
        limit: Limit,
        /// The most that was allowed.
        allowed: usize,
        /// The rule that contributed most, where one can be named.
        rule: Option<RuleId>,
    },
    /// A DFA was given two different edges from one state on one byte.
    #[non_exhaustive]
    Nondeterministic {
        /// Where both edges start.
        state: StateId,
        /// What both are taken on.
        byte: u8,
    },
}

/// A quantity that is bounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// See [`Limits::nfa_size`](crate::Limits::nfa_size).
    NfaSize,
    /// See [`Limits::dfa_states`](crate::Limits::dfa_states).
    DfaStates,
    /// See [`Limits::steps`](crate::Limits::steps).
    Steps,
    /// The depth of groups, classes and repetitions in a pattern.
    Nesting,
    /// The length of a pattern in bytes.
    PatternLength,
}

impl Error {
    pub(crate) fn too_large(limit: Limit, allowed: usize) -> Self {
        Self::TooLarge { limit, allowed, rule: None }
    }

    pub(crate) fn blaming(mut self, culprit: Option<RuleId>) -> Self {
        if let Self::TooLarge { rule, .. } = &mut self {
            *rule = culprit;
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { message, pattern, place, help } => {
                write!(out, "{message}")?;
                underline(out, pattern, place)?;
                help.iter().try_for_each(|help| write!(out, "\nhelp: {help}"))
            }
            Self::Nondeterministic { state, byte } => {
                let (state, byte) = (state.index(), byte.escape_ascii());
                write!(out, "state {state} already has an edge on `{byte}`")
            }
            Self::TooLarge { limit, allowed, .. } => {
                let (problem, unit) = match limit {
                    Limit::NfaSize => ("the NFA is too large", "NFA states and edges"),
                    Limit::DfaStates => ("too many states", "DFA states"),
                    Limit::Steps => ("too many states must be tracked at once", "steps"),
                    Limit::Nesting => ("the pattern is nested too deeply", "levels of nesting"),
                    Limit::PatternLength => ("the pattern is too long", "bytes"),
                };
                write!(out, "{problem}: the limit is {allowed} {unit}")
            }
        }
    }
}

impl std::error::Error for Error {}

/// Shows the line of `pattern` that holds `place`, with carets under it.
fn underline(out: &mut fmt::Formatter<'_>, pattern: &str, place: &Range<usize>) -> fmt::Result {
    let Some((before, after)) = pattern.split_at_checked(place.start) else {
        return Ok(());
    };
    let before = before.rsplit('\n').next().unwrap_or_default();
    let after = after.split('\n').next().unwrap_or_default();
    let marked = after.get(..place.len()).unwrap_or(after).chars().count().max(1);
    let line = format!("{before}{after}").replace(char::is_control, " ");
    let indent = " ".repeat(before.chars().count());
    write!(out, "\n    {line}\n    {indent}{}", "^".repeat(marked))
}
