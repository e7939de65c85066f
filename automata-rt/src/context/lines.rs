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
use core::mem::{replace, take};

use automata_tables::hint::{select, unlikely};
use automata_tables::pieces::Sighting;
use automata_tables::program::{LayoutItem, Program};
use automata_tables::stride::{Stage, Stride};

use super::margin::{self, Width};
use super::maybe::{Maybe, assign_stack, is_there};
use crate::scan::spot::WITH_TABS;
use crate::vector::keep_apart;

/// How many levels of indentation can be open at once.
pub const MAX_INDENT_DEPTH: usize = 100;

/// As the spaces of a level: one of those that are open is a stray, or has tabs.
const IRREGULAR: u32 = u32::MAX;

/// The layout of the text so far.
///
/// A lexer without indents has no `Levels`. One with `mixed_tabs` has two numbers for each, and any other has one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lines<Levels: ?Sized = [u32]> {
    pub(crate) stage: Stage,
    /// Whether a line that counts has been continued between brackets, and awaits its `newline`.
    /// [`Stage::FRESH`] between brackets stands for this too.
    is_continued: bool,
    /// How many of `levels` are open. The others are 0.
    depth: u8,
    /// The width of the deepest, or [`IRREGULAR`].
    spaces: u32,
    /// The margin's width, until the line counts. Then it is 0.
    width: Width,
    /// The `opens` that await their `closes`.
    pub(crate) brackets: usize,
    /// A bit for each level that a misaligned line has opened. It has had no indent, and gets no dedent.
    strays: [u32; MAX_INDENT_DEPTH.div_ceil(32)],
    levels: Levels,
}

impl<const N: usize> Maybe<Lines> for Lines<[u32; N]> {
    const NEW: Self = Self {
        stage: Stage::MARGIN,
        is_continued: false,
        depth: 0,
        spaces: 0,
        width: [0; 2],
        brackets: 0,
        strays: [0; MAX_INDENT_DEPTH.div_ceil(32)],
        levels: [0; N],
    };
    is_there!(Lines);

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self { stage, is_continued, depth, spaces, width, brackets, strays, ref levels } =
            *from;
        assign_stack(
            &mut self.levels,
            levels,
            N / MAX_INDENT_DEPTH * usize::from(self.depth.max(depth)),
        );
        (self.stage, self.depth, self.width, self.brackets) = (stage, depth, width, brackets);
        (self.is_continued, self.spaces, self.strays) = (is_continued, spaces, strays);
    }
}

impl Lines {
    /// The [stride](automata_tables::stride) of a match, if it has one here.
    #[inline(always)]
    pub(crate) fn stride(&self, table: &[u8], sighting: Sighting) -> Option<Stride> {
        Stride::of(table, sighting, self.stage, self.brackets > 0)
    }

    /// Whether that may be taken after so many `spaces`.
    #[inline(always)]
    pub(crate) fn admits(&self, stride: Stride, spaces: u32) -> bool {
        (spaces ^ self.spaces) & stride.must_be_level == 0
    }

    /// Meets the first token that counts on a fresh line, after so many `spaces`, and takes a step towards their level.
    #[inline(always)]
    pub(crate) fn align_with(&mut self, spaces: u32) -> Option<LayoutItem> {
        (self.stage, self.width) = (Stage::MARGIN, [spaces; 2]);
        self.align()
    }

    /// Takes that stride.
    #[inline(always)]
    pub(crate) fn take(&mut self, stride: Stride) {
        self.stage = stride.stage;
        self.nest(stride.bracket);
    }

    /// Counts an `opens`, as 1, or a `closes`, as -1. Brackets are too common to branch on, but a stray one is not.
    #[inline(always)]
    pub(crate) fn nest(&mut self, change: i8) {
        self.brackets = self.brackets.wrapping_add_signed(change.into());
        if (self.brackets as isize) < 0 {
            unlikely();
            keep_apart();
            self.brackets = 0;
        }
    }

    /// Passes a line end, and returns whether it ends a line that counts. Between brackets, the next
    /// line's margin is measured only if they may be given up.
    #[inline(always)]
    pub(crate) fn end_line(&mut self, gives_up_brackets: bool) -> bool {
        if self.brackets > 0 && !gives_up_brackets {
            return false;
        }
        let counts = (self.stage == Stage::COUNTS) | take(&mut self.is_continued);
        self.stage = select(self.brackets > 0 && !counts, Stage::MARGIN, Stage::FRESH);
        self.width = [0; 2];
        counts & (self.brackets == 0)
    }

