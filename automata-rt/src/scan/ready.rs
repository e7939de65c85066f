//! Matches that are ready: a few instructions find them, so that is inlined wherever a parser asks for a token.

use core::marker::PhantomData;

use automata_tables::Action;
use automata_tables::pieces::Sighting;

use super::attempt::ModeIndex;
use super::code::Direct;
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};

/// What makes tokens of such matches.
pub trait Taker {
    /// The present mode.
    fn mode(&self) -> ModeIndex;
    /// The token for a match that follows so many `spaces`. If there is none, nothing has changed.
    fn accept(&mut self, sighting: Sighting, spaces: u32) -> Option<Action>;
}

/// A source of such matches: a [window](super::windows::Pieces), [lanes](super::lanes::FromQueue), [`Singles`], or `()` for none.
pub trait Ready<G: Matching> {
    /// Whether there is one.
    const IS_USED: bool = true;

    /// Shows the next match to the `taker`. If that makes a token of it, the head
    /// moves past it. If not, the head stays, and the error is what [finding](super::windows::by_window) the match
    /// need not look up again.
    fn take(head: &mut Head<G>, taker: impl Taker) -> Result<Action, Sighting>;
}

impl<G: Matching> Ready<G> for () {
    const IS_USED: bool = false;

    #[inline(always)]
    fn take(_: &mut Head<G>, _: impl Taker) -> Result<Action, Sighting> {
        Err(Sighting::NONE)
    }
}

/// The bytes that are a whole token in the first mode, whose code is `Plan`.
pub struct Singles<Plan>(PhantomData<Plan>);

impl<G: Matching, Plan: Direct> Ready<G> for Singles<Plan> {
    #[inline(always)]
    fn take(
        Head { input, spot, meter, .. }: &mut Head<G>,
        mut taker: impl Taker,
    ) -> Result<Action, Sighting> {
        let at = spot.span_end.wrapping_sub(spot.origin);
        if taker.mode() != ModeIndex::START || at >= input.len() {
            return Err(Sighting::NONE);
        }
        let action = Plan::SINGLES[usize::from(input[at])];
        if const { G::PROGRAM.plain_actions >= u8::MAX as u32 } && action == u8::MAX {
            return Err(Sighting::NONE);
        }
        let Some(token) = taker.accept(Sighting::of(Action(action.into())), 0) else {
            return Err(Sighting::NONE);
        };
        meter.step(1);
        meter.token(Layer::Direct);
        (spot.span_start, spot.span_end) = (spot.span_end, spot.span_end.wrapping_add(1));
        Ok(token)
    }
}
