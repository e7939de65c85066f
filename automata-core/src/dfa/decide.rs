//! Emptiness, inclusion and equivalence. These compare what is accepted, not the labels.

use super::Dfa;
use super::examples::Examples;
use crate::{Error, Limits};

/// The answer to a question about languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// The claim is true.
    Holds,
    /// The claim is false, and this is a shortest input that shows it.
    Fails(Vec<u8>),
}

impl Dfa {
    /// Whether no input is accepted.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Verdict};
    /// let limits = Limits::default();
    /// assert_eq!(Dfa::from_pattern("a$b", &limits)?.emptiness(), Verdict::Holds);
    /// assert_eq!(Dfa::from_pattern("a+b", &limits)?.emptiness(), Verdict::Fails(b"ab".to_vec()));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn emptiness(&self) -> Verdict {
        let examples = Examples::new(self, &self.starts);
        let nearest = examples.order.iter().find(|&&state| self.label(state).is_some());
        nearest.map_or(Verdict::Holds, |&state| Verdict::Fails(examples.input_for(state)))
    }

    /// Whether `other` accepts every input that `self` does.
    ///
    /// # Errors
    ///
    /// If their product would outgrow [`Limits::dfa_states`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Verdict};
    /// let limits = Limits::default();
    /// let (some, any) = (Dfa::from_pattern("a+", &limits)?, Dfa::from_pattern("a*", &limits)?);
    /// assert_eq!(some.inclusion(&any, &limits)?, Verdict::Holds);
    /// assert_eq!(any.inclusion(&some, &limits)?, Verdict::Fails(Vec::new()));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn inclusion(&self, other: &Self, limits: &Limits) -> Result<Verdict, Error> {
        Ok(self.product(other, limits, |left, right| left && !right)?.emptiness())
    }

    /// Whether both accept the same inputs.
    ///
    /// # Errors
    ///
    /// If their product would outgrow [`Limits::dfa_states`].
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Verdict};
    /// let limits = Limits::default();
    /// let (left, right) = (Dfa::from_pattern("(ab)*a", &limits)?, Dfa::from_pattern("a(ba)*", &limits)?);
    /// assert_eq!(left.equivalence(&right, &limits)?, Verdict::Holds);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn equivalence(&self, other: &Self, limits: &Limits) -> Result<Verdict, Error> {
        Ok(self.product(other, limits, |left, right| left != right)?.emptiness())
    }
}
