//! Operations on one DFA: completion, complement and reversal.

use super::Dfa;
use crate::{Error, Limits, Nfa, RuleId, StateId};

impl Dfa {
    /// The same DFA with an edge for every byte from every state: the missing ones lead to a new,
    /// last state that accepts nothing. If none is missing, no state is added.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, StateId};
    /// let dfa = Dfa::from_pattern("a", &Limits::default())?.completion();
    /// assert_eq!(dfa.state_count(), 3);
    /// assert_ne!(dfa.next(dfa.start(), b'b'), StateId::DEAD);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn completion(&self) -> Self {
        let (width, sink) = (self.classes.len(), StateId::new(self.labels.len()));
        let mut complete = self.clone();
        let targets = complete.table[width..].iter_mut().chain(&mut complete.starts);
        let mut missing = targets.filter(|target| target.is_dead()).peekable();
        if missing.peek().is_some() {
            missing.for_each(|target| *target = sink);
            complete.table.extend(std::iter::repeat_n(sink, width));
            complete.labels.push(None);
        }
        complete
    }

    /// The minimal DFA of all byte strings that are not accepted, invalid UTF-8 among them.
    ///
    /// For the complement within an alphabet, take the [`difference`](Self::difference) from
    /// `[ab]*`, or from `(?s).*` for all text.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let others = Dfa::from_pattern("a+", &Limits::default())?.complement();
    /// assert!(others.matches("") && others.matches("ab") && !others.matches("aa"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut flipped = self.completion();
        for label in &mut flipped.labels[1..] {
            *label = label.is_none().then_some(RuleId::new(0));
        }
        flipped.minimize()
    }

    /// The minimal DFA of the accepted inputs with their bytes in reverse order.
    ///
    /// # Errors
    ///
    /// If its subset construction would outgrow `limits`.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// let reversed = Dfa::from_pattern("ab+", &limits)?.reversal(&limits)?;
    /// assert_eq!(reversed, Dfa::from_pattern("b+a", &limits)?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn reversal(&self, limits: &Limits) -> Result<Self, Error> {
        if self.start().is_dead() {
            return Ok(self.minimize());
        }
        // The NFA's start takes the place of the dead state, so all other ids carry over.
        let mut nfa = Nfa::new();
        self.states().for_each(|_| _ = nfa.add_state());
        nfa.set_label(self.start(), RuleId::new(0));
        let members = self.classes.members();
        for state in self.states() {
            if self.label(state).is_some() {
                nfa.add_epsilon(nfa.start(), state);
            }
            for (target, bytes) in self.successors(state, &members) {
                for (low, high) in bytes.ranges() {
                    nfa.add_edge(target, low..=high, state);
                }
            }
        }
        Ok(Self::from_nfa(&nfa, limits)?.minimize())
    }
}
