//! Finding the next match, in three layers. Each hands what it cannot settle to the next.
//!
//! 1. A [window](window) settles words and operators without walking the DFA.
//! 2. [Direct](direct) code, which the derive writes, walks the hot states.
//! 3. The [engine](engine) walks the tables, and alone implements every matching rule.
//!
//! In an unoptimised build, a plain [walk](walk) takes the place of the first two.

mod cursor;
mod cut;
pub(crate) mod direct;
pub(crate) mod engine;
mod gauge;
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

use crate::modes::{ModeIndex, Modes};
use crate::{Lexer, Scanner, Source, unlikely, vector};
pub(crate) use cursor::Cursor;
use engine::Search;
use meter::{Layer, Meter};
use pieces::Windowed;
use rescans::Rescans;

/// Data that takes no auto trait away from a scanner.
pub trait Plain: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// An action, and where its text ends or its search stopped.
#[derive(Clone, Copy)]
pub struct Found(pub Action, pub usize);

/// The next match, trying all three layers.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_window<'s, Plan: Windowed, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Action {
    let cursor = &mut scanner.cursor;
    'window: {
        if cursor.window.is_spent() {
            if cursor.window.is_shut(cursor.span_end) {
                break 'window;
            }
            if !cursor.window.resume(cursor.span_end) {
                unlikely();
                if cursor.end() >= scanner.input.len() {
                    cursor.span_start = cursor.span_end;
                    return Action::END;
                }
                if window::open::<Plan>(cursor, scanner.input) {
                    scanner.meter.window();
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
            scanner.meter.token(Layer::Window);
            return action;
        }
        if let Some(action) = verdict.below(Action::LONG) {
            scanner.meter.token(Layer::Window);
            // No instruction, but it keeps this test from merging with the first.
            vector::keep_apart();
            return action;
        }
        unlikely();
        if !Plan::IS_SMALL {
            return after_window_apart::<Plan, Token>(scanner, verdict);
        }
        if let Some(action) = settle_or_miss::<Plan, Token>(scanner, verdict) {
            return action;
        }
    }
    if Plan::IS_SMALL {
        direct::beside_window::<Plan, Token>(scanner)
    } else {
        direct::beside_window_apart::<Plan, Token>(scanner)
    }
}

/// The action of the piece that is the span, if it is a long literal. Any other is handed on.
#[inline(always)]
fn settle_or_miss<'s, Plan: Windowed, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    verdict: Verdict,
) -> Option<Action> {
    let cursor = &mut scanner.cursor;
    if let Some(first) = verdict.first_record().filter(|_| !Plan::PLAN.tails.is_empty()) {
        let piece = cursor.span_start - cursor.origin..cursor.end();
        if let Some(action) =
            pieces::long_piece::<Plan>(scanner.input, piece, first).below(Action::LONG)
        {
            scanner.meter.token(Layer::Window);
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
    scanner: &mut Scanner<'s, Token>,
    verdict: Verdict,
) -> Action {
    match settle_or_miss::<Plan, Token>(scanner, verdict) {
        Some(action) => action,
        None => direct::beside_window_apart::<Plan, Token>(scanner),
    }
}

/// The next match, by the engine alone.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_engine<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Action {
    let start = scanner.cursor.end();
    scanner.cursor.set(start, start);
    if start >= scanner.input.len() {
        return Action::END;
    }
    // The call gets copies, so that the scanner can stay in registers.
    let search =
        Search { tables: Token::__TABLES, input: scanner.input, partial: scanner.cursor.partial };
    let mut memory = (scanner.rescans, scanner.meter);
    let Found(action, end) =
        longest_match(scanner.source, &search, scanner.modes.current(), start, &mut memory);
    (scanner.rescans, scanner.meter) = memory;
    scanner.cursor.set(start, end);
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
    meter.step(attempt.at - start);
    if !is_decided {
        return Found(Action::END, start);
    }
    meter.token(Layer::Engine);
    attempt.best.unwrap_or_else(|| {
        Found(Action::UNMATCHED, source.find_boundary(attempt.at.max(start + 1)))
    })
}
