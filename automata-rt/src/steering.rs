//! The methods that move a scanner, or change its state, between tokens.

use crate::modes::Modes;
use crate::scan::rescans::Rescans;
use crate::state::Saved;
use crate::{Lexer, Scanner, Source, Span};

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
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
        self.check_truncate(span.clone(), len);
        if len < span.len() {
            // What is left of a token keeps the groups that lie in it.
            if len == 0 {
                self.modes.forget_place();
            }
            self.go_to(span.start..span.start + len);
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
        self.check_seek(offset);
        self.modes.forget_place();
        self.go_to(offset..offset);
    }

    /// The mode stack and the layout, as a [`State`](crate::State).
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
    pub fn state(&self) -> Saved<Token::__Modes> {
        Saved::of(self.modes)
    }

    /// Goes on in a [`State`](crate::State) that a scanner for this enum had. The place stays,
    /// and so do the last token's groups. Setting the present state changes nothing.
    #[inline]
    pub fn set_state(&mut self, state: Saved<Token::__Modes>) {
        // Otherwise what has come at the end of the input would come again.
        if state != self.state() {
            self.modes.restore(&state.0);
            self.go_to(self.span());
        }
    }

    /// Makes `span` the last token's, and drops what was known of the text after the old one.
    #[inline]
    pub(crate) fn go_to(&mut self, span: Span) {
        let cursor = &mut self.cursor;
        cursor.set(span.start - cursor.origin, span.end - cursor.origin);
        cursor.window.close();
        cursor.drained = false;
        self.rescans.go_to(cursor.end());
    }

    #[inline]
    #[track_caller]
    pub(crate) fn check_truncate(&self, span: Span, len: usize) {
        if len > span.len() {
            refuse("truncate to", len, "past the end of the token");
        } else if !self.source.is_boundary(span.start + len - self.cursor.origin) {
            refuse("truncate to", len, "inside a character");
        }
    }

    #[inline]
    #[track_caller]
    pub(crate) fn check_seek(&self, offset: usize) {
        // The first character of a stream's buffer is there only for the anchors after it.
        let origin = self.cursor.origin;
        if origin > 0 && offset <= origin {
            refuse("seek to", offset, "before the text that the stream still holds");
        } else if offset - origin > self.source.len() {
            refuse("seek to", offset, "past the end of the source");
        } else if !self.source.is_boundary(offset - origin) {
            refuse("seek to", offset, "inside a character");
        }
    }
}

#[cold]
#[track_caller]
fn refuse(action: &str, byte: usize, place: &str) -> ! {
    panic!("cannot {action} byte {byte}, which is {place}")
}
