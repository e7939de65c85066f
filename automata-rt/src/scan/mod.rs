//! Finding the next match, in three layers. Each hands what it cannot settle to the next.
//!
//! 1. A [window](window) settles words and operators without walking the DFA.
//! 2. [Direct](direct) code, which the derive writes, walks the hot states.
//! 3. The [engine](engine) walks the tables, and alone implements every matching rule.
//!
//! Where tokens are short and are no such pieces, [lanes](lanes) take the place of windows.
//! In an unoptimised build, a plain [walk](walk) takes the place of the first two.

mod cut;
pub(crate) mod direct;
pub(crate) mod engine;
mod gauge;
mod head;
pub(crate) mod lanes;
pub(crate) mod meter;
pub(crate) mod pieces;
pub(crate) mod rescans;
pub(crate) mod run;
pub(crate) mod tables;
pub(crate) mod walk;
mod window;

use core::panic::{RefUnwindSafe, UnwindSafe};

pub use automata_tables::Action;
use automata_tables::pieces::Verdict;

use crate::lexer::Lexer;
use crate::source::Source;
use crate::{unlikely, vector};
use engine::Search;
pub(crate) use head::Cursor;
pub use head::Head;
use meter::{Layer, Meter};
use pieces::Windowed;
use rescans::Rescans;

/// Data that takes no auto trait away from a scanner.
pub trait Inert: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Inert for T {}

/// A mode, by its place in the generated enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeIndex(pub u8);

impl ModeIndex {
    pub(crate) const MAIN: Self = Self(0);
}

/// An action, and where its text ends or its search stopped.
#[derive(Clone, Copy)]
pub struct Found(pub Action, pub usize);

/// The next match, trying all three layers.
#[inline(always)]
pub fn by_window<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    let cursor = &mut head.cursor;
    'window: {
        if cursor.window.is_spent() {
            if cursor.window.is_shut(cursor.span_end) {
                break 'window;
            }
            if !cursor.window.resume(cursor.span_end) {
                unlikely();
                if cursor.end() >= head.input.len() {
                    cursor.span_start = cursor.span_end;
                    return Action::END;
                }
                if window::open::<Plan>(cursor, head.input) {
                    head.meter.cut();
                }
            }
            if cursor.window.is_spent() {
                break 'window;
            }
        }
        let (piece, verdict) = cursor.window.take::<Plan>();
        (cursor.span_start, cursor.span_end) = (piece.start, piece.end);
        // The caller makes this test too, and the compiler merges the two.
        if let Some(action) = verdict.below(Action(Token::__PLAIN_ACTIONS)) {
            head.meter.token(Layer::Windows);
            return action;
        }
        if let Some(action) = verdict.below(Action::LONG) {
            head.meter.token(Layer::Windows);
            // No instruction, but it keeps this test from merging with the first.
            vector::keep_apart();
            return action;
        }
        unlikely();
        if !Plan::IS_SMALL {
            return after_window_apart::<Plan, Token>(head, mode, verdict);
        }
        if let Some(action) = settle_or_miss::<Plan, Token>(head, verdict) {
            return action;
        }
    }
    if Plan::IS_SMALL {
        direct::in_memory::<Plan, Token>(head, mode)
    } else {
        direct::in_memory_apart::<Plan, Token>(head, mode)
    }
}

/// The action of the piece that is the span, if it is a long literal. Any other is handed on.
#[inline(always)]
fn settle_or_miss<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    verdict: Verdict,
) -> Option<Action> {
    let cursor = &mut head.cursor;
    if let Some(first) = verdict.first_record().filter(|_| !Plan::PLAN.tails.is_empty()) {
        let piece = cursor.start()..cursor.end();
        head.meter.step(piece.len());
        if let Some(action) =
            pieces::long_piece::<Plan>(head.input, piece, first).below(Action::LONG)
        {
            head.meter.token(Layer::Windows);
            return Some(action);
        }
    }
    cursor.window.miss(cursor.span_end, Plan::COSTS);
    cursor.span_end = cursor.span_start;
    None
}

/// Out of line, so that the caller keeps nothing in registers over a call.
#[inline(never)]
fn after_window_apart<'s, Plan: Windowed, Token: Lexer<'s>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
    verdict: Verdict,
) -> Action {
    match settle_or_miss::<Plan, Token>(head, verdict) {
        Some(action) => action,
        None => direct::in_memory_apart::<Plan, Token>(head, mode),
    }
}

/// The next match, by the engine alone.
#[inline(always)]
pub fn by_engine<'s, Token: Lexer<'s>>(head: &mut Head<'s, Token>, mode: ModeIndex) -> Action {
    let start = head.cursor.end();
    debug_assert!(start <= head.input.len(), "the place is beyond the input");
    head.cursor.set(start, start);
    if start >= head.input.len() {
        return Action::END;
    }
    // The call gets copies, so that the scanner can stay in registers.
    let search =
        Search { tables: Token::__TABLES, input: head.input, partial: head.cursor.partial };
    let mut memory = (head.rescans, head.meter);
    let Found(action, end) = longest_match(head.source, &search, mode, start, &mut memory);
    (head.rescans, head.meter) = memory;
    head.cursor.set(start, end);
    // An error takes whole characters, also where a stream's limit lies inside one.
    head.fit_input();
    action
}

#[inline(never)]
fn longest_match(
    source: &(impl Source + ?Sized),
    search: &Search,
    mode: ModeIndex,
    start: usize,
    (rescans, meter): &mut (impl Rescans, impl Meter),
) -> Found {
    let mut attempt = search.begin(mode, start);
    let is_decided = rescans.advance(search, &mut attempt, meter);
    if !is_decided {
        return Found(Action::END, start);
    }
    meter.token(Layer::Engine);
    attempt.best.unwrap_or_else(|| {
        Found(Action::UNMATCHED, source.find_boundary(attempt.at.max(start + 1)))
    })
}
