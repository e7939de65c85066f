//! Changes of mode that bring or drop the texts which `\k` recalls.

use automata_tables::actions::Change;
use automata_tables::engine::MOST_RECALLED_BYTES;

use super::Machine;
use super::groups::{Opener, last_opener};
use crate::context::Part;
use crate::context::stack::ModeError;
use crate::lexer::Lexer;
use crate::scan::Action;
use crate::scan::recall::Recall;
use crate::scan::rescans::Rescans;

impl<'s, Token: Lexer<'s>> Machine<'s, Token> {
    /// Makes `change`. The modes that it enters get the groups of the present match, which is one of `action`.
    /// Without one, their texts are empty. Where they do not fit, nothing changes.
    #[inline(never)]
    pub(crate) fn change_mode_and_texts(
        &mut self,
        change: Change,
        action: Option<Action>,
    ) -> Result<(), ModeError> {
        let old = self.context.stack.outer_modes().len();
        let new = old.checked_add_signed(change.depth.into()).ok_or(ModeError::NothingToPop)?;
        let entered = [(old, change.saved), (new, change.next)];
        let entered = || entered.into_iter().filter_map(|(depth, mode)| Some((depth, mode?)));
        let lowest = entered().next().map_or(new + 1, |(depth, _)| depth);

        let found =
            action.and_then(|action| Some((action, last_opener(&self.head, &self.context)?)));
        let text = |name: &str| {
            let text = |(action, opener): (Action, Opener<'s>)| {
                Some(&opener.input[Token::__group(action, opener, name).range()?])
            };
            found.and_then(text).unwrap_or_default()
        };
        let added = || {
            entered().flat_map(|(depth, mode)| {
                Token::__effects()
                    .texts_of(mode)
                    .map(move |(number, name)| (depth, number, text(name)))
            })
        };
        let kept = self.context.texts.texts().map_or(0, |texts| texts.length_below(lowest));
        if kept + added().map(|(.., text)| text.len()).sum::<usize>() > MOST_RECALLED_BYTES {
            return Err(ModeError::TooDeep);
        }
        self.change_mode(change)?;
        if let Some(texts) = self.context.texts.texts() {
            texts.drop_from(lowest);
            added().for_each(|(depth, name, text)| texts.push(depth, name, text));
        }
        self.recall();
        Ok(())
    }

    /// Gives the engine the texts of the innermost mode that has any. Call it whenever those may have changed.
    #[inline(always)]
    pub(crate) fn recall(&mut self) {
        let (Some(texts), Some(memory)) = (self.context.texts.texts(), self.head.recall.memory())
        else {
            return;
        };
        let (effects, stack) = (Token::__effects(), &self.context.stack);
        let mode =
            |depth: usize| stack.outer_modes().get(depth).map_or(stack.mode().0, |mode| mode.0);
        let has_texts = |&depth: &usize| effects.texts_of(mode(depth)).next().is_some();
        let Some(depth) = (0..=stack.outer_modes().len()).rfind(has_texts) else { return };
        if memory.learn(effects.text_names.len(), |name| texts.get(depth, name)) {
            self.head.rescans.forget_from(Token::__tables().0.steady);
        }
    }
}
