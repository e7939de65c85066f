//! What follows a match: closers, groups, mode changes, the layout's step, and callbacks.

pub(crate) mod apply;
pub(crate) mod callback;
pub(crate) mod closing;
pub(crate) mod family;
pub(crate) mod groups;
pub(crate) mod layout;
pub(crate) mod modes;
pub(crate) mod trace;

use crate::context::ending::EndItem;
use crate::context::{ContextOf, Part};
use crate::lexer::Lexer;
use crate::scan::Head;

/// A scanner without its extras: all that the effects act on.
pub struct Machine<'s, Token: Lexer<'s>> {
    /// Generated code hands it to the layers.
    pub head: Head<'s, Token>,
    /// What is remembered.
    pub context: ContextOf<'s, Token>,
}

/// At the end of the input, whether `item` is still to come. It has then come.
#[inline]
pub fn is_due<'s, Token: Lexer<'s>>(machine: &mut Machine<'s, Token>, item: EndItem) -> bool {
    machine.context.ending.reach(item, machine.head.cursor.span().end)
}
