//! The scanner, and the traits that the derive implements for it. Each names the other.

use core::fmt::Debug;

use automata_tables::Action;
use automata_tables::pieces::Sighting;

use crate::scan::attempt::ModeIndex;
use crate::source::Source;
use crate::step::effect::Effect;
use crate::step::machine::{Grammar, Machine};

/// An iterator over the tokens of a source, which also knows where the last one lies.
pub struct Scanner<'s, Token: Lexer<'s>> {
    pub(crate) machine: Machine<'s, Token::__Grammar>,
    /// State for callbacks, of the type that `#[lexer(extras = Type)]` names.
    pub extras: Token::Extras,
}

/// What a scanner yields.
pub(crate) type Item<'s, Token> = Result<Token, <Token as Lexer<'s>>::Error>;

/// A token type that can be lexed from a source that lives for `'s`. Derive it; it cannot be
/// implemented by hand.
pub trait Lexer<'s>: Sized {
    /// State for callbacks, set with `#[lexer(extras = Type)]`. The default is `()`.
    type Extras;

    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + AsRef<[u8]> + ?Sized + 'static;

    /// What unmatched text and failed callbacks give, set with `#[lexer(error = Type)]`. The default is `()`.
    // Generic code may rely on these bounds without naming them, as it does with logos.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// The text of every `#[token]`, once each, in the order written.
    const LITERALS: &'static [&'static Self::Source];

    #[doc(hidden)]
    type __Grammar: Grammar<Source = Self::Source>;
    /// Whether it has any but those that are spelt as the runtime's `skip` or `Skip`.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool;

    /// `go_on`, compiled once.
    #[doc(hidden)]
    fn __go_on(scanner: &mut Scanner<'s, Self>, seen: Sighting) -> Option<Item<'s, Self>>;
    /// The token of a plain action.
    #[doc(hidden)]
    fn __plain(scanner: &Scanner<'s, Self>, action: Action) -> Self;
    /// Runs the code of an outcome. If `ASKS`, there is no scanner and nothing runs: see `only_skips`.
    #[doc(hidden)]
    fn __act<const ASKS: bool>(
        scanner: Option<&mut Scanner<'s, Self>>,
        action: Action,
    ) -> Effect<Self, Self::Error>;

    /// The default error.
    #[doc(hidden)]
    #[inline]
    fn __reject(_: &mut Scanner<'s, Self>) -> Effect<Self, Self::Error> {
        Effect::Fail(Self::Error::default())
    }

    /// Takes the next token from `scanner`, as [`Iterator::next`] does.
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner at the start of `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }
}

/// A lexer with a `fallback` variant. The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no fallback variant",
    note = "mark one with `#[lexer(fallback)]`"
)]
pub trait Fallback<'s>: Lexer<'s> {
    /// That variant, for the scanner's span.
    #[doc(hidden)]
    fn __fallback(scanner: &Scanner<'s, Self>) -> Self;
}

/// A lexer with modes. The derive implements it where a rule names one.
pub trait Modal<'s>: Lexer<'s> {
    /// The generated enum of modes. For an enum `Token` it is called `TokenMode`.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
}

/// A lexer that can move from one buffer to the next, as a stream needs.
///
/// The derive implements it where the enum's only open parameter is the source's lifetime, and its
/// extras do not borrow from the source.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a stream needs a lexer whose extras do not borrow from the source, and whose only open parameter is the source's lifetime"
)]
pub trait Streamable: Lexer<'static> {
    /// The same enum, borrowing from a buffer that lives for `'b`.
    type Token<'b>: Lexer<'b, Source = Self::Source, Extras = Self::Extras, __Grammar = Self::__Grammar>;
}
