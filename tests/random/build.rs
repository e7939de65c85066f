//! Writes the seeded grammars that the tests derive.

use std::env;

use test_generators::{logos_grammar, option_grammar, seeds};
use test_grammars::rewrite::{ALLOWED, derive_as_if_optimized, for_logos, with, write};

/// logos's code takes several times as long to compile as ours, so it derives only one seed in this many.
const BY_LOGOS_ONE_IN: u64 = 3;
/// Lints would find no more in the other seeds, so only one in this many is expanded for them.
const LINTED_ONE_IN: u64 = 11;

const SMALL_ONE_IN: u64 = 6;

fn main() {
    derive_as_if_optimized();
    println!("cargo::rerun-if-env-changed=ALL_BY_LOGOS");
    println!("cargo::rerun-if-env-changed=ALL_SEEDS");
    write(
        "logos_grammars.rs",
        seeded(seeds(16, 48), |seed| {
            let source = logos_grammar::source(seed);
            let theirs = match seed.is_multiple_of(BY_LOGOS_ONE_IN)
                || env::var_os("ALL_BY_LOGOS").is_some()
            {
                true => {
                    for_logos(&source)
                        + "#[allow(clippy::useless_asref)] pub const ITEMS: Option<crate::Lex> = Some(|input| crate::support::describe(Token::lexer(input.as_ref()).spanned()));"
                }
                false => String::from("pub const ITEMS: Option<crate::Lex> = None;"),
            };
            vec![("ours", with("__meter", &source)), ("theirs", theirs)]
        }),
    );
    write(
        "condition_grammars.rs",
        seeded(seeds(6, 15), |seed| {
            let source = logos_grammar::source_with_conditions(seed);
            // Lanes cannot know what came before a token.
            let for_lanes: String = source
                .split_inclusive('\n')
                .filter(|line| !line.ends_with("Anchored,\n"))
                .collect();
            vec![
                ("ours", with("__meter", &source)),
                ("lanes", with("__meter, __lanes", &for_lanes)),
            ]
        }),
    );
    write(
        "family_grammars.rs",
        seeded(seeds(6, 15), |seed| {
            vec![("ours", with("__meter", &logos_grammar::source_with_modes(seed)))]
        }),
    );
    write(
        "option_grammars.rs",
        seeded(seeds(8, 17), |seed| {
            let (source, grammar) = option_grammar::generate(seed);
            let check = match grammar.has_buffer {
                true => "Some(crate::buffer::check::<super::ours::Token>)",
                false => "None",
            };
            vec![
                ("ours", with("__meter", &format!("use automata_rt::Lexer;\n{source}"))),
                ("buffered", format!("pub const CHECK: Option<crate::buffer::Check> = {check};")),
            ]
        }),
    );
}

/// A module for each seed, with the inner modules that `sides` gives, and the call that makes a test of them.
fn seeded(count: u64, sides: fn(u64) -> Vec<(&'static str, String)>) -> String {
    let of_seed = |seed: u64| {
        let side = |(name, source)| format!("{ALLOWED} pub mod {name} {{\n{source}}}\n");
        let mut sides = sides(seed);
        let is_small = seed % SMALL_ONE_IN == 1;
        if is_small {
            sides[0].1 = sides[0].1.replace("__meter", "__meter, backend = small");
        }
        let source = format!(
            "const SOURCE: &str = {:?}; #[allow(dead_code)] const IS_SMALL: bool = {is_small};\n",
            sides[0].1
        );
        let sides = source + &sides.into_iter().map(side).collect::<String>();
        let gate = if seed.is_multiple_of(LINTED_ONE_IN) { "" } else { "#[cfg(not(clippy))]" };
        format!("{gate} mod seed_{seed} {{\n{sides} check_grammar!({seed}); }}\n")
    };
    (0..count).map(of_seed).collect()
}
