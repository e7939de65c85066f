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

use super::margin::{self, Width};
use super::{Part, assign_stack};
use crate::vector::select_if_equal;

/// How many levels of indentation can be open at once.
pub const MAX_INDENT_DEPTH: usize = 100;

/// The layout of the text so far. `LEVELS` is 0 in a lexer that has line ends and no indents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lines<const LEVELS: usize, const TAB: u32, const WAYS: usize> {
    pub(crate) stage: Stage,
    /// How many of `levels` are open. The others are 0.
    depth: u8,
    /// The margin's width, until the line counts. Then it is 0.
    width: Width<WAYS>,
    /// The `opens` that await their `closes`.
    pub(crate) brackets: usize,
    levels: [Width<WAYS>; LEVELS],
    /// A bit for each level that a misaligned line has opened. It has had no indent, and gets no dedent.
    strays: [u32; MAX_INDENT_DEPTH.div_ceil(32)],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    /// The line has had only blanks.
    Margin,
    /// So it had before the last token, which is measured once nothing can change its length.
    Unsettled,
    /// It has had trivia too, so its width is final.
    PastMargin,
    /// The scanner stands at its first token that counts, and has closed a level there.
    Dedenting,
    /// It stands there, and has yielded only the error for mixed tabs.
    Refused,
    Counts,
}

/// A change of level.
#[derive(Clone, Copy)]
pub(crate) enum Shift {
    Indent,
    Dedent,
    TooDeep,
    Misaligned,
    MixedTabs,
}

impl<const LEVELS: usize, const TAB: u32, const WAYS: usize> Part for Lines<LEVELS, TAB, WAYS> {
    const NEW: Self = Self {
        stage: Stage::Margin,
        depth: 0,
        width: [0; WAYS],
        brackets: 0,
        levels: [[0; WAYS]; LEVELS],
        strays: [0; MAX_INDENT_DEPTH.div_ceil(32)],
    };

    #[inline(always)]
    fn is_in_line(&self) -> bool {
        self.stage == Stage::Counts
    }

    /// Brackets are too common to branch on.
    #[inline(always)]
    fn nest(&mut self, change: i8) {
        let sum = self.brackets.wrapping_add_signed(change.into());
        self.brackets = select_if_equal(sum as u64, usize::MAX as u64, 0, sum as u64) as usize;
    }

    #[inline(always)]
    fn end_line(&mut self) -> bool {
        if self.brackets > 0 {
            return false;
        }
        self.width = [0; WAYS];
        core::mem::replace(&mut self.stage, Stage::Margin) == Stage::Counts
    }

    #[inline(always)]
    fn settle(&mut self, text: &[u8]) {
        if self.stage == Stage::Unsettled {
            self.stage = Stage::Margin;
            self.pass(text, text.len());
        }
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self { stage, depth, width, brackets, ref levels, strays } = *from;
        assign_stack(&mut self.levels, levels, self.depth.max(depth).into());
        (self.stage, self.depth, self.width, self.brackets) = (stage, depth, width, brackets);
        self.strays = strays;
    }
}

impl<const LEVELS: usize, const TAB: u32, const WAYS: usize> Lines<LEVELS, TAB, WAYS> {
    /// Whether text that is passed now adds to the line's width.
    #[inline(always)]
    pub(crate) fn is_in_margin(&self) -> bool {
        LEVELS > 0 && self.stage == Stage::Margin
    }

    /// Passes the first `length` bytes of `text`, in which nothing counts.
    #[inline(always)]
    pub(crate) fn pass(&mut self, text: &[u8], length: usize) {
        if self.is_in_margin() && !margin::measure::<TAB, WAYS>(&mut self.width, text, length) {
            self.stage = Stage::PastMargin;
        }
    }

    /// Takes one step from the open levels towards the margin's width.
    #[inline(always)]
    pub(crate) fn align(&mut self) -> Option<Shift> {
        if WAYS > 1
            && !matches!(self.stage, Stage::Dedenting | Stage::Refused)
            && self.depends_on_tabs()
        {
            self.stage = Stage::Refused;
            return Some(Shift::MixedTabs);
        }
        let width = self.width[0];
        let mut shift = None;
        while width < self.level()[0] && shift.is_none() {
            self.stage = Stage::Dedenting;
            shift = self.pop().then_some(Shift::Dedent);
        }
        if width != self.level()[0] {
            shift = match shift {
                Some(_) => return shift,
                None => Some(self.push()),
            };
        }
        (self.stage, self.width) = (Stage::Counts, [0; WAYS]);
        shift
    }

    /// Whether the margin would stand otherwise to its level if a tab had one column. One that fits no
    /// level has its own error.
    #[inline(always)]
    fn depends_on_tabs(&self) -> bool {
        let (width, level) = (self.width, self.level());
        if width[0] >= level[0] {
            return width[0].cmp(&level[0]) != width[WAYS - 1].cmp(&level[WAYS - 1]);
        }
        let mut open = self.levels[..self.depth.into()].iter().rev();
        open.find(|level| level[0] <= width[0])
            .is_some_and(|level| level[0] == width[0] && *level != width)
    }

    /// Closes levels as far as one that has had an indent, and returns whether there was one.
    #[inline(always)]
    pub(crate) fn close_level(&mut self) -> bool {
        (0..self.depth).any(|_| self.pop())
    }

    /// Opens a level at the margin's width.
    #[inline(always)]
    fn push(&mut self) -> Shift {
        let (depth, is_stray) = (usize::from(self.depth), self.stage == Stage::Dedenting);
        let Some(level) = self.levels.get_mut(depth) else { return Shift::TooDeep };
        *level = self.width;
        self.strays[depth / 32] |= u32::from(is_stray) << (depth % 32);
        self.depth += 1;
        if is_stray { Shift::Misaligned } else { Shift::Indent }
    }

    /// Closes the deepest level, and returns whether it has had an indent.
    #[inline(always)]
    fn pop(&mut self) -> bool {
        self.depth -= 1;
        let depth = usize::from(self.depth);
        self.levels[depth] = [0; WAYS];
        let (word, bit) = (&mut self.strays[depth / 32], 1 << (depth % 32));
        core::mem::replace(word, *word & !bit) & bit == 0
    }

    #[inline(always)]
    fn level(&self) -> Width<WAYS> {
        self.levels.get(usize::from(self.depth).wrapping_sub(1)).copied().unwrap_or([0; WAYS])
    }
}

impl<const LEVELS: usize, const TAB: u32, const WAYS: usize> fmt::Debug
    for Lines<LEVELS, TAB, WAYS>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Lines");
        fields.field("stage", &self.stage).field("width", &self.width);
        fields
            .field("brackets", &self.brackets)
            .field("levels", &&self.levels[..self.depth.into()])
            .finish()
    }
}
