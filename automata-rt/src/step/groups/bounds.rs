//! Where a match and its groups lie.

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
