//! Seeded random grammars through the real derive: both back ends against logos.

mod support;

use automata_rt::__private::{Counts, counts};
use automata_rt::Lexer as _;
use fastrand::Rng;
use logos::Logos as _;
use support::{Items, assert_same, describe, soup};

struct Contestants {
    ours: fn(&str) -> (Items, Counts),
    table: fn(&str) -> Items,
    logos: fn(&str) -> Items,
}

fn check(
    name: &str,
    texts: &[&str],
    is_language: bool,
    Contestants { ours, table, logos }: Contestants,
) {
    let mut rng = Rng::with_seed(name.bytes().map(u64::from).sum());
    let [mut windows, mut direct] = [0; 2];
    for round in 0..120 {
        let input = soup(&mut rng, texts, [3, 20, 150][round % 3]);
        let (expected, (found, counts)) = (logos(&input), ours(&input));
        assert_same(&table(&input), &expected, "the table engine against logos", &input);
        assert_same(&found, &expected, "the fast paths against logos", &input);
        windows += counts.matches[0];
        direct += counts.matches[1];
    }
    if is_language {
        assert!(
            windows > 500 && direct > 20,
            "the fast paths hardly ran: {windows} by windows, {direct} by direct code"
        );
    }
}

macro_rules! check_grammars {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let contestants = Contestants {
                ours: |input| {
                    let mut items = ours::$name::Token::lexer(input.as_ref()).spanned();
                    (describe(&mut items), counts(&items))
                },
                table: |input| describe(table::$name::Token::lexer(input.as_ref()).spanned()),
                logos: |input| describe(theirs::$name::Token::lexer(input.as_ref()).spanned()),
            };
            check(stringify!($name), ours::$name::TEXTS, ours::$name::IS_LANGUAGE, contestants);
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/logos_grammars.rs"));
