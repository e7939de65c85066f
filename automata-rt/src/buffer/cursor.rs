//! A parser's place in a buffer.

use core::fmt;
use core::ops::Range;

use automata_tables::hint::unlikely;

use super::marks::{BLOCK, nth_bit};
use super::tokens::TokenBuffer;
use super::unexpected::{Shown, Unexpected};
use crate::kinds::{Buffered, Kind, KindOrSet, KindSet};
use crate::source::{BYTE_ORDER_MARK, Source, Span};

/// A place in a [`TokenBuffer`]. It passes over trivia, and stays at the `eof`.
///
/// It is `Copy`: to backtrack, keep a copy and assign it back. [`at`](Self::at), [`eat`](Self::eat) and
/// [`expect`](Self::expect) note what they are asked for until the cursor moves, so an error lists all that would have done.
///
/// ```
/// use automata_rt::Lexer;
///
/// #[derive(Lexer, Clone, Copy)]
/// #[lexer(kinds)]
/// enum Token {
///     #[regex(r"\s+", trivia)]
///     Space,
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Equal,
///     #[token(";")]
///     Semicolon,
///     #[lexer(fallback)]
///     Unknown,
///     #[lexer(eof)]
///     End,
/// }
///
/// let buffer = Token::lexer("x y").into_buffer()?;
/// let mut cursor = buffer.cursor();
/// assert_eq!(buffer.text(cursor.expect(Token::Name)?), "x");
/// assert!(!cursor.eat(Token::Equal));
/// let error = cursor.expect(Token::Semicolon).unwrap_err();
/// assert_eq!(error.to_string(), "expected `=` or `;`, found `y`");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Cursor<'b, 's, Token: Buffered<'s>> {
    buffer: &'b TokenBuffer<'s, Token>,
    index: usize,
    /// The bits of the later tokens in that index's block that are not trivia. So a step takes no branch on a kind.
    ahead: u64,
    kind: u16,
    expected: KindSet<Token::Kind>,
}

impl<'s, Token: Buffered<'s>> TokenBuffer<'s, Token> {
    /// A cursor at the first token that is not trivia.
    #[inline]
    pub fn cursor(&self) -> Cursor<'_, 's, Token> {
        Cursor::at_index(self, self.significant.select(0).expect("the `eof` is not trivia"))
    }

    /// The token that is not trivia after the one at `index`, once `passed` others are passed, or else the `eof`.
    #[inline(never)]
    fn far_after(&self, index: usize, passed: usize) -> usize {
        self.significant.after(index, passed).unwrap_or(self.len() - 1)
    }

    /// What a message says of the token at `index`.
    fn shown(&self, index: usize) -> Shown {
        let (span, source) = (self.entries.span(index), self.source.as_ref());
        match &source[span.clone()] {
            [] if index + 1 == self.len() || span.start == source.len() => Shown::End,
            [] => Shown::Name,
            text => Shown::text(text),
        }
    }
}

