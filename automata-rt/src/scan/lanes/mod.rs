//! Lanes: a walk without branches, for text whose tokens are short and of random length.
//!
//! Their table starts the next token where the DFA would die, and reports the one that has ended. A
//! [block](block) of text is walked at once, and its reports become a [queue](queue) of tokens.

mod block;
pub(crate) mod queue;

use automata_tables::Action;
use automata_tables::lanes::{GIVES_UP, LaneRow, SKIP};
use automata_tables::pieces::Sighting;

use super::attempt::ModeIndex;
use super::code::Direct;
use super::direct::{by_direct_code, by_direct_code_apart};
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::ready::{Ready, Taker};
use queue::Queue;

/// Less than this at the end of the input is not worth a block.
const FEWEST_BYTES: usize = 96;

/// A lexer's one mode, where that has lanes.
pub trait Laned: Direct {
    /// Its table, by byte.
    const ROWS: &'static [&'static LaneRow; 256];
}

/// The tokens of the queue.
pub struct FromQueue;

impl<G: Matching<Lanes = Queue>> Ready<G> for FromQueue {
    #[inline(always)]
    fn take(head: &mut Head<G>, mut taker: impl Taker) -> Result<Action, Sighting> {
        let code = head.lanes.code();
        let token = (code < SKIP).then(|| taker.accept(Sighting::of(Action(code)), 0)).flatten();
        token.inspect(|_| _ = take(head, code)).ok_or(Sighting::NONE)
    }
}

/// The next match, trying lanes, direct code and the engine.
#[inline(always)]
pub fn by_lanes<Plan: Laned, G: Matching<Lanes = Queue>>(
    head: &mut Head<G>,
    mode: ModeIndex,
) -> Action {
    let code = head.lanes.code();
    if code < SKIP {
        return take(head, code);
    }
    let is_short = head.input.len() - head.spot.end() < FEWEST_BYTES;
    if head.lanes.is_idle(is_short) {
        by_direct_code::<Plan, G>(head, mode)
    } else {
        at_gap::<Plan, G>(head, mode, is_short)
    }
}

#[inline(always)]
fn take<G: Matching<Lanes = Queue>>(head: &mut Head<G>, code: u32) -> Action {
    (head.spot.span_start, head.spot.span_end) = (head.spot.span_end, head.lanes.pop());
    head.meter.token(Layer::Lanes);
    if code == SKIP { Action::SKIP } else { Action(code) }
}

/// [`by_lanes`], where a gap or a skip is next.
#[inline(never)]
fn at_gap<Plan: Laned, G: Matching<Lanes = Queue>>(
    head: &mut Head<G>,
    mode: ModeIndex,
    is_short: bool,
) -> Action {
    let (queue, place) = (&mut head.lanes, head.spot.span_end);
    if !queue.catch_up(place) && !is_short && queue.is_worth_filling() {
        head.meter.cut();
        queue.fill(Plan::ROWS, &head.input[head.spot.end()..], place, &mut head.meter);
    }
    match queue.code() {
        GIVES_UP => by_direct_code_apart::<Plan, G>(head, mode),
        code => take(head, code),
    }
}
