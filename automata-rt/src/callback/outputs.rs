//! What each type that a callback may return comes to.
//!
//! A callback gives its variant's payload, or a whole token. Were both one trait, the compiler could
//! not tell what `text.parse()` or `Err(error)` is a `Result` of. So a method call chooses, and takes
//! the first of three readings that may apply:
//!
//! ```text
//! returned(&output)   Result<_, E>: PayloadOutput?  then AsPayload, and `_` is the payload
//! *returned(&output)  ...           TokenOutput?    then AsToken
//! **returned(&output) neither: AsMistake, whose bound words the error
//! ```

use core::marker::PhantomData;
use core::ops::Deref;

use super::{Effect, Filter, FilterResult, Skip};
use crate::Lexer;

/// The payload of a variant whose fields no callback can give, though it can give the token.
pub enum NoPayload {}

/// The types in play where a callback has returned an `Output`.
pub struct Returned<Token, Payload, Output>(NotPayload<Token, Payload, Output>);
pub struct NotPayload<Token, Payload, Output>(AsMistake<Token, Payload>, PhantomData<Output>);

/// Starts the choice of a reading, for a rule on a variant.
#[inline(always)]
pub fn returned<Token, Payload, Output>(
    _: &Output,
    _: PhantomData<fn(Payload) -> Token>,
) -> Returned<Token, Payload, Output> {
    Returned(NotPayload(AsMistake(PhantomData), PhantomData))
}

/// The types of a variant with one field.
#[inline(always)]
pub fn types_of<Token, Payload>(_: fn(Payload) -> Token) -> PhantomData<fn(Payload) -> Token> {
    PhantomData
}

impl<Token, Payload, Output> Deref for Returned<Token, Payload, Output> {
    type Target = NotPayload<Token, Payload, Output>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<Token, Payload, Output> Deref for NotPayload<Token, Payload, Output> {
    type Target = AsMistake<Token, Payload>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, Token: Lexer<'s>, Payload, Output> Returned<Token, Payload, Output>
where
    Output: PayloadOutput<Payload, Token::Error>,
{
    #[inline(always)]
    pub fn __reading(&self) -> AsPayload {
        AsPayload
    }
}

impl<'s, Token: Lexer<'s>, Payload, Output: TokenOutput<'s, Token>>
    NotPayload<Token, Payload, Output>
{
    #[inline(always)]
    pub fn __reading(&self) -> AsToken {
        AsToken
    }
}

/// The output gives the payload, of which `variant` makes the token.
#[derive(Clone, Copy)]
pub struct AsPayload;

impl AsPayload {
    #[inline(always)]
    pub fn __finish<'s, Token: Lexer<'s>, Payload>(
        self,
        variant: impl FnOnce(Payload) -> Token,
        output: impl PayloadOutput<Payload, Token::Error>,
    ) -> Effect<Token, Token::Error> {
        match output.effect() {
            Effect::Emit(payload) => Effect::Emit(variant(payload)),
            Effect::Skip => Effect::Skip,
            Effect::Fail(error) => Effect::Fail(error),
            Effect::Reject => Effect::Reject,
        }
    }
}

/// The output gives the whole token, or none.
#[derive(Clone, Copy)]
pub struct AsToken;

impl AsToken {
    #[inline(always)]
    pub fn __finish<'s, Token: Lexer<'s>, Payload>(
        self,
        _: impl FnOnce(Payload) -> Token,
        output: impl TokenOutput<'s, Token>,
    ) -> Effect<Token, Token::Error> {
        output.effect()
    }
}

/// The output means nothing.
pub struct AsMistake<Token, Payload>(PhantomData<(Token, Payload)>);

impl<'s, Token: Lexer<'s>, Payload> AsMistake<Token, Payload> {
    pub fn __reading(&self) -> Self {
        Self(PhantomData)
    }

    pub fn __finish(
        &self,
        _: impl FnOnce(Payload) -> Token,
        _: impl VariantOutput<Token, Payload, Token::Error>,
    ) -> Effect<Token, Token::Error> {
        Effect::Reject
    }
}

/// Nothing implements it.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which gives neither the variant's `{Payload}` nor a `{Token}`",
    label = "returns `{Self}`",
    note = "with `T` as `{Payload}` or `{Token}`, it may return `T`, `Option<T>`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "it may also return `Skip` or `Result<Skip, E>`, and `bool` where `T` can be `()`",
    note = "`E` must convert into the lexer's error type, `{Error}`"
)]
pub trait VariantOutput<Token, Payload, Error> {}

