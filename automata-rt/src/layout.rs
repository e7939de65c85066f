//! Line ends, indents and dedents.
//!
//! A line is in one of three stages. In its *margin*, the text that is passed is measured. The first
//! match that counts is then compared with the open levels, and from there to its end the line *counts*.
//!
//! ```text
//! if a:⏎····# note⏎····b⏎c
//!           ^ trivia: the margin is 4, but nothing counts, and the line end is dropped
//!                      ^ counts at 4, above level 0: hold `b`, and yield `indent` first
//!                        ^ counts at 0, below level 4: likewise `dedent`
//! ```
//!
//! What is held is the match, and not a token, so no callback has run. It only saves time: if the
//! scanner is moved or changes its mode meanwhile, the match is dropped and the text is lexed again.

use core::fmt;
use core::hint::select_unpredictable;

use crate::context::{Modes, Parts, assign_stack};
use crate::modes::ModeIndex;
use crate::scan::Action;
use crate::{Lexer, Scanner};

/// How many levels of indentation can be open at once.
pub const MAX_INDENT_DEPTH: usize = 100;

/// A longer margin is measured byte by byte.
const MOST_SPACES: usize = 32;
const TAB_STOP: u32 = 8;
const BYTE_ORDER_MARK: [u8; 3] = [0xEF, 0xBB, 0xBF];

/// The layout of the text so far. `LEVELS` is 0 in a lexer that has line ends and no indents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lines<const LEVELS: usize> {
    stage: Stage,
    /// How many of `levels` are open. The others are 0.
    depth: u8,
    /// The margin's width, until the line counts. Then it is 0.
    width: u32,
    /// The `opens` that await their `closes`.
    brackets: usize,
    held: Held,
    levels: [u32; LEVELS],
}

/// The line's first match that counts, while indents and dedents go before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Held {
    action: u32,
    mode: ModeIndex,
    /// From the start of the stream.
    start: usize,
    length: usize,
}

impl Held {
    const NONE: Self = Self { action: 0, mode: ModeIndex::MAIN, start: usize::MAX, length: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stage {
    /// The line has had only blanks.
    Margin,
    /// It has had trivia too, so its width is final.
    PastMargin,
    /// The scanner stands at its first token that counts, and has yielded a dedent there.
    Dedenting,
    /// It has yielded the last of those, or an indent, and the token comes next.
    Aligned,
    Counts,
}

impl<const LEVELS: usize> Modes for Lines<LEVELS> {
    const NEW: Self = Self {
        stage: Stage::Margin,
        depth: 0,
        width: 0,
        brackets: 0,
        held: Held::NONE,
        levels: [0; LEVELS],
    };

    #[inline(always)]
    fn forget_place(&mut self) {
        self.held = Held::NONE;
        if self.stage == Stage::Aligned {
            self.stage = Stage::Counts;
        }
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self { stage, depth, width, brackets, held, ref levels } = *from;
        assign_stack(&mut self.levels, levels, self.depth.max(depth).into());
        (self.stage, self.depth, self.width, self.brackets) = (stage, depth, width, brackets);
        self.held = held;
    }
}

impl<const LEVELS: usize> fmt::Debug for Lines<LEVELS> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Lines");
        fields.field("stage", &self.stage).field("width", &self.width);
        fields.field("brackets", &self.brackets).field("levels", &self.open()).finish()
    }
}

/// What a match means to the line that it is first on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It makes the line count.
    Counts,
    /// It does not.
    Trivia,
    /// It is no part of the line: a line end, or text that is tried again in another mode.
    Aside,
}

impl Role {
    /// That of a match which is part of the line.
    #[inline(always)]
    pub fn of(counts: bool) -> Self {
        if counts { Self::Counts } else { Self::Trivia }
    }
}

