//! The layout's step for most tokens, which has no branch on their kind.
//!
//! No branch can foresee where a line ends. So a line end is taken *in stride*, as a plain token is, and so is
//! the first token of a line that stays at its level. Only the rest is left to [`layout`](super::layout).
//!
//! ```text
//! text     if   a    :    ⏎   ··b   ⏎    ··c   ⏎    d
//! stage    .    .    .    F   .     F    .     F    .       F is fresh, and a dot counts
//! stride   yes  yes  yes  yes no    yes  yes   yes  no
//! ```

use automata_tables::actions::LayoutItem::{Newline, OtherNewline};

use super::Machine;
use crate::context::Part;
use crate::lexer::Lexer;
use crate::scan::{Action, Verdict};
use crate::unlikely;
use crate::vector::{select, select_if_equal};

/// The actions below this can be taken in stride: the plain ones, and the line end after them.
#[inline(always)]
pub(super) fn stride_bound<'s, Token: Lexer<'s>>() -> Action {
    let has_line_end = Token::__Lines::IS_USED && const { Token::__TRACE.is_none() };
    Action(Token::__PLAIN_ACTIONS + u32::from(has_line_end))
}

impl<'s, Token: Lexer<'s>> Machine<'s, Token> {
    /// Applies what `take` finds, if that can be taken in stride.
    #[inline(always)]
    pub fn lay_out(&mut self, take: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        if !self.context.lines.is_in_stride() {
            return Verdict::NONE;
        }
        let (place, taken) = (self.head.cursor.span().end, take(self));
        let spaces = self.head.cursor.spaces_after(place);
        let action = taken.below(stride_bound::<Token>());
        match action.zip(action.and_then(|action| Token::__effects().row(action))) {
            Some((action, row)) if self.context.lines.admits(row.wariness, spaces) => {
                self.stride(action, row.bracket)
            }
            _ => {
                unlikely();
                self.head.cursor.note_blanks(spaces);
                if action.is_some() { taken.settled() } else { taken }
            }
        }
    }

    /// Takes an admitted `action` in stride, and counts its `bracket`.
    #[inline(always)]
    pub(super) fn stride(&mut self, action: Action, bracket: i8) -> Verdict {
        if !Token::__Lines::IS_USED {
            return Verdict::of(action);
        }
        let token = self.pass_token(action);
        self.context.lines.nest(bracket);
        let may_skip = Token::__effects().action(OtherNewline) == Action::SKIP;
        if may_skip && token == Action::SKIP { Verdict::NONE } else { Verdict::of(token) }
    }

    /// Passes an admitted `action`, and returns what the layout makes of it.
    #[inline(always)]
    pub(super) fn pass_token(&mut self, Action(action): Action) -> Action {
        let (effects, line_end) = (Token::__effects(), Token::__PLAIN_ACTIONS);
        let counts = self.context.lines.stride(action == line_end, effects.gives_up_brackets);
        let Action(item) = select(counts, effects.action(Newline), effects.action(OtherNewline));
        Action(select_if_equal(action.into(), line_end.into(), item.into(), action.into()) as u32)
    }
}
