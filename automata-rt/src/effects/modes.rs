//! Changes of mode.

use super::Machine;
use crate::context::Part;
use crate::context::stack::ModeError;
use crate::lexer::{Lexer, Modal};
use crate::scan::ModeIndex;

/// The present mode.
#[inline(always)]
pub fn current_mode<'s, Token: Lexer<'s>>(machine: &Machine<'s, Token>) -> ModeIndex {
    machine.context.stack.mode()
}

/// Enters `mode`, and remembers `outer`, or else the present one.
#[inline]
pub fn push_mode<'s, Token: Modal<'s>>(
    machine: &mut Machine<'s, Token>,
    outer: Option<ModeIndex>,
    mode: ModeIndex,
) -> Result<(), ModeError> {
    let stack = &mut machine.context.stack;
    stack.push(outer.unwrap_or(stack.current)).map(|()| enter(machine, mode))
}

/// Goes back to the mode before the last push.
#[inline]
pub fn pop_mode<'s, Token: Modal<'s>>(machine: &mut Machine<'s, Token>) -> Result<(), ModeError> {
    machine.context.stack.pop().map(|outer| enter(machine, outer))
}

/// After a push or a pop the scanner is not as it stopped, even in the same mode.
#[inline]
fn enter<'s, Token: Modal<'s>>(machine: &mut Machine<'s, Token>, mode: ModeIndex) {
    machine.head.cursor.gave_none = false;
    switch_mode(machine, mode);
}

/// Replaces the present mode with `mode`.
#[inline]
pub fn switch_mode<'s, Token: Modal<'s>>(machine: &mut Machine<'s, Token>, mode: ModeIndex) {
    // Each mode cuts its windows differently.
    if mode != core::mem::replace(&mut machine.context.stack.current, mode) {
        machine.head.cursor.start_over();
    }
}
