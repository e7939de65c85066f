//! Settles the types that a callback leaves open, as in `Err(error)`, `text.into()` and `todo!()`.
//!
//! A method call takes the first method that may apply, and makes it apply. So each guess is a type
//! that has `__settle` only for the outputs that it expects, and dereferences to the next guess:
//!
//! ```text
//! guess_skip(&Err(error))   is `Result<_, E>` a `Result<(), Error>`?  only if `E` is `Error`
//!                           is it a `Result<(), _>`?                  yes, so `_` is `()`
//! guess_skip(&Skip)         neither, so the call reaches `Settled` and changes nothing
//! ```

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Filter, FilterResult};

/// Tries whether `Actual` has a form that `Form` stands for, and then goes on to `Next`.
pub struct Guess<Form, Actual, Next = Settled>(Next, PhantomData<(Form, Actual)>);
pub struct Settled;
type Either<First, Second, Actual> = Guess<First, Actual, Guess<Second, Actual>>;

/// The form of `Type` itself.
pub struct Exactly<Type>(PhantomData<Type>);
/// Those of a wrapper round a `Value`.
pub struct Holding<Value>(PhantomData<Value>);
/// Those of a wrapper that can fail with `Error`.
pub struct Failing<Error>(PhantomData<Error>);

/// Guesses that a value is the lexer's error itself.
#[inline(always)]
pub fn guess_error<Error, Actual>(_: &Actual) -> Guess<Exactly<Error>, Actual> {
    Guess(Settled, PhantomData)
}

/// Guesses that the callback of a skip has returned a `Result<(), Error>`, or else a `Result<(), E>`.
#[inline(always)]
pub fn guess_skip<Error, Actual>(
    _: &Actual,
) -> Either<Exactly<Result<(), Error>>, Holding<()>, Actual> {
    Guess(Guess(Settled, PhantomData), PhantomData)
}

/// Guesses that a callback has returned its variant's payload itself.
#[inline(always)]
pub fn guess_payload<Token, Payload, Actual>(
    _: &Actual,
    _: PhantomData<fn(Payload) -> Token>,
) -> Guess<Exactly<Payload>, Actual> {
    Guess(Settled, PhantomData)
}

/// Guesses that a callback has returned the token, bare or wrapped.
#[inline(always)]
pub fn guess_token<Token, Actual>(_: &Actual) -> Either<Exactly<Token>, Holding<Token>, Actual> {
    Guess(Guess(Settled, PhantomData), PhantomData)
}

/// Guesses that an output can fail with the lexer's error itself. Settle it after the output has been
/// used, since the error of `text.parse()` is open until the payload is known.
#[inline(always)]
pub fn guess_failure<Error, Actual>(_: &Actual) -> Guess<Failing<Error>, Actual> {
    Guess(Settled, PhantomData)
}

macro_rules! forms {
    ($(<$($parameter:ident),*> $form:ty: $actual:ty;)*) => {$(
        impl<$($parameter,)* Next> Guess<$form, $actual, Next> {
            #[inline(always)]
            pub fn __settle(&self) {}
        }
    )*};
}

forms! {
    <T> Exactly<T>: T;
    <T> Holding<T>: Option<T>;
    <T> Holding<T>: Filter<T>;
    <T, E> Holding<T>: Result<T, E>;
    <T, E> Holding<T>: FilterResult<T, E>;
    <T, E> Failing<E>: Result<T, E>;
    <T, E> Failing<E>: FilterResult<T, E>;
}

impl<Form, Actual, Next> Deref for Guess<Form, Actual, Next> {
    type Target = Next;

    #[inline(always)]
    fn deref(&self) -> &Next {
        &self.0
    }
}

impl Settled {
    #[inline(always)]
    pub fn __settle(&self) {}
}
