//! Lanes: a walk without branches, for text whose tokens are short and of random length.
//!
//! The table starts the next token where the DFA would die, and reports the one that has ended. One such
//! walk waits for each load, so eight run interleaved over a block. The later ones guess that a token starts
//! with them, and are then walked again from the true state until the two walks meet, which takes a token or so.
//!
//! ```text
//! lanes     It was a dark an|d stormy night; t|he rain
//! guessed   ^ ^   ^ ^    ^  |^^      ^     ^^ |^ ^
//! mended    ^ ^   ^ ^    ^  | ^      ^     ^^ |  ^
//! ```
//!
//! The queue of tokens holds only at the place where the last one ended, so nothing that moves the scanner
//! needs to know of it.

use automata_tables::lanes::{FIRST_ACTION, GIVES_UP, SKIP, Tables, read};
use automata_tables::{u32_at, u64_at};

use super::direct::{Direct, in_memory_apart};
use super::meter::{Layer, Meter};
use super::{Action, Head, ModeIndex, Plain};
use crate::lexer::Lexer;

const LANE: usize = 64;
const LANES: usize = 8;
const BLOCK: usize = LANES * LANE;
/// Less than this at the end of the input is not worth a block.
const FEWEST_BYTES: usize = BLOCK / 3;
/// The most bytes that direct code takes alone, after blocks that gave less than a lane.
const LONGEST_REST: usize = 4096;

/// A lexer's one mode, where that has lanes.
pub trait Laned: Direct {
    /// Its tables.
    const LANES: Tables;
    /// Whether they report any skip.
    const HAS_SKIPS: bool;
}

/// What a scanner keeps for lanes: a [`Queue`], or nothing if it has none.
pub trait Lanes: Plain {
    /// Empty.
    const NEW: Self;
}

impl Lanes for () {
    const NEW: Self = ();
}

/// The tokens of the last block. Places count from the start of the stream.
#[derive(Clone, Copy)]
pub struct Queue {
    /// That of each byte of the block at `start`.
    reports: [u8; BLOCK],
    start: usize,
    /// Where in the block the present lane starts, and a bit for each of its reports that is not read yet.
    lane: usize,
    marks: u64,
    /// The next token, which the next report must bear out: its start, its end and its code.
    place: usize,
    end: usize,
    code: u8,
    /// No block is walked just before this place.
    shut_until: usize,
    /// The length of the next such stretch.
    rest: usize,
}

impl Lanes for Queue {
    const NEW: Self = Self {
        reports: [0; BLOCK],
        start: 0,
        lane: BLOCK,
        marks: 0,
        place: LANE,
        end: 0,
        code: GIVES_UP,
        shut_until: 0,
        rest: LANE,
    };
}

/// The next match, trying lanes, direct code and the engine.
#[inline(always)]
pub fn by_lanes<'s, Plan: Laned, Token: Lexer<'s, __Lanes = Queue>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    match take::<Plan, Token>(head) {
        Some(action) => action,
        None => after_queue::<Plan, Token>(head, mode),
    }
}

#[inline(always)]
fn take<'s, Plan: Laned, Token: Lexer<'s, __Lanes = Queue>>(
    head: &mut Head<'s, Token>,
) -> Option<Action> {
    let (queue, cursor) = (&mut head.lanes, &mut head.cursor);
    let (code, end) = (queue.code, queue.end);
    // A stream may have lowered its limit since the block was walked.
    if queue.place != cursor.span_end
        || end.wrapping_sub(cursor.origin) >= head.input.len()
        || !queue.read_report()
    {
        return None;
    }
    (cursor.span_start, cursor.span_end, queue.place) = (queue.place, end, end);
    head.meter.token(Layer::Window);
    Some(if Plan::HAS_SKIPS && code == SKIP {
        Action::SKIP
    } else {
        Action(code.wrapping_sub(FIRST_ACTION).into())
    })
}

