//! `until` and `until_line`: a token runs on through its closer, once its rule has won.

mod needle;
pub(crate) mod search;
mod two_way;

use automata_tables::Action;

use super::groups::bounds::Opener;
use super::machine::{Grammar, Machine};
use crate::context::maybe::Maybe;

/// How a token with `until` has ended.
pub(crate) enum Reached {
    /// With its closer.
    Closed,
    /// With the input.
    Unclosed,
    /// The input is partial, and too short to tell. The scanner is back before the token.
    Starved,
}

/// Lengthens the present token through its closer.
#[inline(always)]
pub(crate) fn close<G: Grammar>(
    Machine { head, context }: &mut Machine<G>,
    action: Action,
) -> Reached {
    let (start, end) = (head.spot.start(), head.spot.end());
    let opener =
        Opener { input: head.source.as_ref(), start, end, recalled: context.recalled_place() };
    let Some(mut closing) = G::closing(action, opener) else { return Reached::Closed };
    let (start, partial) = (head.spot.span().start, head.spot.partial);
    let (end, reached) = match closing.advance(head.input, partial, &mut head.meter) {
        Some(end) => (end, Reached::Closed),
        None if !partial => (head.input.len(), Reached::Unclosed),
        None => {
            context.last = G::Last::NEW;
            (opener.start, Reached::Starved)
        }
    };
    head.go_to(start..head.spot.origin + end);
    reached
}
