//! The buffer, and access to its tokens by index.

use alloc::vec::Vec;
use core::fmt;

use super::entries::Entries;
use super::marks::Marks;
use crate::kinds::kind::flag;
use crate::kinds::{Buffered, Kind};
use crate::source::{Source, Span};

/// The tokens of a source, each with its kind and its span. Made by [`Scanner::into_buffer`](crate::Scanner::into_buffer).
///
/// An error is a token here too: it has a kind and a span, and [`errors`](Self::errors) lists its value. The last
/// token is always the `eof`. A token takes less than 9 bytes, and one with fields takes the enum's size besides.
///
/// ```
/// use automata_rt::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(kinds, skip " +")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Byte(u8),
///     #[lexer(fallback)]
///     Unknown,
///     #[lexer(eof)]
///     End,
/// }
///
/// let buffer = Token::lexer("7 300").into_buffer()?;
/// assert_eq!(buffer.len(), 3);
/// assert_eq!(buffer.token(0), Some(&Token::Byte(7)));
/// assert_eq!((buffer.kind(1), buffer.text(1), buffer.token(1)), (TokenKind::Byte, "300", None));
/// assert_eq!(Vec::from_iter(buffer.errors()), [(1, &())]);
/// # Ok::<(), automata_rt::SourceTooLong>(())
/// ```
///
/// # Panics
///
/// Each method that takes an index panics unless that is less than [`len`](Self::len).
pub struct TokenBuffer<'s, Token: Buffered<'s>> {
    pub(super) source: &'s Token::Source,
    /// The offset of the source within a stream.
    pub(super) origin: usize,
    /// Where in the source the scanner stood.
    pub(super) from: usize,
    pub(super) entries: Entries,
    /// For each entry whose kind has fields: its token, unless it is an error.
    pub(super) payloads: Vec<Option<Token>>,
    /// Each with its index.
    pub(super) errors: Vec<(usize, Token::Error)>,
    /// The tokens that are not trivia.
    pub(super) significant: Marks,
    /// Those that have a payload. Its place is their rank.
    pub(super) with_fields: Marks,
}

// It is never empty.
#[allow(clippy::len_without_is_empty)]
impl<'s, Token: Buffered<'s>> TokenBuffer<'s, Token> {
    /// How many tokens it has, with the errors, the trivia and the `eof`.
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.list.len()
    }

    /// The kind of the token at `index`.
    ///
    /// An error has the kind of the variant whose rule has matched. If there is no such variant, it has the `fallback`'s.
    #[inline]
    #[track_caller]
    pub fn kind(&self, index: usize) -> Token::Kind {
        Token::Kind::ALL[usize::from(self.raw_kind(index))]
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn raw_kind(&self, index: usize) -> u16 {
        self.entries.list[index].kind()
    }

    /// Where the token at `index` lies.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        let Span { start, end } = self.entries.span(index);
        self.origin + start..self.origin + end
    }

    /// The text of the token at `index`.
    #[inline]
    #[track_caller]
    pub fn text(&self, index: usize) -> <Token::Source as Source>::Slice<'s> {
        self.source.slice(self.entries.span(index)).expect("tokens end at character boundaries")
    }

    /// The token at `index`, with its fields, or `None` if it is an error.
    #[inline]
    #[track_caller]
    pub fn token(&self, index: usize) -> Option<&Token> {
        let kind = self.raw_kind(index);
        if flag(Token::__WITH_FIELDS, kind) == 1 {
            return self.payloads[self.with_fields.rank(index)].as_ref();
        }
        let error = self.errors.binary_search_by_key(&index, |&(own, _)| own);
        error.is_err().then(|| &Token::__bare_tokens()[usize::from(kind)])
    }

    /// The errors in order, each with the index of its token.
    #[inline]
    pub fn errors(
        &self,
    ) -> impl DoubleEndedIterator<Item = (usize, &Token::Error)> + ExactSizeIterator + Clone {
        self.errors.iter().map(|(index, error)| (*index, error))
    }

    /// The index of the token that holds the byte at `offset`, found in logarithmic time.
    ///
    /// For a byte that was skipped it is that of the next token, and from the end of the source on it is the `eof`'s.
    pub fn index_at(&self, offset: usize) -> usize {
        let entries = &self.entries.list;
        let next = entries.partition_point(|entry| self.origin + entry.start() <= offset);
        let holder = next.checked_sub(1).filter(|&index| offset < self.span(index).end);
        holder.unwrap_or(next.min(self.len() - 1))
    }
}

impl<'s, Token: Buffered<'s> + Clone> Clone for TokenBuffer<'s, Token> {
    fn clone(&self) -> Self {
        Self {
            entries: self.entries.clone(),
            payloads: self.payloads.clone(),
            errors: self.errors.clone(),
            significant: self.significant.clone(),
            with_fields: self.with_fields.clone(),
            ..*self
        }
    }
}

impl<'s, Token: Buffered<'s>> fmt::Debug for TokenBuffer<'s, Token> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut list, mut errors) = (out.debug_list(), self.errors().peekable());
        for index in 0..self.len() {
            let (name, span) = (self.kind(index).name(), self.span(index));
            match errors.next_if(|&(own, _)| own == index) {
                Some((_, error)) => list.entry(&format_args!("{name} {span:?} Err({error:?})")),
                None => list.entry(&format_args!("{name} {span:?}")),
            };
        }
        list.finish()
    }
}
