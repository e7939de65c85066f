//! Seeded random grammars with every option that logos lacks, alone and mixed: both back ends,
//! and streams, against a brute-force model built on `regex-automata`.

#[path = "support/linear.rs"]
mod linear;
#[path = "support/matcher.rs"]
mod matcher;
#[path = "support/model.rs"]
mod model;
#[allow(dead_code)]
#[path = "../build/random_pattern.rs"]
mod random_pattern;
mod support;

use std::fmt::Debug;

use automata_rt::__private::{Counts, Route};
use automata_rt::{Lexer, Streamable};
use fastrand::Rng;
use model::{Closer, Grammar, Model};
use random_pattern::{ALPHABET, pick, text};
use support::{GROUPS, Items, Trickle, assert_same, spell, take_all};

const MARGINS: [&str; 13] = [
    "\n",
    "\n",
    "\n ",
    "\n  ",
    "\n  ",
    "\r\n    ",
    "\r\t",
    "\n        ",
    "\n \x0C",
    "\n\n",
    "\n\t",
    "\n \t",
    "\n\t ",
];
/// Lines that may close a token.
const LINES: [&str; 8] = ["", "", "\na\n", "\r\nab\r\n", "\n \ta\r", "\n\n", "\n a", "\nb\n"];

fn whole<'s, T: Lexer<'s, Source = str, Extras = ()> + Debug>(input: &'s str) -> Items {
    let mut items = Items::new();
    take_all(&mut T::lexer(input), &mut items);
    items
}

/// Peeks and goes back at random, also at the end and past it. The items must stay those of `expected`.
fn steered<T>(rng: &mut Rng, input: &str, expected: &Items)
where
    T: Streamable<Source = str, Extras = ()>,
    for<'b> T::Token<'b>: Debug,
{
    let mut tokens = <T::Token<'_>>::lexer(input).lookahead_by::<2>();
    let (mut taken, mut saved) = (0, vec![(0, 0, tokens.state())]);
    for _ in 0..4 * expected.len() + 20 {
        match rng.usize(..12) {
            0 | 1 => _ = tokens.peek_nth(rng.usize(..2)),
            2 => tokens.unpeek(),
            3 | 4 => saved.push((taken, tokens.span().end, tokens.state())),
            5 => {
                let recent = saved.len().saturating_sub(2);
                let (place, state, is_state_first);
                ((taken, place, state), is_state_first) =
                    (saved[rng.usize(recent..saved.len())].clone(), rng.bool());
                if is_state_first {
                    tokens.set_state(state);
                    tokens.seek(place);
                } else {
                    tokens.seek(place);
                    tokens.set_state(state);
                }
            }
            _ => {
                let found = tokens.next().map(|item| {
                    (spell(&item, &GROUPS.map(|name| tokens.group(name))), tokens.span())
                });
                assert_eq!(
                    found.as_ref(),
                    expected.get(taken),
                    "item {taken} of {input:?}, steered"
                );
                taken += usize::from(found.is_some());
            }
        }
    }
}

struct Contestants {
    ours: fn(Route, &str) -> (Items, Counts),
    streamed: fn(Route, Trickle, usize) -> (Items, Counts),
    steered: fn(&mut Rng, &str, &Items),
    table: fn(&str) -> Items,
    driver: linear::Driver,
}

fn check(grammar: Grammar, Contestants { ours, streamed, steered, table, driver }: Contestants) {
    let (mut rng, has_layout) =
        (Rng::with_seed(grammar.rules.len() as u64), grammar.layout.is_some());
    let has_lines = grammar.rules.iter().any(|rule| matches!(rule.closer, Some(Closer::Line(..))));
    let model = Model::new(grammar);
    for round in 0..160 {
        // The model is quadratic, so long inputs only compare the back ends.
        let is_modelled = round % 4 != 0;
        let (parts, length) = match (is_modelled, has_layout) {
            (true, false) => (3, 8),
            (true, true) => (6, 3),
            (false, false) => (12, 60),
            (false, true) => (40, 12),
        };
        let part = |_| {
            text(&mut rng, length)
                + if has_layout { pick(&mut rng, &MARGINS) } else { "" }
                + if has_lines { pick(&mut rng, &LINES) } else { "" }
        };
        let input: String = (0..parts).map(part).collect::<String>() + &text(&mut rng, 2);
        let expected = ours(Route::Engine, &input).0;
        if is_modelled {
            assert_same(
                &expected,
                &model.lex(&input),
                "the table engine against the model",
                &input,
            );
        }
        assert_same(
            &table(&input),
            &expected,
            "`backend = table` against the table engine",
            &input,
        );
        for route in [Route::Plan, Route::Walk] {
            assert_same(
                &ours(route, &input).0,
                &expected,
                &format!("{route:?} against the table engine"),
                &input,
            );
        }
        let route = [Route::Plan, Route::Plan, Route::Engine, Route::Plan, Route::Walk][round % 5];
        let stream = streamed(route, Trickle::new(&input, [1, 3, 100][round % 3]), 0).0;
        assert_same(&stream, &expected, "a stream against the whole input", &input);
        steered(&mut rng, &input, &expected);
    }
    driver.assert_linear(&mut rng, &[&ALPHABET[..], &["ab", "-*", "\n "]].concat(), 24);
    driver.assert_linear_on("", "0bbc ");
}

macro_rules! check_grammar {
    ($seed:literal) => {
        #[test]
        fn agrees() {
            use crate::support::Metered;
            let contestants = crate::Contestants {
                ours: ours::Token::items,
                streamed: ours::Token::streamed,
                steered: crate::steered::<ours::Token>,
                table: |input| crate::whole::<table::Token>(input),
                driver: crate::linear::driver::<ours::Token>(),
            };
            crate::check(ours::GRAMMAR, contestants);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/option_grammars.rs"));
