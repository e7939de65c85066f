//! `automata-core` as a library.

mod algebra;
mod groups;
mod rules;
mod stages;

use automata_core::{Dfa, Limits};
use test_generators::random_pattern;

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern, &Limits::default())
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}
