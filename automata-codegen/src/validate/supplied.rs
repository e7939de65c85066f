//! The actions that no rule has: those of the layout, and those at the end of the input.

use automata_core::lexer::formats::program::LayoutItem;
use automata_core::lexer::{Gather, ModeId};

use super::Origin;
use super::actions::{ActionSpec, Outcome};
use super::markers::Markers;
use super::modes::{Modes, Shift};
use crate::parse::Definition;

/// Those of each [`LayoutItem`], and then those of the table of end items. One that the lexer lacks is a skip.
pub(super) fn actions<'a>(
    definition: &'a Definition,
    markers: &Markers<'a>,
    modes: &Modes,
    origins: &[Origin],
) -> Vec<ActionSpec<'a>> {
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

    let mut at_end = vec![None; 1 + 2 * modes.names.len()];
    at_end[0] = markers.eof.map(Outcome::Token);
    for mode in opened_by_skips(modes, origins) {
        at_end[1 + 2 * mode.index()] = Some(Outcome::Error(None));
    }
    for options in &definition.options.modes {
        let Some(mode) = modes.resolve(&options.name) else { continue };
        // `otherwise` leaves a mode with no closer, unless it makes an error of that.
        let needs_no_closer = options.allow_unclosed.is_some()
            || options.otherwise.as_ref().is_some_and(|rule| rule.error.is_none());
        if options.unclosed.is_some() || needs_no_closer {
            let error = options.unclosed.as_ref().map(|error| Outcome::Error(Some(error)));
            at_end[1 + 2 * mode.index()] = error;
        }
    }
    for &(mode, eof) in &markers.eofs_of_modes {
        at_end[2 + 2 * mode.index()] = Some(Outcome::Token(eof));
    }
    if at_end.iter().any(Option::is_some) {
        outcomes.append(&mut at_end);
    }
    outcomes.into_iter().map(|outcome| ActionSpec::only(outcome.unwrap_or(Outcome::Skip))).gather()
}

/// The modes that a skip opens, as `/*` does a comment. No token shows that they are open, so it is an error if the input ends there.
///
/// A skip that switches may instead be the closer that leads back, as `*/` does to code. It is taken for that if
/// a token switches to the same mode, and that mode has tokens which stay in it.
fn opened_by_skips(modes: &Modes, origins: &[Origin]) -> Vec<ModeId> {
    let is_ordinary = |mode: ModeId| {
        let (mut is_entered, mut stays) = (false, false);
        for Origin { rule, action, .. } in origins.iter().filter(|own| !own.action.drops_text()) {
            is_entered |= action.shift.targets().contains(&mode);
            stays |= action.shift == Shift::default() && modes.of(rule).contains(&mode);
        }
        is_entered && stays
    };
    let opened = |Origin { rule, action, .. }: &Origin| {
        let opens =
            |&mode: &ModeId| !action.shift.pops && modes.of(rule) != [mode] && !is_ordinary(mode);
        let shift = action.drops_text().then_some(action.shift)?;
        shift.push.or_else(|| shift.switch.filter(opens)).filter(|&mode| !modes.is_outermost(mode))
    };
    origins.iter().filter_map(opened).gather()
}
