//! What a scanner remembers of the text behind it: its modes, its layout, and its last match with groups.
//!
//! Each part is `()` in a lexer that has no use for it, and then takes no space and no time.

use core::fmt::Debug;
use core::hash::Hash;

use crate::groups::Matched;
use crate::modes::ModeIndex;
use crate::scan::Plain;

/// A [`Context`], or one of its parts. Equal values lex any text alike.
pub trait Modes: Plain + Eq + Hash + Debug {
    const NEW: Self;

    /// The mode in which the next token is lexed.
    #[inline(always)]
    fn current(&self) -> ModeIndex {
        ModeIndex::MAIN
    }

    /// The last match of a rule with named groups.
    #[inline(always)]
    fn last_match(&self) -> Option<Matched> {
        None
    }

    /// Drops what holds only at the scanner's present place, so that the rest can go to another.
    #[inline(always)]
    fn forget_place(&mut self) {}

    /// Takes over a state that has forgotten its place, and keeps what is known of the last token.
    #[inline(always)]
    fn restore(&mut self, saved: &Self) {
        *self = *saved;
    }

    /// `*self = *from`, without copying the unused part of a long stack.
    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        *self = *from;
    }
}

impl Modes for () {
    const NEW: Self = ();
}

/// Copies a stack over another. Past `depth` entries, the two are alike already.
#[inline(always)]
pub(crate) fn assign_stack<T: Copy, const N: usize>(to: &mut [T; N], from: &[T; N], depth: usize) {
    const SHALLOW: usize = 8;
    if depth > 0 {
        match (to.first_chunk_mut::<SHALLOW>(), from.first_chunk()) {
            (Some(to), Some(from)) if depth <= SHALLOW => *to = *from,
            _ => *to = *from,
        }
    }
}

/// The parts side by side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context<Stack, Lines, Last> {
    pub(crate) stack: Stack,
    pub(crate) lines: Lines,
    pub(crate) last: Last,
}

impl<Stack: Modes, Lines: Modes, Last: Modes> Modes for Context<Stack, Lines, Last> {
    const NEW: Self = Self { stack: Stack::NEW, lines: Lines::NEW, last: Last::NEW };

    #[inline(always)]
    fn current(&self) -> ModeIndex {
        self.stack.current()
    }

    #[inline(always)]
    fn last_match(&self) -> Option<Matched> {
        self.last.last_match()
    }

    #[inline(always)]
    fn forget_place(&mut self) {
        self.stack.forget_place();
        self.lines.forget_place();
        self.last.forget_place();
    }

    #[inline(always)]
    fn restore(&mut self, saved: &Self) {
        (self.stack, self.lines) = (saved.stack, saved.lines);
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        self.stack.assign(&from.stack);
        self.lines.assign(&from.lines);
        self.last.assign(&from.last);
    }
}

/// Gives code that needs one part a way to it, whatever the others are.
pub trait Parts: Modes {
    type Stack;
    type Lines;
    type Last;

    fn stack(&self) -> &Self::Stack;
    fn stack_mut(&mut self) -> &mut Self::Stack;
    fn lines_mut(&mut self) -> &mut Self::Lines;
    fn last_mut(&mut self) -> &mut Self::Last;
}

impl<Stack: Modes, Lines: Modes, Last: Modes> Parts for Context<Stack, Lines, Last> {
    type Stack = Stack;
    type Lines = Lines;
    type Last = Last;

    #[inline(always)]
    fn stack(&self) -> &Stack {
        &self.stack
    }

    #[inline(always)]
    fn stack_mut(&mut self) -> &mut Stack {
        &mut self.stack
    }

    #[inline(always)]
    fn lines_mut(&mut self) -> &mut Lines {
        &mut self.lines
    }

    #[inline(always)]
    fn last_mut(&mut self) -> &mut Last {
        &mut self.last
    }
}
