//! The tables by which the modes of a *family* share the window and the direct code of its *chief*.
//!
//! Those give the chief's action. What that means in the present mode is in a *cell*:
//!
//! ```text
//! The chief's action    main                 property, which is after a dot
//! Keyword               Keyword              Name, and switch to after_value
//! LBrace                LBrace, push main    switch to main; then LBrace, push main
//! ```

use crate::pieces::Sighting;
use crate::row::{Change, Row};
use crate::{Action, record_at, u16_at, u32_at};

/// The most columns that a family has.
pub const MOST_COLUMNS: usize = 32;

/// Its cells are in a column for each mode. That has one for each of the chief's actions, and then one for a skip.
#[derive(Clone, Copy, Debug)]
pub struct Family<Bytes = &'static [u8]> {
    /// The mode whose window and direct code they share.
    pub chief: u8,
    /// The mode of the first column.
    pub first: u8,
    /// A bit for the column of each member.
    pub members: u32,
    /// The place of the skip in a column, past all of the chief's actions.
    pub actions: u32,
    /// Whether some pieces are a token in one member, and a blank in another.
    pub keeps_blanks: bool,
    /// Whether some cell pushes or pops.
    pub nests: bool,
    /// For each byte, a bit for the column of each member whose tokens from that byte are cut as the chief's.
    pub alike: Bytes,
    /// The [`Reading`] of each cell.
    pub readings: Bytes,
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

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; 4] {
        (self.action.0 | u32::from(self.mode) << 16).to_le_bytes()
    }
}

/// All that a [`Reading`] does, where that is no more than to change the mode and yield a plain token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// A plain action, that of a line end, a skip where nothing else happens, or [`Action::UNSETTLED`] if there is more to do.
    pub token: Action,
    /// The mode that a push remembers.
    pub saved: u8,
    /// The next mode, or 0 if that is the one which was remembered last.
    pub next: u8,
    /// All ones if it is, or else 0.
    pub back: u8,
    /// What is added to the stack's depth.
    pub depth: i8,
}

impl Cell {
    /// The cell of `reading` in the column of `mode`, as the table holds it, in a lexer with these `rows`.
    #[inline]
    pub fn encode(reading: Reading, mode: u8, rows: &[u8]) -> [u8; 8] {
        let is_simple =
            |row: &Row| !row.has_groups && !row.has_closer && !row.moves_texts && !row.gives_back;
        let (token, Change { depth, saved, next }) =
            match Row::of(rows, reading.action).filter(is_simple) {
                Some(row) if row.outcome == Action::LINE_END => (reading.action, row.change),
                Some(row) => (row.outcome, row.change),
                None if reading == (Reading { mode, action: Action::SKIP }) => {
                    (Action::SKIP, Change::NONE)
                }
                None => (Action::UNSETTLED, Change::NONE),
            };
        let back = if depth < 0 && next.is_none() { u8::MAX } else { 0 };
        let [low, high, ..] = token.0.to_le_bytes();
        let [saved, next] = [saved, next].map(|mode| mode.unwrap_or(reading.mode));
        [low, high, saved, next & !back, back, depth as u8, 0, 0]
    }
}

impl<Bytes> Family<Bytes> {
    /// The column of `mode`, if that is a member. Any other column has no readings.
    #[inline(always)]
    pub fn member(&self, mode: u8) -> Option<usize> {
        let column = mode.wrapping_sub(self.first);
        (self.members.checked_shr(column.into())? & 1 != 0).then_some(column.into())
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
    pub fn reading(&self, action: Action, column: usize) -> Reading {
        let bits = u32_at(
            self.readings,
            column * (self.actions as usize + 1) + action.0.min(self.actions) as usize,
        );
        Reading { mode: (bits >> 16) as u8, action: Action(bits & 0xFFFF) }
    }

    /// What a piece with this `sighting` is in `mode`, if it is a token there.
    #[inline(always)]
    pub fn cell(&self, sighting: Sighting, mode: u32) -> Option<Cell> {
        let (column, count) =
            (u64::from(mode.wrapping_sub(self.first.into())), self.cells.len() / 8);
        if count > Action::SKIP.0 as usize {
            sighting.below(Action(self.actions))?;
        }
        let index = sighting.index_below(column * u64::from(self.actions + 1), count)?;
        let record @ &[_, _, saved, next, back, depth, _, _] = record_at(self.cells, index);
        Some(Cell {
            token: Action(u16_at(record, 0).into()),
            saved,
            next,
            back,
            depth: depth as i8,
        })
    }
}
