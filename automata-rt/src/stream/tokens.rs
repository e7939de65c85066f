//! A stream as an iterator, for tokens that borrow nothing.

use std::collections::VecDeque;
use std::io::Read;

use super::batch::{Batch, has_callbacks};
use super::buffer::StreamSource;
use super::error::StreamError;
use super::reader::Stream;
use crate::scanner::lexer::{Item, Streamable};
use crate::scanner::line_index::Position;
use crate::source::Span;
use crate::step::machine::ContextOf;

/// Making a batch for each token costs more than lexing it. So the iterator lexes ahead where nobody can tell: if
/// there are no callbacks, and until the scanner is asked for.
const MOST_AHEAD: usize = 256;

/// The items of a [`Stream`], each with its span.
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
    most_ahead: usize,
    /// The span and the context before the last batch, and how many items that had.
    before: Option<(Span, ContextOf<Token::__Grammar>, usize)>,
}

impl<Token: Streamable<Source: StreamSource>, R: Read> StreamIter<Token, R> {
    /// The scanner as it stands after the last item, for its extras, its mode and its position.
    pub fn scanner(&mut self) -> Batch<'_, Token> {
        let mut batch = self.stream.scanner();
        if let Some((span, context, count)) = self.before.take() {
            batch.machine.return_to(span, &context);
            batch.by_ref().take(count - self.ahead.len()).for_each(drop);
            self.ahead.clear();
            self.most_ahead = 1;
        }
        batch
    }

    /// Where the last item starts. See [`Batch::position`].
    ///
    /// # Panics
    ///
    /// Unless the stream has [`track_positions`](Stream::track_positions).
    #[track_caller]
    pub fn position(&mut self) -> Position {
        self.scanner().position()
    }

    /// Where the last item ends. See [`Batch::end_position`].
    ///
    /// # Panics
    ///
    /// Unless the stream has [`track_positions`](Stream::track_positions).
    #[track_caller]
    pub fn end_position(&mut self) -> Position {
        self.scanner().end_position()
    }
}

impl<Token: Streamable<Source: StreamSource>, R: Read> IntoIterator for Stream<Token, R>
where
    for<'b> Batch<'b, Token>: Iterator<Item = Result<Token, Token::Error>>,
{
    type Item = Result<(Result<Token, Token::Error>, Span), StreamError>;
    type IntoIter = StreamIter<Token, R>;

    fn into_iter(self) -> Self::IntoIter {
        let most_ahead = if has_callbacks::<Token>() { 1 } else { MOST_AHEAD };
        let ahead = VecDeque::with_capacity(most_ahead);
        StreamIter { stream: self, ahead, most_ahead, before: None }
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
            self.before = None;
            let mut batch = match self.stream.next_batch() {
                Ok(batch) => batch?,
                Err(error) => return Some(Err(error)),
            };
            let before = (self.most_ahead > 1).then(|| (batch.span(), batch.machine.context));
            while self.ahead.len() < self.most_ahead {
                let Some(item) = batch.next() else { break };
                self.ahead.push_back((item, batch.span()));
            }
            self.before = before.map(|(span, context)| (span, context, self.ahead.len()));
        }
        self.ahead.pop_front().map(Ok)
    }
}
