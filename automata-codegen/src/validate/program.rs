//! Lowers a lexer to its [`Program`], for the derive and for the command alike.

use automata_core::lexer::formats::Action;
use automata_core::lexer::formats::program::Program;
use automata_core::lexer::formats::row::{Change, Role, Row};
use automata_core::lexer::formats::stride::Stride;
use automata_core::lexer::{Gather, ModeId, table};

use super::modes::Shift;
use super::{ActionSpec, Blueprint, Outcome};

impl Blueprint<'_> {
    /// All of its program but the DFA.
    pub(crate) fn program(&self) -> Program<Vec<u8>, ()> {
        let options = &self.definition.options.layout;
        // Without its types the enum cannot be built, and trying would only add errors.
        let plain_actions = if self.signature.is_complete { self.actions.plain } else { 0 };
        let layout = self.markers.layout.as_ref();
        Program {
            tables: (),
            plain_actions: plain_actions as u32,
            rows: self.rows(),
            layout: std::array::from_fn(|item| self.layout_items[item].encode()),
            tab_width: options.tab_width.unwrap_or(8),
            gives_up_brackets: layout.is_some_and(|layout| layout.gives_up_brackets),
            reports_brackets: options.unclosed.is_some(),
            end_items: table(&self.end_items, |action| (action.index() as u16).to_le_bytes()),
            text_names: table(&self.text_names, |name| format!("{name} ")),
            texts: self.text_table(),
        }
    }

    /// The table of the strides of its `program`. A stride would pass the trace by.
    pub(crate) fn strides(&self, program: &Program<Vec<u8>, ()>) -> Vec<u8> {
        if self.markers.layout.is_none() || self.definition.options.trace == Some(true) {
            return Vec::new();
        }
        let row = |action: u32| {
            let has_stride = |row: &Row| action < program.plain_actions || row.role == Role::Aside;
            Row::of(&program.rows, Action(action)).filter(has_stride)
        };
        let rows = (0..=program.plain_actions).filter_map(row).gather();
        table(&rows, |&row| Stride::encode(row, program))
    }

    /// The table of rows. It is empty where no action has more than an outcome.
    fn rows(&self) -> Vec<u8> {
        let needs_row = |action: &ActionSpec| {
            action.groups.is_some() || action.closer.is_some() || !self.is_own_outcome(action)
        };
        let has_effects = self.modes.are_used
            || self.markers.layout.is_some()
            || self.actions.with_effects().iter().any(needs_row);
        if !(self.keeps_rules_apart || has_effects && self.signature.is_complete) {
            return Vec::new();
        }
        table(&self.actions.all, |action| self.row(action).encode())
    }

    /// The table of the names that each mode recalls.
    fn text_table(&self) -> Vec<u8> {
        let modes = if self.texts.are_used() { self.modes.all() } else { Vec::new() };
        table(&modes, |&mode| {
            let add = |bits: u32, name| bits << 1 | u32::from(self.texts.of(mode).contains(name));
            self.text_names.iter().rfold(0, add).to_le_bytes()
        })
    }

    /// What is left to do once the row is applied.
    fn outcome(&self, action: &ActionSpec) -> Action {
        match action.outcome {
            _ if action.callback.is_some() => action.id.encode(),
            Outcome::LineEnd => Action::LINE_END,
            _ if self.keeps_rules_apart => action.id.encode(),
            Outcome::Token(_) | Outcome::Error(_) => action.twin.unwrap_or(action.id).encode(),
            Outcome::Skip => Action::SKIP,
        }
    }

    /// Whether that takes code of its own.
    pub(crate) fn is_own_outcome(&self, action: &ActionSpec) -> bool {
        self.outcome(action) == action.id.encode()
    }

    /// An indent comes before its token's callback runs, so only the type can say that it drops the text.
    pub(crate) fn role(&self, action: &ActionSpec) -> Role {
        match action.outcome {
            _ if self.markers.layout.is_none() => Role::Counts,
            Outcome::LineEnd => Role::Aside,
            Outcome::Skip => Role::Trivia,
            // An `otherwise` leaves no text, unless it fails.
            _ if action.layout.is_trivia || action.gives_back => Role::Trivia,
            Outcome::Token(_) if action.callback.is_some() => Role::ByCallback,
            _ => Role::Counts,
        }
    }

    fn row(&self, action: &ActionSpec) -> Row {
        let Shift { pops, may_stay, switch, push } = action.shift;
        let byte = |mode: Option<ModeId>| mode.map(|mode| mode.index() as u8);
        let (saved, next) = (byte(push.and(switch)), byte(push.or(switch)));
        Row {
            role: self.role(action),
            is_never_in_brackets: action.layout.is_never_in_brackets,
            has_groups: action.groups.is_some(),
            has_closer: action.awaited().is_some(),
            has_unclosed: action.unclosed.is_some(),
            allows_unclosed: action.allows_unclosed,
            change: Change { depth: i8::from(push.is_some()) - i8::from(pops), saved, next },
            may_stay,
            moves_texts: action.moves_texts,
            bracket: action.layout.bracket,
            gives_back: action.gives_back,
            outcome: self.outcome(action),
        }
    }
}
