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
use core::marker::PhantomData;
use core::mem::{replace, take};

use automata_tables::actions::{LayoutItem, wary};

use super::margin::{self, TabWidth, Width};
use super::{Part, assign_stack};
use crate::scan::WITH_TABS;
use crate::unlikely;
use crate::vector::{keep_apart, select};

/// How many levels of indentation can be open at once.
pub const MAX_INDENT_DEPTH: usize = 100;

/// As the spaces of a level: one of those that are open is a stray, or has tabs.
const IRREGULAR: u32 = u32::MAX;

/// The layout of the text so far. `LEVELS` is 0 in a lexer that has line ends and no indents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lines<const LEVELS: usize, Tab: TabWidth, const WAYS: usize> {
    pub(crate) stage: Stage,
    /// Whether a line that counts has been continued between brackets, and awaits its `newline`.
    is_continued: bool,
    /// How many of `levels` are open. The others are 0.
    depth: u8,
    /// The width of the deepest, or [`IRREGULAR`].
    spaces: u32,
    /// The margin's width, until the line counts. Then it is 0.
    width: Width<WAYS>,
    /// The `opens` that await their `closes`.
    pub(crate) brackets: usize,
    levels: [Width<WAYS>; LEVELS],
    /// A bit for each level that a misaligned line has opened. It has had no indent, and gets no dedent.
    strays: [u32; MAX_INDENT_DEPTH.div_ceil(32)],
    tab: PhantomData<Tab>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub(crate) enum Stage {
    /// The line counts.
    Counts = 0,
    /// The scanner stands just after a line end, and outside brackets.
    Fresh = (wary::OF_A_SHIFT | wary::OF_ANY_LINE) as u32,
    /// It stands after one between the brackets of a line that counts. This stands for `is_continued`.
    Continued = wary::OF_A_CONTINUED_LINE as u32,
    /// The line has had only blanks.
    Margin,
    /// It has had trivia too, so its width is final.
    PastMargin,
    /// It has had a token, but between brackets that a line which does not count has opened.
    Bracketed,
    /// It had only blanks before the last token, which is measured once nothing can change its length.
    Unsettled,
    /// The scanner stands at its first token, and has given up the brackets there.
    GivenUp,
    /// The scanner stands at its first token that counts, and has closed a level there.
    Dedenting,
    /// It stands there, and has yielded only the error for mixed tabs.
    Refused,
}

impl<const LEVELS: usize, Tab: TabWidth, const WAYS: usize> Part for Lines<LEVELS, Tab, WAYS> {
    const NEW: Self = Self {
        stage: Stage::Margin,
        is_continued: false,
        depth: 0,
        spaces: 0,
        width: [0; WAYS],
        brackets: 0,
        levels: [[0; WAYS]; LEVELS],
        strays: [0; MAX_INDENT_DEPTH.div_ceil(32)],
        tab: PhantomData,
    };

    #[inline(always)]
    fn is_in_line(&self) -> bool {
        self.stage == Stage::Counts
    }

    #[inline(always)]
    fn is_in_stride(&self) -> bool {
        self.stage as u32 <= Stage::Continued as u32
    }

    #[inline(always)]
    fn admits(&self, wariness: u8, spaces: u32) -> bool {
        let is_level = LEVELS == 0 || spaces == self.spaces;
        self.stage as u32 & u32::from(wariness) & !u32::from(is_level) == 0
    }

    #[inline(always)]
    fn stride(&mut self, is_line_end: bool, gives_up_brackets: bool) -> bool {
        let is_bracketed = self.brackets > 0;
        let between_brackets = if gives_up_brackets { Stage::Continued } else { Stage::Counts };
        let next = select(
            is_line_end,
            select(is_bracketed, between_brackets, Stage::Fresh),
            Stage::Counts,
        );
        replace(&mut self.stage, next) as usize | self.brackets == 0
    }

    /// Brackets are too common to branch on, but a stray one is not.
    #[inline(always)]
    fn nest(&mut self, change: i8) {
        self.brackets = self.brackets.wrapping_add_signed(change.into());
        if (self.brackets as isize) < 0 {
            unlikely();
            keep_apart();
            self.brackets = 0;
        }
    }

    #[inline(always)]
    fn end_line(&mut self, gives_up_brackets: bool) -> bool {
        if self.brackets > 0 && !gives_up_brackets {
            return false;
        }
        let counts =
            matches!(self.stage, Stage::Counts | Stage::Continued) | take(&mut self.is_continued);
        let between_brackets = select(counts, Stage::Continued, Stage::Margin);
        self.stage = select(self.brackets > 0, between_brackets, Stage::Fresh);
        self.width = [0; WAYS];
        counts & (self.brackets == 0)
    }

    #[inline]
    fn close(&mut self) -> Option<LayoutItem> {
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

    #[inline(always)]
    fn settle(&mut self, text: &[u8]) {
        self.enter_margin();
        if self.stage == Stage::Unsettled {
            self.stage = Stage::Margin;
            self.pass(text);
        }
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self {
            stage,
            is_continued,
            depth,
            spaces,
            width,
            brackets,
            ref levels,
            strays,
            tab: _,
        } = *from;
        assign_stack(&mut self.levels, levels, self.depth.max(depth).into());
        (self.stage, self.depth, self.width, self.brackets) = (stage, depth, width, brackets);
        (self.is_continued, self.spaces, self.strays) = (is_continued, spaces, strays);
    }
}

impl<const LEVELS: usize, Tab: TabWidth, const WAYS: usize> Lines<LEVELS, Tab, WAYS> {
    /// Whether there is something to do before the next match.
    #[inline(always)]
    pub(crate) fn is_pending(&self) -> bool {
        self.stage as u32 >= Stage::Unsettled as u32
    }

