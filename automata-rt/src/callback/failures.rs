//! What the callbacks of skips may return, and what may stand for an error.

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Effect, Skip};
use crate::Lexer;

/// Acts on what the callback of a skip returned.
#[inline(always)]
pub fn finish_skip<'s, Token: Lexer<'s>>(
    output: impl SkipOutput<Token::Error>,
) -> Effect<Token, Token::Error> {
    output.failure().map_or(Effect::Skip, Effect::Fail)
}

/// Settles a type that is still open, such as that of `Err(error)` or `Default::default()`.
///
/// A method call takes the first method that may apply. If `Actual` can be `Likely`, calling
/// `__settle` makes it so. If not, the call goes on to `Next`. [`Settled`] changes nothing.
pub struct Guess<Likely, Actual, Next = Settled>(Next, PhantomData<(Likely, Actual)>);
pub struct Settled;

/// Guesses that a value is the lexer's error itself.
#[inline(always)]
pub fn guess_error<Error, Actual>(_: &Actual) -> Guess<Error, Actual> {
    Guess(Settled, PhantomData)
}

/// Guesses that the callback of a skip has returned a `Result<(), Error>`, or else a `Result<(), E>`.
#[inline(always)]
pub fn guess_skip<Error, Actual>(
    _: &Actual,
) -> Guess<Result<(), Error>, Actual, AnyFailure<Actual>> {
    Guess(AnyFailure(Settled, PhantomData), PhantomData)
}

pub struct AnyFailure<Actual>(Settled, PhantomData<Actual>);

impl<Type, Next> Guess<Type, Type, Next> {
    #[inline(always)]
    pub fn __settle(&self) {}
}

impl<E> AnyFailure<Result<(), E>> {
    #[inline(always)]
    pub fn __settle(&self) {}
}

impl<Likely, Actual, Next> Deref for Guess<Likely, Actual, Next> {
    type Target = Next;

    #[inline(always)]
    fn deref(&self) -> &Next {
        &self.0
    }
}

impl<Actual> Deref for AnyFailure<Actual> {
    type Target = Settled;

    #[inline(always)]
    fn deref(&self) -> &Settled {
        &self.0
    }
}

impl Settled {
    #[inline(always)]
    pub fn __settle(&self) {}
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which means nothing to a skip",
    label = "returns `{Self}`",
    note = "it may return `()`, `Skip`, `Result<(), E>` or `Result<Skip, E>`",
    note = "`E` must convert into the lexer's error type, `{Error}`"
)]
pub trait SkipOutput<Error> {
    fn failure(self) -> Option<Error>;
}

macro_rules! skip_outputs {
    ($($success:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<Error> SkipOutput<Error> for $success {
            #[inline(always)]
            fn failure(self) -> Option<Error> {
                None
            }
        }

        #[diagnostic::do_not_recommend]
        impl<Error, E: Into<Error>> SkipOutput<Error> for Result<$success, E> {
            #[inline(always)]
            fn failure(self) -> Option<Error> {
                self.err().map(Into::into)
            }
        }
    )*};
}

skip_outputs!((), Skip);

/// Converts what an option or a callback gives for an error.
#[inline(always)]
pub fn finish_error<Error>(output: impl ErrorOutput<Error>) -> Error {
    output.error()
}

#[diagnostic::on_unimplemented(
    message = "this gives `{Self}`, which is not the lexer's error",
    label = "gives `{Self}`",
    note = "it may give `{Error}`, or any type that converts into it"
)]
pub trait ErrorOutput<Error> {
    fn error(self) -> Error;
}

#[diagnostic::do_not_recommend]
impl<Error, E: Into<Error>> ErrorOutput<Error> for E {
    #[inline(always)]
    fn error(self) -> Error {
        self.into()
    }
}
