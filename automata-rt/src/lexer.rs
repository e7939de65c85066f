//! The traits that the derive implements.

use core::fmt::Debug;

use automata_tables::actions::Effects;

use crate::context::Part;
use crate::context::stack::ModeStack;
use crate::effects::Machine;
use crate::effects::callback::Effect;
use crate::effects::closing::Closing;
use crate::effects::groups::{Bounds, Opener};
use crate::effects::trace::Trace;
use crate::scan::lanes::Lanes;
use crate::scan::meter::Meter;
use crate::scan::recall::Recall;
use crate::scan::rescans::Rescans;
use crate::scan::tables::Tables;
use crate::scan::{Action, ModeIndex, Verdict};
use crate::scanner::Scanner;
use crate::source::Source;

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
    type __Stack: Part;
    #[doc(hidden)]
    type __Texts: Part;
    #[doc(hidden)]
    type __Lines: Part;
    #[doc(hidden)]
    type __Last: Part;
    #[doc(hidden)]
    type __Ending: Part;
    #[doc(hidden)]
    type __Rescans: Rescans;
    #[doc(hidden)]
    type __Recall: Recall;
    #[doc(hidden)]
    type __Lanes: Lanes;
    #[doc(hidden)]
    type __Meter: Meter;
    #[doc(hidden)]
    const __TABLES: &'static Tables;
    /// Whether it has any but those that are spelt as the runtime's `skip` or `Skip`.
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool;
    #[doc(hidden)]
    const __HAS_WINDOWS: bool;
    /// Whether size comes first.
    #[doc(hidden)]
    const __IS_SMALL: bool = false;

    /// The actions below this make a token and do nothing else.
    #[doc(hidden)]
    const __PLAIN_ACTIONS: u32;

    #[doc(hidden)]
    const __EFFECTS: &'static Effects = &Effects::NONE;
    #[doc(hidden)]
    const __HAS_ROWS: bool = !Self::__EFFECTS.rows.is_empty();
    #[doc(hidden)]
    const __HAS_CLOSERS: bool = false;
    #[doc(hidden)]
    const __TRACE: Option<Trace> = None;

    /// The runtime reads the tables through these two, so that they may be built at run time.
    #[doc(hidden)]
    #[inline(always)]
    fn __tables() -> &'static Tables {
        Self::__TABLES
    }
    #[doc(hidden)]
    #[inline(always)]
    fn __effects() -> &'static Effects {
        Self::__EFFECTS
    }

    /// Takes the next match, if a few instructions find it.
    #[doc(hidden)]
    fn __take(machine: &mut Machine<'s, Self>) -> Verdict;
    /// Settles the match that is `taken`, or else finds the next.
    #[doc(hidden)]
    fn __find(machine: &mut Machine<'s, Self>, taken: Verdict) -> Action;
    /// `go_on`, compiled once.
    #[doc(hidden)]
    fn __go_on(scanner: &mut Scanner<'s, Self>, taken: Verdict) -> Option<Item<'s, Self>>;
    #[doc(hidden)]
    fn __plain(scanner: &Scanner<'s, Self>, action: Action) -> Self;
    /// Runs the code of an outcome. If `ASKS`, there is no scanner and nothing runs: see `only_skips`.
    #[doc(hidden)]
    fn __act<const ASKS: bool>(
        scanner: Option<&mut Scanner<'s, Self>>,
        action: Action,
    ) -> Effect<Self, Self::Error>;

    #[doc(hidden)]
    #[inline]
    fn __reject(_: &mut Scanner<'s, Self>) -> Effect<Self, Self::Error> {
        Effect::Fail(Self::Error::default())
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __group(_: Action, _: Opener, _name: &str) -> Bounds {
        Bounds::NONE
    }

    /// The search for the closer, where the action is that of a rule with `until`.
    #[doc(hidden)]
    #[inline(always)]
    fn __closing(_: Action, _: Opener) -> Option<Closing> {
        None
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
pub trait Modal<'s>: Lexer<'s, __Stack = ModeStack> {
    /// The generated enum of modes. For an enum `Token` it is called `TokenMode`.
    type Mode: Copy + Eq + Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
}

/// A lexer with a `newline` variant.
pub trait LaidOut<'s>: Lexer<'s> {
    /// The next match.
    fn __match(machine: &mut Machine<'s, Self>, taken: Verdict) -> Action;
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
    type Token<'b>: Lexer<
            'b,
            Source = Self::Source,
            Extras = Self::Extras,
            __Stack = Self::__Stack,
            __Texts = Self::__Texts,
            __Lines = Self::__Lines,
            __Last = Self::__Last,
            __Ending = Self::__Ending,
            __Rescans = Self::__Rescans,
            __Recall = Self::__Recall,
            __Meter = Self::__Meter,
        >;
}