    /// Leaves the stride at the start of a line, whose margin is then measured.
    #[inline(always)]
    pub(crate) fn enter_margin(&mut self) {
        if matches!(self.stage, Stage::Fresh | Stage::Continued) {
            self.is_continued = replace(&mut self.stage, Stage::Margin) == Stage::Continued;
        }
    }

    /// Whether text that is passed now adds to the line's width.
    #[inline(always)]
    pub(crate) fn is_in_margin(&self) -> bool {
        LEVELS > 0 && self.stage == Stage::Margin
    }

    /// Passes `text`, in which nothing counts.
    #[inline(always)]
    pub(crate) fn pass(&mut self, text: &[u8]) {
        if self.is_in_margin() && !margin::measure::<Tab, WAYS>(&mut self.width, text) {
            self.stage = Stage::PastMargin;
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
            (self.stage, self.width) = (Stage::Counts, [0; WAYS]);
            return true;
        } else if self.brackets > 0 {
            self.stage = Stage::Bracketed;
        }
        self.brackets > 0
    }

    /// Gives up the open brackets, if a token starts a line between them. Returns whether it does.
    #[inline(always)]
    pub(crate) fn give_up_brackets(&mut self) -> bool {
        let starts_line = self.stage != Stage::Bracketed;
        if starts_line {
            (self.stage, self.brackets) = (Stage::GivenUp, 0);
        }
        starts_line
    }

    /// After that, ends the line that has opened them, and returns whether it counts.
    #[inline(always)]
    pub(crate) fn end_continued_line(&mut self) -> bool {
        self.stage = Stage::PastMargin;
        take(&mut self.is_continued)
    }

    /// Takes one step from the open levels towards the margin's width.
    #[inline(always)]
    pub(crate) fn align(&mut self) -> Option<LayoutItem> {
        let width = self.width[0];
        if self.spaces == IRREGULAR || width != self.width[WAYS - 1] || width >= WITH_TABS.into() {
            return self.align_irregular();
        } else if width == self.spaces {
            (self.stage, self.width) = (Stage::Counts, [0; WAYS]);
            return None;
        }
        // No branch can foresee which way it goes either.
        let is_indent = width > self.spaces;
        let slot = usize::from(self.depth) + usize::from(is_indent) - 1;
        if slot >= LEVELS || is_indent & (self.stage == Stage::Dedenting) {
            unlikely();
            return self.align_irregular();
        }
        let outer = self.levels.get(slot.wrapping_sub(1)).unwrap_or(&[0; WAYS])[0];
        self.levels[slot] = [select(is_indent, width, 0); WAYS];
        (self.depth, self.spaces) =
            (slot as u8 + u8::from(is_indent), select(is_indent, width, outer));
        self.stage = select(width == self.spaces, Stage::Counts, Stage::Dedenting);
        self.width = [select(width == self.spaces, 0, width); WAYS];
        Some(select(is_indent, LayoutItem::Indent, LayoutItem::Dedent))
    }

    /// [`align`](Self::align), where there are tabs or a fault.
    #[inline(never)]
    fn align_irregular(&mut self) -> Option<LayoutItem> {
        if WAYS > 1
            && !matches!(self.stage, Stage::Dedenting | Stage::Refused)
            && self.depends_on_tabs()
        {
            self.stage = Stage::Refused;
            return Some(LayoutItem::MixedTabs);
        }
        let width = self.width[0];
        let mut shift = None;
        while width < self.level()[0] && shift.is_none() {
            self.stage = Stage::Dedenting;
            shift = self.pop().then_some(LayoutItem::Dedent);
        }
        if width == self.level()[0] || shift.is_none() {
            shift = shift.or((width != self.level()[0]).then(|| self.push()));
            (self.stage, self.width) = (Stage::Counts, [0; WAYS]);
        }
        self.note_level();
        shift
    }

    /// Call it when the levels have changed.
    #[inline(always)]
    fn note_level(&mut self) {
        let has_tabs =
            self.levels[..self.depth.into()].iter().any(|level| level[0] != level[WAYS - 1]);
        let is_regular = !has_tabs
            && self.level()[0] < WITH_TABS.into()
            && self.strays.iter().all(|&bits| bits == 0);
        self.spaces = if is_regular { self.level()[0] } else { IRREGULAR };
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

    /// Opens a level at the margin's width.
    #[inline(always)]
    fn push(&mut self) -> LayoutItem {
        let (depth, is_stray) = (usize::from(self.depth), self.stage == Stage::Dedenting);
        let Some(level) = self.levels.get_mut(depth) else { return LayoutItem::TooDeep };
        *level = self.width;
        self.strays[depth / 32] |= u32::from(is_stray) << (depth % 32);
        self.depth += 1;
        if is_stray { LayoutItem::Misaligned } else { LayoutItem::Indent }
    }

    /// Closes the deepest level, and returns whether it has had an indent.
    #[inline(always)]
    fn pop(&mut self) -> bool {
        self.depth -= 1;
        let depth = usize::from(self.depth);
        self.levels[depth] = [0; WAYS];
        let (word, bit) = (&mut self.strays[depth / 32], 1 << (depth % 32));
        replace(word, *word & !bit) & bit == 0
    }

    #[inline(always)]
    fn level(&self) -> Width<WAYS> {
        self.levels.get(usize::from(self.depth).wrapping_sub(1)).copied().unwrap_or([0; WAYS])
    }
}

impl<const LEVELS: usize, Tab: TabWidth, const WAYS: usize> fmt::Debug
    for Lines<LEVELS, Tab, WAYS>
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
