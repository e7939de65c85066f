//! The two derives, which differ in little but their names.

/// Which of the two derives is running.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    /// `Lexer`.
    Native,
    /// `Logos`.
    Logos,
}

impl Flavor {
    /// The name of the attribute that holds the options.
    pub(crate) fn attribute(self) -> &'static str {
        match self {
            Self::Native => "lexer",
            Self::Logos => "logos",
        }
    }
}