    /// At the end of the input, the layout's next item.
    #[inline]
    pub(crate) fn close(&mut self) -> Option<LayoutItem> {
        if take(&mut self.brackets) > 0 {
            Some(LayoutItem::Unclosed)
        } else if self.end_line(true) {
            Some(LayoutItem::Newline)
        } else {
            let has_dedent = (0..self.depth).any(|_| self.pop());
            self.note_level();
            has_dedent.then_some(LayoutItem::Dedent)
        }
    }

    /// Takes the last token's `text` as final.
    #[inline(always)]
    pub(crate) fn settle(&mut self, text: &[u8], program: &Program) {
        self.enter_margin(program.gives_up_brackets);
        if self.stage == Stage::UNSETTLED {
            self.stage = Stage::MARGIN;
            self.pass(text, program.tab_width);
        }
    }

    /// Whether there is something to do before the next match.
    #[inline(always)]
    pub(crate) fn is_pending(&self) -> bool {
        self.stage >= Stage::UNSETTLED
    }

    /// Leaves the stride at the start of a line. Between brackets its margin is measured only if they may be given up.
    #[inline(always)]
    pub(crate) fn enter_margin(&mut self, gives_up_brackets: bool) {
        if self.stage == Stage::FRESH {
            let is_within_line = self.brackets > 0 && !gives_up_brackets;
            self.is_continued = self.brackets > 0 && gives_up_brackets;
            self.stage = if is_within_line { Stage::COUNTS } else { Stage::MARGIN };
        }
    }

    /// Whether text that is passed now adds to the line's width.
    #[inline(always)]
    pub(crate) fn is_in_margin(&self) -> bool {
        !self.levels.is_empty() && self.stage == Stage::MARGIN
    }

    /// Passes `text`, in which nothing counts.
    #[inline(always)]
    pub(crate) fn pass(&mut self, text: &[u8], tab_width: u32) {
        let tabs = [tab_width, if self.ways() > 1 { 1 } else { tab_width }];
        if self.is_in_margin() && !margin::measure(&mut self.width, tabs, text) {
            self.stage = Stage::PAST_MARGIN;
        }
    }

    /// Passes so many spaces.
    #[inline(always)]
    pub(crate) fn pass_spaces(&mut self, count: u32) {
        if self.is_in_margin() {
            self.width = self.width.map(|columns| columns.saturating_add(count));
        }
    }

    /// Meets a token that would make its line count, and returns whether it only continues an earlier line.
    #[inline(always)]
    pub(crate) fn continues(&mut self) -> bool {
        if take(&mut self.is_continued) {
            (self.stage, self.width) = (Stage::COUNTS, [0; 2]);
            return true;
        } else if self.brackets > 0 {
            self.stage = Stage::BRACKETED;
        }
        self.brackets > 0
    }

    /// Gives up the open brackets, if a token starts a line between them. Returns whether it does.
    #[inline(always)]
    pub(crate) fn give_up_brackets(&mut self) -> bool {
        let starts_line = self.stage != Stage::BRACKETED;
        if starts_line {
            (self.stage, self.brackets) = (Stage::GIVEN_UP, 0);
        }
        starts_line
    }

    /// After that, ends the line that has opened them, and returns whether it counts.
    #[inline(always)]
    pub(crate) fn end_continued_line(&mut self) -> bool {
        self.stage = Stage::PAST_MARGIN;
        take(&mut self.is_continued)
    }

    /// Takes one step from the open levels towards the margin's width.
    #[inline(always)]
    pub(crate) fn align(&mut self) -> Option<LayoutItem> {
        let width = self.width[0];
        if self.spaces == IRREGULAR || width != self.width[1] || width >= WITH_TABS {
            return self.align_irregular();
        } else if width == self.spaces {
            (self.stage, self.width) = (Stage::COUNTS, [0; 2]);
            return None;
        }
        // No branch can foresee which way it goes either.
        let is_indent = width > self.spaces;
        let slot = usize::from(self.depth) + usize::from(is_indent) - 1;
        if slot >= MAX_INDENT_DEPTH.min(self.levels.len())
            || is_indent & (self.stage == Stage::DEDENTING)
        {
            unlikely();
            return self.align_irregular();
        }
        let outer = self.level_at(slot)[0];
        self.set_level(slot, [select(is_indent, width, 0); 2]);
        (self.depth, self.spaces) =
            (slot as u8 + u8::from(is_indent), select(is_indent, width, outer));
        self.stage = select(width == self.spaces, Stage::COUNTS, Stage::DEDENTING);
        self.width = [select(width == self.spaces, 0, width); 2];
        Some(select(is_indent, LayoutItem::Indent, LayoutItem::Dedent))
    }

