//! The tokens of a block, without its skips.
//!
//! Where the table has given up, it starts anew at the next byte, and the queue has a *stop*. Other layers
//! then go on, until they end a token where the queue does. What follows one place is the same for both.
//!
//! ```text
//! text      one well-known word, again
//! queue     one stop       word  again stop
//! direct        well known word
//! ```

use automata_tables::lanes::{GIVES_UP, Mark, Row, SKIP, report};
use automata_tables::record_at;

use super::block::{self, BLOCK, LANE, LANES};
use crate::scan::meter::Meter;
use crate::scan::{Action, Plain};
use crate::source::Span;
use crate::{unlikely, vector::keep_apart};

/// What the queue gives at a stop.
pub(super) const STOP: Action = Action(GIVES_UP as u32);
/// The tokens that it holds. What a block has beyond them is walked again.
const ROOM: usize = 256;
/// Direct code is quicker than a block that gives fewer tokens.
const FEWEST_TOKENS: usize = 24;
/// What a block loses by each token that it hands on.
const MISS_COST: usize = 3;
/// The fewest and the most tokens that direct code takes alone, after a poor block.
const SHORTEST_REST: u16 = 8;
const LONGEST_REST: u16 = 1024;

/// What a scanner keeps for lanes: a [`Queue`], or nothing if it has none.
pub trait Lanes: Plain {
    /// Empty.
    const NEW: Self;

    /// Forgets the tokens ahead, if they rest on any byte from `place` on.
    #[inline(always)]
    fn close_past(&mut self, _place: usize) {}
}

impl Lanes for () {
    const NEW: Self = ();
}

/// `MARKS` is 2 in a lexer with skips, and otherwise 1. Places count from the start of the stream.
#[derive(Clone, Copy)]
pub struct Queue<const MARKS: usize> {
    /// The end of each token, and then that of the match before it. A stop comes last.
    tokens: [[Mark; MARKS]; ROOM],
    /// The next of them, and the last.
    next: usize,
    last: usize,
    /// The bytes that were walked.
    start: usize,
    end: usize,
    /// The tokens that were handed on since.
    misses: usize,
    /// The tokens that direct code still takes alone, and their number after the next poor block.
    resting: u16,
    rest: u16,
}

impl<const MARKS: usize> Lanes for Queue<MARKS> {
    /// It rests at first, since many a scanner is made for one token, as by `morph` or for a stream's batch.
    const NEW: Self = Self {
        tokens: [Self::STOP; ROOM],
        next: 0,
        last: 0,
        start: 0,
        end: 0,
        misses: 0,
        resting: SHORTEST_REST,
        rest: SHORTEST_REST,
    };

    #[inline(always)]
    fn close_past(&mut self, place: usize) {
        if place < self.end {
            self.stop_at(self.next);
            self.last = self.next;
        }
    }
}

impl<const MARKS: usize> Queue<MARKS> {
    const STOP: [Mark; MARKS] = [Mark::STOP; MARKS];

    #[inline(always)]
    fn stop_at(&mut self, index: usize) {
        (self.next, self.tokens[index % ROOM]) = (index, Self::STOP);
    }

    /// The next token's marks, or a stop's.
    #[inline(always)]
    fn first(&self) -> &[Mark; MARKS] {
        &self.tokens[self.next % ROOM]
    }

    /// The next token's action, which is [`STOP`] at a stop.
    #[inline(always)]
    pub(super) fn action(&self) -> Action {
        Action(self.first()[0].code())
    }

    /// Moves past the token after `place`, and returns its span.
    #[inline(always)]
    pub(super) fn pop(&mut self, place: usize) -> Span {
        let marks = self.first();
        let start =
            if MARKS == 1 { place } else { self.start.wrapping_add(marks[MARKS - 1].end()) };
        let end = self.start.wrapping_add(marks[0].end());
        self.next = self.next.wrapping_add(1);
        start..end
    }

    /// At a stop, passes the tokens that end by `place`. Returns whether the block has more to give.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, place: usize) -> bool {
        while self.next < self.last {
            let mark = self.tokens[self.next + 1][0];
            let end = self.start.wrapping_add(mark.end());
            if mark.code() == STOP.0 || end < place {
                self.stop_at(self.next + 1);
            } else if end == place {
                self.next += 2;
                if self.action() != STOP {
                    return true;
                }
            } else {
                self.misses += 1;
                return true;
            }
        }
        false
    }

    /// Judges the last block, once. After a poor one lanes rest, and longer each time.
    #[inline(always)]
    pub(super) fn is_worth_filling(&mut self) -> bool {
        if self.resting > 0 {
            self.resting -= 1;
            return false;
        }
        if core::mem::take(&mut self.end) > 0 {
            if self.next >= FEWEST_TOKENS + MISS_COST * self.misses {
                self.rest = SHORTEST_REST.max(self.rest / 2);
            } else {
                (self.resting, self.rest) = (self.rest, LONGEST_REST.min(2 * self.rest));
            }
        }
        self.resting == 0
    }

    /// Takes up the tokens of the first block of `text`, which is at `place`.
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        rows: &[&Row; 256],
        text: &[u8],
        place: usize,
        meter: &mut impl Meter,
    ) {
        let mut reports = [0; BLOCK];
        block::report_on(rows, text, &mut reports, meter);
        let (mut count, mut before) = (0usize, Mark::new(0, report(SKIP, 0)));
        for lane in 0..LANES {
            if count + LANE >= ROOM {
                break;
            }
            let mut present = block::present(record_at(&reports, lane));
            while present != 0 {
                let at = lane * LANE + present.trailing_zeros() as usize;
                if reports[at] == report(GIVES_UP, 0) {
                    unlikely();
                    keep_apart();
                    count = Self::without(before, count);
                }
                let mark = Mark::new(at, reports[at]);
                let marks = &mut self.tokens[count % ROOM];
                marks[MARKS - 1] = before;
                marks[0] = mark;
                count = count.wrapping_add((MARKS == 1 || mark.code() != SKIP.into()).into());
                (before, present) = (mark, present & present.wrapping_sub(1));
            }
        }
        self.last = Self::without(before, count);
        self.stop_at(self.last);
        (self.next, self.misses) = (0, 0);
        (self.start, self.end) = (place, place + text.len().min(BLOCK));
    }

    /// The `count` of tokens without that of the `last` report, which no other has borne out.
    #[inline(always)]
    fn without(last: Mark, count: usize) -> usize {
        count - usize::from(last.code() != SKIP.into())
    }
}
