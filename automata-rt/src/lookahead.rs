//! The adapter that looks ahead.
//!
//! The scanner stands after the last item peeked at, and a ring holds the items that it is ahead by.
//! Each has the modes from before it was lexed, so the first has those to go back to.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::lexer::Item;
use crate::modes::Modes;
use crate::state::Saved;
use crate::{Lexer, Scanner, Source, Span};

/// A scanner that can show its next `N` items without taking them. Made by [`Scanner::lookahead`]
/// and [`Scanner::lookahead_by`].
///
/// Each token is lexed once, when it is first peeked at or taken. That is when its callback runs
/// and its mode change happens. It dereferences to the scanner, for the extras and the mode, which
/// are thus those after any item that has been peeked at. So call [`unpeek`](Self::unpeek) before
/// changing the mode.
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
/// let mut tokens = Token::lexer("print(x").lookahead_by::<2>();
/// tokens.next();
/// assert_eq!(tokens.peek(), Some(&Ok(Token::Open)));
/// assert_eq!(tokens.peek_nth(1), Some(&Ok(Token::Name)));
/// assert_eq!(tokens.slice(), "print");
/// ```
pub struct Lookahead<'s, Token: Lexer<'s>, const N: usize = 1> {
    scanner: Scanner<'s, Token>,
    ring: [Slot<Item<'s, Token>, Token::__Modes>; N],
    /// The `ahead` slots from this one on are in use.
    first: usize,
    ahead: usize,
    taken: Span,
}

#[derive(Clone)]
struct Slot<T, M> {
    /// `None` at the end of the input, and in a slot that is not in use.
    item: Option<T>,
    span: Span,
    modes_before: M,
    was_drained: bool,
}

impl<'s, Token: Lexer<'s>, const N: usize> Lookahead<'s, Token, N> {
    #[inline]
    pub(crate) fn new(scanner: Scanner<'s, Token>) -> Self {
        const { assert!(N > 0, "a `Lookahead` must hold at least one item") };
        let unused =
            |_| Slot { item: None, span: 0..0, modes_before: Modes::NEW, was_drained: false };
        let ring = core::array::from_fn(unused);
        Self { ring, first: 0, ahead: 0, taken: scanner.span(), scanner }
    }