    /// [`align`](Self::align), where there are tabs or a fault.
    #[inline(never)]
    fn align_irregular(&mut self) -> Option<LayoutItem> {
        if !matches!(self.stage, Stage::DEDENTING | Stage::REFUSED) && self.depends_on_tabs() {
            self.stage = Stage::REFUSED;
            return Some(LayoutItem::MixedTabs);
        }
        let width = self.width[0];
        let mut shift = None;
        while width < self.level()[0] && shift.is_none() {
            self.stage = Stage::DEDENTING;
            shift = self.pop().then_some(LayoutItem::Dedent);
        }
        if width == self.level()[0] || shift.is_none() {
            shift = shift.or((width != self.level()[0]).then(|| self.push()));
            (self.stage, self.width) = (Stage::COUNTS, [0; 2]);
        }
        self.note_level();
        shift
    }

    /// Call it when the levels have changed.
    #[inline(always)]
    fn note_level(&mut self) {
        let has_tabs = self.open_levels().any(|level| level[0] != level[1]);
        let is_regular =
            !has_tabs && self.level()[0] < WITH_TABS && self.strays.iter().all(|&bits| bits == 0);
        self.spaces = if is_regular { self.level()[0] } else { IRREGULAR };
    }

    /// Whether the margin would stand otherwise to its level if a tab had one column. One that fits no
    /// level has its own error.
    #[inline(always)]
    fn depends_on_tabs(&self) -> bool {
        let (width, level) = (self.width, self.level());
        if width[0] >= level[0] {
            return width[0].cmp(&level[0]) != width[1].cmp(&level[1]);
        }
        self.open_levels()
            .rfind(|level| level[0] <= width[0])
            .is_some_and(|level| level[0] == width[0] && level != width)
    }

    /// Opens a level at the margin's width.
    #[inline(always)]
    fn push(&mut self) -> LayoutItem {
        let (depth, is_stray) = (usize::from(self.depth), self.stage == Stage::DEDENTING);
        if depth == MAX_INDENT_DEPTH {
            return LayoutItem::TooDeep;
        }
        self.set_level(depth, self.width);
        self.strays[depth / 32] |= u32::from(is_stray) << (depth % 32);
        self.depth += 1;
        if is_stray { LayoutItem::Misaligned } else { LayoutItem::Indent }
    }

    /// Closes the deepest level, and returns whether it has had an indent.
    #[inline(always)]
    fn pop(&mut self) -> bool {
        self.depth -= 1;
        let depth = usize::from(self.depth);
        self.set_level(depth, [0; 2]);
        let (word, bit) = (&mut self.strays[depth / 32], 1 << (depth % 32));
        replace(word, *word & !bit) & bit == 0
    }

    #[inline(always)]
    fn level(&self) -> Width {
        self.level_at(self.depth.into())
    }

    #[inline(always)]
    fn open_levels(&self) -> impl DoubleEndedIterator<Item = Width> {
        (1..usize::from(self.depth) + 1).map(|depth| self.level_at(depth))
    }

    /// The numbers that a level has.
    #[inline(always)]
    fn ways(&self) -> usize {
        self.levels.len() / MAX_INDENT_DEPTH
    }

    /// The deepest of so many levels.
    #[inline(always)]
    fn level_at(&self, depth: usize) -> Width {
        let number = |back: usize| self.levels.get((depth * self.ways()).wrapping_sub(back));
        [*number(self.ways()).unwrap_or(&0), *number(1).unwrap_or(&0)]
    }

    /// Sets the level after the first `depth`.
    #[inline(always)]
    fn set_level(&mut self, depth: usize, width: Width) {
        let ways = self.ways();
        (self.levels[depth * ways], self.levels[depth * ways + ways - 1]) = width.into();
    }
}

impl<const N: usize> fmt::Debug for Lines<[u32; N]> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let levels = &self.levels[..N / MAX_INDENT_DEPTH * usize::from(self.depth)];
        let mut fields = out.debug_struct("Lines");
        fields.field("stage", &self.stage).field("width", &self.width);
        fields.field("brackets", &self.brackets).field("levels", &levels).finish()
    }
}
