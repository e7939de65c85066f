//! The items at the end of the input. This is the one place that knows their order.

use automata_tables::actions::LayoutItem;

use super::Machine;
use crate::context::Part;
use crate::context::ending::EndItem;
use crate::lexer::Lexer;
use crate::scan::Action;

impl<'s, Token: Lexer<'s>> Machine<'s, Token> {
    /// The action of the next of them, or [`Action::END`].
    #[cold]
    pub(crate) fn end_item(&mut self) -> Action {
        if self.head.cursor.partial {
            return Action::END;
        }
        let (effects, context) = (Token::__effects(), &mut self.context);
        let [_, eof_of_mode, eof] = effects.end_items(context.stack.mode().0);
        let open = context.stack.outer_modes().iter().copied().chain([context.stack.mode()]);
        let mut errors = open.map(|mode| effects.end_items(mode.0)[0]);
        let unclosed = errors.rfind(|&error| error != Action::SKIP).unwrap_or(Action::SKIP);
        let place = self.head.cursor.span().end;
        let mut is_due = |item: EndItem, action: Action| {
            action != Action::SKIP && context.ending.reach(item, place)
        };
        if is_due(EndItem::Unclosed, unclosed) {
            return unclosed;
        } else if is_due(EndItem::EofOfMode, eof_of_mode) {
            return eof_of_mode;
        }
        while let Some(item) = context.lines.close() {
            let action = effects.action(item);
            if action != Action::SKIP && (item != LayoutItem::Unclosed || effects.reports_brackets)
            {
                is_due(EndItem::Layout, action);
                return action;
            }
        }
        if is_due(EndItem::Eof, eof) { eof } else { Action::END }
    }
}
