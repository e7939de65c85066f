//! The actions that no rule has: those of the layout, and those at the end of the input.

use automata_core::lexer::formats::actions::LayoutItem;

use super::actions::{Action, Outcome};
use super::markers::Markers;
use super::modes::Modes;
use crate::parse::Definition;

/// Those of each [`LayoutItem`], and then those of the table of end items. One that the lexer lacks is a skip.
pub(super) fn actions<'a>(
    definition: &'a Definition,
    markers: &Markers<'a>,
    modes: &Modes,
) -> Vec<Action<'a>> {
    let mut outcomes = vec![None; LayoutItem::COUNT];
    let mut set = |item: LayoutItem, outcome: Outcome<'a>| outcomes[item as usize] = Some(outcome);
    if let Some(layout) = &markers.layout {
        let options = &definition.options.layout;
        set(LayoutItem::Newline, Outcome::Token(layout.newline));
        set(LayoutItem::OtherNewline, layout.other_newline.map_or(Outcome::Skip, Outcome::Token));
        if let Some([indent, dedent]) = layout.shifts {
            set(LayoutItem::Indent, Outcome::Token(indent));
            set(LayoutItem::Dedent, Outcome::Token(dedent));
            set(LayoutItem::TooDeep, Outcome::Error(None));
            set(LayoutItem::Misaligned, Outcome::Error(options.misaligned.as_ref()));
        }
        if let Some(error) = &options.mixed_tabs {
            set(LayoutItem::MixedTabs, Outcome::Error(Some(error)));
        }
        if options.unclosed.is_some() || layout.gives_up_brackets {
            set(LayoutItem::Unclosed, Outcome::Error(options.unclosed.as_ref()));
        }
    }

    let mut at_end = vec![None; 1 + 2 * modes.names().len()];
    at_end[0] = markers.eof.map(Outcome::Token);
    for options in &definition.options.modes {
        if let (Some(mode), Some(error)) = (modes.resolve(&options.name), &options.unclosed) {
            at_end[1 + 2 * mode.index()] = Some(Outcome::Error(Some(error)));
        }
    }
    for &(mode, eof) in &markers.eofs_of_modes {
        at_end[2 + 2 * mode.index()] = Some(Outcome::Token(eof));
    }
    if at_end.iter().any(Option::is_some) {
        outcomes.append(&mut at_end);
    }
    outcomes.into_iter().map(|outcome| Action::only(outcome.unwrap_or(Outcome::Skip))).collect()
}
