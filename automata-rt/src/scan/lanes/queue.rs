//! The tokens of a block.
//!
//! Where the table has given up, it starts anew at the next byte, and the queue has a *gap*. Other layers
//! then go on, until they end a token where the queue does. What follows one place is the same for both.
//!
//! ```text
//! text      one 😀 more word, again
//! queue     one gap     word , gap
//! direct        😀 more
//! ```

use automata_tables::lanes::{GIVES_UP, LaneRow, Queued};
use automata_tables::record_at;

use super::block::{self, BLOCK, LANE, LANES};
use crate::inert::Inert;
use crate::scan::meter::Meter;

/// The tokens that it holds. What a block has beyond them is walked again.
const ROOM: usize = 256;
/// Direct code is quicker than a block that gives fewer tokens.
const FEWEST_TOKENS: usize = 24;
/// What a block loses by each token that is passed.
const MISS_COST: usize = 3;
/// The fewest and the most tokens that direct code takes alone, after a poor block.
const SHORTEST_REST: u16 = 4;
const LONGEST_REST: u16 = 1024;
/// A new scanner takes about as long over these as over one block.
const FIRST_REST: u16 = 32;

/// What a scanner keeps for lanes: a [`Queue`], or nothing if it has none.
pub trait Lanes: Inert {
    /// Empty.
    const NEW: Self;

    /// For a clone, which is often asked for one token alone. To copy more would take longer than to lex them.
    #[inline(always)]
    fn fork(&self) -> Self {
        Self::NEW
    }

    /// Forgets the tokens ahead, if they rest on any byte from `place` on.
    #[inline(always)]
    fn close_past(&mut self, _place: usize) {}
}

impl Lanes for () {
    const NEW: Self = ();
}

/// Places count from the start of the stream.
#[derive(Clone, Copy)]
pub struct Queue {
    /// Tokens and gaps, with a gap at `last`. Before the first block there are none to write, or to copy.
    tokens: Option<[Queued; ROOM]>,
    /// The first token while there are none, which a clone has from its original.
    inherited: Queued,
    next: usize,
    last: usize,
    /// The bytes that were walked.
    start: usize,
    end: usize,
    /// Their tokens that were passed, and not taken.
    misses: usize,
    /// The tokens that direct code still takes alone, and their number after the next poor block.
    resting: u16,
    rest: u16,
}

impl Lanes for Queue {
    /// It rests at first, since many a scanner is made for a few tokens, as by `clone` or for a short line.
    const NEW: Self = Self {
        tokens: None,
        inherited: Queued::GAP,
        next: 0,
        last: 0,
        start: 0,
        end: 0,
        misses: 0,
        resting: FIRST_REST,
        rest: SHORTEST_REST,
    };

    #[inline(always)]
    fn fork(&self) -> Self {
        let last = usize::from(self.code() != GIVES_UP);
        Self {
            tokens: None,
            inherited: self.token(self.next),
            last,
            start: self.start,
            end: self.end,
            ..Self::NEW
        }
    }

    #[inline(always)]
    fn close_past(&mut self, place: usize) {
        if place < self.end {
            self.gap_at(self.next);
            self.last = self.next;
        }
    }
}

impl Queue {
    /// The next token's code, which is [`GIVES_UP`] at a gap.
    #[inline(always)]
    pub(super) fn code(&self) -> u32 {
        self.token(self.next).code()
    }

    /// Moves past the next token, and returns its end.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> usize {
        let end = self.start.wrapping_add(self.token(self.next).end());
        self.next = self.next.wrapping_add(1);
        end
    }

    #[inline(always)]
    fn gap_at(&mut self, index: usize) {
        self.next = index;
        *self.tokens.as_mut().map_or(&mut self.inherited, |tokens| &mut tokens[index % ROOM]) =
            Queued::GAP;
    }

    #[inline(always)]
    fn token(&self, index: usize) -> Queued {
        match &self.tokens {
            Some(tokens) => tokens[index % ROOM],
            None if index == 0 => self.inherited,
            None => Queued::GAP,
        }
    }

    /// If a gap is next, passes the tokens that end by `place`. Returns whether the block has more to give.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, place: usize) -> bool {
        while self.next < self.last && self.code() == GIVES_UP {
            let token = self.token(self.next + 1);
            let end = self.start.wrapping_add(token.end());
            if token.code() == GIVES_UP || end < place {
                self.gap_at(self.next + 1);
            } else if end == place {
                self.next += 2;
            } else {
                break;
            }
            self.misses += 1;
        }
        self.next < self.last
    }

    /// Whether the next token is direct code's at once: none is left here, and lanes rest or the input `is_short`.
    #[inline(always)]
    pub(super) fn is_idle(&mut self, is_short: bool) -> bool {
        let is_idle = self.next == self.last && (is_short || self.resting > 0);
        self.resting = self.resting.saturating_sub(1);
        is_idle
    }

    /// Judges the last block, once. After a poor one lanes rest, and longer each time.
    #[inline(always)]
    pub(super) fn is_worth_filling(&mut self) -> bool {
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
        rows: &[&LaneRow; 256],
        text: &[u8],
        place: usize,
        meter: &mut impl Meter,
    ) {
        let (mut reports, mut count) = ([0; BLOCK], 0usize);
        block::report_on(rows, text, &mut reports, meter);
        let queued = self.tokens.get_or_insert([Queued::GAP; ROOM]);
        for lane in 0..LANES {
            let Some(room) = queued.get_mut(count..count + LANE) else { break };
            let reports: &[u8; LANE] = record_at(&reports, lane);
            let mut present = block::present(reports);
            count += present.count_ones() as usize;
            // Eight at a time, and so some too many, since no branch would predict their number.
            for tokens in room.chunks_exact_mut(8) {
                unrolled!(N in [0 1 2 3 4 5 6 7] {
                    let at = present.trailing_zeros() as usize % LANE;
                    tokens[N] = Queued::new(lane * LANE + at, reports[at]);
                    present &= present.wrapping_sub(1);
                });
                if present == 0 {
                    break;
                }
            }
        }
        if block::gives_up(&reports) {
            count = drop_guesses(queued, count);
        }
        // Nothing bears out the last report.
        self.last = count.saturating_sub(1);
        self.gap_at(self.last);
        (self.next, self.misses) = (0, 0);
        (self.start, self.end) = (place, place + text.len().min(BLOCK));
    }
}

/// Lets each gap among the first `count` of `tokens` replace the one before it. Returns how many are left.
fn drop_guesses(tokens: &mut [Queued; ROOM], count: usize) -> usize {
    let mut kept = 0usize;
    for index in 0..count.min(ROOM) {
        let token = tokens[index];
        kept = kept.saturating_sub(usize::from(token.code() == GIVES_UP));
        tokens[kept % ROOM] = token;
        kept += 1;
    }
    kept
}
