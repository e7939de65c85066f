//! The iterator over a source's tokens.

pub(crate) mod adapters;
pub(crate) mod lexer;
#[cfg(feature = "alloc")]
pub(crate) mod line_index;
pub(crate) mod lookahead;
mod modes;
pub(crate) mod next;
pub(crate) mod state;
mod steering;

use core::fmt;

use crate::context::Context;
use crate::scan::head::Head;
use crate::scan::matching::Matching;
use crate::scan::spot::Spot;
use crate::source::{Source, Span};
use crate::step::groups;
use crate::step::machine::Machine;
use adapters::{SpannedIter, Tokens};
use lexer::{Fallback, Lexer, Scanner};
use lookahead::Lookahead;

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// A scanner at the start of `source`.
    #[inline]
    pub fn new(source: &'s Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Token::Extras::default())
    }

    /// A scanner at the start of `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s Token::Source, extras: Token::Extras) -> Self {
        Self::starting(Head::new(source, source.as_ref(), Spot::new(source.len(), false)), extras)
    }

    /// A scanner over a prefix of the input. It yields `None` where more input could change the
    /// next token, and its [`span`](Self::span) is then empty, at the place to go on from.
    #[inline]
    pub fn new_partial(source: &'s Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Token::Extras::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s Token::Source, extras: Token::Extras) -> Self {
        Self::starting(Head::new(source, source.as_ref(), Spot::new(source.len(), true)), extras)
    }

    #[inline]
    fn starting(head: Head<'s, Token::__Grammar>, extras: Token::Extras) -> Self {
        Self { machine: Machine { head, context: Context::default() }, extras }
    }

    /// The whole source.
    ///
    /// # Panics
    ///
    /// In a stream that has dropped some of its text. Use [`slice`](Self::slice) and [`remainder`](Self::remainder) there.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s Token::Source {
        assert!(
            self.machine.head.spot.origin == 0,
            "a stream does not keep its whole source: use `slice()` or `remainder()` in place of `source()`"
        );
        self.machine.head.source
    }

    /// Where the last token lies.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.machine.head.spot.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.machine.head.part(self.span())
    }

    /// The source after the last token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.after(self.span().end)
    }

    #[inline]
    fn after(&self, offset: usize) -> <Token::Source as Source>::Slice<'s> {
        let head = &self.machine.head;
        head.part(offset..head.spot.origin + head.source.len())
    }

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
        groups::group(&self.machine.head, &self.machine.context, self.span(), name)
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, Token> {
        SpannedIter { scanner: self }
    }

    /// An iterator that can look at the next item before taking it.
    #[inline]
    pub fn lookahead(self) -> Lookahead<'s, Token> {
        Lookahead::new(self)
    }

    /// An iterator that can look at the next `N` items before taking them.
    #[inline]
    pub fn lookahead_by<const N: usize>(self) -> Lookahead<'s, Token, N> {
        Lookahead::new(self)
    }

    /// An iterator over tokens and their spans, in which every error is the `fallback` variant.
    #[inline]
    pub fn tokens(self) -> Tokens<'s, Token>
    where
        Token: Fallback<'s>,
    {
        Tokens { scanner: self }
    }

    /// Goes on from here with another token type, converting the extras.
    ///
    /// The new scanner starts in its first mode, with no outer modes and no layout. Where a
    /// callback assigns it to its own scanner, as in `*lex = inner.morph()`, that keeps the ones it had.
    #[inline]
    pub fn morph<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Other>(self) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        Other::Extras: Default,
    {
        self.morph_with_extras(Other::Extras::default())
    }

    /// Like [`morph`](Self::morph), with the extras that `convert` makes of the present ones.
    #[inline]
    pub fn morph_map_extras<Other, F>(self, convert: F) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        let Head { source, input, ref spot, .. } = self.machine.head;
        let spot = spot.anew(Token::__Grammar::IS_BULK || Other::__Grammar::IS_BULK);
        Scanner::starting(Head::new(source, input, spot), convert(self.extras))
    }
}

impl<'s, Token: Lexer<'s>> Iterator for Scanner<'s, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, Token> {
    #[inline]
    #[track_caller]
    fn clone(&self) -> Self {
        assert!(
            self.machine.head.spot.peeked == 0,
            "this scanner is past a token that was peeked at: clone its `Lookahead`, or call `unpeek()` first"
        );
        self.copy()
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Scanner<'s, Token> {
    #[inline(always)]
    fn copy(&self) -> Self {
        Self {
            machine: Machine { head: self.machine.head.fork(), ..self.machine },
            extras: self.extras.clone(),
        }
    }
}

impl<'s, Token: Lexer<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Scanner<'s, Token>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Scanner");
        fields
            .field("source", &self.machine.head.source)
            .field("span", &self.span())
            .field("extras", &self.extras);
        fields.finish_non_exhaustive()
    }
}
