//! The scanner's methods for modes.

use automata_tables::row::Change;

use super::lexer::{Modal, Scanner};
use crate::context::stack::ModeError;
use crate::scan::spot::Descent;

impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// The mode in which the next token will be lexed.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.machine.context.mode().0)]
    }

    /// How many pushes are outstanding. Above 0 at the end of the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.machine.context.depth()
    }

    /// Enters `mode`, and remembers the present one.
    ///
    /// # Errors
    ///
    /// If [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) pushes are outstanding.
    #[inline]
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        self.change_mode(1, Some(mode))
    }

    /// Goes back to the mode before the last outstanding push.
    ///
    /// # Errors
    ///
    /// If no push is outstanding.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        self.change_mode(-1, None)
    }

    /// Replaces the present mode with `mode`. If that is the present one, nothing changes.
    #[inline]
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        if self.machine.head.spot.descent == Descent::Morphed && self.mode_depth() == 0 {
            self.machine.head.spot.descent = Descent::Switched;
        }
        if mode != self.mode() {
            // Only a change of depth can fail.
            _ = self.change_mode(0, Some(mode));
        }
    }

    #[inline(always)]
    fn change_mode(&mut self, depth: i8, next: Option<Token::Mode>) -> Result<(), ModeError> {
        let next = next.map(|mode| Token::__mode_index(mode).0);
        self.machine.change_mode(Change { depth, saved: None, next }, None)?;
        self.machine.head.spot.gave_none = false;
        Ok(())
    }
}
