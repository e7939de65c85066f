//! Named groups, which are found in a token's text after its rule has won.
//!
//! Matching knows nothing of them. For each rule with groups the derive writes a function that
//! splits the text: direct code for where the next byte decides, and a [`program`] for the rest.

pub(crate) mod program;

use super::Machine;
use crate::context::{ContextOf, Part};
use crate::lexer::Lexer;
use crate::scan::{Action, Head};
use crate::source::{Source, Span};

/// The start and the end of a group in the input.
#[derive(Clone, Copy)]
pub struct Bounds(pub usize, pub usize);

impl Bounds {
    /// Those of a group that took no part.
    pub const NONE: Self = Self(usize::MAX, usize::MAX);

    #[inline(always)]
    pub(crate) fn range(self) -> Option<Span> {
        (self.0 != usize::MAX).then_some(self.0..self.1)
    }
}

/// The text that a rule's own pattern matched, before `until` or `bump` added to it.
#[derive(Clone, Copy)]
pub struct Opener<'s> {
    /// All that is buffered, since assertions see the bytes on either side.
    pub input: &'s [u8],
    /// Where in it the match starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Where the text that it has recalled with `\k` starts and ends, counted from its start.
    pub recalled: [usize; 2],
}

/// The last match of a rule with groups, which is the present one.
#[inline(always)]
pub fn opener<'s, Token: Lexer<'s>>(Machine { head, context }: &Machine<'s, Token>) -> Opener<'s> {
    last_opener(head, context).expect("the rule has groups")
}

/// The last match of a rule with groups, if its text is still there.
#[inline(always)]
pub(super) fn last_opener<'s, Token: Lexer<'s>>(
    head: &Head<'s, Token>,
    context: &ContextOf<'s, Token>,
) -> Option<Opener<'s>> {
    let (matched, origin) = (context.last.last_match()?, head.cursor.origin);
    let (start, end) = (matched.start.checked_sub(origin)?, matched.end - origin);
    Some(Opener {
        input: head.source.as_ref(),
        start,
        end,
        recalled: context.texts.recalled_place(),
    })
}

/// The text of a group that may take no part.
pub struct Optional<Slice>(pub(crate) Option<Slice>);

/// The text of such a group.
#[inline(always)]
pub fn optional_group<'s, Text: Source + ?Sized>(
    source: &'s Text,
    bounds: Bounds,
) -> Optional<Text::Slice<'s>> {
    Optional(source.slice(bounds.0..bounds.1))
}

/// The text of a group that is in every match.
#[inline(always)]
pub fn certain_group<Text: Source + ?Sized>(source: &Text, bounds: Bounds) -> Text::Slice<'_> {
    source.slice(bounds.0..bounds.1).expect("the group is in every match")
}

/// The text of the group `name` in the token at `span`, after which the scanner had `context`.
#[inline(always)]
pub(crate) fn group<'s, Token: Lexer<'s>>(
    head: &Head<'s, Token>,
    context: &ContextOf<'s, Token>,
    span: Span,
    name: &str,
) -> Option<<Token::Source as Source>::Slice<'s>> {
    let matched =
        context.last.last_match().filter(|last| last.start == span.start && !span.is_empty())?;
    let (origin, opener) = (head.cursor.origin, last_opener(head, context)?);
    let range = Token::__group(Action(matched.action), opener, name).range()?;
    // The token may have been cut short.
    (origin + range.end <= span.end).then(|| head.source.slice(range))?
}
