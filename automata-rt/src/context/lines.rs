//! The open levels of indentation, and how far the present line has come.
//!
//! In a line's *margin*, the text that is passed is measured. The first match that counts is then
//! compared with the open levels, and from there to its end the line *counts*.
//!
//! ```text
//! if a:⏎····# note⏎····b⏎c
//!           ^ trivia: the margin is 4, but nothing counts, and the line end is dropped
//!                      ^ counts at 4, above level 0: put `b` back, and yield `indent` first
//!                        ^ counts at 0, below level 4: likewise `dedent`
//! ```

use core::fmt;

use super::{Part, assign_stack, margin};

/// How many levels of indentation can be open at once.
pub const MAX_INDENT_DEPTH: usize = 100;

/// The layout of the text so far. `LEVELS` is 0 in a lexer that has line ends and no indents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lines<const LEVELS: usize> {
    pub(crate) stage: Stage,
    /// How many of `levels` are open. The others are 0.
    depth: u8,
    /// The margin's width, until the line counts. Then it is 0.
    width: u32,
    /// The `opens` that await their `closes`.
    pub(crate) brackets: usize,
    levels: [u32; LEVELS],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    /// The line has had only blanks.
    Margin,
    /// So it had before the last token, which is measured once nothing can change its length.
    Unsettled,
    /// It has had trivia too, so its width is final.
    PastMargin,
    /// The scanner stands at its first token that counts, and has yielded a dedent there.
    Dedenting,
    Counts,
}

/// A change of level.
#[derive(Clone, Copy)]
pub(crate) enum Shift {
    Indent,
    Dedent,
    Fault,
}

impl<const LEVELS: usize> Part for Lines<LEVELS> {
    const NEW: Self =
        Self { stage: Stage::Margin, depth: 0, width: 0, brackets: 0, levels: [0; LEVELS] };

    #[inline(always)]
    fn settle(&mut self, text: &[u8]) {
        if self.stage == Stage::Unsettled {
            self.stage = Stage::Margin;
            self.pass(text, text.len());
        }
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self { stage, depth, width, brackets, ref levels } = *from;
        assign_stack(&mut self.levels, levels, self.depth.max(depth).into());
        (self.stage, self.depth, self.width, self.brackets) = (stage, depth, width, brackets);
    }
}

impl<const LEVELS: usize> Lines<LEVELS> {
    /// Whether text that is passed now adds to the line's width.
    #[inline(always)]
    pub(crate) fn is_in_margin(&self) -> bool {
        LEVELS > 0 && self.stage == Stage::Margin
    }

    /// Passes the first `length` bytes of `text`, in which nothing counts.
    #[inline(always)]
    pub(crate) fn pass(&mut self, text: &[u8], length: usize) {
        if self.is_in_margin() && !margin::measure(&mut self.width, text, length) {
            self.stage = Stage::PastMargin;
        }
    }

    /// Takes one step from the open levels towards the margin's width.
    #[inline(always)]
    pub(crate) fn align(&mut self) -> Option<Shift> {
        let shift = if self.width == self.level() {
            None
        } else if self.width < self.level() {
            self.close_level();
            if self.width != self.level() {
                self.stage = Stage::Dedenting;
                return Some(Shift::Dedent);
            }
            Some(Shift::Dedent)
        } else if self.stage == Stage::Dedenting || usize::from(self.depth) >= LEVELS {
            Some(Shift::Fault)
        } else {
            self.levels[usize::from(self.depth)] = self.width;
            self.depth += 1;
            Some(Shift::Indent)
        };
        (self.stage, self.width) = (Stage::Counts, 0);
        shift
    }

    /// Passes a line end, and returns whether it ends a line that counts.
    #[inline(always)]
    pub fn end_line(&mut self) -> bool {
        if self.brackets > 0 {
            return false;
        }
        self.width = 0;
        core::mem::replace(&mut self.stage, Stage::Margin) == Stage::Counts
    }

    /// Closes the deepest level, and returns whether one was open.
    #[inline(always)]
    pub(crate) fn close_level(&mut self) -> bool {
        let Some(depth) = self.depth.checked_sub(1) else { return false };
        (self.levels[usize::from(depth)], self.depth) = (0, depth);
        true
    }

    #[inline(always)]
    fn level(&self) -> u32 {
        self.levels.get(usize::from(self.depth).wrapping_sub(1)).copied().unwrap_or(0)
    }
}

impl<const LEVELS: usize> fmt::Debug for Lines<LEVELS> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Lines");
        fields.field("stage", &self.stage).field("width", &self.width);
        fields
            .field("brackets", &self.brackets)
            .field("levels", &&self.levels[..self.depth.into()])
            .finish()
    }
}
