//! What happens before and after each callback.
//!
//! A callback may replace the whole scanner, as `*lex = inner.morph()` does. So what must outlast that is kept
//! outside the scanner meanwhile: the modes, the layout, and a stream's limit.

use core::mem::replace;

use automata_tables::hint::unlikely;
use automata_tables::row::Change;

use super::effect::Effect;
use super::machine::{ContextOf, Grammar, Machine};
use crate::context::stack::ModeError;
use crate::scan::attempt::ModeIndex;
use crate::scan::spot::Descent;
use crate::source::{Source, Span};

/// What the scanner had before a callback.
pub struct Before<Context> {
    context: Context,
    descent: Descent,
    /// In a stream that has more to come: its limit, and the match.
    streamed: Option<(usize, Span)>,
}

impl<G: Grammar> Machine<'_, G> {
    /// Lets a callback see the text that a stream holds back.
    #[inline(always)]
    pub fn before_callback(&mut self) -> Before<ContextOf<G>> {
        let (head, mut streamed) = (&mut self.head, None);
        if head.spot.partial && head.spot.is_streamed {
            unlikely();
            streamed = Some((head.spot.limit, head.spot.span()));
            head.limit_to(usize::MAX);
        }
        let descent = match size_of::<ContextOf<G>>() {
            0 => Descent::Own,
            _ => replace(&mut head.spot.descent, Descent::Own),
        };
        Before { context: self.context, descent, streamed }
    }

    /// The callback's `effect`, unless it has taken all that a stream has read, and might have taken more.
    #[inline(always)]
    pub fn after_callback<Token, Error>(
        &mut self,
        before: &Before<ContextOf<G>>,
        mut effect: Effect<Token, Error>,
    ) -> Effect<Token, Error> {
        if size_of::<ContextOf<G>>() > 0 {
            let descent = replace(&mut self.head.spot.descent, before.descent);
            if descent != Descent::Own && self.take_over(before.context, descent).is_err() {
                effect = Effect::Reject;
            }
        }
        let Some((limit, Span { start, end })) = before.streamed else { return effect };
        unlikely();
        let (spot, length) = (&mut self.head.spot, self.head.source.len());
        spot.is_cut |= !spot.is_complete && spot.end() == length && spot.span().end > end;
        if spot.is_cut {
            self.head.go_to(start..start);
            self.head.limit_to(0);
            return Effect::Wait;
        }
        self.head.limit_to(limit);
        effect
    }

    /// Gives a scanner that `morph` has made the `context` of the one that it replaces, and makes its own changes of mode again.
    #[cold]
    fn take_over(&mut self, context: ContextOf<G>, descent: Descent) -> Result<(), ModeError> {
        let own = replace(&mut self.context, context);
        self.recall();
        self.head.spot.start_over();
        for (depth, mode) in own.modes().enumerate() {
            let is_switched = descent == Descent::Switched || mode != ModeIndex::START;
            if depth > 0 || is_switched && mode != self.context.mode() {
                let change = Change { depth: (depth > 0).into(), saved: None, next: Some(mode.0) };
                self.change_mode(change, None)?;
            }
        }
        Ok(())
    }
}
