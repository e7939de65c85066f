//! Lanes: a walk without branches, for text whose tokens are short and of random length.
//!
//! Their table starts the next token where the DFA would die, and reports the one that has ended. A
//! [block](block) of text is walked at once, and its reports become a [queue](queue) of tokens.

mod block;
mod queue;

use automata_tables::lanes::Row;

use super::direct::{Direct, in_memory_apart};
use super::meter::{Layer, Meter};
use super::{Action, Head, ModeIndex};
use crate::lexer::Lexer;
use crate::{unlikely, vector::keep_apart};
use queue::STOP;
pub use queue::{Lanes, Queue};

/// Less than this at the end of the input is not worth a block.
const FEWEST_BYTES: usize = block::BLOCK / 3;

/// A lexer's one mode, where that has lanes.
pub trait Laned: Direct {
    /// Its table, by byte.
    const ROWS: &'static [&'static Row; 256];
}

/// The next match, trying lanes, direct code and the engine.
#[inline(always)]
pub fn by_lanes<'s, Plan: Laned, Token: Lexer<'s, __Lanes = Queue<MARKS>>, const MARKS: usize>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    let action = head.lanes.action();
    // The caller makes this test too, and the compiler merges the two.
    if action.0 < Token::__PLAIN_ACTIONS.min(STOP.0) {
        take(head);
        return action;
    }
    if action != STOP {
        // No instruction, but it keeps this test from merging with the first.
        keep_apart();
        take(head);
        return action;
    }
    unlikely();
    at_stop::<Plan, Token, MARKS>(head, mode)
}

#[inline(always)]
fn take<'s, Token: Lexer<'s, __Lanes = Queue<MARKS>>, const MARKS: usize>(
    head: &mut Head<'s, Token>,
) {
    let span = head.lanes.pop(head.cursor.span_end);
    (head.cursor.span_start, head.cursor.span_end) = (span.start, span.end);
    head.meter.token(Layer::Window);
}

#[inline(never)]
fn at_stop<'s, Plan: Laned, Token: Lexer<'s, __Lanes = Queue<MARKS>>, const MARKS: usize>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    let (queue, place) = (&mut head.lanes, head.cursor.span_end);
    let rest = head.input.get(head.cursor.end()..).unwrap_or_default();
    if !queue.catch_up(place) && rest.len() >= FEWEST_BYTES && queue.is_worth_filling() {
        head.meter.window();
        queue.fill(Plan::ROWS, rest, place, &mut head.meter);
    }
    let action = queue.action();
    if action == STOP {
        return in_memory_apart::<Plan, Token>(head, mode);
    }
    take(head);
    action
}
