//! The adapter that looks ahead.
//!
//! The scanner stands after the last item peeked at, and a ring holds the items that it is ahead by.
//! Each has the span and the context from before it was lexed, so the first has those to go back to.
//! A call that gives `None` may have passed skips. Its slot, after those of the items, says from where.
//!
//! Whoever borrows the scanner mutably finds it after the last item *taken*. If it comes back as it was lent,
//! as after a change to the extras alone, it goes forward again and no token is lexed twice.

use core::fmt;
use core::mem::{replace, take};
use core::ops::{Deref, DerefMut};

use automata_tables::hint::unlikely;

use super::lexer::{Item, Lexer, Modal, Scanner};
use super::state::Saved;
use crate::context::Context;
use crate::source::{Source, Span};
use crate::step::groups;
use crate::step::machine::ContextOf;
use crate::vector::keep_apart;

/// A scanner that can show its next `N` items without taking them. Made by [`Scanner::lookahead`]
/// and [`Scanner::lookahead_by`].
///
/// A peek changes nothing but the extras: a token's callback runs when it is first peeked at or taken. If the mode
/// is then changed, or the scanner is moved, what was peeked at is lexed again. It dereferences to the scanner,
/// so it can be given to a function that takes a `&mut Scanner`.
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
    ring: [Slot<Item<'s, Token>, ContextOf<Token::__Grammar>>; N],
    /// The slots from this one on have the items that the scanner is [`ahead`](Self::ahead) by.
    first: usize,
    phase: PeekPhase<ContextOf<Token::__Grammar>>,
}

/// What has last become of the scanner.
#[derive(Clone, PartialEq)]
enum PeekPhase<C> {
    Lexing,
    /// It has given `None` to a peek.
    PeekedAtEnd,
    /// It has given `None` to `next`.
    TookEnd,
    /// It has been put back and lent. This is how it stood before.
    Lent {
        ahead: usize,
        is_at_end: bool,
        span: Span,
        context: C,
    },
}

/// The span's ends are kept apart, as the spot's are.
#[derive(Clone)]
#[repr(C)]
struct Slot<T, C> {
    start_before: usize,
    item: Option<T>,
    end_before: usize,
    context_before: C,
}

impl<T, C> Slot<T, C> {
    #[inline(always)]
    fn span_before(&self) -> Span {
        self.start_before..self.end_before
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> Lookahead<'s, Token, N> {
    #[inline]
    pub(super) fn new(scanner: Scanner<'s, Token>) -> Self {
        const { assert!(N > 0, "a `Lookahead` must hold at least one item") };
        let unused = |_| Slot {
            item: None,
            start_before: 0,
            end_before: 0,
            context_before: Context::default(),
        };
        Self { scanner, ring: core::array::from_fn(unused), first: 0, phase: PeekPhase::Lexing }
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
        if self.fill(n) { self.span_before(n + 1) } else { self.scanner.span() }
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
    /// taken. The extras stay as they are, and the callbacks of the forgotten items will run again.
    #[inline]
    pub fn unpeek(&mut self) {
        if self.slot(0).is_some() {
            let first = &self.ring[self.index(0)];
            self.scanner.machine.return_to(first.span_before(), &first.context_before);
        }
        (self.phase, self.scanner.machine.head.spot.is_lent) = (PeekPhase::Lexing, false);
        self.set_ahead(0);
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
        self.span_before(0)
    }

    /// The text of the last item taken.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.machine.head.part(self.span())
    }

    /// The source after the last item taken.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'s> {
        self.scanner.after(self.span().end)
    }

