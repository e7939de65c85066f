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

use crate::pieces::Sighting;
use crate::program::{LayoutItem, Program};
use crate::row::{Role, Row};
use crate::{Action, record_at, u16_at, u32_at};

/// How far the present line has come. The first two have a column of the table outside brackets, and one between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stage(u8);

impl Stage {
    /// The line counts.
    pub const COUNTS: Self = Self(0);
    /// The scanner stands just after a line end. If that is between brackets, the line that has opened them counts.
    pub const FRESH: Self = Self(2);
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
    /// A record has a token and a mask for each column, and then the stage and the bracket.
    const SIZE: usize = 32;
    const COLUMNS: usize = 4;

    /// The record for an action with this `row`. The table has the plain actions, and the line end after those.
    pub fn encode<B, T>(row: Row, program: &Program<B, T>) -> [u8; Self::SIZE] {
        let mut record = [0; Self::SIZE];
        for column in 0..Self::COLUMNS {
            let is_bracketed = column % 2 == 1;
            let is_first = column >= 2 && (!is_bracketed || program.gives_up_brackets);
            let token = match row.role {
                Role::Aside if is_first || is_bracketed => program.action(LayoutItem::OtherNewline),
                Role::Aside => program.action(LayoutItem::Newline),
                Role::Trivia | Role::ByCallback if is_first => Action::UNSETTLED,
                _ if is_first && is_bracketed && row.is_never_in_brackets => Action::UNSETTLED,
                _ => row.outcome,
            };
            let is_measured =
                is_first && !is_bracketed && row.role != Role::Aside && program.has_indents();
            record[4 * column..][..4].fill(if is_measured { u8::MAX } else { 0 });
            record[16 + 2 * column..][..2].copy_from_slice(&(token.0 as u16).to_le_bytes());
        }
        let stage = if row.role == Role::Aside { Stage::FRESH } else { Stage::COUNTS };
        record[24..26].copy_from_slice(&[stage.0, row.bracket as u8]);
        record
    }

    /// That of the action which `sighting` is, if `table` has one.
    ///
    /// The stage and the bracket depend on the action alone, so no token waits for the look-up of the last.
    #[inline(always)]
    pub fn of(table: &[u8], sighting: Sighting, stage: Stage, is_bracketed: bool) -> Option<Self> {
        let action = sighting.below(Action((table.len() / Self::SIZE) as u32))?;
        let column = usize::from(stage.0) + usize::from(is_bracketed);
        if column >= Self::COLUMNS {
            return None;
        }
        let record: &[u8; Self::SIZE] = record_at(table, action.0 as usize);
        Some(Self {
            token: Action(u16_at(record, 8 + column).into()),
            stage: Stage(record[24]),
            bracket: record[25] as i8,
            must_be_level: u32_at(record, column),
        })
    }
}
