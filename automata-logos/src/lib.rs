//! The names of logos over [`automata_rt`], so that a logos lexer needs one changed line:
//!
//! ```toml
//! logos = { package = "automata-logos", git = "…" }
//! ```
//!
//! ```
//! # extern crate automata_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip r"\s+")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! # fn main() {
//! assert_eq!(Token::lexer(" hi").spanned().next(), Some((Ok(Token::Word), 1..3)));
//! # }
//! ```
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "export_derive")]
pub use automata_macro::Logos;
#[doc(hidden)]
pub use automata_rt::__private;
// By the hidden path, since the public one would bring `automata-rt`'s derive along under this name.
#[doc(inline)]
pub use automata_rt::__private::Lexer as Logos;
pub use automata_rt::{
    Filter, FilterResult, Scanner as Lexer, Skip, Source, Span, SpannedIter, skip,
};

/// What can be lexed.
pub mod source {
    pub use automata_rt::{Chunk, Source};
}