#[inline(never)]
fn after_queue<'s, Plan: Laned, Token: Lexer<'s, __Lanes = Queue>>(
    head: &mut Head<'s, Token>,
    mode: ModeIndex,
) -> Action {
    let (queue, place) = (&mut head.lanes, head.cursor.span_end);
    let is_in_step = queue.place == place;
    // Where reports are left, a new block would only give up at the same token.
    let has_reports = is_in_step && queue.next_lane();
    let rest = head.input.get(head.cursor.end()..).unwrap_or_default();
    if rest.len() >= FEWEST_BYTES && !has_reports && queue.is_worth_walking(place) {
        match rest.first_chunk() {
            Some(block) => queue.walk::<Plan>(block, &mut head.meter),
            None => {
                // Every state has a cell for this byte, also within a character.
                let mut block = [0x80; BLOCK];
                block[..rest.len()].copy_from_slice(rest);
                queue.walk::<Plan>(&block, &mut head.meter);
                queue.reports[rest.len()..].fill(0);
            }
        }
        queue.start_at(place);
    }
    take::<Plan, Token>(head).unwrap_or_else(|| in_memory_apart::<Plan, Token>(head, mode))
}

impl Queue {
    /// Makes the next report's token the next one, unless the lane has no more or gives up.
    #[inline(always)]
    fn read_report(&mut self) -> bool {
        let at = self.lane.wrapping_add(self.marks.trailing_zeros() as usize);
        let (code, back) = read(self.reports[at % BLOCK]);
        if self.marks == 0 || code == GIVES_UP {
            return false;
        }
        self.marks &= self.marks - 1;
        (self.code, self.end) = (code, self.start.wrapping_add(at).wrapping_sub(back.into()));
        true
    }

    /// Goes on to the first lane with a report left, and returns whether there is one.
    #[inline]
    fn next_lane(&mut self) -> bool {
        while self.marks == 0 && self.lane.wrapping_add(LANE) < BLOCK {
            self.lane = self.lane.wrapping_add(LANE);
            let reports = &self.reports[self.lane..self.lane + LANE];
            // The product gathers the top bits of eight bytes in its highest one.
            unrolled!(N in [0 1 2 3 4 5 6 7] {
                let tops = u64_at(reports, N) & u64::from_le_bytes([0x80; 8]);
                self.marks |= tops.wrapping_mul(0x0002_0408_1020_4081) >> 56 << (8 * N);
            });
        }
        self.marks != 0
    }

    /// Whether to walk a block from `place`. After one that gave little, lanes rest, and longer each time.
    #[inline]
    fn is_worth_walking(&mut self, place: usize) -> bool {
        if self.shut_until.wrapping_sub(place).wrapping_sub(1) < LONGEST_REST {
            return false;
        }
        let gained = self.place - self.start;
        if gained < LANE {
            (self.shut_until, self.rest) =
                (place.saturating_add(self.rest), LONGEST_REST.min(2 * self.rest));
            (self.lane, self.marks, self.place) = (BLOCK, 0, self.start + LANE);
        } else if gained >= BLOCK - LANE {
            self.rest = LANE;
        }
        gained >= LANE
    }

    /// Writes the reports of `block`, with which a token starts.
    #[inline(never)]
    fn walk<Plan: Laned>(&mut self, block: &[u8; BLOCK], meter: &mut impl Meter) {
        let mut states = [0; LANES];
        for at in 0..LANE {
            unrolled!(N in [0 1 2 3 4 5 6 7] {
                self.reports[N * LANE + at] = step::<Plan>(&mut states[N], block[N * LANE + at]);
            });
        }
        meter.step(BLOCK);
        for lane in 1..LANES {
            let (mut known, mut guessed) = (states[lane - 1], 0);
            let has_met = (lane * LANE..(lane + 1) * LANE).any(|at| {
                meter.step(2);
                self.reports[at] = step::<Plan>(&mut known, block[at]);
                step::<Plan>(&mut guessed, block[at]);
                known == guessed
            });
            states[lane] = if has_met { states[lane] } else { known };
        }
    }

    /// Takes up new reports, of a block at `place`.
    #[inline]
    fn start_at(&mut self, place: usize) {
        (self.start, self.place, self.lane, self.marks) =
            (place, place, 0usize.wrapping_sub(LANE), 0);
        // The first report has no token before it to bear out.
        if self.next_lane() && self.read_report() {
            self.next_lane();
        }
    }
}

/// Moves `state` on by `byte`, and returns the report.
#[inline(always)]
fn step<Plan: Laned>(state: &mut usize, byte: u8) -> u8 {
    let cell = u32_at(Plan::LANES.cells, u32_at(Plan::LANES.rows, byte.into()) as usize + *state);
    *state = cell as usize >> 8;
    cell as u8
}
