//! What the option `kinds` gives: a kind for each variant, sets of those, and what a buffer must know of a lexer.

mod buffered;
pub(crate) mod kind;
pub(crate) mod set;

pub use buffered::Buffered;
pub use kind::Kind;
pub use set::{KindOrSet, KindSet};