    /// The next item, which stays the next.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.slot(0).item.as_ref()
    }

    /// The item after the next `n`, so that 0 gives the next.
    ///
    /// # Panics
    ///
    /// If `n` is not below `N`.
    #[inline]
    #[track_caller]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<Token, Token::Error>> {
        self.slot(n).item.as_ref()
    }

    /// Where the next item lies. At the end of the input, the span is empty.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek_nth_span(0)
    }

    /// Where the item of [`peek_nth`](Self::peek_nth) lies. Past the last, the span is empty.
    ///
    /// # Panics
    ///
    /// If `n` is not below `N`.
    #[inline]
    #[track_caller]
    pub fn peek_nth_span(&mut self, n: usize) -> Span {
        self.slot(n).span.clone()
    }

    /// Takes the next item if it passes `test`.
    #[inline]
    pub fn next_if(
        &mut self,
        test: impl FnOnce(&Result<Token, Token::Error>) -> bool,
    ) -> Option<Result<Token, Token::Error>> {
        if test(self.peek()?) { self.take_first() } else { None }
    }

    /// Forgets what was peeked at, and goes back to the place and the state after the last item
    /// taken. A mode change then applies to the next token.
    ///
    /// The extras stay as they are, and the callbacks of the forgotten items will run again.
    #[inline]
    pub fn unpeek(&mut self) {
        if self.ahead == 0 {
            return;
        }
        let first = &self.ring[self.index(0)];
        // A scanner that had reached the end has not moved since.
        if !first.was_drained {
            self.scanner.modes.assign(&first.modes_before);
            self.scanner.go_to(self.span());
        }
        self.ring.iter_mut().for_each(|slot| slot.item = None);
        self.ahead = 0;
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
    #[inline]
    pub fn span(&self) -> Span {
        self.taken.clone()
    }

    /// The text of the last item taken.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.part(self.span())
    }

    /// The source after the last item taken.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.after(self.taken.end)
    }

    /// The text of a named group in the last item taken, as [`Scanner::group`] gives it.
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'s>> {
        self.scanner.group_in(self.modes_taken(), self.span(), name)
    }

    /// The [`State`](crate::State) after the last item taken.
    #[inline]
    pub fn state(&self) -> Saved<Token::__Modes> {
        Saved::of(*self.modes_taken())
    }

    /// Forgets what was peeked at, and goes on in `state` after the last item taken.
    #[inline]
    pub fn set_state(&mut self, state: Saved<Token::__Modes>) {
        self.unpeek();
        self.scanner.set_state(state);
    }

    /// Lengthens the last item taken, as [`Scanner::bump`] does.
    ///
    /// # Panics
    ///
    /// As that does, and if the next item has been peeked at. Call [`unpeek`](Self::unpeek) first.
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        assert!(self.ahead == 0, "cannot bump a token after peeking past it");
        self.scanner.bump(n);
        self.taken.end = self.scanner.span().end;
    }

    /// Forgets what was peeked at, and shortens the last item taken, as [`Scanner::truncate`] does.
    ///
    /// # Panics
    ///
    /// As that does.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        self.scanner.check_truncate(self.span(), len);
        self.unpeek();
        if len < self.span().len() {
            // After `None`, the scanner's own span is no longer that of the item.
            self.scanner.go_to(self.span());
            self.scanner.truncate(len);
            self.taken = self.scanner.span();
        }
    }

    /// Forgets what was peeked at, and goes on from `offset`, as [`Scanner::seek`] does.
    ///
    /// # Panics
    ///
    /// As that does.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.scanner.check_seek(offset);
        self.unpeek();
        self.scanner.seek(offset);
        self.taken = offset..offset;
    }

    #[inline(always)]
    fn index(&self, n: usize) -> usize {
        (self.first + n) % N
    }

    #[inline]
    fn modes_taken(&self) -> &Token::__Modes {
        if self.ahead == 0 { &self.scanner.modes } else { &self.ring[self.index(0)].modes_before }
    }

    /// Lexes as far as the item after the next `n`.
    #[inline(always)]
    #[track_caller]
    fn slot(&mut self, n: usize) -> &Slot<Item<'s, Token>, Token::__Modes> {
        assert!(n < N, "this `Lookahead` holds too few items; make it with `lookahead_by`");
        while self.ahead <= n {
            let slot = &mut self.ring[self.index(self.ahead)];
            slot.modes_before.assign(&self.scanner.modes);
            slot.was_drained = self.scanner.cursor.drained;
            slot.item = self.scanner.next();
            slot.span = self.scanner.span();
            self.ahead += 1;
        }
        &self.ring[self.index(n)]
    }

    #[inline]
    fn take_unseen(&mut self) -> Option<Item<'s, Token>> {
        let item = self.scanner.next()?;
        self.taken = self.scanner.span();
        Some(item)
    }

    /// Takes the first of the items that have been peeked at.
    #[inline(always)]
    fn take_first(&mut self) -> Option<Item<'s, Token>> {
        let index = self.index(0);
        (self.first, self.ahead) = (self.index(1), self.ahead - 1);
        let slot = &mut self.ring[index];
        let item = slot.item.take()?;
        self.taken = slot.span.clone();
        Some(item)
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> Deref for Lookahead<'s, Token, N> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> DerefMut for Lookahead<'s, Token, N> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> Iterator for Lookahead<'s, Token, N> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.ahead > 0 { self.take_first() } else { self.take_unseen() }
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone> + Clone, const N: usize> Clone
    for Lookahead<'s, Token, N>
{
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone(), ring: self.ring.clone(), taken: self.span(), ..*self }
    }
}

impl<'s, Token: Lexer<'s> + fmt::Debug, const N: usize> fmt::Debug for Lookahead<'s, Token, N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let peeked: [_; N] = core::array::from_fn(|n| &self.ring[self.index(n)].item);
        out.debug_struct("Lookahead")
            .field("span", &self.span())
            .field("peeked", &&peeked[..self.ahead])
            .finish_non_exhaustive()
    }
}
