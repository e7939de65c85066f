//! The numbers of actions.

/// What a match does. The derive numbers its own from 0, and tables hold the low 16 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u32);

impl Action {
    /// In a guard that accepts nothing: the next guard is tried only if this one holds.
    pub const GATE: Self = Self(0x7FFC);
    /// As an outcome: what the layout makes of a line end.
    pub const LINE_END: Self = Self(0x7FFD);
    /// What the states of a look-ahead condition accept.
    pub const CONDITION_MET: Self = Self(0x7FFE);
    /// The text is dropped, and nothing else happens.
    pub const SKIP: Self = Self(0x7FFF);
    /// From here up to `UNSETTLED`: a guess at a long literal, as the number of its first record.
    pub const LONG: Self = Self(0x8000);
    /// The layer gives up.
    pub const UNSETTLED: Self = Self(0xFFFF);
    /// No rule matches.
    pub const UNMATCHED: Self = Self(0x1_0000);
    /// The input is used up, or is partial and too short to decide the next token.
    pub const END: Self = Self(0x1_0001);
    /// An effect has failed, and the item is the default error.
    pub const FAULT: Self = Self(0x1_0002);
    /// Added to an action, for the code of its `unclosed` error.
    pub const UNCLOSED: u32 = 0x8_0000;
    /// Added to the action of a match that ends with the input, and that more input could lengthen.
    pub const AT_END: u32 = 0x2_0000;
    /// Added to a state in which direct code has stopped, and whose conditions are yet to be tried.
    pub const ASKS: u32 = 0x10_0000;

    /// Added to an entry, in a guard that accepts nothing: where it holds, a rule has stopped, and
    /// the state at that entry takes the present one's place.
    pub const PRUNED: u32 = 0x4_0000;

    /// Whether it is that of a rule.
    #[inline(always)]
    pub const fn is_settled(self) -> bool {
        self.0 < Self::LONG.0
    }
}
