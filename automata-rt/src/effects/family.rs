//! The modes of a family take their matches from the window and the direct code of its chief.
//!
//! So the window stays open while they change. Most tokens have a shortcut, and need no branch for their change.

use automata_tables::family::{Reading, Shortcut, Tables};

use super::Machine;
use super::stride::stride_bound;
use crate::context::{ContextOf, Part};
use crate::lexer::Modal;
use crate::scan::pieces::Windowed;
use crate::scan::{self, Action, Head, ModeIndex, Verdict, direct};
use crate::unlikely;

/// The mode whose fast paths a family shares.
pub trait Chief: Windowed {
    /// Which mode it is.
    const MODE: ModeIndex;
    /// What its actions mean in each member.
    const FAMILY: Tables<&'static [u8]>;
}

/// Takes the window's next piece, if it has one. If that has a shortcut, it is taken too.
#[inline(always)]
pub fn take_shortcut<'s, Plan: Chief, Token: Modal<'s>>(
    machine: &mut Machine<'s, Token>,
) -> Verdict {
    let Machine { head, context } = &mut *machine;
    let Some(column) =
        Plan::FAMILY.column(context.stack.mode().0).filter(|_| context.lines.is_in_stride())
    else {
        unlikely();
        return Verdict::NONE;
    };
    head.cursor.rejoin_family();
    if !scan::has_piece::<Plan, Token>(head) {
        return Verdict::SHUT;
    }
    let (place, verdict) = (head.cursor.span().end, scan::take_piece::<Plan, Token>(head));
    let spaces = head.cursor.spaces_after(place);
    if let Some(action) = verdict.below(Action(Plan::FAMILY.actions)) {
        let Shortcut { token, change, wariness, bracket } = Plan::FAMILY.shortcut(action, column);
        if token.0 < stride_bound::<Token>().0
            && context.lines.admits(wariness, spaces)
            && context.stack.try_shift(change)
        {
            return machine.stride(token, bracket);
        }
    }
    unlikely();
    if Token::__Lines::IS_USED {
        head.cursor.note_blanks(spaces);
    }
    verdict.held()
}

/// The match that starts with the piece which is `taken`, or else the next. `None` if that is for the
/// present mode's own plan to find.
#[inline(always)]
pub fn by_family<'s, Plan: Chief, Token: Modal<'s>>(
    machine: &mut Machine<'s, Token>,
    taken: Verdict,
) -> Option<Action> {
    let Machine { head, context } = &mut *machine;
    let Some(column) = Plan::FAMILY.column(context.stack.mode().0) else {
        head.cursor.leave_family();
        return None;
    };
    head.cursor.is_foreign = false;
    if let Some(found) = scan::from_window::<Plan, Token>(head, taken.released()) {
        match read::<Plan, Token>(head, context, column, found) {
            None => scan::miss::<Plan, Token>(head),
            action => return action,
        }
    }
    Some(by_chief::<Plan, Token>(machine, column)).filter(|&action| action != Action::UNSETTLED)
}

/// The next match by the chief's direct code, or [`Action::UNSETTLED`] if the member at `column` cuts it in another way.
#[inline(always)]
fn by_chief<'s, Plan: Chief, Token: Modal<'s>>(
    Machine { head, context }: &mut Machine<'s, Token>,
    column: usize,
) -> Action {
    let start = Plan::skip_blanks(head.input, head.cursor.end(), &mut head.meter);
    if head.input.get(start).is_some_and(|&byte| !Plan::FAMILY.is_alike(column, byte)) {
        return Action::UNSETTLED;
    }
    let mode = context.stack.mode();
    direct::from::<Plan, Token>(head, mode, start, |head, found| match found {
        Action::UNMATCHED => (mode == Plan::MODE).then_some(found),
        _ => read::<Plan, Token>(head, context, column, found),
    })
}

/// What the chief has `found` is in the mode at `column`, which is switched as its `otherwise` would.
/// Or its plain token, after a shortcut.
#[inline(always)]
fn read<'s, Plan: Chief, Token: Modal<'s>>(
    head: &Head<'s, Token>,
    context: &mut ContextOf<'s, Token>,
    column: usize,
    found: Action,
) -> Option<Action> {
    // The first match of a line may yet be put back.
    if found.0 < Plan::FAMILY.actions && context.lines.is_in_line() {
        let Shortcut { token, change, .. } = Plan::FAMILY.shortcut(found, column);
        if token.0 < Token::__PLAIN_ACTIONS && context.stack.try_shift(change) {
            return Some(token);
        }
    }
    let Reading { mode, action } = Plan::FAMILY.reading(found, column);
    // It may be one blank of a longer skip, before which partial input has to stop.
    let is_part = action == Action::SKIP && found != Action::SKIP && head.cursor.partial;
    if action == Action::UNSETTLED || is_part {
        return None;
    }
    context.stack.switch(ModeIndex(mode));
    Some(action)
}
