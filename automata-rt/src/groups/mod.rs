//! Named groups, which are found in a token's text after its rule has won.
//!
//! Matching knows nothing of them. For each rule with groups the derive writes a function that
//! splits the text: direct code for where the next byte decides, and a [`Program`] for the rest.

pub(crate) mod program;

use crate::context::{Modes, Parts};
use crate::scan::Action;
use crate::{Lexer, Scanner, Source, Span};
#[cfg(doc)]
use program::Program;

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
}

/// The last match of a rule with groups. Other rules leave it, and its start shows that it is stale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Matched {
    action: u32,
    start: usize,
    end: usize,
}

impl Modes for Matched {
    const NEW: Self = Self { action: 0, start: 0, end: 0 };

    #[inline(always)]
    fn last_match(&self) -> Option<Matched> {
        (self.start < self.end).then_some(*self)
    }

    #[inline(always)]
    fn forget_place(&mut self) {
        *self = Self::NEW;
    }
}

/// The present match.
#[inline(always)]
pub fn opener<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> Opener<'s> {
    let end = scanner.cursor.end();
    Opener { input: scanner.source.as_ref(), start: end - scanner.span().len(), end }
}

/// Lets [`Scanner::group`] know which rule has matched.
#[inline(always)]
pub fn note_match<'s, Token: Lexer<'s, __Modes: Parts<Last = Matched>>>(
    scanner: &mut Scanner<'s, Token>,
    Action(action): Action,
) {
    let Span { start, end } = scanner.span();
    *scanner.modes.last_mut() = Matched { action, start, end };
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

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// The text of the group `name` in the last token, as the `regex` crate would capture it.
    ///
    /// It is `None` if the token's rule has no such group, or the group took no part. The text is
    /// split when this is called, and each time.
    ///
    /// ```
    /// use automata_rt::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("(?<digits>[0-9]+)(?<unit>[a-z]+)?")]
    ///     Number,
    /// }
    ///
    /// let mut scanner = Token::lexer("12");
    /// scanner.next();
    /// assert_eq!((scanner.group("digits"), scanner.group("unit")), (Some("12"), None));
    /// ```
    #[inline]
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'s>> {
        self.group_in(&self.modes, self.span(), name)
    }

    /// [`group`](Self::group), for the token at `span`, after which the scanner's modes were `modes`.
    #[inline(always)]
    pub(crate) fn group_in(
        &self,
        modes: &Token::__Modes,
        span: Span,
        name: &str,
    ) -> Option<<Token::Source as Source>::Slice<'s>> {
        let matched =
            modes.last_match().filter(|last| last.start == span.start && !span.is_empty())?;
        let origin = self.cursor.origin;
        let (start, end) = (matched.start.checked_sub(origin)?, matched.end - origin);
        let opener = Opener { input: self.source.as_ref(), start, end };
        let range = Token::__group(Action(matched.action), opener, name).range()?;
        // The token may have been cut short.
        (origin + range.end <= span.end).then(|| self.source.slice(range))?
    }
}
