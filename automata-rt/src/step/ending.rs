//! The items at the end of the input. This is the one place that knows their order.

use automata_tables::Action;
use automata_tables::program::LayoutItem;

use super::machine::{Grammar, Machine};
use crate::context::ending::EndItem;
use crate::context::lines::Lines;
use crate::context::maybe::Maybe;

impl<G: Grammar> Machine<'_, G> {
    /// The action of the next of them, or [`Action::END`].
    #[cold]
    pub(crate) fn end_item(&mut self) -> Action {
        if self.head.spot.partial {
            return Action::END;
        }
        let (program, context) = (G::program(), &mut self.context);
        let [_, eof_of_mode, eof] = program.end_items(context.mode().0);
        let unclosed = context
            .modes()
            .map(|mode| program.end_items(mode.0)[0])
            .rfind(|&error| error != Action::SKIP)
            .unwrap_or(Action::SKIP);
        let place = self.head.spot.span().end;
        let mut is_due = |item: EndItem, action: Action| {
            action != Action::SKIP
                && context.ending.get_mut().is_some_and(|ending| ending.reach(item, place))
        };
        if is_due(EndItem::Unclosed, unclosed) {
            return unclosed;
        } else if is_due(EndItem::EofOfMode, eof_of_mode) {
            return eof_of_mode;
        }
        while let Some(item) = context.lines.get_mut().and_then(Lines::close) {
            let action = program.action(item);
            if action != Action::SKIP && (item != LayoutItem::Unclosed || program.reports_brackets)
            {
                is_due(EndItem::Layout, action);
                return action;
            }
        }
        if is_due(EndItem::Eof, eof) { eof } else { Action::END }
    }
}
