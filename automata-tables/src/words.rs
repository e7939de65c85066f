//! The *word table*: the DFA's moves within a word, for the words that direct code has too few states for.
//!
//! It is a list of `u32`: for each byte the start state after it, for each byte the place of its column, and the
//! columns. A column has a cell for each state, which is the next state, or else the action of the word that has ended.

/// Where the places of the columns start.
pub const COLUMNS: usize = 256;
/// Added to the next state, in a cell. It is above every action.
pub const GOES_ON: u32 = 1 << 31;
