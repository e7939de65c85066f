//! The scanner's methods for modes.

use super::Scanner;
use crate::context::stack::ModeError;
use crate::effects::modes::{pop_mode, push_mode, switch_mode};
use crate::lexer::Modal;

impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// The mode in which the next token will be lexed.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.machine.context.stack.current.0)]
    }

    /// How many pushes are outstanding. Above 0 at the end of the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        usize::from(self.machine.context.stack.depth)
    }

    /// Enters `mode`, and remembers the present one.
    ///
    /// # Errors
    ///
    /// If [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) pushes are outstanding.
    #[inline]
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        push_mode(&mut self.machine, None, Token::__mode_index(mode))
    }

    /// Goes back to the mode before the last outstanding push.
    ///
    /// # Errors
    ///
    /// If no push is outstanding.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        pop_mode(&mut self.machine)
    }

    /// Replaces the present mode with `mode`.
    #[inline]
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        switch_mode(&mut self.machine, Token::__mode_index(mode));
    }
}
