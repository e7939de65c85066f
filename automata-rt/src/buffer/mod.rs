//! All the tokens of a source in flat arrays, and a parser's way through them.
//!
//! [`fill`] lexes into [`entries`], [`tokens`] gives access to those by index, and a [`cursor`] walks over them.

mod cursor;
mod entries;
mod fill;
mod marks;
mod tokens;
mod unexpected;

pub use cursor::Cursor;
pub use fill::SourceTooLong;
pub use tokens::TokenBuffer;
pub use unexpected::Unexpected;