    /// The text of a named group in the last item taken, as [`Scanner::group`] gives it.
    pub fn group(&self, name: &str) -> Option<<Token::Source as Source>::Slice<'s>> {
        groups::group(&self.scanner.machine.head, self.context_taken(), self.span(), name)
    }

    /// The [`State`](crate::State) after the last item taken.
    #[inline]
    pub fn state(&self) -> Saved<ContextOf<Token::__Grammar>> {
        self.scanner.state_after(self.context_taken(), self.span())
    }

    /// Forgets what was peeked at, and goes on in `state` after the last item taken.
    #[inline]
    pub fn set_state(&mut self, state: Saved<ContextOf<Token::__Grammar>>) {
        self.unpeek();
        self.scanner.set_state(state);
    }

    /// Forgets what was peeked at, and lengthens the last item taken, as [`Scanner::bump`] does.
    ///
    /// # Panics
    ///
    /// As that does.
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        self.unpeek();
        self.scanner.bump(n);
    }

    /// Forgets what was peeked at, and shortens the last item taken, as [`Scanner::truncate`] does.
    ///
    /// # Panics
    ///
    /// As that does.
    #[track_caller]
    pub fn truncate(&mut self, len: usize) {
        self.unpeek();
        self.scanner.truncate(len);
    }

    /// Forgets what was peeked at, and goes on from `offset`, as [`Scanner::seek`] does.
    ///
    /// # Panics
    ///
    /// As that does.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.unpeek();
        self.scanner.seek(offset);
    }

    #[inline(always)]
    fn index(&self, n: usize) -> usize {
        (self.first + n) % N
    }

    /// How many items have been peeked at. The scanner keeps the number, since it refuses to be cloned past them.
    #[inline(always)]
    fn ahead(&self) -> usize {
        self.scanner.machine.head.spot.peeked as usize
    }

    #[inline(always)]
    fn set_ahead(&mut self, ahead: usize) {
        self.scanner.machine.head.spot.peeked = ahead as u32;
    }

    /// Whether the scanner stands where it gave `None`, and has not been steered since.
    #[inline(always)]
    fn is_at_end(&self) -> bool {
        let (PeekPhase::PeekedAtEnd | PeekPhase::TookEnd) = self.phase else { return false };
        unlikely();
        self.scanner.machine.head.spot.gave_none
    }

    /// The slot of the item after the next `n`, if the scanner has been asked for that.
    #[inline(always)]
    fn slot(&self, n: usize) -> Option<&Slot<Item<'s, Token>, ContextOf<Token::__Grammar>>> {
        (n < self.ahead() || self.is_at_end()).then(|| &self.ring[self.index(n)])
    }

    /// The span of what comes before that item.
    #[inline(always)]
    fn span_before(&self, n: usize) -> Span {
        self.slot(n).map_or(self.scanner.span(), Slot::span_before)
    }

    #[inline]
    fn context_taken(&self) -> &ContextOf<Token::__Grammar> {
        self.slot(0).map_or(&self.scanner.machine.context, |slot| &slot.context_before)
    }

    /// Goes back, and notes how to go forward again.
    #[cold]
    fn lend(&mut self) {
        let (span, context) = (self.scanner.span(), self.scanner.machine.context);
        let lent =
            PeekPhase::Lent { ahead: self.ahead(), is_at_end: self.is_at_end(), span, context };
        self.unpeek();
        (self.phase, self.scanner.machine.head.spot.is_lent) = (lent, true);
    }

    /// Undoes [`lend`](Self::lend), if the borrower has left the scanner where and how it was. Any other phase just ends.
    #[cold]
    fn take_back(&mut self) {
        let (first, machine) = (&self.ring[self.index(0)], &mut self.scanner.machine);
        let is_untouched = take(&mut machine.head.spot.is_lent)
            && machine.head.spot.span() == first.span_before()
            && machine.context == first.context_before;
        if let (PeekPhase::Lent { ahead, is_at_end, span, context }, true) =
            (replace(&mut self.phase, PeekPhase::Lexing), is_untouched)
        {
            machine.return_to(span, &context);
            machine.head.spot.gave_none = is_at_end;
            self.phase = if is_at_end { PeekPhase::PeekedAtEnd } else { PeekPhase::Lexing };
            self.set_ahead(ahead);
        }
    }

    /// Lexes as far as the item after the next `n`, and returns whether there is one.
    #[inline(always)]
    #[track_caller]
    fn fill(&mut self, n: usize) -> bool {
        assert!(n < N, "this `Lookahead` holds too few items; make it with `lookahead_by`");
        while self.ahead() <= n {
            if !matches!(self.phase, PeekPhase::Lexing) {
                unlikely();
                if self.is_at_end() {
                    return false;
                }
                self.take_back();
                continue;
            }
            let ahead = self.ahead();
            if N > 1 {
                // A callback may clone the scanner.
                self.set_ahead(0);
            }
            let Some(item) = self.lex(ahead) else {
                unlikely();
                self.phase = PeekPhase::PeekedAtEnd;
                self.set_ahead(ahead);
                return false;
            };
            let slot = &mut self.ring[self.index(ahead)];
            // Moved whole, the item would bring its padding along in narrow copies, which stall.
            match item {
                Ok(token) => slot.item = Some(Ok(token)),
                Err(error) => {
                    unlikely();
                    keep_apart();
                    slot.item = Some(Err(error));
                }
            }
            self.set_ahead(ahead + 1);
        }
        true
    }

    /// Asks the scanner for the item after the next `n`, and notes in that slot how it stood before.
    #[inline(always)]
    fn lex(&mut self, n: usize) -> Option<Item<'s, Token>> {
        let slot = &mut self.ring[self.index(n)];
        slot.context_before.assign(&self.scanner.machine.context);
        Span { start: slot.start_before, end: slot.end_before } = self.scanner.span();
        self.scanner.next()
    }

    /// Takes an item that has not been peeked at. It does not pass through the ring, where reading it back would stall.
    #[inline]
    fn take_unseen(&mut self) -> Option<Item<'s, Token>> {
        if !matches!(self.phase, PeekPhase::Lexing) {
            unlikely();
            if !self.is_at_end() {
                self.take_back();
            }
            if self.ahead() > 0 {
                return self.take_first();
            } else if self.is_at_end() {
                self.phase = PeekPhase::TookEnd;
                return None;
            }
        }
        let item = self.lex(0);
        if item.is_none() {
            self.phase = PeekPhase::TookEnd;
        }
        item
    }

    /// Takes the first of the items that have been peeked at.
    #[inline(always)]
    fn take_first(&mut self) -> Option<Item<'s, Token>> {
        let index = self.index(0);
        self.first = self.index(1);
        self.set_ahead(if N == 1 { 0 } else { self.ahead() - 1 });
        self.ring[index].item.take()
    }
}

