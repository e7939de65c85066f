//! Settles the types that a callback leaves open, as in `Err(error)`, `text.into()` and `todo!()`.
//!
//! A method call takes the first method that may apply, and makes it apply. So each guess is a type
//! that has `__settle` only for the outputs that it expects, and dereferences to the next guess:
//!
//! ```text
//! guess_token(&Err(error))   is `Result<_, E>` a `Token`?  no
//!                            does it hold one?            it can, so `_` is `Token`
//! guess_token(&Skip)         neither, so the call reaches `Settled` and changes nothing
//! ```

use core::marker::PhantomData;
use core::ops::Deref;

use super::returns::{Filter, FilterResult};

/// Tries whether `Actual` has a form that `Form` stands for, and then goes on to `Next`.
pub struct Guess<Form, Actual, Next = Settled>(
    pub(super) Next,
    pub(super) PhantomData<(Form, Actual)>,
);
pub struct Settled;
type Either<First, Second, Actual> = Guess<First, Actual, Guess<Second, Actual>>;

/// The form of `Type` itself.
pub struct Exactly<Type>(PhantomData<Type>);
/// Those of a wrapper round a `Value`.
pub struct Holding<Value>(PhantomData<Value>);
/// That of a `Result<(), E>`.
pub struct Fallible;
/// That of a `Result`, or of a `FilterResult`. As one form they would be ambiguous after a type error.
pub struct Failing<const FILTERS: bool>;

/// Guesses that the callback of a skip has returned a `Result<(), E>`.
#[inline(always)]
pub fn guess_skip<Actual>(_: &Actual) -> Guess<Fallible, Actual> {
    Guess(Settled, PhantomData)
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

/// Guesses that a callback, or its output, is of the type of the runtime's `own`.
#[inline(always)]
pub fn guess_same<Own, Actual>(_own: &Own, _: PhantomData<Actual>) -> Guess<Exactly<Own>, Actual> {
    Guess(Settled, PhantomData)
}

/// Keeps the type of `value`, for code that comes later and does not have it.
#[inline(always)]
pub fn note_type<Type>(_: PhantomData<Type>, _value: &Type) {}

/// Guesses that an output can fail. `__error` then gives the type of its error.
#[inline(always)]
pub fn guess_failure<Actual>(_: &Actual) -> Either<Failing<false>, Failing<true>, Actual> {
    Guess(Guess(Settled, PhantomData), PhantomData)
}

macro_rules! forms {
    ($method:ident -> $found:ty = $value:expr; $(<$($parameter:ident),*> $form:ty: $actual:ty;)*) => {$(
        impl<$($parameter,)* Next> Guess<$form, $actual, Next> {
            #[inline(always)]
            pub fn $method(&self) -> $found {
                $value
            }
        }
    )*};
}

forms! {
    __settle -> bool = true;
    <T> Exactly<T>: T;
    <T> Holding<T>: Option<T>;
    <T> Holding<T>: Filter<T>;
    <T, E> Holding<T>: Result<T, E>;
    <T, E> Holding<T>: FilterResult<T, E>;
    <E> Fallible: Result<(), E>;
}

forms! {
    __error -> PhantomData<E> = PhantomData;
    <T, E> Failing<false>: Result<T, E>;
    <T, E> Failing<true>: FilterResult<T, E>;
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
    pub fn __settle(&self) -> bool {
        false
    }

    #[inline(always)]
    pub fn __error(&self) -> PhantomData<()> {
        PhantomData
    }
}

/// Makes an error type `E` the lexer's, if nothing else decides it.
///
/// Callbacks stand in a method that requires `Prefer: Settle<Error>`. That holds for any type, but the
/// compiler tries a function's own requirements first, and so takes `Error` for an `E` that is open.
/// It must not do so while `E` only waits for an integer's type, as in `u8::try_from(count)`. So with
/// a `moment` of `0` this waits too, until integers have their defaults. With `0u8` it does not.
///
/// The compiler then goes round its open questions in order. Each `Relay` here is asked before the one
/// that it waits for, and so gives the callback's own types one more round to reach `E`.
#[inline(always)]
pub fn settle_error<Prefer, E, Last, Third, Second, First>(_: PhantomData<E>, _moment: First)
where
    E: OnceKnown<Prefer>,
    Last: Moment<Prefer, E>,
    Third: Relay<Next = Last>,
    Second: Relay<Next = Third>,
    First: Relay<Next = Second>,
{
}

/// Its lifetime keeps the compiler from dropping the requirement as trivial.
pub struct Prefer<'s>(PhantomData<&'s ()>);
/// Holds for every `E`.
pub trait Settle<E> {}
impl<E> Settle<E> for Prefer<'_> {}

/// With several impls, it is undecided for an integer whose type is.
pub trait Relay {
    type Next;
}
impl Relay for i32 {
    type Next = ();
}
impl Relay for u8 {
    type Next = ();
}
impl Relay for () {
    type Next = ();
}

pub trait Moment<Prefer, E> {}
impl<Prefer: Settle<E>, E> Moment<Prefer, E> for () {}

/// A type that is partly known, as that of `Err(1)` is, waits for nothing.
pub trait OnceKnown<Prefer> {}
impl<Prefer: Settle<E>, E> OnceKnown<Prefer> for E {}
