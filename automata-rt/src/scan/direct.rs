//! What lies around the direct code that the derive writes: blanks before it, and the engine after it.

use core::cell::Cell;

use super::engine::Search;
use super::meter::{Layer, Meter};
use super::recall::{Offers, Recall};
use super::rescans::{self, Rescans};
use super::tables::StateId;
use super::{Action, Found, Head, ModeIndex, Verdict, WITH_TABS, by_engine};
use crate::lexer::Lexer;
use crate::source::Source;
use crate::unlikely;

/// The direct code of one mode.
pub trait Direct {
    /// Whether the code is short, and so the harder for a window to beat.
    const IS_SHORT: bool;

    /// The first place from `at` that is not a blank which can be stepped over.
    fn skip_blanks(input: &[u8], at: usize, meter: &mut impl Meter) -> usize;

    /// The match at `start`, which may be [`Action::AT_END`], or else [`Action::UNMATCHED`] or [`Action::UNSETTLED`].
    fn scan(input: &[u8], start: usize, meter: &mut impl Meter) -> Found;

    /// The next match, if it starts with a `byte` for which another mode's code serves.
    #[inline(always)]
    fn by_sibling<'s, Token: Lexer<'s>>(
        _: &mut Head<'s, Token>,
        _: ModeIndex,
        _byte: Option<&u8>,
    ) -> Option<Action> {
        None
    }
}

/// What direct code gives where it can go no further than `at`, and the `last` match is behind it.
#[inline(always)]
pub fn fall_back(last: Found, at: usize) -> Found {
    match last {
        Found(Action::UNMATCHED, _) => Found(Action::UNMATCHED, at),
        Found(_, end) if at - end < rescans::SHORTEST_REMEMBERED => last,
        _ => Found(Action::UNSETTLED, at),
    }
}

/// What direct code gives for a match that the end of the input has stopped.
#[inline(always)]
pub fn at_end(Found(Action(number), end): Found) -> Found {
    Found(Action(number + Action::AT_END), end)
}

/// Takes the next byte, if that is a whole token. `singles` has the action of each, or `u8::MAX`.
#[inline(always)]
pub fn take_single<'s, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    singles: &[u8; 256],
) -> Verdict {
    let cursor = &mut head.cursor;
    let Some(&byte) = head.input.get(cursor.span_end.wrapping_sub(cursor.origin)) else {
        return Verdict::SHUT;
    };
    let action = Action(singles[usize::from(byte)].into());
    if action.0 >= Token::__PLAIN_ACTIONS.min(u8::MAX.into()) {
        return Verdict::SHUT;
    }
    head.meter.step(1);
    head.meter.token(Layer::Direct);
    (cursor.span_start, cursor.span_end) = (cursor.span_end, cursor.span_end.wrapping_add(1));
    Verdict::of(action)
}

/// [`by_direct_code`], out of line.
#[inline(never)]
pub fn by_direct_code_apart<'s, Plan: Direct, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    by_direct_code::<Plan, Token>(head, mode)
}

/// The next match, trying direct code and then the engine.
#[inline(always)]
pub fn by_direct_code<'s, Plan: Direct, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    let input = head.input;
    let start = Plan::skip_blanks(input, head.cursor.end(), &mut head.meter);
    if let Some(action) = Plan::by_sibling(head, mode, input.get(start)) {
        return action;
    }
    from::<Plan, Token>(head, mode, start, |_, action| Some(action))
}

/// The match at `start`, which is past the blanks. What direct code finds is `read`, which may give up on it too.
#[inline(always)]
pub(crate) fn from<'s, Plan: Direct, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
    start: usize,
    read: impl FnOnce(&Head<'s, Token>, Action) -> Option<Action>,
) -> Action {
    let input = head.input;
    suspect_tabs(head, start != head.cursor.end());
    let Some(found) = match_at::<Plan, Token>(head, start) else {
        return hand_on(head, mode, start);
    };
    let Some(action) = read(head, found) else { return hand_on(head, mode, start) };
    if Token::__HAS_WINDOWS && action == Action::SKIP {
        unlikely();
        // Comments come in blocks, and a window would be cut for each line in vain.
        let next = Plan::skip_blanks(input, head.cursor.end(), &mut head.meter);
        if input.get(next).is_some_and(|byte| Some(byte) == input.get(start)) {
            head.cursor.set(next, next);
            suspect_tabs(head, true);
            head.cursor.window.put_off(head.cursor.span_end);
        }
    }
    action
}

/// No window has looked for tabs among the blanks that direct code steps over.
#[inline(always)]
fn suspect_tabs<'s, Token: Lexer<'s>>(head: &mut Head<'s, Token>, has_any: bool) {
    if const { Token::__EFFECTS.has_indents() } {
        head.cursor.tabs |= u16::from(has_any) * WITH_TABS;
    }
}

/// The match at `start`, unless direct code gives up.
#[inline(always)]
fn match_at<'s, Plan: Direct, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    start: usize,
) -> Option<Action> {
    let input = head.input;
    // Direct code remembers no failures, so it stays out of text in which an attempt has failed.
    if head.rescans.covers(start) {
        return None;
    }
    let found = Plan::scan(input, start, &mut head.meter);
    let Found(action, end) = match found {
        Found(action, _) if action.is_settled() => found,
        // Only the engine can tell how much of a wide character an attempt takes before it fails.
        Found(Action::UNMATCHED, end) if end > start => {
            input.get(end)?.is_ascii().then_some(found)?
        }
        Found(Action::UNMATCHED, _) => {
            let end = head.source.find_boundary(start + 1);
            (end <= input.len()).then_some(Found(Action::UNMATCHED, end))?
        }
        Found(Action(number @ Action::ASKS..), end) if const { !Token::__TABLES.0.guards.is_empty() } => {
            Found(ask(head, StateId((number - Action::ASKS) as u16), end)?, end)
        }
        Found(Action(number), end) => {
            unlikely();
            let number = number.checked_sub(Action::AT_END).filter(|_| !head.cursor.partial)?;
            Found(Action(number), end)
        }
    };
    head.meter.token(Layer::Direct);
    head.cursor.set(start, end);
    Some(action)
}

/// What `state` accepts at `at`, if its conditions can tell.
#[inline(never)]
fn ask<'s, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    state: StateId,
    at: usize,
) -> Option<Action> {
    let (tables, input, partial) = (Token::__TABLES, head.input, head.cursor.partial);
    let offers = Cell::new(Offers::none(at));
    let search = Search { tables, input, partial, recall: head.recall.lend(&offers) };
    search.try_guards(tables.state(state), at, &mut None, &mut head.meter).ok()?
}

/// The match at `start`, where direct code has given up.
#[inline(never)]
fn hand_on<'s, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
    start: usize,
) -> Action {
    if start >= head.input.len() && !head.cursor.partial {
        head.cursor.set(start, start);
        return Action::END;
    }
    unlikely();
    // Blanks at the end of partial input may be part of a longer skip, so the scanner stops before that.
    let is_trailing = head.cursor.partial && start >= head.input.len();
    let from = if is_trailing { head.cursor.end() } else { start };
    head.cursor.set(from, from);
    loop {
        let action = by_engine(head, mode);
        if action != Action::SKIP || !is_trailing {
            return action;
        }
    }
}
