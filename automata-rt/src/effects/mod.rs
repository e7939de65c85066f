//! What follows a match: closers, groups, mode changes, the layout's step, and callbacks.

pub(crate) mod apply;
pub(crate) mod callback;
pub(crate) mod closing;
mod ending;
pub(crate) mod family;
pub(crate) mod groups;
pub(crate) mod layout;
pub(crate) mod modes;
mod stride;
mod texts;
pub(crate) mod trace;

use crate::context::ContextOf;
use crate::lexer::Lexer;
use crate::scan::Head;
use crate::source::Span;

/// A scanner without its extras: all that the effects act on.
pub struct Machine<'s, Token: Lexer<'s>> {
    /// Generated code hands it to the layers.
    pub head: Head<'s, Token>,
    /// What is remembered.
    pub context: ContextOf<'s, Token>,
}

impl<'s, Token: Lexer<'s>> Machine<'s, Token> {
    /// Stands again as it did after the token at `span`.
    #[inline]
    pub(crate) fn return_to(&mut self, span: Span, context: &ContextOf<'s, Token>) {
        self.context.assign(context);
        self.recall();
        self.head.cursor.start_over();
        self.head.go_to(span);
    }
}
