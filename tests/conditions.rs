//! Seeded random languages whose rules have conditions, which logos lacks: the fast paths and the
//! walk against the table engine, whole and as streams. `rule_options` holds the engine to a model.

#[path = "support/linear.rs"]
mod linear;
mod support;

use automata_rt::__private::counts;
use automata_rt::{Lexer as _, Stream};
use fastrand::Rng;
use support::{Trickle, assert_same, describe, drain, soup};

macro_rules! check_grammars {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let (mut rng, mut matches) = (Rng::with_seed(ours::$name::TEXTS.len() as u64), [0; 3]);
            for round in 0..120 {
                let input = soup(&mut rng, ours::$name::TEXTS, [3, 20, 150][round % 3]);
                let expected = describe(table::$name::Token::lexer(input.as_ref()).spanned());
                let mut items = ours::$name::Token::lexer(input.as_ref()).spanned();
                assert_same(&describe(&mut items), &expected, "the fast paths", &input);
                matches = std::array::from_fn(|layer| matches[layer] + counts(&items).matches[layer]);
                let walked = describe(walk::$name::Token::lexer(input.as_ref()).spanned());
                assert_same(&walked, &expected, "the walk", &input);
                let stream = Stream::<ours::$name::Token, _>::new(Trickle::new(&input, 1 + round));
                assert_same(&drain(stream.callback_lookahead(4)), &expected, "a stream", &input);
            }
            assert!(matches[0] > 300 && matches[1] > 300, "by layer: {matches:?}");

            // Lanes rest after tokens that they give up on, so each input has only a few kinds.
            let mut from_lanes = 0;
            for round in 0..120 {
                let texts = rng.choose_multiple(ours::$name::TEXTS.iter().copied(), 1 + round % 4);
                let input = soup(&mut rng, &[&texts[..], &[" "]].concat(), 300);
                let expected = describe(table::$name::Token::lexer(input.as_ref()).spanned());
                let mut items = lanes::$name::Token::lexer(input.as_ref()).spanned();
                assert_same(&describe(&mut items), &expected, "lanes", &input);
                from_lanes += counts(&items).matches[0];
                let stream = Stream::<lanes::$name::Token, _>::new(Trickle::new(&input, 8 * round + 1));
                assert_same(&drain(stream.callback_lookahead(4)), &expected, "lanes in a stream", &input);
            }
            assert!(from_lanes > 0, "lanes never ran");
            linear::assert_linear(&mut rng, ours::$name::TEXTS, 8, linear::drivers::<lanes::$name::Token>());
            let drivers = linear::drivers::<ours::$name::Token>();
            linear::assert_linear(&mut rng, ours::$name::TEXTS, 24, drivers);
            linear::assert_linear_on("x", " ", drivers);
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/condition_grammars.rs"));
