//! Brzozowski's minimisation: reverse and determinise, twice.
//!
//! It shares no code with the subset construction or with Hopcroft's algorithm, so that it checks them.

use std::collections::BTreeSet;

use super::Dfa;
use crate::collections::Interner;
use crate::{Error, Limit, Limits, RuleId, StateId};

impl Dfa {
    /// The same DFA as [`minimize`](Self::minimize) gives, found by double reversal.
    ///
    /// # Errors
    ///
    /// If the reversed DFA, which can be exponentially larger, would outgrow `limits`.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern("ac|bc|cc+", &limits)?, &limits)?;
    /// assert_eq!(dfa.minimize_by_double_reversal(&limits)?, dfa.minimize());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn minimize_by_double_reversal(&self, limits: &Limits) -> Result<Self, Error> {
        // The backward DFA has a start for each label, so that the labels survive.
        let rules: BTreeSet<RuleId> = self.labels.iter().flatten().copied().collect();
        let accepting =
            |&rule| self.states().filter(|&state| self.label(state) == Some(rule)).collect();
        let (classes, width) = (self.classes.clone(), self.classes.len());
        let backward =
            Reversed::new(&self.table, width, rules.iter().map(accepting).collect(), limits)?;

        let finals =
            (0..backward.sets.len()).filter(|&state| backward.sets[state].contains(&self.start()));
        let starts = vec![finals.map(StateId::new).collect()];
        let Reversed { table, sets, starts } =
            Reversed::new(&backward.table, width, starts, limits)?;
        let label = |set: &Vec<StateId>| {
            Some(*rules.iter().zip(&backward.starts).find(|(_, start)| set.contains(start))?.0)
        };
        let labels: Vec<Option<RuleId>> = sets.iter().map(label).collect();
        let each_alone: Vec<usize> = (0..labels.len()).collect();
        Ok(Self { classes, table, labels, starts }.quotient(&each_alone))
    }
}

/// The subset construction of a table with its edges turned round.
struct Reversed {
    table: Vec<StateId>,
    sets: Vec<Vec<StateId>>,
    starts: Vec<StateId>,
}

impl Reversed {
    fn new(
        original: &[StateId],
        width: usize,
        starts: Vec<Vec<StateId>>,
        limits: &Limits,
    ) -> Result<Self, Error> {
        let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); original.len()];
        for (cell, target) in original.iter().enumerate() {
            sources[target.index() * width + cell % width].push(StateId::new(cell / width));
        }
        let mut sets = Interner::of(Vec::new());
        let starts = starts.into_iter().map(|set| StateId::new(sets.intern(set))).collect();
        let (mut table, mut steps) = (Vec::new(), 0);
        while let Some(set) = sets.visit() {
            for class in 0..width {
                let before = set.iter().flat_map(|state| &sources[state.index() * width + class]);
                let mut before: Vec<StateId> = before.copied().collect();
                steps += set.len() + before.len();
                before.sort_unstable();
                table.push(StateId::new(sets.intern(before)));
            }
            if sets.len() - 1 > limits.dfa_states {
                return Err(Error::too_large(Limit::DfaStates, limits.dfa_states));
            }
            if steps > limits.steps {
                return Err(Error::too_large(Limit::Steps, limits.steps));
            }
        }
        Ok(Self { table, sets: sets.values, starts })
    }
}
