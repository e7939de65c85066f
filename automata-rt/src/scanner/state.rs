//! A scanner's modes and layout, apart from the scanner.

use core::fmt;

use crate::context::{Context, ContextOf, Part};

/// The mode stack and the layout of a scanner for `Token`, and which of the items at the end of the
/// input it has just given. Made by [`Scanner::state`](crate::Scanner::state).
///
/// It holds no place, no extras and no lifetime, and is `Clone + Eq + Hash + Debug + Default`. Equal
/// states lex any text alike, and the default is that of a new scanner. For an enum that borrows, it
/// is `State<Token<'static>>`. A state means nothing to the scanner of another enum.
pub type State<Token> = Saved<ContextOf<'static, Token>>;

/// What [`State`] stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Saved<M>(pub(crate) M);

impl<Stack: Part, Lines: Part, Last: Part, Ending: Part> Default
    for Saved<Context<Stack, Lines, Last, Ending>>
{
    fn default() -> Self {
        Self(Context::NEW)
    }
}

impl<M: fmt::Debug> fmt::Debug for Saved<M> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("State").field(&self.0).finish()
    }
}
