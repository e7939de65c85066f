//! Seeded random grammars through the real derive: the fast paths, the walk of unoptimised builds
//! and the table engine, against each other and against logos.

use automata_rt::__private::{Counts, Route};
use fastrand::Rng;
use support::{Items, assert_same, soup};
use test_command as command;
use test_support::{self as support, linear};

type Lex = fn(&str) -> Items;

struct Contestants {
    ours: fn(Route, &str) -> (Items, Counts),
    driver: linear::Driver,
    logos: Option<Lex>,
}

fn check(seed: u64, texts: &[&str], [is_language, is_small]: [bool; 2], contestants: Contestants) {
    let (Contestants { ours, driver, logos }, mut rng) = (contestants, Rng::with_seed(seed));
    let [mut windows, mut direct, mut walked] = [0; 3];
    for round in 0..120 {
        let input = soup(&mut rng, texts, [3, 20, 150][round % 3]);
        let expected = ours(Route::Engine, &input).0;
        if let Some(logos) = logos {
            assert_same(&expected, &logos(&input), "the engine against logos", &input);
        }
        for route in [Route::Plan, Route::Walk] {
            let (items, counts) = ours(route, &input);
            assert_same(&items, &expected, &format!("{route:?} against the engine"), &input);
            windows += counts.by_windows;
            direct += counts.by_direct_code;
            walked += counts.by_walk;
        }
    }
    if is_language {
        assert!(walked > 500, "the walk hardly ran: {walked}");
        assert!(
            (is_small || windows > 500) && direct > 20,
            "the fast paths hardly ran: {windows} by windows, {direct} by direct code"
        );
    }

    // Any text, and one text over and over, which is the worst for one grammar or another.
    let repeated = texts.iter().map(|text| text.repeat(2_000 / text.len().max(1)));
    for input in repeated.take(60).chain([soup(&mut rng, texts, 3_000)]) {
        let cut = (driver.lex)(linear::Drive::Whole, &input).cuts;
        assert!(
            cut <= 8 + input.len() / 32,
            "{cut} windows for {} bytes of {input:.40?}",
            input.len()
        );
    }

    driver.assert_linear(&mut rng, texts, 24);
    // No rule but a keyword starts with it.
    driver.assert_linear_on("", "N");
}

macro_rules! check_grammar {
    ($seed:literal) => {
        #[test]
        fn agrees() {
            let contestants = crate::Contestants {
                ours: <ours::Token as crate::support::Metered>::items,
                driver: crate::linear::driver::<ours::Token>(),
                logos: theirs::ITEMS,
            };
            crate::check($seed, ours::TEXTS, [ours::IS_LANGUAGE, IS_SMALL], contestants);
            crate::command::assert_same_on_soups(SOURCE, ours::TEXTS, |text| {
                <ours::Token as crate::support::Metered>::items(crate::Route::Plan, text).0
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/logos_grammars.rs"));
