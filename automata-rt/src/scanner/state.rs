//! A scanner's modes and layout, apart from the scanner.

use core::fmt;

use super::lexer::Lexer;
use crate::step::machine::ContextOf;

/// The mode stack with the texts that it recalls, and the layout, of a scanner for `Token`; and which of the items at the end of the
/// input it has just given. Made by [`Scanner::state`](crate::Scanner::state).
///
/// It holds no place, no extras and no lifetime, and is `Clone + Eq + Hash + Debug + Default`. Equal
/// states lex any text alike, and the default is that of a new scanner. For an enum that borrows, it
/// is `State<Token<'static>>`. A state means nothing to the scanner of another enum.
///
/// Leave the second parameter out. It lets `scanner.set_state(State::default())` do without the first.
pub type State<Token, How = Named> = Saved<<How as Owner<Token>>::Context, How>;

/// What [`State`] stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Saved<M, How = Named>(pub(crate) M, pub(crate) How);

impl<M: Default> Default for Saved<M> {
    fn default() -> Self {
        Self(M::default(), Named)
    }
}

/// The enum is named, as in `State<Token>`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Named;

/// It is not, as in `State::default()`. No type could tell the compiler which enum that means, since a
/// state does not hold it. But there both parameters are open, so the function below is chosen before
/// that of the trait. That makes `How` this type, whose one impl makes `Token` `()`.
pub struct Unnamed;

pub trait Owner<Token> {
    type Context;
}

impl<Token: Lexer<'static>> Owner<Token> for Named {
    type Context = ContextOf<Token::__Grammar>;
}

impl Owner<()> for Unnamed {
    type Context = ();
}

impl<M> Saved<M, Unnamed> {
    /// The state of a new scanner, for whichever enum it is given to.
    #[allow(clippy::should_implement_trait)]
    pub fn default<Context>() -> Saved<Context>
    where
        Saved<Context>: Default,
    {
        Default::default()
    }
}

impl<M: fmt::Debug> fmt::Debug for Saved<M> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("State").field(&self.0).finish()
    }
}
