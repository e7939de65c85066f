//! A stream as an iterator, for tokens that borrow nothing.

use std::collections::VecDeque;
use std::io::Read;

use super::{Batch, Stream, StreamError, StreamSource};
use crate::lexer::{Item, Streamable};
use crate::source::Span;

/// Making a batch for each token would cost more than lexing it.
const MOST_AHEAD: usize = 256;

/// The items of a [`Stream`], each with its span.
///
/// It lexes up to 256 tokens ahead, but reads only when it has none left to give.
///
/// ```
/// use automata_rt::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
///     Number(u32),
/// }
///
/// let mut tokens = Stream::<Token, _>::new("4 20".as_bytes()).into_iter();
/// assert_eq!(tokens.nth(1).transpose()?, Some((Ok(Token::Number(20)), 2..4)));
/// # Ok::<(), automata_rt::StreamError>(())
/// ```
pub struct StreamIter<Token: Streamable<Source: StreamSource>, R> {
    stream: Stream<Token, R>,
    ahead: VecDeque<(Item<'static, Token>, Span)>,
}

impl<Token: Streamable<Source: StreamSource>, R: Read> StreamIter<Token, R> {
    /// See [`Stream::scanner`]. It may be ahead of the last item, so it is of most use at the end.
    pub fn scanner(&mut self) -> Batch<'_, Token> {
        self.stream.scanner()
    }
}

impl<Token: Streamable<Source: StreamSource>, R: Read> IntoIterator for Stream<Token, R>
where
    for<'b> Batch<'b, Token>: Iterator<Item = Result<Token, Token::Error>>,
{
    type Item = Result<(Result<Token, Token::Error>, Span), StreamError>;
    type IntoIter = StreamIter<Token, R>;

    fn into_iter(self) -> Self::IntoIter {
        StreamIter { stream: self, ahead: VecDeque::with_capacity(MOST_AHEAD) }
    }
}

impl<Token: Streamable<Source: StreamSource>, R: Read> Iterator for StreamIter<Token, R>
where
    for<'b> Batch<'b, Token>: Iterator<Item = Result<Token, Token::Error>>,
{
    type Item = Result<(Result<Token, Token::Error>, Span), StreamError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.ahead.is_empty() {
            let mut batch = match self.stream.next_batch() {
                Ok(batch) => batch?,
                Err(error) => return Some(Err(error)),
            };
            while self.ahead.len() < MOST_AHEAD {
                let Some(item) = batch.next() else { break };
                self.ahead.push_back((item, batch.span()));
            }
        }
        self.ahead.pop_front().map(Ok)
    }
}
