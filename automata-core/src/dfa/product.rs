//! The product construction, which runs two DFAs side by side.

use super::Dfa;
use super::classes::ByteClasses;
use crate::collections::Interner;
use crate::{Error, Limit, Limits, RuleId, StateId};

/// The set operations return minimal DFAs, whose accepting states are all labelled rule 0.
impl Dfa {
    /// The inputs that both accept.
    ///
    /// # Errors
    ///
    /// If the product would outgrow [`Limits::dfa_states`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// let hex = Dfa::from_pattern("[0-9a-f]+", &limits)?;
    /// let word = Dfa::from_pattern("[a-z]+", &limits)?;
    /// assert_eq!(hex.intersection(&word, &limits)?.to_pattern(&limits)?, "[a-f]+");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        Ok(self.product(other, limits, |left, right| left && right)?.minimize())
    }

    /// The inputs that `self` accepts and `other` does not.
    ///
    /// # Errors
    ///
    /// If the product would outgrow [`Limits::dfa_states`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// let word = Dfa::from_pattern("[a-z]+", &limits)?;
    /// let name = word.difference(&Dfa::from_pattern("if|else", &limits)?, &limits)?;
    /// assert!(name.matches("iff") && !name.matches("if"));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        Ok(self.product(other, limits, |left, right| left && !right)?.minimize())
    }

    /// The inputs that either accepts.
    ///
    /// # Errors
    ///
    /// If the product would outgrow [`Limits::dfa_states`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits};
    /// let limits = Limits::default();
    /// let either = Dfa::from_pattern("a", &limits)?.union(&Dfa::from_pattern("aa+", &limits)?, &limits)?;
    /// assert_eq!(either, Dfa::from_pattern("a+", &limits)?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[cfg(feature = "toolkit")]
    pub fn union(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        Ok(self.product(other, limits, |left, right| left || right)?.minimize())
    }

    /// Whether any state accepts.
    pub(crate) fn has_label(&self) -> bool {
        self.labels.iter().any(Option::is_some)
    }

    /// `accepts` must be false where neither side accepts.
    pub(super) fn product(
        &self,
        other: &Self,
        limits: &Limits,
        accepts: fn(bool, bool) -> bool,
    ) -> Result<Self, Error> {
        let classes =
            ByteClasses::by_key(&mut |byte| 256 * self.classes.of(byte) + other.classes.of(byte));
        let mut pairs = Interner::of((StateId::DEAD, StateId::DEAD));
        let start = StateId::new(pairs.intern((self.start(), other.start())));
        let (mut table, mut labels) = (Vec::new(), Vec::new());
        while let Some((left, right)) = pairs.visit() {
            let is_accepted = accepts(self.label(left).is_some(), other.label(right).is_some());
            labels.push(is_accepted.then_some(RuleId::new(0)));
            for &byte in &classes.firsts {
                let pair = (self.next(left, byte), other.next(right, byte));
                let hopeless = pair.0.is_dead() && !accepts(false, true)
                    || pair.1.is_dead() && !accepts(true, false);
                table.push(if hopeless { StateId::DEAD } else { StateId::new(pairs.intern(pair)) });
            }
            if pairs.len() - 1 > limits.dfa_states {
                return Err(Error::too_large(Limit::DfaStates, limits.dfa_states));
            }
        }
        Ok(Self { classes, table, labels, starts: vec![start] })
    }
}
