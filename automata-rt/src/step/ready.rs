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
use automata_tables::pieces::Sighting;

use super::machine::{ContextOf, Grammar, Machine};
use crate::context::maybe::Maybe;
use crate::scan::attempt::ModeIndex;
use crate::scan::ready::{Ready, Taker};

impl<G: Grammar> Machine<'_, G> {
    /// The plain action of the next token, if that is ready. If not, what [`find`](Self::find) is to be told.
    #[inline(always)]
    pub(crate) fn step(&mut self) -> Result<Action, Sighting> {
        G::Ready::take(&mut self.head, Step::<G>(&mut self.context))
    }
}

struct Step<'a, G: Grammar>(&'a mut ContextOf<G>);

impl<G: Grammar> Taker for Step<'_, G> {
    #[inline(always)]
    fn mode(&self) -> ModeIndex {
        self.0.mode()
    }

    #[inline(always)]
    fn accept(&mut self, sighting: Sighting, spaces: u32) -> Option<Action> {
        let token = accept::<G>(self.0, sighting, spaces);
        if G::IS_BULK && token.is_none() {
            unlikely();
        }
        token
    }
}

#[inline(always)]
fn accept<G: Grammar>(
    context: &mut ContextOf<G>,
    sighting: Sighting,
    spaces: u32,
) -> Option<Action> {
    let (mut sighting, mut cell, mut stride) = (sighting, None, None);
    if let (Some(family), Some(stack)) = (G::FAMILY, context.stack.get()) {
        let own = family.cell(sighting, stack.current)?;
        (sighting, cell) = (Sighting::of(own.token), Some(own));
    }
    if let Some(lines) = context.lines.get() {
        let own = lines.stride(G::STRIDES, sighting).filter(|&own| lines.admits(own, spaces))?;
        (sighting, stride) = (Sighting::of(own.token), Some(own));
    }
    let token = sighting.below(Action(G::PROGRAM.plain_actions))?;
    if let (Some(cell), Some(stack)) = (cell, context.stack.get_mut()) {
        match G::FAMILY.is_some_and(|family| family.nests) {
            true => stack.try_shift(cell).then_some(())?,
            false => stack.switch(ModeIndex(cell.next)),
        }
    }
    if let (Some(stride), Some(lines)) = (stride, context.lines.get_mut()) {
        lines.take(stride);
    }
    Some(token)
}
