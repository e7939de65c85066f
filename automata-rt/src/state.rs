//! A scanner's modes and layout, apart from the scanner.

use core::fmt;

use crate::Lexer;
use crate::modes::Modes;

/// The mode stack and the layout of a scanner for `Token`. Made by
/// [`Scanner::state`](crate::Scanner::state).
///
/// It holds no place, no extras and no lifetime, and is `Clone + Eq + Hash + Debug + Default`. Equal
/// states lex any text alike, and the default is that of a new scanner. For an enum that borrows, it
/// is `State<Token<'static>>`. A state means nothing to the scanner of another enum.
pub type State<Token> = Saved<<Token as Lexer<'static>>::__Modes>;

/// What [`State`] stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Saved<M>(pub(crate) M);

impl<M: Modes> Saved<M> {
    #[inline]
    pub(crate) fn of(mut modes: M) -> Self {
        modes.forget_place();
        Self(modes)
    }
}

impl<M: Modes> Default for Saved<M> {
    fn default() -> Self {
        Self(M::NEW)
    }
}

impl<M: Modes> fmt::Debug for Saved<M> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("State").field(&self.0).finish()
    }
}
