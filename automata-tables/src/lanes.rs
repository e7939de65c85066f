//! The table that lanes walk: a DFA that never dies, and says where tokens end as it goes.
//!
//! A *cell* is a `u32` with the next state in its highest bits. Its lowest byte is 0 or a *report*. From the
//! top bit down, that is a 1, how many bytes ago a token has ended, inverted, and the token's code.
//!
//! A report may be a guess. It holds once the next has come, unless that is [`GIVES_UP`].

use crate::{Action, u32_at};

/// The most bytes ago that a report can say.
pub const MOST_BACK: u8 = 3;
/// The bits of a report that hold its code. Most codes are an action's number.
pub const CODE_BITS: u32 = 5;
/// The code that says: another layer must go on.
pub const GIVES_UP: u32 = (1 << CODE_BITS) - 1;
/// The code of [`Action::SKIP`].
pub const SKIP: u32 = GIVES_UP - 1;
/// The bits of a cell that hold the next state.
pub const STATE_BITS: u32 = 12;

/// The cells of one byte, by state. It has room for any state, so that no read needs a check, and
/// overlaps the rows after it. Every walk starts in state 0.
pub type LaneRow = [u8; 4 << STATE_BITS];

/// The row of each byte, given the cell at which each starts as a `u32`.
#[inline]
pub const fn rows(starts: &[u8; 4 * 256], cells: &'static [u8]) -> [&'static LaneRow; 256] {
    const fn row(start: &[u8], cells: &'static [u8]) -> &'static LaneRow {
        let start = u32::from_le_bytes(*start.first_chunk().unwrap()) as usize;
        cells.split_at(4 * start).1.first_chunk().expect("the last row is padded")
    }
    let (mut rows, mut byte) = ([row(starts, cells); 256], 0);
    while byte < 256 {
        rows[byte] = row(starts.split_at(4 * byte).1, cells);
        byte += 1;
    }
    rows
}

/// The cell that leads to `state`.
pub fn cell(state: u32, report: u8) -> u32 {
    state << (32 - STATE_BITS) | u32::from(report)
}

/// A walk of the table. It keeps its last cell whole, so that one shift both finds the state and bounds it.
#[derive(Clone, Copy)]
pub struct Lane(u32);

impl Lane {
    /// At the start of a token.
    pub const NEW: Self = Self(0);

    /// Where it is.
    #[inline(always)]
    pub fn state(self) -> usize {
        (self.0 >> (32 - STATE_BITS)) as usize
    }

    /// Moves on by `byte`, and returns the report.
    #[inline(always)]
    pub fn step(&mut self, rows: &[&LaneRow; 256], byte: u8) -> u8 {
        self.0 = u32_at(rows[usize::from(byte)], self.state());
        self.0 as u8
    }
}

/// The code of `action`, if it has one.
pub fn code(action: Action) -> Option<u32> {
    if action == Action::SKIP { Some(SKIP) } else { (action.0 < SKIP).then_some(action.0) }
}

/// The report of a token with `code`, that has ended `back` bytes before the one that is read.
#[inline(always)]
pub const fn report(code: u32, back: u8) -> u8 {
    // There is one way to give up, so that one comparison finds it.
    let back = if code == GIVES_UP { 0 } else { back };
    0x80 | (MOST_BACK - back) << CODE_BITS | code as u8
}

/// A token's end and its code, in the form that one addition makes of a report.
#[derive(Clone, Copy, Debug)]
pub struct Queued(u16);

impl Queued {
    /// Gives up, at no place.
    pub const GAP: Self = Self(u16::MAX);
    /// What a report holds above its code, where the token has ended just before its byte.
    const BIAS: usize = report(0, 0) as usize >> CODE_BITS;

    /// That of the `report` of the byte at `place`, which is below 2,000.
    #[inline(always)]
    pub fn new(place: usize, report: u8) -> Self {
        Self(((place << CODE_BITS) as u16).wrapping_add(report.into()))
    }

    /// The place after the token.
    #[inline(always)]
    pub fn end(self) -> usize {
        usize::from(self.0 >> CODE_BITS).wrapping_sub(Self::BIAS)
    }

    /// The token's code.
    #[inline(always)]
    pub fn code(self) -> u32 {
        u32::from(self.0) % (1 << CODE_BITS)
    }
}
