//! The code generator behind `#[derive(Lexer)]`, for build scripts and other macros.
//!
//! ```
//! let source = r#"
//!     #[derive(Lexer, Debug)]
//!     enum Token {
//!         #[regex("[a-z]+")]
//!         Word,
//!     }
//! "#;
//! let input: proc_macro2::TokenStream = source.parse()?;
//! let stripped = automata_codegen::strip_attributes(input.clone());
//! assert_eq!(stripped.to_string(), "# [derive (Debug)] enum Token { Word , }");
//! let file = format!("{stripped}\n{}", automata_codegen::generate(input));
//! assert!(file.contains("automata_rt"));
//! # Ok::<(), proc_macro2::LexError>(())
//! ```
//!
//! The code needs `automata-rt` of the same version, and not its `derive` feature. An enum that derives
//! `Logos`, or has a `#[logos(..)]` attribute, needs `automata-logos` under the name `logos` instead.
#![forbid(unsafe_code)]

mod checked;
mod emit;
mod errors;
#[cfg(feature = "loaded")]
mod load;
mod parse;
mod print;
mod settings;
mod strip;
mod trees;
mod validate;

use proc_macro2::TokenStream;

use settings::{Build, Settings};

/// The impls that the derive would write for the enum in `input`. Its mistakes become `compile_error!`s.
///
/// The code is the same for every target, and has the fast paths for builds with and without debug assertions.
pub fn generate(input: TokenStream) -> TokenStream {
    let settings = Settings::outside_rustc(&input);
    let code = checked::check(input, settings, |checked| checked.code_and_findings(Build::Any));
    code.unwrap_or_else(|error| error.into_compile_error())
}

/// The enum in `input` without the lexer's attributes, and without `Lexer` or `Logos` among its derives.
pub fn strip_attributes(input: TokenStream) -> TokenStream {
    strip::strip(input)
}

/// What the derive and the command use. It is no part of the API, and may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::checked::{Checked, check};
    pub use crate::emit::INTERFACE;
    #[cfg(feature = "loaded")]
    pub use crate::load::{UserCode, engine_tables};

    pub use crate::print::as_derived;
    pub use crate::settings::{Build, Flavor, Settings};
    pub use crate::strip::{derives, flavor_of_attribute, flavor_of_derive, is_lexer_attribute};

    pub use crate::validate::findings::Warning;
}
