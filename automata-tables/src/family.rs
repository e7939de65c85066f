//! The tables by which the modes of a *family* share the window and the direct code of its *chief*.
//!
//! Those give the chief's action. What that means in the present mode is in a *cell*:
//!
//! ```text
//! The chief's action    main                 property, which is after a dot
//! Keyword               Keyword              Name, and switch to after_value
//! LBrace                LBrace, push main    switch to main; then LBrace, push main
//! ```

use crate::row::{Change, Row};
use crate::{Action, record_at, u16_at, u32_at};

/// The most columns that a family has.
pub const MOST_COLUMNS: usize = 32;

/// Its cells have a row for each of the chief's actions and then one for a skip, and a column for each mode.
#[derive(Clone, Copy, Debug)]
pub struct Family<Bytes = &'static [u8]> {
    /// The mode whose window and direct code they share.
    pub chief: u8,
    /// The mode of the first column, unless each mode has one.
    pub first: Option<u8>,
    /// The number of columns.
    pub width: usize,
    /// A bit for the column of each member.
    pub members: u32,
    /// The number of the chief's actions.
    pub actions: u32,
    /// For each byte, a bit for the column of each member whose tokens from that byte are cut as the chief's.
    pub alike: Bytes,
    /// The [`Cell`]s.
    pub cells: Bytes,
}

/// What a match of the chief's is in some mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The mode whose rule takes it. That is another where `otherwise` has switched.
    pub mode: u8,
    /// That rule's action, or [`Action::UNSETTLED`] if the mode cuts the text in another way.
    pub action: Action,
}

impl Reading {
    /// The mode cuts the text in another way.
    pub const NONE: Self = Self { mode: 0, action: Action::UNSETTLED };
}

/// A reading, and all that it does where that is no more than to change the mode and yield a plain token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A plain action, that of a line end, or a greater number than any if there is more to do.
    pub token: Action,
    /// What the stack's top then holds, and the slot past that.
    pub top: [u8; 2],
    /// What is added to the stack's depth.
    pub depth: i8,
    /// The reading.
    pub reading: Reading,
}

impl Cell {
    /// The cell of `reading` as the table holds it, in a lexer with these `rows`.
    pub fn encode(reading: Reading, rows: &[u8]) -> [u8; 8] {
        let is_simple = |row: &Row| {
            let writes_below_top = row.change.depth < 0 && row.change.next.is_some();
            !row.has_groups && !row.has_closer && !row.moves_texts && !writes_below_top
        };
        let (token, Change { depth, saved, next }) =
            match Row::of(rows, reading.action).filter(is_simple) {
                Some(row) if row.outcome == Action::LINE_END => (reading.action, row.change),
                Some(row) => (row.outcome, row.change),
                None => (Action::UNSETTLED, Change::NONE),
            };
        let top = if depth > 0 { saved } else { next }.unwrap_or(reading.mode);
        let [[a, b, ..], [c, d, ..]] = [token.0, reading.action.0].map(u32::to_le_bytes);
        [a, b, top, next.unwrap_or(0), depth as u8, reading.mode, c, d]
    }
}

impl<Bytes> Family<Bytes> {
    /// The column of `mode`, if it has one. That of a mode which is no member has no readings.
    #[inline(always)]
    pub fn column(&self, mode: u8) -> Option<usize> {
        match self.first {
            Some(first) => Some(usize::from(mode).wrapping_sub(first.into()))
                .filter(|&column| column < self.width),
            None => Some(usize::from(mode) % self.width),
        }
    }

    /// The column of `mode`, if that is a member.
    #[inline(always)]
    pub fn member(&self, mode: u8) -> Option<usize> {
        self.column(mode).filter(|&column| self.members >> column & 1 != 0)
    }
}

impl Family {
    /// Whether the member at `column` cuts the tokens from `byte` as the chief does.
    #[inline(always)]
    pub fn is_alike(&self, column: usize, byte: u8) -> bool {
        u32_at(self.alike, byte.into()) >> column & 1 != 0
    }

    /// What the chief's `action`, which may be a skip, is at `column`.
    #[inline(always)]
    pub fn cell(&self, action: Action, column: usize) -> Cell {
        let index = action.0.min(self.actions) as usize * self.width + column;
        let record: &[u8; 8] = record_at(self.cells, index);
        Cell {
            token: Action(u16_at(record, 0).into()),
            top: *record_at(record, 1),
            depth: record[4] as i8,
            reading: Reading { mode: record[5], action: Action(u16_at(record, 3).into()) },
        }
    }
}