/// A lexer with a `newline` variant.
pub trait LaidOut<'s, const LEVELS: usize>:
    Lexer<'s, __Modes: Parts<Lines = Lines<LEVELS>>>
{
    /// The actions that yield `indent`, `dedent` and the default error.
    const SHIFTS: [Action; 3];
    /// By action: 1 if it is plain and `opens`, -1 if it `closes`, or 0. The last stands for all the rest.
    const BRACKETS: &'static [i8];
    /// By the byte after a margin of spaces, whether the match that it starts in `main` counts,
    /// where that is sure. It is empty unless the spaces are sure to be skipped.
    const LEADS: &'static [Option<bool>];

    /// The next match.
    fn __match(scanner: &mut Scanner<'s, Self>) -> Action;
    /// The role of `action`, which is not the end.
    fn __role(action: Action) -> Role;
}

/// A change of level, numbered as in [`LaidOut::SHIFTS`].
#[derive(Clone, Copy)]
enum Shift {
    Indent,
    Dedent,
    Fault,
}

/// The next match, or the indent or dedent that comes before it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_layout<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    let action = match glance(scanner) {
        Glance::Settled => Token::__match(scanner),
        Glance::Shift(shift) => return Token::SHIFTS[shift as usize],
        Glance::Unsure => early_in_line(scanner),
    };
    // Brackets are too common to branch on.
    if let [_, _, ..] = Token::BRACKETS {
        nest(scanner, Token::BRACKETS[(action.0 as usize).min(Token::BRACKETS.len() - 1)]);
    }
    action
}

enum Glance {
    /// The next match needs no attention.
    Settled,
    Shift(Shift),
    Unsure,
}

/// The fast path, which judges a line by its spaces and the byte after them. The branches here are
/// hard to predict, but are decided sooner than if they waited for a match.
#[inline(always)]
fn glance<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> Glance {
    if scanner.modes.lines_mut().stage == Stage::Counts {
        return Glance::Settled;
    }
    let (mut start, mode) = (scanner.cursor.end(), scanner.modes.current());
    let lines = scanner.modes.lines_mut();
    if lines.stage != Stage::Dedenting {
        let text = scanner.input.get(start..).and_then(<[u8]>::first_chunk::<{ MOST_SPACES + 1 }>);
        let Some(text) = text.filter(|_| {
            mode == ModeIndex::MAIN && lines.brackets == 0 && lines.stage != Stage::Aligned
        }) else {
            return Glance::Unsure;
        };
        let spaces = leading_spaces(text);
        let Some(&Some(counts)) = Token::LEADS.get(usize::from(text[spaces])) else {
            return Glance::Unsure;
        };
        if LEVELS > 0 && lines.stage == Stage::Margin {
            lines.width = lines.width.saturating_add(spaces as u32);
        }
        if !counts {
            lines.stage = Stage::PastMargin;
            return Glance::Settled;
        }
        start += spaces;
    }
    let Some(shift) = lines.align() else { return Glance::Settled };
    // The window can stay open, since it too would only skip these spaces.
    scanner.cursor.set(start, start);
    Glance::Shift(shift)
}

