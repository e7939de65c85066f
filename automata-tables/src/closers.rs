//! What `until` and `until_line` search for.

/// How many different groups a closer may name.
pub const MOST_IN_A_CLOSER: usize = 8;

/// A segment of a closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Segment {
    /// These bytes.
    Text(&'static [u8]),
    /// The text of the group at this index. One that took no part is empty.
    Group(usize),
}

/// Which occurrence of a closer ends the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occurrence {
    /// The first.
    First,
    /// The first that no further opener, which is this text, needs for itself.
    Nested(&'static [u8]),
    /// The first that is a whole line.
    Line,
    /// The first that is a whole line, but for blanks and tabs before it.
    IndentedLine,
}
