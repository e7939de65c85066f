//! A grammar as a value. The derive writes it out as a constant, and the command builds it at run time.

use crate::engine::EngineTables;
use crate::row::Row;
use crate::{Action, u16_at, u32_at};

/// What a lexer matches, and what follows each match. An item that it does not have is [`Action::SKIP`].
///
/// The generator owns its tables, and the runtime has those of the defaults.
#[derive(Clone, Copy, Debug)]
pub struct Program<Bytes = &'static [u8], Tables = &'static EngineTables> {
    /// Its DFA.
    pub tables: Tables,
    /// The actions below this make a token and do nothing else.
    pub plain_actions: u32,
    /// The [`Row`] of each action, or none where no action has more than an outcome.
    pub rows: Bytes,
    /// The action of each [`LayoutItem`].
    pub layout: [Action; LayoutItem::COUNT],
    /// The columns between two tab stops.
    pub tab_width: u32,
    /// Whether some rule is `never_in_brackets`.
    pub gives_up_brackets: bool,
    /// Whether it is an error if the input ends between brackets.
    pub reports_brackets: bool,
    /// As `u16`: the action of `eof`, and then those of each mode's `unclosed` and `eof`. Or none of them.
    pub end_items: Bytes,
    /// The groups whose texts some mode recalls with `\k`, each with a blank after it.
    pub text_names: Bytes,
    /// For each mode, a `u32` with a bit for each of those that it recalls.
    pub texts: Bytes,
}

impl<Bytes, Tables> Program<Bytes, Tables> {
    /// The same with these `tables`, and with each other table converted.
    pub fn map<B, T>(&self, tables: T, convert: impl Fn(&Bytes) -> B) -> Program<B, T> {
        Program {
            tables,
            plain_actions: self.plain_actions,
            rows: convert(&self.rows),
            layout: self.layout,
            tab_width: self.tab_width,
            gives_up_brackets: self.gives_up_brackets,
            reports_brackets: self.reports_brackets,
            end_items: convert(&self.end_items),
            text_names: convert(&self.text_names),
            texts: convert(&self.texts),
        }
    }

    /// The action of `item`.
    #[inline(always)]
    pub const fn action(&self, item: LayoutItem) -> Action {
        self.layout[item as usize]
    }

    /// Whether it has indents, and so measures margins.
    #[inline(always)]
    pub const fn has_indents(&self) -> bool {
        self.action(LayoutItem::Indent).0 != Action::SKIP.0
    }
}

impl Program {
    /// It matches nothing, and nothing follows any match.
    pub const NONE: Self = Self {
        tables: &EngineTables::NONE,
        plain_actions: 0,
        rows: &[],
        layout: [Action::SKIP; LayoutItem::COUNT],
        tab_width: 1,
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

    /// The names of the recalled groups, by their numbers.
    #[inline]
    pub fn text_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        core::str::from_utf8(self.text_names).unwrap_or_default().split_ascii_whitespace()
    }

    /// A bit for the number of each text that `mode` recalls.
    #[inline]
    pub fn recalled_by(&self, mode: u8) -> u32 {
        if self.texts.is_empty() { 0 } else { u32_at(self.texts, mode.into()) }
    }

    /// The numbers and the names of those.
    #[inline]
    pub fn texts_of(&self, mode: u8) -> impl Iterator<Item = (usize, &'static str)> + use<> {
        let recalled = self.recalled_by(mode);
        self.text_names().enumerate().filter(move |(name, _)| recalled >> name & 1 == 1)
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
