//! Applies an action's row. This is the one place that knows the order of effects.

use automata_tables::actions::{LayoutItem, Row};

use super::Machine;
use super::closing::{Reached, close};
use crate::context::Part;
use crate::context::matched::Matched;
use crate::context::stack::ModeError;
use crate::lexer::Lexer;
use crate::scan::Action;
use crate::scan::recall::Recall;
use crate::source::Span;

/// Does all that the match of `action` calls for, but for what is the user's. Returns what is left: a plain action,
/// one with code, a skip, a [fault](Action::FAULT), or the [end](Action::END) if the input is too short to tell.
///
/// A step that fails ends it, and those after that change nothing.
#[inline(always)]
fn apply<'s, Token: Lexer<'s>>(machine: &mut Machine<'s, Token>, action: Action) -> Action {
    let Some(row) = Token::__effects().row(action) else { return action };
    if Token::__Last::IS_USED && row.has_groups {
        let Span { start, end } = machine.head.cursor.span();
        machine.context.last.note(Matched { action: action.0, start, end });
        if let (Some(texts), Some(memory)) =
            (machine.context.texts.texts(), machine.head.recall.memory())
        {
            texts.place_in_match = memory.place_in_match;
        }
    }
    if Token::__HAS_CLOSERS && row.has_closer {
        match close(machine, action) {
            Reached::Closed => {}
            Reached::Unclosed if row.allows_unclosed => {}
            Reached::Unclosed if row.has_unclosed => return Action(action.0 + Action::UNCLOSED),
            Reached::Unclosed => return Action::FAULT,
            Reached::Starved => return Action::END,
        }
    }
    let changed = if Token::__Texts::IS_USED && row.moves_texts {
        machine.change_mode_and_texts(row.change, Some(action))
    } else {
        machine.change_mode(row.change)
    };
    if changed.is_err_and(|error| error != ModeError::NothingToPop || !row.may_stay) {
        return Action::FAULT;
    }
    machine.context.lines.nest(row.bracket);
    match row.outcome {
        // The new mode tries the character that an `otherwise` has matched.
        Action::RETRY if Token::__Stack::IS_USED => {
            machine.head.put_back();
            Action::SKIP
        }
        Action::LINE_END if Token::__Lines::IS_USED => end_line(machine),
        outcome => outcome,
    }
}

/// Passes a line end, and returns what the layout makes of it.
#[inline(always)]
fn end_line<'s, Token: Lexer<'s>>(machine: &mut Machine<'s, Token>) -> Action {
    let effects = Token::__effects();
    let counts = machine.context.lines.end_line(effects.gives_up_brackets);
    effects.action(if counts { LayoutItem::Newline } else { LayoutItem::OtherNewline })
}

/// [`apply`], for a plain action.
#[inline(always)]
pub(crate) fn apply_plain<'s, Token: Lexer<'s>>(machine: &mut Machine<'s, Token>, action: Action) {
    if Token::__Lines::IS_USED {
        machine.context.lines.nest(Token::__effects().row(action).map_or(0, |row| row.bracket));
    }
}

/// [`apply`]. Direct code yields constant actions, so the first few rows get copies that merge with it.
#[inline(always)]
pub(crate) fn apply_by_constants<'s, Token: Lexer<'s>>(
    machine: &mut Machine<'s, Token>,
    action: Action,
) -> Action {
    unrolled!(N in [0 1 2 3 4 5 6 7] {
        if const { !Token::__HAS_WINDOWS && Row::count(Token::__EFFECTS.rows) > Token::__PLAIN_ACTIONS as usize + N } && action.0 == Token::__PLAIN_ACTIONS + N as u32 {
            return apply(machine, Action(Token::__PLAIN_ACTIONS + N as u32));
        }
    });
    apply(machine, action)
}