pub trait PayloadOutput<Payload, Error> {
    fn effect(self) -> Effect<Payload, Error>;
}

pub trait TokenOutput<'s, Token: Lexer<'s>> {
    fn effect(self) -> Effect<Token, Token::Error>;
}

macro_rules! wrappers {
    ($($(<$error:ident>)? ($output:ty): |$value:ident| $effect:expr;)*) => {$(
        impl<T, Error $(, $error: Into<Error>)?> PayloadOutput<T, Error> for $output {
            #[inline(always)]
            fn effect(self) -> Effect<T, Error> {
                let $value = self;
                $effect
            }
        }

        impl<'s, T: Lexer<'s> $(, $error: Into<T::Error>)?> TokenOutput<'s, T> for $output {
            #[inline(always)]
            fn effect(self) -> Effect<T, T::Error> {
                <Self as PayloadOutput<T, T::Error>>::effect(self)
            }
        }
    )*};
}

wrappers! {
    (T): |payload| Effect::Emit(payload);
    (Option<T>): |payload| payload.map_or(Effect::Reject, Effect::Emit);
    <E> (Result<T, E>): |result| result.map_or_else(|error| Effect::Fail(error.into()), Effect::Emit);
    (Filter<T>): |filter| match filter {
        Filter::Emit(payload) => Effect::Emit(payload),
        Filter::Skip => Effect::Skip,
    };
    <E> (FilterResult<T, E>): |filter| match filter {
        FilterResult::Emit(payload) => Effect::Emit(payload),
        FilterResult::Skip => Effect::Skip,
        FilterResult::Error(error) => Effect::Fail(error.into()),
    };
}

impl<Error> PayloadOutput<(), Error> for bool {
    #[inline(always)]
    fn effect(self) -> Effect<(), Error> {
        if self { Effect::Emit(()) } else { Effect::Reject }
    }
}

impl<'s, Token: Lexer<'s>> TokenOutput<'s, Token> for Skip {
    #[inline(always)]
    fn effect(self) -> Effect<Token, Token::Error> {
        Effect::Skip
    }
}

impl<'s, Token: Lexer<'s>, E: Into<Token::Error>> TokenOutput<'s, Token> for Result<Skip, E> {
    #[inline(always)]
    fn effect(self) -> Effect<Token, Token::Error> {
        finish_skip(self)
    }
}

/// Acts on what the callback of a skip returned.
#[inline(always)]
pub fn finish_skip<'s, Token: Lexer<'s>>(
    output: impl SkipOutput<Token::Error>,
) -> Effect<Token, Token::Error> {
    output.failure().map_or(Effect::Skip, Effect::Fail)
}

/// Like [`Returned`], for a skip. It settles that a lone `Err(error)` is a `Result<(), E>`.
pub struct SkipReturned<Output>(Settled, PhantomData<Output>);
pub struct Settled;

/// Starts that choice.
#[inline(always)]
pub fn skip_returned<Output>(_: &Output) -> SkipReturned<Output> {
    SkipReturned(Settled, PhantomData)
}

impl<E> SkipReturned<Result<(), E>> {
    #[inline(always)]
    pub fn __settle(&self) {}
}

impl<Output> Deref for SkipReturned<Output> {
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

/// Acts on what the callback of `error(Type, callback)` returned.
#[inline(always)]
pub fn finish_error<Error>(output: impl ErrorOutput<Error>) -> Error {
    output.error()
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which is not the lexer's error",
    label = "returns `{Self}`",
    note = "it may return `{Error}`, or any type that converts into it"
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
