//! Has rustdoc run the Rust blocks of the recipes.

#[cfg(doctest)]
#[doc = include_str!("../../docs/recipes.md")]
mod recipes {}
