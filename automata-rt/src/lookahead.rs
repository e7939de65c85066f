//! The adapter that looks one token ahead.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::lexer::Item;
use crate::{Lexer, Scanner, Source, Span};

/// A scanner that can show its next item without taking it. Made by [`Scanner::lookahead`].
///
/// Each token is lexed once, when it is first peeked at or taken. That is when its callback runs
/// and its mode change happens. It dereferences to the scanner, for the extras and the mode, which
/// are thus those after any item that has been peeked at.
///
/// ```
/// # use automata_rt::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("(")]
///     Open,
/// }
///
/// let mut tokens = Token::lexer("print(").lookahead();
/// tokens.next();
/// assert_eq!(tokens.peek(), Some(&Ok(Token::Open)));
/// assert_eq!(tokens.slice(), "print");
/// ```
pub struct Lookahead<'s, Token: Lexer<'s>> {
    scanner: Scanner<'s, Token>,
    peeked: Option<Option<Item<'s, Token>>>,
    taken: Span,
}

impl<'s, Token: Lexer<'s>> Lookahead<'s, Token> {
    pub(crate) fn new(scanner: Scanner<'s, Token>) -> Self {
        Self { peeked: None, taken: scanner.span(), scanner }
    }

    /// The next item, which stays the next.
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.peeked.get_or_insert_with(|| self.scanner.next()).as_ref()
    }

    /// Where the next item lies. At the end of the input, the span is empty.
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.scanner.span()
    }

    /// Takes the next item if it passes `test`.
    pub fn next_if(
        &mut self,
        test: impl FnOnce(&Result<Token, Token::Error>) -> bool,
    ) -> Option<Result<Token, Token::Error>> {
        if test(self.peek()?) { self.next() } else { None }
    }

    /// A copy, with the item that has been peeked at. So the tokens must be `Clone`:
    ///
    /// ```compile_fail,E0277
    /// # use automata_rt::Lexer;
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[token("a")]
    ///     A,
    /// }
    ///
    /// Token::lexer("a").lookahead().clone();
    /// ```
    // Without this, such a call would dereference, clone the scanner, and lose the item.
    #[allow(clippy::should_implement_trait)]
    #[must_use]
    pub fn clone(&self) -> Self
    where
        Token: Clone,
        Token::Extras: Clone,
    {
        Clone::clone(self)
    }

    /// Where the last item taken lies.
    pub fn span(&self) -> Span {
        self.taken.clone()
    }

    /// The text of the last item taken.
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.part(self.span())
    }

    /// The source after the last item taken.
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.after(self.taken.end)
    }

    /// Lengthens the last item taken, as [`Scanner::bump`] does.
    ///
    /// # Panics
    ///
    /// As that does, and if the next item has been peeked at.
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        assert!(self.peeked.is_none(), "cannot bump a token after peeking past it");
        self.scanner.bump(n);
        self.taken.end = self.scanner.span().end;
    }
}

impl<'s, Token: Lexer<'s>> Deref for Lookahead<'s, Token> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Lexer<'s>> DerefMut for Lookahead<'s, Token> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, Token: Lexer<'s>> Iterator for Lookahead<'s, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        let item = self.peeked.take()??;
        self.taken = self.scanner.span();
        Some(item)
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone> + Clone> Clone for Lookahead<'s, Token> {
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), peeked: self.peeked.clone(), taken: self.span() }
    }
}

impl<'s, Token: Lexer<'s> + fmt::Debug> fmt::Debug for Lookahead<'s, Token> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Lookahead")
            .field("span", &self.taken)
            .field("peeked", &self.peeked)
            .finish_non_exhaustive()
    }
}
