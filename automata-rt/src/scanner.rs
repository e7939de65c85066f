//! The iterator over a source's tokens.

use core::fmt;

use crate::modes::Modes;
use crate::scan::Cursor;
use crate::scan::meter::Meter;
use crate::scan::rescans::Rescans;
use crate::{Fallback, Lexer, Lookahead, Source, SpannedIter, Tokens};

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// An iterator over the tokens of a source, which also knows where the last one lies.
pub struct Scanner<'s, Token: Lexer<'s>> {
    pub(crate) source: &'s Token::Source,
    /// The part of the source in which matches are sought. Only a stream holds some back.
    pub(crate) input: &'s [u8],
    pub(crate) cursor: Cursor,
    pub(crate) modes: Token::__Modes,
    pub(crate) rescans: Token::__Rescans,
    pub(crate) meter: Token::__Meter,
    /// State for callbacks, of the type that `#[lexer(extras = Type)]` names.
    pub extras: Token::Extras,
}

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
        Self::starting(source, source.as_ref(), Cursor::new(false), extras)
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
        Self::starting(source, source.as_ref(), Cursor::new(true), extras)
    }

    #[inline]
    fn starting(
        source: &'s Token::Source,
        input: &'s [u8],
        cursor: Cursor,
        extras: Token::Extras,
    ) -> Self {
        Self {
            source,
            input,
            cursor,
            modes: Modes::NEW,
            rescans: Rescans::NEW,
            meter: Meter::NEW,
            extras,
        }
    }

    /// The whole source. In a stream, it is the part that is buffered.
    #[inline]
    pub fn source(&self) -> &'s Token::Source {
        self.source
    }

    /// Where the last token lies.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the last token.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.part(self.span())
    }

    /// The source after the last token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.after(self.span().end)
    }

    #[inline]
    pub(crate) fn after(&self, offset: usize) -> <Token::Source as Source>::Slice<'s> {
        self.part(offset..self.cursor.origin + self.source.len())
    }

    #[inline(always)]
    pub(crate) fn part(&self, span: Span) -> <Token::Source as Source>::Slice<'s> {
        let origin = self.cursor.origin;
        self.source
            .slice(span.start - origin..span.end - origin)
            .expect("tokens end at character boundaries")
    }

    /// Lengthens the last token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If its end would lie past the source or inside a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        match self.cursor.end().checked_add(n) {
            Some(end) if self.source.is_boundary(end) => self.cursor.extend_to(end),
            _ => bad_bump(n, self.cursor.end(), self.source.len()),
        }
    }

    /// An iterator that pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, Token> {
        SpannedIter::new(self)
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
        Tokens::new(self)
    }

    /// Goes on from here with another token type, converting the extras.
    ///
    /// The new scanner starts in its first mode, with no outer modes and no layout. To keep those
    /// over a detour, see [`state`](Self::state).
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
    pub fn morph_map_extras<Other, F>(mut self, convert: F) -> Scanner<'s, Other>
    where
        Other: Lexer<'s, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Scanner::starting(self.source, self.input, self.cursor.morphed(), convert(self.extras))
    }
}

#[cold]
#[track_caller]
fn bad_bump(n: usize, end: usize, length: usize) -> ! {
    let place = if n > length - end { "past the end of the source" } else { "inside a character" };
    panic!("Invalid Lexer bump: {n} bytes from offset {end} is {place}")
}

impl<'s, Token: Lexer<'s>> Iterator for Scanner<'s, Token> {
    type Item = Result<Token, Token::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, Token: Lexer<'s, Source: fmt::Debug, Extras: fmt::Debug>> fmt::Debug
    for Scanner<'s, Token>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Scanner");
        fields
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras);
        fields.finish_non_exhaustive()
    }
}
