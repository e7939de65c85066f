//! Named groups, which are found in a token's text after its rule has won.
//!
//! Matching knows nothing of them. For each rule with groups the derive writes a function that
//! splits the text: direct code for where the next byte decides, and [`threads`] for the rest.

pub(crate) mod bounds;
pub(crate) mod threads;

use automata_tables::Action;

use super::machine::{ContextOf, Grammar, Machine};
use crate::context::maybe::Maybe;
use crate::scan::head::Head;
use crate::source::{Source, Span};
use bounds::Opener;

/// The last match of a rule with groups, which is the present one.
#[inline(always)]
pub fn opener<'s, G: Grammar>(Machine { head, context }: &Machine<'s, G>) -> Opener<'s> {
    last_opener(head, context).expect("the rule has groups")
}

/// The last match of a rule with groups, if its text is still there.
#[inline(always)]
pub(super) fn last_opener<'s, G: Grammar>(
    head: &Head<'s, G>,
    context: &ContextOf<G>,
) -> Option<Opener<'s>> {
    let (matched, origin) =
        (context.last.get().filter(|last| last.start < last.end)?, head.spot.origin);
    let (start, end) = (matched.start.checked_sub(origin)?, matched.end - origin);
    Some(Opener { input: head.source.as_ref(), start, end, recalled: context.recalled_place() })
}

/// The text of the group `name` in the token at `span`, after which the scanner had `context`.
#[inline(always)]
pub(crate) fn group<'s, G: Grammar>(
    head: &Head<'s, G>,
    context: &ContextOf<G>,
    span: Span,
    name: &str,
) -> Option<<G::Source as Source>::Slice<'s>> {
    let matched = context.last.get().filter(|last| last.start == span.start && !span.is_empty())?;
    let (origin, opener) = (head.spot.origin, last_opener(head, context)?);
    let range = G::group(Action(matched.action), opener, name).range()?;
    // The token may have been cut short.
    (origin + range.end <= span.end).then(|| head.source.slice(range))?
}
