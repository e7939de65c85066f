//! The tables by which the modes of a *family* share the window and the direct code of its *chief*.
//!
//! Those give the chief's action. What that means in the present mode is in a *cell*:
//!
//! ```text
//! The chief's action    main                 property, which is after a dot
//! Keyword               Keyword              Name, and switch to after_value
//! LBrace                LBrace, push main    switch to main; then LBrace, push main
//! ```

use crate::actions::{Move, Row};
use crate::{Action, record_at, u16_at, u32_at};

/// The most columns that a family has.
pub const MOST_COLUMNS: usize = 32;

/// The tables have a row for each of the chief's actions and then one for a skip, and a column for each mode.
#[derive(Clone, Copy, Debug)]
pub struct Tables<Bytes> {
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
    /// The [`Reading`] in each cell.
    pub readings: Bytes,
    /// The [`Shortcut`] in each cell.
    pub shortcuts: Bytes,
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
    pub fn encode(self) -> [u8; 4] {
        (self.action.0 | u32::from(self.mode) << 16).to_le_bytes()
    }
}

/// All that a [`Reading`] does, where that is no more than to change the mode and yield a plain token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortcut {
    /// A plain action, that of a line end, or a greater number than any if there is more to do.
    pub token: Action,
    /// The change of mode, with that of an `otherwise` before it.
    pub change: Move,
    /// As its row has it.
    pub wariness: u8,
    /// Likewise.
    pub bracket: i8,
}

impl Shortcut {
    /// That of `reading`, in a lexer with these `rows`.
    pub fn new(reading: Reading, rows: &[u8]) -> Self {
        let is_simple = |row: &Row| !row.has_groups && !row.has_closer && !row.moves_texts;
        match Row::of(rows, reading.action).filter(is_simple) {
            Some(row) => Self {
                token: if row.outcome == Action::LINE_END { reading.action } else { row.outcome },
                change: row.change.in_mode(reading.mode),
                wariness: row.wariness,
                bracket: row.bracket,
            },
            None => Self {
                token: Action::UNSETTLED,
                change: Move { depth: 0, saved: 0, next: 0, back: 0 },
                wariness: 0,
                bracket: 0,
            },
        }
    }

    /// As the table holds it.
    pub fn encode(self) -> [u8; 8] {
        let ([low, high, ..], Move { depth, saved, next, back }) =
            (self.token.0.to_le_bytes(), self.change);
        [low, high, depth as u8, saved, next, back, self.wariness, self.bracket as u8]
    }
}

impl<Bytes> Tables<Bytes> {
    /// The column of `mode`, if that is a member.
    #[inline(always)]
    pub fn column(&self, mode: u8) -> Option<usize> {
        let column = match self.first {
            Some(first) => usize::from(mode).wrapping_sub(first.into()),
            None => usize::from(mode) % self.width,
        };
        (column < self.width && self.members >> column & 1 != 0).then_some(column)
    }
}

impl Tables<&[u8]> {
    /// Whether the member at `column` cuts the tokens from `byte` as the chief does.
    #[inline(always)]
    pub fn is_alike(&self, column: usize, byte: u8) -> bool {
        u32_at(self.alike, byte.into()) >> column & 1 != 0
    }

    /// What the chief's `action`, which may be a skip, is at `column`.
    #[inline(always)]
    pub fn reading(&self, action: Action, column: usize) -> Reading {
        let cell = u32_at(self.readings, action.0.min(self.actions) as usize * self.width + column);
        Reading { mode: (cell >> 16) as u8, action: Action(cell & 0xFFFF) }
    }

    /// The shortcut for the chief's `action`, which is no skip, at `column`.
    #[inline(always)]
    pub fn shortcut(&self, action: Action, column: usize) -> Shortcut {
        let record @ &[_, _, depth, saved, next, back, wariness, bracket] =
            record_at(self.shortcuts, action.0 as usize * self.width + column);
        Shortcut {
            token: Action(u16_at(record, 0).into()),
            change: Move { depth: depth as i8, saved, next, back },
            wariness,
            bracket: bracket as i8,
        }
    }
}
