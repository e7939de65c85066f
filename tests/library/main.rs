//! `automata-core` as a library.

mod algebra;
#[path = "../support/command.rs"]
mod command;
mod groups;
mod interface;
#[path = "../support/matcher.rs"]
mod matcher;
mod pictures;
#[allow(dead_code)]
#[path = "../../build/random_pattern.rs"]
mod random_pattern;
mod rules;
mod stages;

use automata_core::{Dfa, Limits};

fn dfa(pattern: &str) -> Dfa {
    Dfa::from_pattern(pattern, &Limits::default())
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}