impl<'s, Token: Modal<'s>, const N: usize> Lookahead<'s, Token, N> {
    /// The mode after the last item taken, or where `next` has given `None`.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.context_shown().mode().0)]
    }

    /// How many pushes are outstanding there.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.context_shown().depth()
    }

    #[inline]
    fn context_shown(&self) -> &ContextOf<Token::__Grammar> {
        if self.phase == PeekPhase::TookEnd {
            &self.scanner.machine.context
        } else {
            self.context_taken()
        }
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> Deref for Lookahead<'s, Token, N> {
    type Target = Scanner<'s, Token>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> DerefMut for Lookahead<'s, Token, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        if self.slot(0).is_some() && self.phase != PeekPhase::TookEnd {
            self.lend();
        }
        &mut self.scanner
    }
}

impl<'s, Token: Lexer<'s>, const N: usize> Iterator for Lookahead<'s, Token, N> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.ahead() > 0 { self.take_first() } else { self.take_unseen() }
    }
}

impl<'s, Token: Lexer<'s, Extras: Clone> + Clone, const N: usize> Clone
    for Lookahead<'s, Token, N>
{
    fn clone(&self) -> Self {
        let (ring, phase) = (self.ring.clone(), self.phase.clone());
        Self { scanner: self.scanner.copy(), ring, phase, ..*self }
    }
}

impl<'s, Token: Lexer<'s> + fmt::Debug, const N: usize> fmt::Debug for Lookahead<'s, Token, N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let peeked: [_; N] = core::array::from_fn(|n| &self.ring[self.index(n)].item);
        out.debug_struct("Lookahead")
            .field("span", &self.span())
            .field("peeked", &&peeked[..self.ahead()])
            .finish_non_exhaustive()
    }
}
