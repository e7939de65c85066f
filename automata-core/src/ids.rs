//! Newtypes for the indices that automata are made of.

macro_rules! define_id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id at position `index`.
            ///
            /// # Panics
            ///
            /// If `index` does not fit in 32 bits.
            #[inline(always)]
            $visibility const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "ids have 32 bits");
                Self(index as u32)
            }

            /// The position of this id, counted from zero.
            #[inline(always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

define_id! {
    /// A state of one [`Nfa`](crate::Nfa) or [`Dfa`](crate::Dfa).
    pub StateId
}

define_id! {
    /// What an accepting state accepts. An automaton made from one pattern has only rule 0.
    pub RuleId
}

impl StateId {
    /// The state of every [`Dfa`](crate::Dfa) that accepts nothing and is never left.
    pub const DEAD: Self = Self(0);

    #[inline(always)]
    pub(crate) const fn is_dead(self) -> bool {
        self.0 == 0
    }
}
