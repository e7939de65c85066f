//! What callbacks may return, and what each return value does.

use crate::{Lexer, Scanner};

/// Returned by a callback to drop the matched text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that either makes a token or drops the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields a token with this payload, which is `()` for a variant without a field.
    Emit(T),
    /// Drops the text.
    Skip,
}

/// Returned by a callback that makes a token, drops the text, or fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields a token with this payload, which is `()` for a variant without a field.
    Emit(T),
    /// Drops the text.
    Skip,
    /// Yields `Err`, with this converted to the lexer's error type.
    Error(E),
}

/// The callback that drops every match. `#[lexer(skip "…")]` does the same, faster.
#[inline]
pub fn skip<'s, Token: Lexer<'s>>(_: &mut Scanner<'s, Token>) -> Skip {
    Skip
}

/// What a match comes to.
pub enum Effect<Token, Error> {
    /// A token.
    Emit(Token),
    /// Nothing: lexing goes on.
    Skip,
    /// This error.
    Fail(Error),
    /// The error that the lexer gives to unmatched text.
    Reject,
}

/// Calls a closure, whose parameter thereby has a known type.
#[inline(always)]
pub fn call<'a, 's, Token: Lexer<'s>, Output>(
    scanner: &'a mut Scanner<'s, Token>,
    callback: impl FnOnce(&'a mut Scanner<'s, Token>) -> Output,
) -> Output {
    callback(scanner)
}

/// Acts on what the callback of a variant with a field returned.
#[inline(always)]
pub fn finish_payload<'s, Token: Lexer<'s>, Payload>(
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

/// Acts on what the callback of a variant without a field returned.
#[inline(always)]
pub fn finish_unit<'s, Token: Lexer<'s>>(
    variant: impl FnOnce() -> Token,
    output: impl UnitOutput<'s, Token>,
) -> Effect<Token, Token::Error> {
    output.effect(variant)
}

/// Acts on what the callback of a skip returned.
#[inline(always)]
pub fn finish_skip<'s, Token: Lexer<'s>>(
    output: impl SkipOutput<Token::Error>,
) -> Effect<Token, Token::Error> {
    output.failure().map_or(Effect::Skip, Effect::Fail)
}

/// Acts on what the callback of `error(Type, callback)` returned.
#[inline(always)]
pub fn finish_error<Error>(output: impl ErrorOutput<Error>) -> Error {
    output.error()
}

/// Gives the matched text to a variant that has no callback.
#[inline(always)]
pub fn with_slice<Payload, Token>(
    variant: fn(Payload) -> Token,
    slice: impl SliceFor<Payload>,
) -> Token {
    variant(slice.payload())
}

#[diagnostic::on_unimplemented(
    message = "without a callback, this field is given the matched text, which is `{Self}` and not `{Payload}`",
    label = "needs a callback",
    note = "give the rule a callback that makes the `{Payload}`, as in `|lex| lex.slice().parse().ok()`"
)]
pub trait SliceFor<Payload> {
    fn payload(self) -> Payload;
}

#[diagnostic::do_not_recommend]
impl<'long: 'short, 'short, Text: ?Sized> SliceFor<&'short Text> for &'long Text {
    #[inline(always)]
    fn payload(self) -> &'short Text {
        self
    }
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

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which does not give the variant its `{Payload}`",
    label = "returns `{Self}`",
    note = "with `T` as `{Payload}`, it may return `T`, `Option<T>`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "`E` must convert into the lexer's error type, `{Error}`"
)]
pub trait PayloadOutput<Payload, Error> {
    fn effect(self) -> Effect<Payload, Error>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which means nothing to a variant without a field",
    label = "returns `{Self}`",
    note = "it may return `()`, `bool`, `Skip`, `Option<()>` or `Result<Skip, E>`",
    note = "with `T` as `()` or `{Token}`, it may return `T`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "`E` must convert into the lexer's error type"
)]
pub trait UnitOutput<'s, Token: Lexer<'s>> {
    fn effect(self, variant: impl FnOnce() -> Token) -> Effect<Token, Token::Error>;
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

macro_rules! payload_outputs {
    ($($(<$error:ident>)? ($output:ty): |$value:ident| $effect:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, Error $(, $error: Into<Error>)?> PayloadOutput<T, Error> for $output {
            #[inline(always)]
            fn effect(self) -> Effect<T, Error> {
                let $value = self;
                $effect
            }
        }
    )*};
}

payload_outputs! {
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

macro_rules! unit_outputs {
    (|$value:ident, $variant:pat_param| $effect:expr; $($(<$error:ident>)? ($output:ty)),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, Token: Lexer<'s> $(, $error: Into<Token::Error>)?> UnitOutput<'s, Token> for $output {
            #[inline(always)]
            fn effect(self, $variant: impl FnOnce() -> Token) -> Effect<Token, Token::Error> {
                let $value = self;
                $effect
            }
        }
    )*};
}

unit_outputs!(|output, variant| finish_payload(|()| variant(), output); (()), (Option<()>), <E> (Result<(), E>), (Filter<()>), <E> (FilterResult<(), E>));
unit_outputs!(|output, _| finish_payload(|token: Token| token, output); (Token), <E> (Result<Token, E>), (Filter<Token>), <E> (FilterResult<Token, E>));
unit_outputs!(|output, _| finish_skip(output); (Skip), <E> (Result<Skip, E>));
unit_outputs!(|accepted, variant| if accepted { Effect::Emit(variant()) } else { Effect::Reject }; (bool));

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
