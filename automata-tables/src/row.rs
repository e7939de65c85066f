//! What follows a match, as data: a row for each action.
//!
//! `#[token("${", push = main)]` has a row whose change is a push, and whose outcome is the plain action
//! of its variant. Only an outcome that is the user's, such as a callback, needs code.

use crate::{Action, record_at};

/// What an action does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    /// 1 for a push, and -1 for a pop.
    pub depth: i8,
    /// The mode that a push remembers, if not the present one.
    pub saved: Option<u8>,
    /// The mode that comes next, if not the present one or that which a pop goes back to.
    pub next: Option<u8>,
}

impl Change {
    /// Nothing changes.
    pub const NONE: Self = Self { depth: 0, saved: None, next: None };
}

/// What a match means to the line that it is first on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It makes the line count.
    Counts,
    /// It does not.
    Trivia,
    /// It is no part of the line: a line end.
    Aside,
    /// It counts, unless the type of its callback can only skip.
    ByCallback,
}

/// What an action does, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// Its part in the layout.
    pub role: Role,
    /// Whether it gives up the open brackets where it starts a line.
    pub is_never_in_brackets: bool,
    /// Whether its rule has named groups.
    pub has_groups: bool,
    /// Whether it runs on through a closer.
    pub has_closer: bool,
    /// Whether it has an error of its own for a closer that never comes.
    pub has_unclosed: bool,
    /// Whether the end of the input closes it too.
    pub allows_unclosed: bool,
    /// Its change of mode.
    pub change: Change,
    /// Whether it is no fault if that finds nothing to pop.
    pub may_stay: bool,
    /// Whether that may enter or leave a mode which recalls texts.
    pub moves_texts: bool,
    /// What it adds to the number of open brackets.
    pub bracket: i8,
    /// Whether its text is then tried again, in the new mode.
    pub gives_back: bool,
    /// A plain action, [`Action::SKIP`] or [`Action::LINE_END`]. Or its own number, if it has code.
    pub outcome: Action,
}

impl Row {
    const SIZE: usize = 8;

    /// As a table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let Change { depth, saved, next } = self.change;
        let flags = [
            self.has_groups,
            self.has_closer,
            self.has_unclosed,
            saved.is_some(),
            next.is_some(),
            self.allows_unclosed,
            self.may_stay,
            self.moves_texts,
        ];
        let role = self.role as u8
            | u8::from(self.is_never_in_brackets) << 2
            | u8::from(self.gives_back) << 3;
        let flags = flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u8::from(flag));
        let [low, high, ..] = self.outcome.0.to_le_bytes();
        let (saved, next) = (saved.unwrap_or(0), next.unwrap_or(0));
        [low, high, depth as u8, saved, next, self.bracket as u8, flags, role]
    }

    /// How many `table` has.
    #[inline(always)]
    pub const fn count(table: &[u8]) -> usize {
        table.len() / Self::SIZE
    }

    /// That of `action`, if `table` has one.
    #[inline(always)]
    pub fn of(table: &[u8], action: Action) -> Option<Self> {
        if action.0 as usize >= Self::count(table) {
            return None;
        }
        let &[low, high, depth, saved, next, bracket, flags, role] =
            record_at(table, action.0 as usize);
        Some(Self {
            role: match role & 3 {
                0 => Role::Counts,
                1 => Role::Trivia,
                2 => Role::Aside,
                _ => Role::ByCallback,
            },
            is_never_in_brackets: role & 4 != 0,
            gives_back: role & 8 != 0,
            has_groups: flags & 1 != 0,
            has_closer: flags & 2 != 0,
            has_unclosed: flags & 4 != 0,
            allows_unclosed: flags & 32 != 0,
            may_stay: flags & 64 != 0,
            moves_texts: flags & 128 != 0,
            change: Change {
                depth: depth as i8,
                saved: if flags & 8 != 0 { Some(saved) } else { None },
                next: if flags & 16 != 0 { Some(next) } else { None },
            },
            bracket: bracket as i8,
            outcome: Action(low as u32 | (high as u32) << 8),
        })
    }
}
