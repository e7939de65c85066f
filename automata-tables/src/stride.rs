//! The layout's step for most tokens, as a table.
//!
//! No branch can foresee where a line ends. So a line end is taken *in stride*, as a plain token is, and so is
//! the first token of a line that stays at its level. Only the rest has its margin measured.
//!
//! ```text
//! text     if   a    :    ⏎   ··b   ⏎    ··c   ⏎    d
//! stage    .    .    .    F   .     F    .     F    .       F is fresh, and a dot counts
//! stride   yes  yes  yes  yes no    yes  yes   yes  no
//! ```

use crate::program::{LayoutItem, Program};
use crate::row::{Role, Row};
use crate::{Action, record_at, u16_at, u32_at};

/// How far the present line has come. The first three have a column of the table outside brackets, and one between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stage(u8);

impl Stage {
    /// The line counts.
    pub const COUNTS: Self = Self(0);
    /// The scanner stands just after a line end, and outside brackets.
    pub const FRESH: Self = Self(2);
    /// It stands after one between the brackets of a line that counts.
    pub const CONTINUED: Self = Self(4);
    /// The line has had only blanks.
    pub const MARGIN: Self = Self(8);
    /// It has had trivia too, so its width is final.
    pub const PAST_MARGIN: Self = Self(9);
    /// It has had a token, but between brackets that a line which does not count has opened.
    pub const BRACKETED: Self = Self(10);
    /// It had only blanks before the last token, which is measured once nothing can change its length.
    pub const UNSETTLED: Self = Self(11);
    /// The scanner stands at its first token, and has given up the brackets there.
    pub const GIVEN_UP: Self = Self(12);
    /// The scanner stands at its first token that counts, and has closed a level there.
    pub const DEDENTING: Self = Self(13);
    /// It stands there, and has yielded only the error for mixed tabs.
    pub const REFUSED: Self = Self(14);
}

/// What one action comes to in one stage.
#[derive(Clone, Copy, Debug)]
pub struct Stride {
    /// A plain action, a skip, or [`Action::UNSETTLED`] if there is more to do.
    pub token: Action,
    /// The stage after it.
    pub stage: Stage,
    /// What it adds to the number of open brackets.
    pub bracket: i8,
    /// All ones if its margin must be that of the present level, or else 0.
    pub must_be_level: u32,
}

impl Stride {
    const SIZE: usize = 8;
    const COLUMNS: usize = 6;

    /// The table's cells for an action with this `row`.
    pub fn encode_row<B, T>(
        row: Row,
        program: &Program<B, T>,
    ) -> [[u8; Self::SIZE]; Self::COLUMNS] {
        core::array::from_fn(|column| {
            let Self { token, stage, bracket, must_be_level } =
                Self::new(row, program, Stage(column as u8 & !1), column % 2 == 1);
            let ([low, high, ..], [mask, ..]) =
                (token.0.to_le_bytes(), must_be_level.to_le_bytes());
            [low, high, stage.0, bracket as u8, mask, mask, mask, mask]
        })
    }

    fn new<B, T>(row: Row, program: &Program<B, T>, stage: Stage, is_bracketed: bool) -> Self {
        let is_first = stage != Stage::COUNTS;
        let (token, next) = match row.role {
            Role::Aside if is_bracketed && program.gives_up_brackets => {
                (program.action(LayoutItem::OtherNewline), Stage::CONTINUED)
            }
            Role::Aside if is_bracketed => {
                (program.action(LayoutItem::OtherNewline), Stage::COUNTS)
            }
            Role::Aside if is_first => (program.action(LayoutItem::OtherNewline), Stage::FRESH),
            Role::Aside => (program.action(LayoutItem::Newline), Stage::FRESH),
            Role::Trivia | Role::ByCallback if is_first => (Action::UNSETTLED, stage),
            _ if row.is_never_in_brackets && stage == Stage::CONTINUED => {
                (Action::UNSETTLED, stage)
            }
            _ => (row.outcome, Stage::COUNTS),
        };
        let is_measured = row.role != Role::Aside && stage == Stage::FRESH && program.has_indents();
        let must_be_level = if is_measured { u32::MAX } else { 0 };
        Self { token, stage: next, bracket: row.bracket, must_be_level }
    }

    /// The number of actions that `table` has. They are the plain ones, and the line end after those.
    #[inline(always)]
    pub const fn actions(table: &[u8]) -> Action {
        Action((table.len() / (Self::SIZE * Self::COLUMNS)) as u32)
    }

    /// That of `action`, if `table` has one.
    #[inline(always)]
    pub fn of(table: &[u8], action: Action, stage: Stage, is_bracketed: bool) -> Option<Self> {
        let column = usize::from(stage.0) + usize::from(is_bracketed);
        if action.0 >= Self::actions(table).0 || column >= Self::COLUMNS {
            return None;
        }
        let cells: &[u8; Self::SIZE * Self::COLUMNS] = record_at(table, action.0 as usize);
        let cell: &[u8; Self::SIZE] = record_at(cells, column);
        Some(Self {
            token: Action(u16_at(cell, 0).into()),
            stage: Stage(cell[2]),
            bracket: cell[3] as i8,
            must_be_level: u32_at(cell, 1),
        })
    }
}
