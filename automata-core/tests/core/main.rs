//! The parts of the crate that only the derive uses. `tests/random/library` has the rest.

mod collections;
mod patterns;
mod plan;

use automata_core::lexer::{Folding, Pattern, PatternText, Subpatterns};

fn regex(pattern: &str) -> Pattern {
    Pattern::regex(
        &PatternText::Unicode(pattern.to_owned()),
        Folding::Exact,
        &Subpatterns::default(),
    )
    .unwrap()
}