/// How many spaces `text` starts with, up to [`MOST_SPACES`]. A loop would end unpredictably.
#[inline(always)]
fn leading_spaces(text: &[u8]) -> usize {
    let Some(chunk) = text.first_chunk::<MOST_SPACES>() else { return 0 };
    let of_word =
        |word| (u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() / 8;
    let counts = chunk.as_chunks().0.iter().copied().map(of_word);
    counts.rfold(0, |after, own| own + select_unpredictable(own == 8, after, 0)) as usize
}

/// The general path: finds the next match, and judges the line by that.
#[inline(never)]
fn early_in_line<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    let (from, place, mode) = (scanner.cursor.end(), scanner.span().end, scanner.modes.current());
    let lines = scanner.modes.lines_mut();
    if LEVELS > 0 && lines.stage == Stage::Aligned {
        let held = lines.held;
        lines.forget_place();
        if (held.start, held.mode) == (place, mode) && from + held.length <= scanner.input.len() {
            scanner.cursor.set(from, from + held.length);
            return Action(held.action);
        }
        // The window has passed the match.
        scanner.cursor.window.close();
    }
    let action = Token::__match(scanner);
    let lines = scanner.modes.lines_mut();
    if lines.brackets > 0 || lines.stage == Stage::Counts {
        return action;
    }
    let role = if action == Action::END { Role::Aside } else { Token::__role(action) };
    let end = scanner.cursor.end();
    let start = end - scanner.cursor.span().len();
    if LEVELS > 0 && lines.stage == Stage::Margin {
        let passed = from..if role == Role::Trivia { end } else { start };
        lines.measure(scanner.input.get(from..).unwrap_or_default(), passed.len());
    }
    if role == Role::Counts {
        if lines.width != lines.level() {
            lines.held =
                Held { action: action.0, mode, start: place + (start - from), length: end - start };
        }
        if let Some(shift) = lines.align() {
            scanner.cursor.set(start, start);
            return Token::SHIFTS[shift as usize];
        }
    }
    action
}

impl<const LEVELS: usize> Lines<LEVELS> {
    fn open(&self) -> &[u32] {
        &self.levels[..self.depth.into()]
    }

    #[inline(always)]
    fn level(&self) -> u32 {
        self.levels.get(usize::from(self.depth).wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// Adds the first `length` bytes of `text` to the margin, as far as they are blank.
    #[inline(always)]
    fn measure(&mut self, text: &[u8], length: usize) {
        let spaces = length.min(leading_spaces(text));
        self.width = self.width.saturating_add(spaces as u32);
        if spaces < length {
            self.measure_bytes(&text[spaces..length]);
        }
    }

    fn measure_bytes(&mut self, mut text: &[u8]) {
        while let [byte, rest @ ..] = text {
            (self.width, text) = match (byte, text.strip_prefix(&BYTE_ORDER_MARK)) {
                (b' ', _) => (self.width.saturating_add(1), rest),
                (b'\t', _) => ((self.width / TAB_STOP + 1).saturating_mul(TAB_STOP), rest),
                (b'\x0C', _) => (0, rest),
                (_, Some(after)) => (self.width, after),
                _ => return self.stage = Stage::PastMargin,
            };
        }
    }

    /// Takes one step from the open levels towards the margin's width.
    #[inline(always)]
    fn align(&mut self) -> Option<Shift> {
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
        (self.stage, self.width) =
            (if self.held.length > 0 { Stage::Aligned } else { Stage::Counts }, 0);
        shift
    }

    #[inline(always)]
    fn close_level(&mut self) {
        self.depth -= 1;
        self.levels[usize::from(self.depth)] = 0;
    }
}

/// Counts an `opens`, as 1, or a `closes`, as -1. A stray `closes` changes nothing.
#[inline(always)]
pub fn nest<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
    change: i8,
) {
    let brackets = &mut scanner.modes.lines_mut().brackets;
    *brackets = (brackets.cast_signed().wrapping_add(change.into())).max(0).cast_unsigned();
}

/// Passes a line end, and returns whether it ends a line that counts.
#[inline(always)]
pub fn end_line<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> bool {
    let lines = scanner.modes.lines_mut();
    if lines.brackets > 0 {
        return false;
    }
    lines.width = 0;
    core::mem::replace(&mut lines.stage, Stage::Margin) == Stage::Counts
}

/// At the end of the input, ends the last line, and returns whether that counts.
#[inline]
pub fn end_last_line<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> bool {
    scanner.modes.lines_mut().brackets = 0;
    end_line(scanner)
}

/// At the end of the input, closes a level, and returns whether one was open.
#[inline]
pub fn end_level<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    scanner: &mut Scanner<'s, Token>,
) -> bool {
    let lines = scanner.modes.lines_mut();
    (lines.depth > 0).then(|| lines.close_level()).is_some()
}
