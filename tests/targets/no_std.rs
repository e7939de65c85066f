//! Lexers for a target without `std`, a heap or atomic operations.
#![no_std]
#![cfg(not(feature = "std"))]

pub use guest_tests as guest;

include!(concat!(env!("OUT_DIR"), "/c.rs"));

/// Has machine code made for each layer.
#[inline(never)]
pub fn count_tokens(text: &str) -> usize {
    <c::Token as automata_rt::Lexer>::lexer(text).count()
}
