//! Seeded random grammars through the real derive: the fast paths, the walk of unoptimised builds
//! and the table engine, each against logos.

#[path = "support/linear.rs"]
mod linear;
mod support;

use automata_rt::__private::{Counts, counts};
use automata_rt::Lexer as _;
use fastrand::Rng;
use logos::Logos as _;
use support::{Items, assert_same, describe, soup};

type Metered = fn(&str) -> (Items, Counts);

struct Contestants {
    ours: Metered,
    walk: Metered,
    table: fn(&str) -> Items,
    logos: fn(&str) -> Items,
}

fn check(name: &str, texts: &[&str], is_language: bool, contestants: Contestants) {
    let Contestants { ours, walk, table, logos } = contestants;
    let mut rng = Rng::with_seed(name.bytes().map(u64::from).sum());
    let [mut windows, mut direct, mut walked] = [0; 3];
    for round in 0..120 {
        let input = soup(&mut rng, texts, [3, 20, 150][round % 3]);
        let (expected, (found, counts), (by_walk, walk_counts)) =
            (logos(&input), ours(&input), walk(&input));
        assert_same(&table(&input), &expected, "the table engine against logos", &input);
        assert_same(&found, &expected, "the fast paths against logos", &input);
        assert_same(&by_walk, &expected, "the walk against logos", &input);
        windows += counts.matches[0];
        direct += counts.matches[1];
        walked += walk_counts.matches[1];
    }
    if is_language {
        assert!(walked > 500, "the walk hardly ran: {walked}");
        assert!(
            windows > 500 && direct > 20,
            "the fast paths hardly ran: {windows} by windows, {direct} by direct code"
        );
    }

    // Any text, and one text over and over, which is the worst for one grammar or another.
    let repeated = texts.iter().map(|text| text.repeat(2_000 / text.len().max(1)));
    for input in repeated.take(60).chain([soup(&mut rng, texts, 3_000)]) {
        let cut = ours(&input).1.windows;
        assert!(
            cut <= 8 + input.len() / 32,
            "{cut} windows for {} bytes of {input:.40?}",
            input.len()
        );
    }
}

fn check_time(texts: &[&str], drivers: linear::Drivers) {
    linear::assert_linear(&mut Rng::with_seed(texts.len() as u64), texts, 24, drivers);
    // No rule but a keyword starts with it.
    linear::assert_linear_on("", "N", drivers);
}

macro_rules! metered {
    ($token:ty) => {
        |input| {
            let mut items = <$token>::lexer(input.as_ref()).spanned();
            (describe(&mut items), counts(&items))
        }
    };
}

macro_rules! check_grammars {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let contestants = Contestants {
                ours: metered!(ours::$name::Token),
                walk: metered!(walk::$name::Token),
                table: |input| describe(table::$name::Token::lexer(input.as_ref()).spanned()),
                logos: |input| describe(theirs::$name::Token::lexer(input.as_ref()).spanned()),
            };
            check(stringify!($name), ours::$name::TEXTS, ours::$name::IS_LANGUAGE, contestants);
            check_time(ours::$name::TEXTS, linear::drivers::<ours::$name::Token>());
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/logos_grammars.rs"));
