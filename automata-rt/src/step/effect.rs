//! The result of the user's code.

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
    /// Nothing yet: the input is partial, and ends before the token does.
    Wait,
}
