//! Finding the next match, in three layers. Each hands what it cannot settle to the next.
//!
//! 1. A [window](window) settles words and operators without walking the DFA.
//! 2. [`Direct`] code, which the derive writes, walks the hot states.
//! 3. The [engine](engine) walks the tables, and alone implements every matching rule.

mod cursor;
pub(crate) mod cut;
pub(crate) mod engine;
pub(crate) mod meter;
pub(crate) mod rescans;
pub(crate) mod run;
pub(crate) mod tables;
pub(crate) mod window;

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::modes::{ModeIndex, Modes};
use crate::{Lexer, Scanner, Source};
pub(crate) use cursor::Cursor;
use engine::Search;
use meter::{Layer, Meter};
use rescans::Rescans;
use window::Windowed;

/// Data that takes no auto trait away from a scanner.
pub trait Plain: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// What a match does. The derive numbers its own from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u32);

impl Action {
    /// The text is dropped, and nothing else happens.
    pub const SKIP: Self = Self(0x7FFF);
    /// From here up to `UNSETTLED`, a window's guess at a long literal.
    const LONG: Self = Self(0x8000);
    /// The layer gives up.
    pub const UNSETTLED: Self = Self(0xFFFF);
    /// No rule matches.
    pub const UNMATCHED: Self = Self(0x1_0000);
    /// The input is used up, or is partial and too short to decide the next token.
    pub const END: Self = Self(0x1_0001);

    #[inline(always)]
    const fn is_settled(self) -> bool {
        self.0 < Self::LONG.0
    }
}

/// An action, and where its text ends or its search stopped.
#[derive(Clone, Copy)]
pub struct Found(pub Action, pub usize);

/// The direct code of one mode.
pub trait Direct {
    /// The first place from `at` that is not a blank which can be stepped over.
    fn skip_blanks(input: &[u8], at: usize) -> usize;

    /// The match at `start`, or [`Action::UNSETTLED`].
    fn scan(input: &[u8], start: usize) -> Found;
}

/// The next match, trying all three layers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_window<'s, Plan: Windowed + Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    let cursor = &mut scanner.cursor;
    if cursor.window.is_spent() {
        unlikely();
        scanner.meter.step(window::WIDTH);
        cursor.window.open::<Plan>(scanner.input, cursor.end(), cursor.origin, cursor.partial);
        if cursor.window.is_spent() {
            return without_window::<Plan, Token>(scanner);
        }
    }
    let piece = cursor.window.take();
    (cursor.span_start, cursor.span_end) = cursor.window.span(piece);
    if let Some(mut action) = Plan::PLAN.look_up(&cursor.window, piece) {
        // The caller makes this test too, and the compiler merges the two.
        if action.0 >= Token::__PLAIN_ACTIONS {
            unlikely();
            if !Plan::PLAN.tails.is_empty() && !action.is_settled() && action != Action::UNSETTLED {
                action = window::compare_tail::<Plan>(&cursor.window, piece, action);
            }
            if !action.is_settled() {
                return past_window::<Plan, Token>(scanner);
            }
        }
        scanner.meter.token(Layer::Window);
        return action;
    }
    unlikely();
    past_window::<Plan, Token>(scanner)
}

/// Tells the compiler to lay the calling branch out of line.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}

/// The match at the start of the cursor's piece, which the window could not settle.
#[inline(never)]
fn past_window<'s, Plan: Direct, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Action {
    let piece_end = scanner.cursor.span_end;
    let action = direct_from::<Plan, Token>(scanner, scanner.cursor.start());
    let cursor = &mut scanner.cursor;
    // A token shorter than its piece leaves a remainder that no mark stands for.
    cursor.window.pass(if cursor.span_end < piece_end { usize::MAX } else { cursor.span_end });
    action
}

/// The next match, where a window holds no whole piece: only blanks, one long word, or nothing.
#[inline(never)]
fn without_window<'s, Plan: Direct, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Action {
    let cursor = &mut scanner.cursor;
    let start =
        if cursor.partial { cursor.end() } else { Plan::skip_blanks(scanner.input, cursor.end()) };
    cursor.set(start, start);
    if start >= scanner.input.len() { Action::END } else { past_window::<Plan, Token>(scanner) }
}

/// The next match, trying direct code and then the engine.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_direct_code<'s, Plan: Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    let start = Plan::skip_blanks(scanner.input, scanner.cursor.end());
    direct_from::<Plan, Token>(scanner, start)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn direct_from<'s, Plan: Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    start: usize,
) -> Action {
    // Direct code remembers no failures, so it stays out of text in which an attempt has failed.
    if !scanner.rescans.covers(start) {
        let Found(action, end) = Plan::scan(scanner.input, start);
        scanner.meter.step(end - start);
        if action.is_settled() && !(scanner.cursor.partial && end == scanner.input.len()) {
            scanner.meter.token(Layer::Direct);
            scanner.cursor.set(start, end);
            return action;
        }
    }
    // Blanks at the end of partial input may be part of a longer skip, so the scanner stops before that.
    let is_trailing = scanner.cursor.partial && start >= scanner.input.len();
    let from = if is_trailing { scanner.cursor.end() } else { start };
    scanner.cursor.set(from, from);
    loop {
        let action = by_engine(scanner);
        if action != Action::SKIP || !is_trailing {
            return action;
        }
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
