//! Finding the next match, in three layers. Each hands what it cannot settle to the next.
//!
//! 1. A [window](window) settles words and operators without walking the DFA.
//! 2. [`Direct`] code, which the derive writes, walks the hot states.
//! 3. The [engine](engine) walks the tables, and alone implements every matching rule.

pub(crate) mod engine;
pub(crate) mod meter;
pub(crate) mod rescans;
pub(crate) mod run;
pub(crate) mod tables;
pub(crate) mod window;

use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::modes::Modes;
use crate::{Lexer, Scanner, Source, Span, vector};
use meter::{Layer, Meter};
use rescans::Rescans;
use window::{Window, Windowed};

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
    /// A piece too near the end of the input for the usual loads.
    const NEAR_END: Self = Self(0xFFFE);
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
    /// The match at `start`, or [`Action::UNSETTLED`].
    fn scan(input: &[u8], start: usize) -> Found;
}

/// A scanner's place in its input.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The offset of the input within a stream.
    pub(crate) origin: usize,
    pub(crate) window: Window,
    /// Whether more input may follow.
    pub(crate) partial: bool,
    /// Whether [`Action::END`] has been reached.
    pub(crate) drained: bool,
}

impl Cursor {
    #[inline]
    pub(crate) const fn new(partial: bool) -> Self {
        Self { start: 0, end: 0, origin: 0, window: Window::CLOSED, partial, drained: false }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.origin + self.start..self.origin + self.end
    }

    #[inline(always)]
    pub(crate) fn end_at(&mut self, end: usize) {
        self.end = end;
        self.window.pass(end);
    }
}

/// The next match, trying all three layers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_window<'s, Plan: Windowed + Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    let cursor = &mut scanner.cursor;
    if cursor.window.is_spent() {
        scanner.meter.step(window::WIDTH);
        cursor.window = Window::new(
            cursor.end,
            vector::cut::<Plan>(scanner.input.get(cursor.end..).unwrap_or_default()),
        );
        if cursor.window.is_spent() {
            cursor.start = cursor.end;
            return past_window::<Plan, Token>(scanner, Action::UNSETTLED);
        }
    }
    (cursor.start, cursor.end) = cursor.window.take();
    let action = Plan::PLAN.look_up(scanner.input, cursor.start, cursor.end);
    if action.is_settled() {
        scanner.meter.token(Layer::Window);
        return action;
    }
    past_window::<Plan, Token>(scanner, action)
}

/// The match at the start of the cursor's piece, for which the window had only `guess`.
#[inline(never)]
fn past_window<'s, Plan: Windowed + Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
    guess: Action,
) -> Action {
    let Cursor { start, end, partial, .. } = scanner.cursor;
    if guess != Action::UNSETTLED {
        let action = Plan::PLAN.look_closer(scanner.input, start, end, partial);
        if action.is_settled() {
            scanner.meter.token(Layer::Window);
            return action;
        }
    }
    let action = direct_from::<Plan, Token>(scanner, start);
    scanner.cursor.window.pass(scanner.cursor.end);
    action
}

/// The next match, trying direct code and then the engine.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn by_direct_code<'s, Plan: Direct, Token: Lexer<'s>>(
    scanner: &mut Scanner<'s, Token>,
) -> Action {
    direct_from::<Plan, Token>(scanner, scanner.cursor.end)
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
            (scanner.cursor.start, scanner.cursor.end) = (start, end);
            return action;
        }
    }
    scanner.cursor.end = start;
    by_engine(scanner)
}

/// The next match, by the engine alone.
#[inline(never)]
pub fn by_engine<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) -> Action {
    let start = scanner.cursor.end;
    scanner.cursor.start = start;
    if start >= scanner.input.len() {
        return Action::END;
    }
    let search = engine::Search {
        tables: Token::__TABLES,
        input: scanner.input,
        partial: scanner.cursor.partial,
    };
    let mut attempt = search.begin(scanner.modes.current(), start);
    let is_decided = scanner.rescans.advance(&search, &mut attempt, &mut scanner.meter);
    scanner.meter.step(attempt.at - start);
    if !is_decided {
        return Action::END;
    }
    scanner.meter.token(Layer::Engine);
    let Found(action, end) = attempt.best.unwrap_or_else(|| {
        Found(Action::UNMATCHED, scanner.source.find_boundary(attempt.at.max(start + 1)))
    });
    scanner.cursor.end = end;
    action
}
