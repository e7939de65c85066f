//! From a DFA back to a pattern.

#[cfg(feature = "toolkit")]
mod arden;
mod elimination;
mod expression;
mod graph;

use crate::limits::NESTING;
use crate::symbols::Alphabet;
use crate::{Dfa, Error, Limit, Limits, RuleId};
use expression::Expression;
use graph::Graph;

type Solver = fn(Graph, &mut Budget) -> Result<Option<Expression>, Error>;

impl Dfa {
    /// A pattern for exactly the accepted inputs, found by state elimination.
    ///
    /// It is written in characters if every accepted input is UTF-8. Otherwise it is written in
    /// bytes, and starts with `(?-u)`.
    ///
    /// # Errors
    ///
    /// If the pattern, or the work towards it, would outgrow [`Limits::pattern_length`] or [`Limits::steps`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// assert_eq!(Dfa::from_pattern("a(b|c)*", &limits)?.to_pattern(&limits)?, "a[bc]*");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn to_pattern(&self, limits: &Limits) -> Result<String, Error> {
        self.recover(limits, elimination::solve)
    }

    /// Like [`to_pattern`](Self::to_pattern), but found by solving the DFA's equations with
    /// Arden's rule. The two patterns are equivalent, and may be spelt differently.
    ///
    /// # Errors
    ///
    /// As for [`to_pattern`](Self::to_pattern).
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// assert_eq!(Dfa::from_pattern("ab(ab)*", &limits)?.to_pattern_by_arden(&limits)?, "(ab)+");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[cfg(feature = "toolkit")]
    pub fn to_pattern_by_arden(&self, limits: &Limits) -> Result<String, Error> {
        self.recover(limits, arden::solve)
    }

    fn recover(&self, limits: &Limits, solve: Solver) -> Result<String, Error> {
        let mut budget = Budget { limits, spent: 0 };
        let graph = Graph::new(&self.relabel(|_| Some(RuleId::new(0))).minimize(), &mut budget)?;
        let flags = if graph.alphabet == Alphabet::Bytes { "(?-u)" } else { "" };
        let pattern = solve(graph, &mut budget)?
            .map_or_else(|| String::from("[a&&b]"), |found| format!("{flags}{}", found.spell()));
        if pattern.len() > limits.pattern_length {
            return Err(budget.too_long());
        }
        Ok(pattern)
    }
}

struct Budget<'a> {
    limits: &'a Limits,
    spent: usize,
}

impl Budget<'_> {
    /// Checks a part of the pattern as it is made. Parts can still shrink, so they get some slack.
    fn admit(&mut self, part: &Expression) -> Result<(), Error> {
        let (size, depth) = part.measure();
        if size / 2 > self.limits.pattern_length {
            return Err(self.too_long());
        }
        // A level may be spelt as an operator and a group, and the result must parse again.
        if 2 * depth > NESTING {
            return Err(Error::too_large(Limit::Nesting, NESTING));
        }
        self.spend(size)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.spent += steps;
        if self.spent > self.limits.steps {
            return Err(Error::too_large(Limit::Steps, self.limits.steps));
        }
        Ok(())
    }

    fn too_long(&self) -> Error {
        Error::too_large(Limit::PatternLength, self.limits.pattern_length)
    }
}
