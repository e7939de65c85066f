//! Changes of mode.

use automata_tables::actions::Change;

use super::Machine;
use crate::context::Part;
use crate::context::stack::ModeError;
use crate::lexer::Lexer;
use crate::scan::ModeIndex;

/// The present mode.
#[inline(always)]
pub fn current_mode<'s, Token: Lexer<'s>>(machine: &Machine<'s, Token>) -> ModeIndex {
    machine.context.stack.mode()
}

impl<'s, Token: Lexer<'s>> Machine<'s, Token> {
    /// Makes `change`. Where it cannot, nothing changes.
    #[inline(always)]
    pub(crate) fn change_mode(&mut self, change: Change) -> Result<(), ModeError> {
        let mode = current_mode(self);
        self.context.stack.shift(change.in_mode(mode.0))?;
        if Token::__Stack::IS_USED && Token::__HAS_WINDOWS {
            self.head.cursor.change_mode(mode, self.context.stack.mode());
        }
        Ok(())
    }
}
