//! The methods that move a scanner, or change its state, between tokens.

use super::lexer::{Lexer, Scanner};
use super::state::{Named, Saved};
use crate::context::maybe::Maybe;
use crate::scan::matching::Matching;
use crate::scan::spot::{Descent, Spot};
use crate::source::{Source, Span};
use crate::step::machine::{ContextOf, Machine};

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Lengthens the last token by `n` bytes.
    ///
    /// # Panics
    ///
    /// If its end would lie past the source or inside a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let head = &self.machine.head;
        match head.spot.end().checked_add(n) {
            Some(end) if head.source.is_boundary(end) => {
                self.steer(self.span().start..head.spot.origin + end)
            }
            _ => bad_bump(n, &head.spot, head.source.len()),
        }
    }

    /// Keeps the first `len` bytes of the last token. The rest is lexed again, in the present state.
    ///
    /// ```
    /// # use automata_rt::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token(">")]
    ///     Greater,
    ///     #[token(">>")]
    ///     Shift,
    /// }
    ///
    /// let mut scanner = Token::lexer(">>");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Shift)));
    /// scanner.truncate(1);
    /// assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If `len` lies past the token or inside a character. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        let span = self.span();
        let head = &self.machine.head;
        if len > span.len() {
            refuse("truncate to", len, "past the end of the token");
        } else if !head.source.is_boundary(head.spot.start() + len) {
            refuse("truncate to", len, "inside a character");
        } else if len < span.len() {
            // What is left of a token keeps the groups that lie in it.
            if len == 0 {
                self.machine.context.last = Maybe::NEW;
            }
            self.steer(span.start..span.start + len);
        }
    }

    /// Goes on from `offset`, forward or back, in the present state. The span is then empty.
    /// Anchors still see the text before it.
    ///
    /// # Panics
    ///
    /// If `offset` lies past the source or inside a character, or is no longer in a stream's
    /// buffer. The scanner is then unchanged.
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        let (source, origin) = (self.machine.head.source, self.machine.head.spot.origin);
        // The first character of a stream's buffer is there only for the anchors after it.
        if origin > 0 && offset <= origin {
            refuse("seek to", offset, "before the text that the stream still holds");
        } else if offset - origin > source.len() {
            refuse("seek to", offset, "past the end of the source");
        } else if !source.is_boundary(offset - origin) {
            refuse("seek to", offset, "inside a character");
        }
        // In a margin, the last token is measured as far as the scanner then stands.
        let Span { start, end } = self.span();
        let Machine { head, context } = &mut self.machine;
        let text = head.bytes(start..if offset < start { end } else { offset });
        context.settle(text, Token::__Grammar::program());
        context.last = Maybe::NEW;
        self.steer(offset..offset);
    }

    /// The mode stack, the layout and how far the ending has come, as a [`State`](crate::State).
    ///
    /// ```
    /// # use automata_rt::{Lexer, State};
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("<", push = tag)]
    ///     Open,
    ///     #[regex("[a-z]+", mode = tag)]
    ///     Name,
    /// }
    ///
    /// let mut first = Token::lexer("<");
    /// first.next();
    /// let state: State<Token> = first.state();
    ///
    /// let mut second = Token::lexer("body");
    /// second.set_state(state);
    /// assert_eq!(second.next(), Some(Ok(Token::Name)));
    /// ```
    #[inline]
    pub fn state(&self) -> Saved<ContextOf<Token::__Grammar>> {
        self.state_after(&self.machine.context, self.span())
    }

    /// Goes on in a [`State`](crate::State) that a scanner for this enum had. The place stays,
    /// and so do the last token's groups. Setting the present state changes nothing.
    #[inline]
    pub fn set_state(&mut self, state: Saved<ContextOf<Token::__Grammar>>) {
        self.machine.head.spot.descent = Descent::Own;
        if state != self.state() {
            self.machine.context.restore(state.0, self.span().end);
            self.machine.recall();
            self.machine.head.spot.start_over();
        }
    }

    /// The state of a scanner that has `context` after the token at `span`.
    #[inline]
    pub(super) fn state_after(
        &self,
        context: &ContextOf<Token::__Grammar>,
        span: Span,
    ) -> Saved<ContextOf<Token::__Grammar>> {
        let text = self.machine.head.bytes(span.clone());
        Saved(context.saved(text, span.end, Token::__Grammar::program()), Named)
    }

    /// Makes `span` the last token's, in the present state.
    #[inline(always)]
    fn steer(&mut self, span: Span) {
        self.machine.context.carry(self.span().end, span.end);
        self.machine.head.go_to(span);
    }
}

#[cold]
#[track_caller]
fn bad_bump(n: usize, spot: &Spot, length: usize) -> ! {
    let place = match n > length - spot.end() {
        true if spot.is_streamed && !spot.is_complete => {
            "past what the stream has read; raise its `callback_lookahead`"
        }
        true => "past the end of the source",
        false => "inside a character",
    };
    let end = spot.span().end;
    panic!("Invalid Lexer bump: {n} bytes from offset {end} is {place}")
}

#[cold]
#[track_caller]
fn refuse(action: &str, byte: usize, place: &str) -> ! {
    panic!("cannot {action} byte {byte}, which is {place}")
}
