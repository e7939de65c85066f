//! What lies around the direct code that the derive writes: blanks before it, and the engine after it.

use automata_tables::Action;
use automata_tables::engine::StateId;
use automata_tables::hint::{select, unlikely};

use super::attempt::{Found, ModeIndex};
use super::code::Direct;
use super::engine::Search;
use super::head::Head;
use super::longest::by_engine;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::recall::{MaybeMemory, Offers};
use super::rescans::Rescans;
use super::spot::WITH_TABS;
use crate::source::Source;
use crate::vector::{Register, Vector};

/// [`by_direct_code`], out of line.
#[inline(never)]
pub fn by_direct_code_apart<Plan: Direct, G: Matching>(
    head: &mut Head<G>,
    mode: ModeIndex,
) -> Action {
    by_direct_code::<Plan, G>(head, mode)
}

/// The next match, trying direct code and then the engine.
#[inline(always)]
pub fn by_direct_code<Plan: Direct, G: Matching>(head: &mut Head<G>, mode: ModeIndex) -> Action {
    let start = Plan::skip_blanks(head.input, head.spot.end(), &mut head.meter);
    from::<Plan, G>(head, mode, start, |_, action| Some(action))
}

/// The match at `start`, which is past the blanks. What direct code finds is `read`, which may give up on it too.
#[inline(always)]
pub(super) fn from<Plan: Direct, G: Matching>(
    head: &mut Head<G>,
    mode: ModeIndex,
    start: usize,
    read: impl FnOnce(&Head<G>, Action) -> Option<Action>,
) -> Action {
    suspect_tabs(head, start != head.spot.end());
    let Some(found) = match_at::<Plan, G>(head, start) else {
        return hand_on(head, mode, start);
    };
    let Some(action) = read(head, found) else { return hand_on(head, mode, start) };
    if G::IS_BULK && action == Action::SKIP {
        unlikely();
        stay_in_comments(head, start);
    }
    action
}

/// Comments come in blocks, and a window would be cut for each line in vain. So if what follows the blanks starts as the
/// comment at `start` does, direct code takes that too. It is only a guess, and is made without a branch.
#[inline(always)]
fn stay_in_comments<G: Matching>(head: &mut Head<G>, start: usize) {
    let (input, end) = (head.input, head.spot.end());
    let Some(after) = input.get(end..end.wrapping_add(Register::COUNT + 1)) else { return };
    head.meter.step(after.len());
    let visible = Register::load(after).within(0, b' ').mask(false);
    let next = Register::first(visible).min(Register::COUNT);
    let is_alike = after[next] == input[start];
    head.spot.window.gauge.put_off(select(is_alike, head.spot.span_end + next, 0));
}

/// No window has looked for tabs among the blanks that direct code steps over.
#[inline(always)]
fn suspect_tabs<G: Matching>(head: &mut Head<G>, has_any: bool) {
    if const { G::PROGRAM.has_indents() } {
        head.spot.tabs |= u32::from(has_any) * WITH_TABS;
    }
}

/// The match at `start`, unless direct code gives up.
#[inline(always)]
fn match_at<Plan: Direct, G: Matching>(head: &mut Head<G>, start: usize) -> Option<Action> {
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
        Found(Action(number @ Action::ASKS..), end) if const { !G::PROGRAM.tables.guards.is_empty() } => {
            Found(ask(head, StateId((number - Action::ASKS) as u16), end)?, end)
        }
        Found(Action(number), end) => {
            unlikely();
            let number = number.checked_sub(Action::AT_END).filter(|_| !head.spot.partial)?;
            Found(Action(number), end)
        }
    };
    head.meter.token(Layer::Direct);
    head.spot.set(start, end);
    Some(action)
}

/// What `state` accepts at `at`, if its conditions can tell.
#[inline(never)]
fn ask<G: Matching>(head: &mut Head<G>, mut state: StateId, at: usize) -> Option<Action> {
    let (tables, input, partial) = (G::PROGRAM.tables, head.input, head.spot.partial);
    let Head { recall, meter, .. } = head;
    if let Some(memory) = recall.memory() {
        memory.offers = Offers::none(at);
    }
    Search { tables, input, partial, recall, meter }.try_guards(&mut state, at, &mut None).ok()?
}

/// The match at `start`, where direct code has given up.
#[inline(never)]
fn hand_on<G: Matching>(head: &mut Head<G>, mode: ModeIndex, start: usize) -> Action {
    if start >= head.input.len() && !head.spot.partial {
        head.spot.set(start, start);
        return Action::END;
    }
    unlikely();
    // Blanks at the end of partial input may be part of a longer skip, so the scanner stops before that.
    let is_trailing = head.spot.partial && start >= head.input.len();
    let from = if is_trailing { head.spot.end() } else { start };
    head.spot.set(from, from);
    loop {
        let action = by_engine(head, mode);
        if action != Action::SKIP || !is_trailing {
            return action;
        }
    }
}
