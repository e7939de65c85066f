//! Changes of mode, which bring or drop the texts that `\k` recalls.

use automata_tables::Action;
use automata_tables::engine::MOST_RECALLED_BYTES;
use automata_tables::row::Change;

use super::groups::bounds::Opener;
use super::groups::last_opener;
use super::machine::{ContextOf, Grammar, Machine};
use crate::context::maybe::Maybe;
use crate::context::stack::ModeError;
use crate::scan::recall::MaybeMemory;
use crate::scan::rescans::Rescans;
use crate::source::Span;

impl<'s, G: Grammar> Machine<'s, G> {
    /// Makes `change`. The modes that it enters get the groups of the present match, which is one of `action`.
    /// Without one, their texts are empty. Where they do not fit, nothing changes.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        change: Change,
        action: Option<Action>,
    ) -> Result<(), ModeError> {
        match self.context.stack.get_mut() {
            Some(_) if G::Texts::IS_USED => self.change_mode_and_texts(change, action),
            Some(stack) => stack.change(change),
            None => Ok(()),
        }
    }

    #[inline(never)]
    fn change_mode_and_texts(
        &mut self,
        change: Change,
        action: Option<Action>,
    ) -> Result<(), ModeError> {
        let old = self.context.depth();
        let new = old.checked_add_signed(change.depth.into()).ok_or(ModeError::NothingToPop)?;
        let entered = [(old, change.saved), (new, change.next)];
        let entered = || entered.into_iter().filter_map(|(depth, mode)| Some((depth, mode?)));
        let lowest = entered().next().map_or(new + 1, |(depth, _)| depth);

        let found =
            action.and_then(|action| Some((action, last_opener(&self.head, &self.context)?)));
        let text = |name: &str| {
            let text = |(action, opener): (Action, Opener<'s>)| {
                Some(&opener.input[G::group(action, opener, name).range()?])
            };
            found.and_then(text).unwrap_or_default()
        };
        let added = || {
            entered().flat_map(|(depth, mode)| {
                G::program().texts_of(mode).map(move |(number, name)| (depth, number, text(name)))
            })
        };
        let kept = self.context.texts.get().map_or(0, |texts| texts.length_below(lowest));
        if kept + added().map(|(.., text)| text.len()).sum::<usize>() > MOST_RECALLED_BYTES {
            return Err(ModeError::TooDeep);
        }
        self.context.stack.get_mut().map_or(Ok(()), |stack| stack.change(change))?;
        if let Some(texts) = self.context.texts.get_mut() {
            texts.drop_from(lowest);
            added().for_each(|(depth, name, text)| texts.push(depth, name, text));
        }
        self.recall();
        Ok(())
    }

    /// Gives the engine the texts of the innermost mode that has any. Call it whenever those may have changed.
    #[inline(always)]
    pub(crate) fn recall(&mut self) {
        let (Some(texts), Some(memory)) = (self.context.texts.get(), self.head.recall.memory())
        else {
            return;
        };
        let program = G::program();
        let Some(above) =
            self.context.modes().rev().position(|mode| program.recalled_by(mode.0) != 0)
        else {
            return;
        };
        let depth = self.context.depth() - above;
        if memory.learn(program.text_names().count(), |name| texts.text(depth, name)) {
            self.head.rescans.forget_from(program.tables.steady);
        }
    }

    /// Stands again as it did after the token at `span`.
    #[inline]
    pub(crate) fn return_to(&mut self, span: Span, context: &ContextOf<G>) {
        self.context.assign(context);
        self.recall();
        self.head.spot.start_over();
        self.head.go_to(span);
    }
}
