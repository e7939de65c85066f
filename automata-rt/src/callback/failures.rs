//! What the callbacks of skips may return, and what may stand for an error.

use super::returns::Skip;
use crate::scanner::lexer::Lexer;
use crate::step::effect::Effect;

/// Acts on what the callback of a skip returned.
#[inline(always)]
pub fn finish_skip<'s, Token: Lexer<'s>>(
    output: impl SkipOutput<Token::Error>,
) -> Effect<Token, Token::Error> {
    output.failure().map_or(Effect::Skip, Effect::Fail)
}

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which a skip's callback cannot return",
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
