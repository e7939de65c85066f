//! Lowers a lexer to its [`Program`], for the derive and for the command alike.

use automata_core::lexer::formats::Action as Number;
use automata_core::lexer::formats::program::Program;
use automata_core::lexer::formats::row::{Change, Role, Row};
use automata_core::lexer::formats::stride::Stride;
use automata_core::lexer::{ActionId, ModeId};

use super::{Action, Lexer, Outcome};
use crate::parse::{Bracket, ModeChange};

impl Lexer<'_> {
    /// All of its program but the DFA.
    pub(crate) fn program(&self) -> Program<Vec<u8>, ()> {
        let options = &self.definition.options.layout;
        // Without its types the enum cannot be built, and trying would only add errors.
        let plain_actions = if self.signature.is_complete { self.actions.plain.len() } else { 0 };
        Program {
            tables: (),
            plain_actions: plain_actions as u32,
            rows: self.rows(),
            layout: std::array::from_fn(|item| self.layout_items[item].encode()),
            tab_width: options.tab_width(),
            gives_up_brackets: self
                .markers
                .layout
                .as_ref()
                .is_some_and(|layout| layout.gives_up_brackets),
            reports_brackets: options.unclosed.is_some(),
            end_items: self
                .end_items
                .iter()
                .flat_map(|action| (action.index() as u16).to_le_bytes())
                .collect(),
            text_names: self
                .text_names
                .iter()
                .flat_map(|name| name.bytes().chain([b' ']))
                .collect(),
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
            Row::of(&program.rows, Number(action)).filter(has_stride)
        };
        let rows = (0..=program.plain_actions).filter_map(row);
        rows.flat_map(|row| Stride::encode(row, program)).collect()
    }

    /// The table of rows. It is empty where no action has more than an outcome.
    fn rows(&self) -> Vec<u8> {
        let with_effects = || self.actions.with_effects();
        let has_effects = self.modes.are_used
            || self.markers.layout.is_some()
            || with_effects().any(|(id, action)| {
                action.groups.is_some()
                    || action.closer.is_some()
                    || self.outcome(id, action) != id.encode()
            });
        if !(self.keeps_rules_apart || has_effects && self.signature.is_complete) {
            return Vec::new();
        }
        let plain = self.actions.plain.iter().enumerate().map(|(index, plain)| {
            let outcome = ActionId::new(index).encode();
            self.row(&plain.as_action(), outcome)
        });
        let others = with_effects().map(|(id, action)| self.row(action, self.outcome(id, action)));
        plain.chain(others).flat_map(Row::encode).collect()
    }

    /// The table of the names that each mode recalls.
    fn text_table(&self) -> Vec<u8> {
        let modes = if self.texts.are_used() { self.modes.names().len() } else { 0 };
        let bits = |mode: usize| {
            let is_recalled = |name: &String| self.texts.of(ModeId::new(mode)).contains(name);
            self.text_names
                .iter()
                .rev()
                .fold(0, |bits, name| bits << 1 | u32::from(is_recalled(name)))
        };
        (0..modes).map(bits).flat_map(u32::to_le_bytes).collect()
    }

    /// What is left to do once the row is applied. It is `id` itself where that takes code.
    pub(crate) fn outcome(&self, id: ActionId, action: &Action) -> Number {
        match action.outcome {
            _ if action.callback.is_some() => id.encode(),
            Outcome::LineEnd => Number::LINE_END,
            _ if self.keeps_rules_apart => id.encode(),
            Outcome::Token(_) | Outcome::Error(_) => self.actions.twin(id).unwrap_or(id).encode(),
            Outcome::Skip => Number::SKIP,
        }
    }

    /// An indent comes before its token's callback runs, so only the type can say that it drops the text.
    pub(crate) fn role(&self, action: &Action) -> Role {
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

    fn row(&self, action: &Action, outcome: Number) -> Row {
        Row {
            role: self.role(action),
            is_never_in_brackets: action.layout.is_never_in_brackets,
            has_groups: action.groups.is_some(),
            has_closer: action.awaited().is_some(),
            has_unclosed: action.unclosed.is_some(),
            allows_unclosed: action.allows_unclosed,
            change: action.shift.map_or(Change::NONE, |shift| change(shift.change)),
            may_stay: action.shift.is_some_and(|shift| shift.may_stay),
            moves_texts: action.shift.is_some_and(|shift| shift.moves_texts),
            bracket: action
                .layout
                .bracket
                .map_or(0, |bracket| if bracket == Bracket::Opens { 1 } else { -1 }),
            gives_back: action.gives_back,
            outcome,
        }
    }
}

fn change(change: ModeChange<ModeId>) -> Change {
    let (depth, saved, next) = match change {
        ModeChange::Switch(next) => (0, None, Some(next)),
        ModeChange::Push(next) => (1, None, Some(next)),
        ModeChange::SwitchAndPush(saved, next) => (1, Some(saved), Some(next)),
        ModeChange::Pop => (-1, None, None),
        ModeChange::PopAndSwitch(next) => (-1, None, Some(next)),
    };
    let [saved, next] = [saved, next].map(|mode| mode.map(|mode| mode.index() as u8));
    Change { depth, saved, next }
}