impl<'b, 's, Token: Buffered<'s>> Cursor<'b, 's, Token> {
    #[inline(always)]
    fn at_index(buffer: &'b TokenBuffer<'s, Token>, index: usize) -> Self {
        let (ahead, kind) = (buffer.significant.bits_after(index), buffer.raw_kind(index));
        Self { buffer, index, ahead, kind, expected: KindSet::EMPTY }
    }

    /// The buffer that it walks over.
    #[inline]
    pub fn buffer(&self) -> &'b TokenBuffer<'s, Token> {
        self.buffer
    }

    /// The kind of the token at hand.
    #[inline(always)]
    pub fn peek(&self) -> Token::Kind {
        Token::Kind::ALL[usize::from(self.kind)]
    }

    /// The kind of the token `n` places on, not counting trivia. So `nth(0)` is [`peek`](Self::peek).
    /// Past the end it is the `eof`. However far it looks, it takes at most logarithmic time.
    #[inline]
    pub fn nth(&self, n: usize) -> Token::Kind {
        let Some(passed) = n.checked_sub(1) else { return self.peek() };
        self.buffer.kind(match nth_bit(self.ahead, passed) {
            Some(bit) => self.index / BLOCK * BLOCK + bit,
            None => self.buffer.far_after(self.index, passed),
        })
    }

    /// The index in the buffer of the token at hand.
    #[inline]
    pub fn index(&self) -> usize {
        self.index
    }

    /// Where the token at hand lies.
    #[inline]
    pub fn span(&self) -> Span {
        self.buffer.span(self.index)
    }

    /// The text of the token at hand.
    #[inline]
    pub fn text(&self) -> <Token::Source as Source>::Slice<'s> {
        self.buffer.text(self.index)
    }

    /// Moves to the next token that is not trivia, unless it is at the `eof`.
    #[inline(always)]
    pub fn advance(&mut self) {
        if self.ahead != 0 {
            self.index = self.index / BLOCK * BLOCK + self.ahead.trailing_zeros() as usize;
            self.ahead &= self.ahead - 1;
            (self.kind, self.expected) = (self.buffer.raw_kind(self.index), KindSet::EMPTY);
        } else if !self.is_at_end() {
            unlikely();
            *self = Self::at_index(self.buffer, self.buffer.far_after(self.index, 0));
        }
    }

    /// A mode's `eof` may be of the same kind as the last one, so only the index tells.
    #[inline(always)]
    fn is_at_end(&self) -> bool {
        self.index + 1 == self.buffer.len()
    }

    /// The indexes of the trivia just before the token at hand.
    #[inline]
    pub fn trivia(&self) -> Range<usize> {
        self.buffer.significant.before(self.index).map_or(0, |last| last + 1)..self.index
    }

    /// Whether the token at hand is the first on its line, not counting trivia and tokens without text, such as an indent.
    ///
    /// LF, CRLF and a lone CR each end a line, also inside a comment. It reads back no further than to the token before.
    pub fn starts_line(&self) -> bool {
        let TokenBuffer { significant, entries, source, origin, from, .. } = self.buffer;
        let earlier = core::iter::successors(significant.before(self.index), |&index| {
            significant.before(index)
        });
        let last = earlier.map(|index| entries.span(index)).find(|span| !span.is_empty());
        let (source, end) = (source.as_ref(), last.map_or(*from, |span| span.end));
        if *origin == 0 && (end == 0 || source[..end] == *BYTE_ORDER_MARK.as_bytes()) {
            return true;
        }
        // The last token may itself end a line.
        let between = source.get(end.saturating_sub(1)..entries.span(self.index).start);
        between.is_some_and(|text| text.iter().rev().any(|byte| matches!(byte, b'\n' | b'\r')))
    }

    /// Whether the token at hand is of this kind, or in this set.
    #[inline(always)]
    pub fn at(&mut self, kinds: impl KindOrSet<Token::Kind>) -> bool {
        kinds.__add_to(&mut self.expected);
        kinds.__has(self.kind)
    }

    /// Takes the token at hand if it is of this kind, or in this set, and returns whether it was.
    #[inline(always)]
    pub fn eat(&mut self, kinds: impl KindOrSet<Token::Kind>) -> bool {
        let is_there = self.at(kinds);
        if is_there {
            self.advance();
        }
        is_there
    }

    /// Takes the token at hand, which must be of this kind or in this set, and returns its index.
    ///
    /// # Errors
    ///
    /// If it is another. The cursor then stays where it is.
    #[inline(always)]
    pub fn expect(
        &mut self,
        kinds: impl KindOrSet<Token::Kind>,
    ) -> Result<usize, Unexpected<Token::Kind>> {
        let index = self.index;
        if self.eat(kinds) { Ok(index) } else { Err(self.unexpected()) }
    }

    /// Moves on until the token at hand is of this kind, is in this set, or is the `eof`. A parser recovers with it.
    #[inline]
    pub fn skip_to(&mut self, kinds: impl KindOrSet<Token::Kind>) {
        while !kinds.__has(self.kind) && !self.is_at_end() {
            self.advance();
        }
    }

    /// The error for the token at hand, with all that was asked for at this place.
    #[inline(always)]
    pub fn unexpected(&self) -> Unexpected<Token::Kind> {
        unexpected(self.buffer, self.index, self.expected)
    }
}

/// It takes no reference to the cursor, which can therefore stay in registers.
#[cold]
#[inline(never)]
fn unexpected<'s, Token: Buffered<'s>>(
    buffer: &TokenBuffer<'s, Token>,
    index: usize,
    expected: KindSet<Token::Kind>,
) -> Unexpected<Token::Kind> {
    Unexpected {
        span: buffer.span(index),
        found: buffer.kind(index),
        expected,
        shown: buffer.shown(index),
    }
}

impl<'s, Token: Buffered<'s>> Copy for Cursor<'_, 's, Token> {}
impl<'s, Token: Buffered<'s>> Clone for Cursor<'_, 's, Token> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, Token: Buffered<'s>> fmt::Debug for Cursor<'_, 's, Token> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Cursor");
        fields.field("index", &self.index).field("kind", &self.peek().name());
        fields.field("span", &self.span()).finish_non_exhaustive()
    }
}
