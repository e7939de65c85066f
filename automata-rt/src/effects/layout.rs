//! The layout's step before each match, which yields the indents and dedents that the open levels call for.

use super::{Machine, is_due};
use crate::context::Part;
use crate::context::ending::EndItem;
use crate::context::lines::{Lines, Stage};
use crate::lexer::LaidOut;
use crate::scan::meter::Meter;
use crate::scan::{Action, Verdict};

/// What a match means to the line that it is first on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It makes the line count.
    Counts,
    /// It does not.
    Trivia,
    /// It is no part of the line: a line end.
    Aside,
}

impl Role {
    /// That of a match which is part of the line.
    #[inline(always)]
    pub fn of(counts: bool) -> Self {
        if counts { Self::Counts } else { Self::Trivia }
    }
}

impl<'s, Token, const LEVELS: usize, const TAB: u32, const WAYS: usize> Machine<'s, Token>
where
    Token: LaidOut<'s, __Lines = Lines<LEVELS, TAB, WAYS>>,
{
    /// What `take` gives, within a line that counts.
    #[inline(always)]
    pub fn take_in_line(&mut self, take: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        if self.context.lines.stage != Stage::Counts {
            return Verdict::NONE;
        }
        let taken = take(self);
        if let Some(action) = taken.below(Action(Token::__PLAIN_ACTIONS)) {
            self.count_bracket(action);
        }
        taken
    }

    /// The next match, or the indent or dedent that comes before it.
    #[inline(always)]
    pub fn by_layout(&mut self, taken: Verdict) -> Action {
        let action = match self.context.lines.stage {
            Stage::Counts => Token::__match(self, taken),
            _ => self.early_in_line(),
        };
        self.count_bracket(action);
        action
    }

    /// Brackets are too common to branch on.
    #[inline(always)]
    fn count_bracket(&mut self, action: Action) {
        if let [_, _, ..] = Token::BRACKETS {
            self.nest(Token::BRACKETS[(action.0 as usize).min(Token::BRACKETS.len() - 1)]);
        }
    }

    /// Finds the next match, and judges the line by that.
    #[inline(never)]
    fn early_in_line(&mut self) -> Action {
        let Self { head, context } = self;
        let (from, last) = (head.cursor.end(), head.cursor.span());
        if context.lines.stage == Stage::Unsettled {
            head.meter.step(last.len());
            context.lines.settle(head.bytes(last));
        } else if matches!(context.lines.stage, Stage::Dedenting | Stage::Refused) {
            let Some(shift) = context.lines.align() else {
                return Token::__match(self, Verdict::NONE);
            };
            head.go_to(last.end..last.end);
            return Token::SHIFTS[shift as usize];
        }
        let action = Token::__match(self, Verdict::NONE);
        let (head, lines) = (&mut self.head, &mut self.context.lines);
        if lines.brackets > 0 {
            return action;
        }
        // The fast paths step over blanks on their way to a match.
        let (start, end) = (head.cursor.start(), head.cursor.end());
        head.meter.step(start - from);
        lines.pass(&head.input[from..], start - from);
        match if action == Action::END { Role::Aside } else { Token::__role(action) } {
            Role::Counts => {
                if let Some(shift) = lines.align() {
                    head.put_back();
                    return Token::SHIFTS[shift as usize];
                }
            }
            // A callback may yet change the length of its match, and a parser that of a blank token.
            Role::Trivia if lines.is_in_margin() => {
                lines.stage = Stage::Unsettled;
                if action.0 < Token::__PLAIN_ACTIONS && head.input[start].is_ascii_graphic() {
                    head.meter.step(end - start);
                    lines.settle(&head.input[start..end]);
                }
            }
            Role::Trivia | Role::Aside => {}
        }
        action
    }

    /// Counts an `opens`, as 1, or a `closes`, as -1. A stray `closes` changes nothing.
    #[inline(always)]
    pub fn nest(&mut self, change: i8) {
        let brackets = &mut self.context.lines.brackets;
        *brackets = (*brackets as isize).wrapping_add(change.into()).max(0) as usize;
    }

    /// At the end of the input, the layout's next item.
    #[inline]
    pub fn close_layout(&mut self) -> Option<LastLine> {
        let lines = &mut self.context.lines;
        lines.brackets = 0;
        let item = match lines.end_line() {
            true => LastLine::Newline,
            false => lines.close_level().then_some(LastLine::Dedent)?,
        };
        is_due(self, EndItem::Layout);
        Some(item)
    }
}

/// What the layout yields at the end of the input.
pub enum LastLine {
    /// The last line counts, and has had no line end.
    Newline,
    /// A level is open.
    Dedent,
}
