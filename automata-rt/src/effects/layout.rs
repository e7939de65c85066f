//! The layout's step before each match, which yields the indents and dedents that the open levels call for.

use super::{Machine, is_due};
use crate::context::Part;
use crate::context::ending::Closure;
use crate::context::lines::Stage;
use crate::lexer::LaidOut;
use crate::scan::Action;
use crate::scan::meter::Meter;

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

/// The next match, or the indent or dedent that comes before it.
#[inline(always)]
pub fn by_layout<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    machine: &mut Machine<'s, Token>,
) -> Action {
    let action = match machine.context.lines.stage {
        Stage::Counts => Token::__match(machine),
        _ => early_in_line(machine),
    };
    // Brackets are too common to branch on.
    if let [_, _, ..] = Token::BRACKETS {
        nest(machine, Token::BRACKETS[(action.0 as usize).min(Token::BRACKETS.len() - 1)]);
    }
    action
}

/// Finds the next match, and judges the line by that.
#[inline(never)]
fn early_in_line<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    machine: &mut Machine<'s, Token>,
) -> Action {
    let Machine { head, context } = machine;
    let (from, last) = (head.cursor.end(), head.cursor.span());
    if context.lines.stage == Stage::Unsettled {
        head.meter.step(last.len());
        context.lines.settle(head.bytes(last));
    } else if context.lines.stage == Stage::Dedenting {
        if let Some(shift) = context.lines.align() {
            head.go_to(last.end..last.end);
            return Token::SHIFTS[shift as usize];
        }
    }
    let action = Token::__match(machine);
    let (head, lines) = (&mut machine.head, &mut machine.context.lines);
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
pub fn nest<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    machine: &mut Machine<'s, Token>,
    change: i8,
) {
    let brackets = &mut machine.context.lines.brackets;
    *brackets = (*brackets as isize).wrapping_add(change.into()).max(0) as usize;
}

/// At the end of the input, the layout's next item.
#[inline]
pub fn close_layout<'s, const LEVELS: usize, Token: LaidOut<'s, LEVELS>>(
    machine: &mut Machine<'s, Token>,
) -> Option<LastLine> {
    let lines = &mut machine.context.lines;
    lines.brackets = 0;
    let item = match lines.end_line() {
        true => LastLine::Newline,
        false => lines.close_level().then_some(LastLine::Dedent)?,
    };
    is_due(machine, Closure::Layout);
    Some(item)
}

/// What the layout yields at the end of the input.
pub enum LastLine {
    /// The last line counts, and has had no line end.
    Newline,
    /// A level is open.
    Dedent,
}
