//! What follows a match, as data: a row for each action.
//!
//! `#[token("${", push = main)]` has a row whose change is a push, and whose outcome is the plain action
//! of its variant. Only an outcome that is the user's, such as a callback, needs code.

use crate::{Action, record_at, u16_at, u32_at};

/// All that follows the matches of one lexer. An item that it does not have is [`Action::SKIP`].
#[derive(Clone, Copy, Debug)]
pub struct Effects {
    /// The [`Row`] of each action, or none where no action has more than an outcome.
    pub rows: &'static [u8],
    /// The action of each [`LayoutItem`].
    pub layout: [Action; LayoutItem::COUNT],
    /// Whether some rule is `never_in_brackets`.
    pub gives_up_brackets: bool,
    /// Whether it is an error if the input ends between brackets.
    pub reports_brackets: bool,
    /// As `u16`: the action of `eof`, and then those of each mode's `unclosed` and `eof`. Or none of them.
    pub end_items: &'static [u8],
    /// The groups whose texts some mode recalls with `\k`.
    pub text_names: &'static [&'static str],
    /// For each mode, a `u32` with a bit for each of those that it recalls.
    pub texts: &'static [u8],
}

impl Effects {
    /// Nothing follows any match.
    pub const NONE: Self = Self {
        rows: &[],
        layout: [Action::SKIP; LayoutItem::COUNT],
        gives_up_brackets: false,
        reports_brackets: false,
        end_items: &[],
        text_names: &[],
        texts: &[],
    };

    /// The row of `action`, if it has one.
    #[inline(always)]
    pub fn row(&self, action: Action) -> Option<Row> {
        Row::of(self.rows, action)
    }

    /// The action of `item`.
    #[inline(always)]
    pub fn action(&self, item: LayoutItem) -> Action {
        self.layout[item as usize]
    }

    /// Whether it has indents, and so measures margins.
    #[inline(always)]
    pub const fn has_indents(&self) -> bool {
        self.layout[LayoutItem::Indent as usize].0 != Action::SKIP.0
    }

    /// The actions of the `unclosed` and the `eof` of `mode`, and of the `eof` that names no mode.
    #[inline]
    pub fn end_items(&self, mode: u8) -> [Action; 3] {
        let own = 1 + 2 * usize::from(mode);
        let action = |index: usize| match self.end_items {
            [] => Action::SKIP,
            table => Action(u16_at(table, index).into()),
        };
        [action(own), action(own + 1), action(0)]
    }

    /// The numbers and the names of the texts that `mode` recalls.
    #[inline]
    pub fn texts_of(&self, mode: u8) -> impl Iterator<Item = (usize, &'static str)> {
        let recalled = if self.texts.is_empty() { 0 } else { u32_at(self.texts, mode.into()) };
        self.text_names
            .iter()
            .copied()
            .enumerate()
            .filter(move |(name, _)| recalled >> name & 1 == 1)
    }
}

/// What the layout yields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutItem {
    /// The end of a line that counts.
    Newline,
    /// That of any other.
    OtherNewline,
    /// A level opens.
    Indent,
    /// One closes.
    Dedent,
    /// The error for one too many.
    TooDeep,
    /// That for a dedent to no open level.
    Misaligned,
    /// That for a margin whose level depends on a tab's width.
    MixedTabs,
    /// That for brackets which are never closed.
    Unclosed,
}

impl LayoutItem {
    /// How many there are.
    pub const COUNT: usize = 8;
}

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

    /// What it comes to in `mode`.
    #[inline(always)]
    pub fn in_mode(self, mode: u8) -> Move {
        let Self { depth, saved, next } = self;
        let back = u8::from((depth < 0) & next.is_none()).wrapping_neg();
        Move { depth, saved: saved.unwrap_or(mode), next: next.unwrap_or(mode) & !back, back }
    }
}

/// A [`Change`] from a known mode, which takes no branch to apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    /// What is added to the depth.
    pub depth: i8,
    /// What a push remembers.
    pub saved: u8,
    /// The next mode, or 0 if that is the one which was remembered last.
    pub next: u8,
    /// All ones if it is, or else 0.
    pub back: u8,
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

/// The starts of lines at which a token needs more of the layout than a change of stage, as bits.
pub mod wary {
    /// One whose margin is not that of the present level.
    pub const OF_A_SHIFT: u8 = 1;
    /// Any that is outside brackets.
    pub const OF_ANY_LINE: u8 = 2;
    /// One between brackets.
    pub const OF_A_CONTINUED_LINE: u8 = 4;
}

/// What an action does, in the order of the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// Its part in the layout.
    pub role: Role,
    /// Some of [`wary`]. Its other bits mean nothing.
    pub wariness: u8,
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
    /// A plain action, [`Action::SKIP`], [`Action::RETRY`] or [`Action::LINE_END`]. Or its own number, if it has code.
    pub outcome: Action,
}

impl Row {
    const SIZE: usize = 8;

    /// As a table holds it.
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
        let role =
            self.wariness | (self.role as u8) << 4 | u8::from(self.is_never_in_brackets) << 6;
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
            role: match role >> 4 & 3 {
                0 => Role::Counts,
                1 => Role::Trivia,
                2 => Role::Aside,
                _ => Role::ByCallback,
            },
            // No stage has the other bits.
            wariness: role,
            is_never_in_brackets: role & 64 != 0,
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
