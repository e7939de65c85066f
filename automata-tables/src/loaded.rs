//! A whole lexer as data, which runs with no compiler. Each rule has an action of its own.

use crate::closers::{Occurrence, Segment};
use crate::engine::WalkTables;
use crate::groups::{Instruction, InstructionId};
use crate::program::Program;

/// The most states in which such a lexer remembers failures.
pub const MOST_WATCHED: usize = 2_048;

/// A program, and as data what a derived lexer has as code.
#[derive(Clone, Copy, Debug)]
pub struct Loadable {
    /// Each of its actions has a row.
    pub program: Program,
    /// The tables of the walk, unless they would be too large.
    pub walk: Option<WalkTables>,
    /// By action.
    pub actions: &'static [Details],
    /// What unmatched text comes to.
    pub unmatched: Outcome,
}

/// What an action does besides its row.
#[derive(Clone, Copy, Debug)]
pub struct Details {
    /// What its match comes to.
    pub outcome: Outcome,
    /// Its rule's name and pattern, or nothing if it has no rule.
    pub rule: &'static str,
    /// The code of the callback that cannot run, or nothing.
    pub callback: &'static str,
    /// The code of its `unclosed` error, or nothing.
    pub unclosed: &'static str,
    /// Its named groups.
    pub groups: Option<Groups>,
    /// What it waits for.
    pub closer: Option<Closer>,
    /// What a buffer makes of its item, if the lexer has `kinds`.
    pub kind: Option<TokenKind>,
}

/// The kind of a rule's variant, or else that of the fallback.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenKind {
    /// Its identifier, or nothing if there is neither.
    pub name: &'static str,
    /// Whether a cursor passes over it.
    pub is_trivia: bool,
}

/// What a match comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// The variant of this name.
    Token(&'static str),
    /// The error with this code, which is nothing for the default one.
    Error(&'static str),
    /// Nothing.
    Skip,
    /// What the layout makes of a line end.
    LineEnd,
}

/// What finds a pattern's named groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Groups {
    /// By their numbers.
    pub names: &'static [&'static str],
    /// The steps.
    pub steps: &'static [Instruction],
    /// The first to take.
    pub start: InstructionId,
    /// The table of each class.
    pub classes: &'static [&'static [u8]],
    /// No list of threads grows longer.
    pub most_threads: usize,
}

/// The search for a closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Closer {
    /// Its text.
    pub segments: &'static [Segment],
    /// The number of each group that those name.
    pub groups: &'static [usize],
    /// Which occurrence counts.
    pub kind: Occurrence,
}
