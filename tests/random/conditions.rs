//! Seeded random languages whose rules have conditions, which logos lacks: the fast paths and the
//! walk against the table engine, whole and as streams. `rule_options` holds the engine to a model.

use automata_rt::__private::Route;
use fastrand::Rng;
use linear::Drive;
use support::{Metered, Trickle, assert_same, soup};
use test_command as command;
use test_support::{self as support, linear};

/// Their keywords are too many for direct code.
const SEEDS_WITH_A_WORD_TABLE: [u64; 2] = [2, 3];

fn check<Ours: Metered, Lanes: Metered>(
    seed: u64,
    texts: &[&str],
    is_small: bool,
    [ours, lanes]: [linear::Driver; 2],
) {
    let (mut rng, mut windows, mut direct) = (Rng::with_seed(texts.len() as u64), 0, 0);
    let (mut tabled, mut tabled_in_streams) = (0, 0);
    for round in 0..120 {
        let input = soup(&mut rng, texts, [3, 20, 150][round % 3]);
        let (expected, (items, counts)) =
            (Ours::items(Route::Engine, &input).0, Ours::items(Route::Plan, &input));
        assert_same(&items, &expected, "the fast paths", &input);
        (windows, direct) = (windows + counts.by_windows, direct + counts.by_direct_code);
        assert_same(&Ours::items(Route::Walk, &input).0, &expected, "the walk", &input);
        let streamed = Ours::streamed(Route::Plan, Trickle::new(&input, 1 + round), 4);
        assert_same(&streamed.0, &expected, "a stream", &input);
        tabled += counts.tabled_words;
        tabled_in_streams += streamed.1.tabled_words;
    }
    assert!(
        !SEEDS_WITH_A_WORD_TABLE.contains(&seed) || tabled.min(tabled_in_streams) > 50,
        "the word table read {tabled} words, and {tabled_in_streams} in streams"
    );
    assert!(
        (is_small || windows > 300) && direct > 300,
        "{windows} by windows, {direct} by direct code"
    );

    // Lanes rest after tokens that they give up on, so each input has only a few kinds.
    let mut best = (0, String::new());
    for round in 0..120 {
        let texts = rng.choose_multiple(texts.iter().copied(), 1 + round % 4);
        let input = soup(&mut rng, &[&texts[..], &[" "]].concat(), 300);
        let (expected, (items, counts)) =
            (Lanes::items(Route::Engine, &input).0, Lanes::items(Route::Plan, &input));
        assert_same(&items, &expected, "lanes", &input);
        let streamed = Lanes::streamed(Route::Plan, Trickle::new(&input, 8 * round + 1), 4).0;
        assert_same(&streamed, &expected, "lanes in a stream", &input);
        best = best.max((counts.by_lanes, input));
    }
    for drive in [Drive::Whole, Drive::SeldomSteered, Drive::Streamed] {
        assert!((lanes.lex)(drive, &best.1.repeat(8)).by_lanes > 0, "{drive:?}, lanes never ran");
    }
    lanes.assert_linear_on("", &best.1.chars().take(100).collect::<String>());
    lanes.assert_linear(&mut rng, texts, 8);
    ours.assert_linear(&mut rng, texts, 24);
    ours.assert_linear_on("x", " ");
}

macro_rules! check_grammar {
    ($seed:literal) => {
        #[test]
        fn agrees() {
            let drivers =
                [crate::linear::driver::<ours::Token>(), crate::linear::driver::<lanes::Token>()];
            crate::check::<ours::Token, lanes::Token>($seed, ours::TEXTS, IS_SMALL, drivers);
            crate::command::assert_same_on_soups(SOURCE, ours::TEXTS, |text| {
                <ours::Token as crate::support::Metered>::items(crate::Route::Plan, text).0
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/condition_grammars.rs"));
