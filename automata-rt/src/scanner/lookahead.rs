//! The adapter that looks ahead.
//!
//! The scanner stands after the last item peeked at, and a ring holds the items that it is ahead by.
//! Each has the place and the context from before it was lexed, so the first has those to go back to.
//! A call that gives `None` may have passed skips. Its slot, after those of the items, says from where.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::Scanner;
use super::state::Saved;
use crate::context::{Context, ContextOf};
use crate::effects::groups;
use crate::lexer::{Item, Lexer};
use crate::source::{Source, Span};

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
    ring: [Slot<Item<'s, Token>, ContextOf<'s, Token>>; N],
    /// The `ahead` slots from this one on have items.
    first: usize,
    ahead: usize,
    /// Whether the last call of the scanner gave `None`.
    has_run_out: bool,
    taken: Span,
}

/// The span's ends are kept apart, as the cursor's are.
#[derive(Clone)]
#[repr(C)]
struct Slot<T, C> {
    start: usize,
    place_before: usize,
    end: usize,
    item: Option<T>,
    context_before: C,
}

impl<'s, Token: Lexer<'s>, const N: usize> Lookahead<'s, Token, N> {
    #[inline]
    pub(super) fn new(scanner: Scanner<'s, Token>) -> Self {
        const { assert!(N > 0, "a `Lookahead` must hold at least one item") };
        let unused = |_| Slot {
            item: None,
            start: 0,
            end: 0,
            place_before: 0,
            context_before: Context::NEW,
        };
        let ring = core::array::from_fn(unused);
        Self { ring, first: 0, ahead: 0, has_run_out: false, taken: scanner.span(), scanner }
    }

    /// The next item, which stays the next.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<Token, Token::Error>> {
        self.peek_nth(0)
    }

    /// The item after the next `n`, so that 0 gives the next.
    ///
    /// # Panics
    ///
    /// If `n` is not below `N`.
    #[inline(always)]
    #[track_caller]
    pub fn peek_nth(&mut self, n: usize) -> Option<&Result<Token, Token::Error>> {
        if self.fill(n) { self.ring[self.index(n)].item.as_ref() } else { None }
    }

    /// Where the next item lies. At the end of the input, the span is empty.
    #[inline(always)]
    pub fn peek_span(&mut self) -> Span {
        self.peek_nth_span(0)
    }

    /// Where the item of [`peek_nth`](Self::peek_nth) lies. Past the last, the span is empty.
    ///
    /// # Panics
    ///
    /// If `n` is not below `N`.
    #[inline(always)]
    #[track_caller]
    pub fn peek_nth_span(&mut self, n: usize) -> Span {
        let slot = self.fill(n).then(|| &self.ring[self.index(n)]);
        slot.map_or(self.scanner.span(), |slot| slot.start..slot.end)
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
        if self.is_past_the_taken() {
            let (first, machine) = (&self.ring[self.index(0)], &mut self.scanner.machine);
            // The place is another where the mode was changed after `None`.
            let place = first.place_before;
            let start = if place == self.taken.end { self.taken.start } else { place };
            machine.context.assign(&first.context_before);
            machine.recall();
            machine.head.cursor.start_over();
            machine.head.go_to(start..place);
        }
        self.ring.iter_mut().for_each(|slot| slot.item = None);
        (self.ahead, self.has_run_out) = (0, false);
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
        self.scanner.machine.head.part(self.span())
    }

    /// The source after the last item taken.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.after(self.taken.end)
    }

    /// The text of a named group in the last item taken, as [`Scanner::group`] gives it.
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'s>> {
        groups::group(&self.scanner.machine.head, self.context_taken(), self.span(), name)
    }

    /// The [`State`](crate::State) after the last item taken.
    #[inline]
    pub fn state(&self) -> Saved<ContextOf<'s, Token>> {
        self.scanner.state_after(self.context_taken(), self.span())
    }

    /// Forgets what was peeked at, and goes on in `state` after the last item taken.
    #[inline]
    pub fn set_state(&mut self, state: Saved<ContextOf<'s, Token>>) {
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
        self.unpeek();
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
            self.scanner.steer(self.span());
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

    /// Whether the scanner stands where it gave `None`, and has not been steered since.
    #[inline(always)]
    fn is_at_end(&self) -> bool {
        self.has_run_out && self.scanner.machine.head.cursor.gave_none
    }

    #[inline(always)]
    fn is_past_the_taken(&self) -> bool {
        self.ahead > 0 || self.is_at_end()
    }

    #[inline]
    fn context_taken(&self) -> &ContextOf<'s, Token> {
        let first = &self.ring[self.index(0)];
        if self.is_past_the_taken() { &first.context_before } else { &self.scanner.machine.context }
    }

    /// Lexes as far as the item after the next `n`, and returns whether there is one.
    #[inline(always)]
    #[track_caller]
    fn fill(&mut self, n: usize) -> bool {
        assert!(n < N, "this `Lookahead` holds too few items; make it with `lookahead_by`");
        while self.ahead <= n {
            let Some(item) = self.lex() else { return false };
            let slot = &mut self.ring[self.index(self.ahead)];
            (slot.item, Span { start: slot.start, end: slot.end }) =
                (Some(item), self.scanner.span());
            self.ahead += 1;
        }
        true
    }

    /// The scanner's next item. The slot that would hold it notes how to go back.
    #[inline(always)]
    fn lex(&mut self) -> Option<Item<'s, Token>> {
        if self.is_at_end() {
            return None;
        }
        let slot = &mut self.ring[self.index(self.ahead)];
        slot.context_before.assign(&self.scanner.machine.context);
        slot.place_before = self.scanner.span().end;
        let item = self.scanner.next();
        self.has_run_out = item.is_none();
        item
    }

    #[inline]
    fn take_unseen(&mut self) -> Option<Item<'s, Token>> {
        let item = self.lex()?;
        self.taken = self.scanner.span();
        Some(item)
    }

    /// Takes the first of the items that have been peeked at.
    #[inline(always)]
    fn take_first(&mut self) -> Option<Item<'s, Token>> {
        let index = self.index(0);
        (self.first, self.ahead) = (self.index(1), self.ahead - 1);
        let slot = &mut self.ring[index];
        self.taken = slot.start..slot.end;
        slot.item.take()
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
