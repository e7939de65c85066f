//! Minimisation by table filling: slow, and simple enough to check Hopcroft's by.

use super::Dfa;
use crate::{Error, Limit, Limits, StateId};

impl Dfa {
    /// The same DFA as [`minimize`](Self::minimize) gives, found by marking pairs of states that
    /// some input tells apart until no more can be marked.
    ///
    /// # Errors
    ///
    /// If that takes more than [`Limits::steps`]. Each pass looks at every pair of states.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern("ac|bc|cc+", &limits)?, &limits)?;
    /// assert_eq!(dfa.minimize_by_table_filling(&limits)?, dfa.minimize());
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn minimize_by_table_filling(&self, limits: &Limits) -> Result<Self, Error> {
        let count = self.labels.len();
        let mut budget = limits.steps;
        let mut spend = |steps: usize| {
            budget =
                budget.checked_sub(steps).ok_or(Error::too_large(Limit::Steps, limits.steps))?;
            Ok::<(), Error>(())
        };
        spend(count.saturating_mul(count) / 2)?;
        // `differ[high][low]`, for `low <= high`.
        let mut differ: Vec<Vec<bool>> = (0..count)
            .map(|high| (0..=high).map(|low| self.labels[high] != self.labels[low]).collect())
            .collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for high in (0..count).rev() {
                spend(high)?;
                for low in (0..high).rev() {
                    if differ[high][low] {
                        continue;
                    }
                    spend(self.classes.len())?;
                    let mut targets =
                        self.row(StateId::new(high)).iter().zip(self.row(StateId::new(low)));
                    differ[high][low] = targets.any(|(&left, &right)| {
                        differ[left.max(right).index()][left.min(right).index()]
                    });
                    changed |= differ[high][low];
                }
            }
        }
        let lowest_twin = |row: &Vec<bool>| row.iter().take_while(|&&differs| differs).count();
        Ok(self.quotient(&differ.iter().map(lowest_twin).collect::<Vec<usize>>()))
    }
}
