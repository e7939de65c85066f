//! Lexers for a target without `std`, a heap or atomic operations.
#![no_std]
#![cfg(not(feature = "std"))]

#[path = "../../examples/grammars/c.rs"]
pub mod c;
#[path = "../guest/lib.rs"]
pub mod guest;

/// Has machine code made for each layer.
#[inline(never)]
pub fn count_tokens(text: &str) -> usize {
    <c::Token as automata_rt::Lexer>::lexer(text).count()
}
