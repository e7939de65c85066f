//! The benchmarks' grammars by each route, against logos.

use automata_rt::__private::Route;
use fastrand::Rng;
use logos::Logos as _;

use crate::support::{Metered, assert_same, describe, soup};

include!(concat!(env!("OUT_DIR"), "/example_grammars.rs"));

const FILES: [&str; 4] = [
    include_str!("features.rs"),
    include_str!("../real_languages/rust.rs"),
    include_str!("../real_languages/acorn.js"),
    include_str!("../real_languages/c.rs"),
];
const TEXTS: &str = r###"{ } [ ] : , true nul -0 1.5e+3 1. 0x1f_u8 1..2 "" "é\n\u00e9" "\x" " ' 'a 'a' b'\'' r#" "# r#if u8"s" L'x' /* */ // \ _Static_assert
    _Static_asserts continue continued größe € _ <<= >>= ... ..= -> => :: && = - < . /"###;

macro_rules! compare {
    ($($grammar:ident $layer:ident),*) => {$(
        #[test]
        fn $grammar() {
            let mut rng = Rng::with_seed(1);
            let texts: Vec<&str> = TEXTS.split(' ').chain(["\n", "\r\n", "                    "]).collect();
            let mut fast = 0;
            for input in FILES.map(String::from).into_iter().chain((0..400).map(|_| soup(&mut rng, &texts, 80))) {
                let expected = describe(theirs::$grammar::Token::lexer(&input).spanned());
                for route in [Route::Plan, Route::Walk, Route::Engine] {
                    let (items, counts) = ours::$grammar::Token::items(route, &input);
                    assert_same(&items, &expected, &format!("{route:?}"), &input);
                    fast += counts.$layer;
                }
            }
            assert!(fast > 3_000, "the first layer took only {fast} matches");
        }
    )*};
}

compare!(c by_windows, rust by_windows, json by_direct_code);
