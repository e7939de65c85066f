//! What each type that a variant's callback may return comes to.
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

use super::failures::finish_skip;
use super::fields::GroupFor;
use super::guesses::Guess;
use super::returns::{Filter, FilterResult, Skip};
use crate::scanner::lexer::Lexer;
use crate::step::effect::Effect;

/// The types in play where a callback has returned an `Output`.
type Returned<Token, Payload, Output> =
    Guess<AsPayload, Output, NotPayload<Token, Payload, Output>>;
type NotPayload<Token, Payload, Output> = Guess<AsToken<()>, Output, AsMistake<Token, Payload>>;

/// Starts the choice of a reading, for a rule on a variant.
#[inline(always)]
pub fn returned<Token, Payload, Output>(
    _: &Output,
    _: PhantomData<fn(Payload) -> Token>,
) -> Returned<Token, Payload, Output> {
    Guess(Guess(AsMistake(PhantomData), PhantomData), PhantomData)
}

/// The types of a variant with one field.
#[inline(always)]
pub fn types_of<Token, Payload>(_: fn(Payload) -> Token) -> PhantomData<fn(Payload) -> Token> {
    PhantomData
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
    pub fn __reading(&self) -> AsToken<Output::Kind> {
        AsToken(PhantomData)
    }
}

/// The output gives the payload, of which `variant` makes the token.
pub struct AsPayload;

impl AsPayload {
    #[inline(always)]
    pub fn __field<Field>(&self, group: impl GroupFor<Field>) -> Field {
        group.field()
    }

    #[inline(always)]
    pub fn __finish<'s, Token: Lexer<'s>, Payload>(
        &self,
        variant: impl FnOnce(Payload) -> Token,
        output: impl PayloadOutput<Payload, Token::Error>,
    ) -> Effect<Token, Token::Error> {
        output.effect(variant)
    }
}

/// The output gives the whole token, or none.
pub struct AsToken<Kind>(PhantomData<Kind>);

impl<Kind> AsToken<Kind> {
    /// The fields then need not fit their groups.
    pub fn __field<Field>(&self, _: impl Sized) -> Field {
        unreachable!("the callback has made the token")
    }

    #[inline(always)]
    pub fn __finish<'s, Token: Lexer<'s>, Payload>(
        &self,
        _: impl FnOnce(Payload) -> Token,
        output: impl TokenOutput<'s, Token>,
    ) -> Effect<Token, Token::Error> {
        output.effect()
    }
}

/// The only reading for a variant whose fields the lexer cannot fill. It carries its function, so that
/// a wrong output fails one bound and not two.
pub struct OnlyToken<Output, Token, Error>(fn(Output) -> Effect<Token, Error>);

/// That reading.
#[inline(always)]
pub fn only_token<'s, Token: Lexer<'s>, Output: TokenOutput<'s, Token>>(
    _: &Output,
) -> OnlyToken<Output, Token, Token::Error> {
    OnlyToken(Output::effect)
}

impl<Output, Token, Error> OnlyToken<Output, Token, Error> {
    #[inline(always)]
    pub fn __finish(&self, (): (), output: Output) -> Effect<Token, Error> {
        self.0(output)
    }
}

/// The output means nothing.
pub struct AsMistake<Token, Payload>(PhantomData<(Token, Payload)>);

impl<'s, Token: Lexer<'s>, Payload> AsMistake<Token, Payload> {
    pub fn __reading(&self) -> Self {
        Self(PhantomData)
    }

    pub fn __field<Field>(&self, _: impl Sized) -> Field {
        unreachable!("this does not compile")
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

/// Its own message shows where the output was still open when the reading was chosen.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which does not give the variant its `{Payload}`",
    label = "returns `{Self}`",
    note = "with `T` as `{Payload}`, it may return `T`, `Option<T>`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "`E` must convert into the lexer's error type, `{Error}`"
)]
pub trait PayloadOutput<Payload, Error> {
    fn effect<Token>(self, variant: impl FnOnce(Payload) -> Token) -> Effect<Token, Error>;
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, and only a whole `{Token}` can fill this variant's fields",
    label = "returns `{Self}`",
    note = "with `T` as `{Token}`, it may return `T`, `Option<T>`, `Result<T, E>`, `Filter<T>` or `FilterResult<T, E>`",
    note = "it may also return `Skip` or `Result<Skip, E>`",
    note = "`E` must convert into the lexer's error type"
)]
pub trait TokenOutput<'s, Token: Lexer<'s>> {
    /// [`Skip`] if it is never a token, or else `()`.
    type Kind;

    fn effect(self) -> Effect<Token, Token::Error>;
}

macro_rules! wrappers {
    ($($(<$error:ident>)? ($output:ty): |$value:ident, $variant:ident| $effect:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, Error $(, $error: Into<Error>)?> PayloadOutput<T, Error> for $output {
            #[inline(always)]
            fn effect<Token>(self, $variant: impl FnOnce(T) -> Token) -> Effect<Token, Error> {
                let $value = self;
                $effect
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s> $(, $error: Into<T::Error>)?> TokenOutput<'s, T> for $output {
            type Kind = ();

            #[inline(always)]
            fn effect(self) -> Effect<T, T::Error> {
                <Self as PayloadOutput<T, T::Error>>::effect(self, |token| token)
            }
        }
    )*};
}

wrappers! {
    (T): |payload, variant| Effect::Emit(variant(payload));
    (Option<T>): |payload, variant| payload.map(variant).map_or(Effect::Reject, Effect::Emit);
    <E> (Result<T, E>): |result, variant| result.map(variant).map_or_else(|error| Effect::Fail(error.into()), Effect::Emit);
    (Filter<T>): |filter, variant| match filter {
        Filter::Emit(payload) => Effect::Emit(variant(payload)),
        Filter::Skip => Effect::Skip,
    };
    <E> (FilterResult<T, E>): |filter, variant| match filter {
        FilterResult::Emit(payload) => Effect::Emit(variant(payload)),
        FilterResult::Skip => Effect::Skip,
        FilterResult::Error(error) => Effect::Fail(error.into()),
    };
}

#[diagnostic::do_not_recommend]
impl<Error> PayloadOutput<(), Error> for bool {
    #[inline(always)]
    fn effect<Token>(self, variant: impl FnOnce(()) -> Token) -> Effect<Token, Error> {
        if self { Effect::Emit(variant(())) } else { Effect::Reject }
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexer<'s>> TokenOutput<'s, Token> for Skip {
    type Kind = Skip;

    #[inline(always)]
    fn effect(self) -> Effect<Token, Token::Error> {
        Effect::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, Token: Lexer<'s>, E: Into<Token::Error>> TokenOutput<'s, Token> for Result<Skip, E> {
    type Kind = Skip;

    #[inline(always)]
    fn effect(self) -> Effect<Token, Token::Error> {
        finish_skip(self)
    }
}

/// Whether a callback with this reading can make a token.
pub trait MakesToken {
    const MAKES_TOKENS: bool = true;
}

impl MakesToken for AsPayload {}
impl MakesToken for AsToken<()> {}
impl<Token, Payload> MakesToken for AsMistake<Token, Payload> {}
impl MakesToken for AsToken<Skip> {
    const MAKES_TOKENS: bool = false;
}

/// Tells that from the reading's type, so that the callback need not run.
#[inline(always)]
pub fn makes_tokens<Read: MakesToken>(_: PhantomData<Read>) -> bool {
    Read::MAKES_TOKENS
}
