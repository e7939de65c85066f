//! The traits that the derive implements.

use core::fmt::Debug;

use crate::callback::Effect;
use crate::closing::Closing;
use crate::groups::{Bounds, Opener};
use crate::modes::Modes;
use crate::scan::Action;
use crate::scan::meter::Meter;
use crate::scan::rescans::Rescans;
use crate::scan::tables::Tables;
use crate::{Scanner, Source, vector};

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
    type __Modes: Modes;
    #[doc(hidden)]
    type __Rescans: Rescans;
    #[doc(hidden)]
    type __Meter: Meter;
    #[doc(hidden)]
    const __TABLES: &'static Tables;
    #[doc(hidden)]
    const __HAS_CALLBACKS: bool;
    #[doc(hidden)]
    const __HAS_WINDOWS: bool;

    /// The actions below this make a token and do nothing else.
    #[doc(hidden)]
    const __PLAIN_ACTIONS: u32;

    #[doc(hidden)]
    fn __find(scanner: &mut Scanner<'s, Self>) -> Action;
    #[doc(hidden)]
    fn __plain(scanner: &Scanner<'s, Self>, action: Action) -> Self;
    #[doc(hidden)]
    fn __act(scanner: &mut Scanner<'s, Self>, action: Action) -> Effect<Self, Self::Error>;

    #[doc(hidden)]
    #[inline]
    fn __reject(_: &mut Scanner<'s, Self>) -> Self::Error {
        Self::Error::default()
    }

    #[doc(hidden)]
    #[inline]
    fn __eof(_: &Scanner<'s, Self>) -> Option<Self> {
        None
    }

    /// What is still to come at the end of the input, before the `eof` that names no mode.
    #[doc(hidden)]
    #[inline(always)]
    fn __farewell(_: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>> {
        None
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
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lex(scanner: &mut Scanner<'s, Self>) -> Option<Result<Self, Self::Error>> {
        loop {
            let action = Self::__find(scanner);
            if action.0 < Self::__PLAIN_ACTIONS {
                let token = Self::__plain(scanner, action);
                // No instruction, but it keeps the arms of `__plain` from merging with the caller's
                // paths, after which LLVM no longer turns them into a table. Direct code
                // yields constant actions, and gains from that merging.
                if Self::__HAS_WINDOWS {
                    vector::keep_apart();
                }
                return Some(Ok(token));
            }
            match action {
                Action::SKIP => {}
                Action::END => {
                    if !scanner.cursor.drained
                        && !scanner.cursor.partial
                        && let Some(item) = Self::__farewell(scanner)
                    {
                        return Some(item);
                    }
                    let is_first_time = !core::mem::replace(&mut scanner.cursor.drained, true);
                    return if is_first_time && !scanner.cursor.partial {
                        Self::__eof(scanner).map(Ok)
                    } else {
                        None
                    };
                }
                _ => match Self::__act(scanner, action) {
                    Effect::Emit(token) => return Some(Ok(token)),
                    Effect::Skip => {}
                    Effect::Wait => {
                        scanner.cursor.drained = true;
                        return None;
                    }
                    Effect::Fail(error) => return Some(Err(error)),
                    Effect::Reject => return Some(Err(Self::__reject(scanner))),
                },
            }
        }
    }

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
            __Modes = Self::__Modes,
            __Rescans = Self::__Rescans,
            __Meter = Self::__Meter,
        >;
}
