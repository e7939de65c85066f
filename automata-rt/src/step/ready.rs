//! The step that is inlined wherever a parser asks for a token. It takes a token whole, or touches nothing.
//!
//! ```text
//! a ready match --> its cell in the family --> its stride in the layout --> a plain action
//!                   (if it has modes)          (if it has layout)
//! ```
//!
//! Each arrow is one look-up, with no branch on the kind of token.

use automata_tables::Action;
use automata_tables::hint::unlikely;
use automata_tables::pieces::Verdict;
use automata_tables::stride::Stride;

use super::machine::{ContextOf, Grammar, Machine};
use crate::context::maybe::Maybe;
use crate::scan::attempt::ModeIndex;
use crate::scan::ready::Ready;

impl<G: Grammar> Machine<'_, G> {
    /// The plain action of the next token, if that is ready. If not, what [`find`](Self::find) is to be told.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Result<Action, Verdict> {
        let Self { head, context } = self;
        G::Ready::take(
            head,
            context.mode(),
            #[inline(always)]
            |verdict, spaces| {
                let token = accept::<G>(context, verdict, spaces);
                if const { G::IS_BULK } && token.is_none() {
                    unlikely();
                }
                token
            },
        )
    }
}

/// Makes a token of a match, and changes the `context` for it. Or does neither.
#[inline(always)]
fn accept<G: Grammar>(context: &mut ContextOf<G>, verdict: Verdict, spaces: u32) -> Option<Action> {
    let (mut verdict, mut cell, mut stride) = (verdict, None, None);
    if let (Some(family), Some(stack)) = (G::FAMILY, context.stack.get()) {
        let ModeIndex(mode) = stack.has_room().then(|| stack.mode())?;
        let own = family.cell(verdict.below(Action(family.actions))?, family.column(mode)?);
        (verdict, cell) = (Verdict::of(own.token), Some(own));
    }
    if let Some(lines) = context.lines.get() {
        let own = lines.stride(G::STRIDES, verdict.below(Stride::actions(G::STRIDES))?, spaces)?;
        (verdict, stride) = (Verdict::of(own.token), Some(own));
    }
    let token = verdict.below(Action(G::PROGRAM.plain_actions))?;
    if let (Some(cell), Some(stack)) = (cell, context.stack.get_mut()) {
        stack.try_shift(cell.top, cell.depth).then_some(())?;
    }
    if let (Some(stride), Some(lines)) = (stride, context.lines.get_mut()) {
        lines.take(stride);
    }
    Some(token)
}
