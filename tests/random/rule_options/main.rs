//! Seeded random grammars with every option that logos lacks, alone and mixed: whole, streamed and
//! steered, against a brute-force model built on `regex-automata`.
//!
//! A few are derived, for the fast paths. The others need no compiler, and `SEEDS=5000` runs more of them.

mod buffer;
mod diff;
mod loaded;
mod model;

use std::fmt::Debug;

use automata_rt::__private::Route;
use automata_rt::{Lexer, Streamable};
use description::Closer;
use fastrand::Rng;
use model::Model;
use random_pattern::{ALPHABET, pick, text};
use support::{GROUPS, Items, Metered, Trickle, assert_same, spell};
use test_command as command;
use test_generators::{description, option_grammar, random_pattern};
use test_support::{self as support, linear};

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
/// Openers that bring a text, and what the rules that contend for it match.
const CONTESTS: [&str; 8] =
    ["<a>a", "<a>a>ab", "<b>ab>bc", "<>>a>b", "|a>a>ac", "|b>b<a>aa>", "<a>ac>ab>", "|>a>"];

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

/// A lexer that is loaded fills no fields, and cannot know the default error.
fn as_loaded((item, span): (String, std::ops::Range<usize>)) -> (String, std::ops::Range<usize>) {
    let item = match (item.split_once(" {"), item.split_once("})")) {
        (Some((name, _)), Some((_, groups))) => format!("{name}){groups}"),
        _ => item.replace("Err(0)", "Err()").replace("End(\"\")", "End"),
    };
    (item, span)
}

fn check<T>(seed: u64, is_derived: bool, check_buffer: Option<buffer::Check>)
where
    T: Metered<Source = str>,
    for<'b> T::Token<'b>: Debug,
{
    let (model, mut rng) = (Model::new(option_grammar::generate(seed).1), Rng::with_seed(seed));
    let has_layout = model.grammar.layout.is_some();
    let has_lines =
        model.grammar.rules.iter().any(|rule| matches!(rule.closer, Some(Closer::Line(..))));
    let has_contenders = model.grammar.rules.iter().any(|rule| rule.pattern.starts_with('>'));
    for round in 0..if is_derived { 160 } else { 16 } {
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
                + if has_contenders { pick(&mut rng, &CONTESTS) } else { "" }
        };
        let input: String = (0..parts).map(part).collect::<String>() + &text(&mut rng, 2);
        // A text that has come before may be one that a mode recalls.
        let input = if round % 2 == 1 { input.repeat(2) } else { input };
        let expected = T::items(Route::Engine, &input).0;
        if is_modelled {
            let modelled = model.lex(&input);
            let modelled =
                if is_derived { modelled } else { modelled.into_iter().map(as_loaded).collect() };
            assert_same(&expected, &modelled, "the table engine against the model", &input);
        }
        for route in [Route::Plan, Route::Walk] {
            assert_same(
                &T::items(route, &input).0,
                &expected,
                &format!("{route:?} against the table engine"),
                &input,
            );
        }
        let route = [Route::Plan, Route::Plan, Route::Engine, Route::Plan, Route::Walk][round % 5];
        let stream = T::streamed(route, Trickle::new(&input, [1, 3, 100][round % 3]), 0).0;
        assert_same(&stream, &expected, "a stream against the whole input", &input);
        steered::<T>(&mut rng, &input, &expected);
        if let Some(check_buffer) = check_buffer {
            check_buffer(route, &input, is_modelled.then_some(&model), &mut rng);
        }
    }
    if !model.grammar.may_reread && (is_derived || seed.is_multiple_of(7)) {
        let driver = linear::driver::<T>();
        driver.assert_linear(&mut rng, &parts(), if is_derived { 24 } else { 4 });
        driver.assert_linear_on("", "0bbc ");
    }
    if !model.grammar.may_reread && has_contenders {
        // A tail that fails far from where it starts, under one text and under texts that change.
        for (head, unit) in [("<a", ">a"), ("|", ">"), ("", "<a>a<b>b"), ("", "|a>a|b>b")] {
            linear::driver::<T>().assert_linear_on(head, unit);
        }
    }
}

fn parts() -> Vec<&'static str> {
    [&ALPHABET[..], &["ab", "-*", "\n "]].concat()
}

/// The seeds that are not derived, in as many parts as may run at once.
fn check_loaded(part: u64) {
    let count = std::env::var("SEEDS")
        .map_or(test_generators::seeds(64, 240), |count| count.parse().unwrap());
    let mut failed = Vec::new();
    for seed in (1_000..1_000 + count).filter(|seed| seed / 4 % 4 == part) {
        let source = option_grammar::generate(seed).0;
        loaded::load(&source).unwrap_or_else(|error| panic!("{error} in {source}")).choose();
        if std::panic::catch_unwind(|| check::<loaded::Token>(seed, false, None)).is_err() {
            println!("seed {seed}: {source}\n");
            failed.push(seed);
        }
    }
    assert_eq!(failed, [0; 0]);
}

#[test]
fn ties_with_a_recalled_text_are_settled_as_the_model_settles_them() {
    let input = CONTESTS.concat();
    for seed in 0..150 {
        let (source, grammar) = option_grammar::generate_ties(seed);
        loaded::load(&source).unwrap_or_else(|error| panic!("{error} in {source}")).choose();
        let expected = Model::new(grammar).lex(&input).into_iter().map(as_loaded).collect();
        assert_same(&loaded::Token::items(Route::Engine, &input).0, &expected, &source, &input);
        let stream = loaded::Token::streamed(Route::Engine, Trickle::new(&input, 1), 0).0;
        assert_same(&stream, &expected, &source, &input);
    }
}

macro_rules! check_parts {
    ($($name:ident $part:literal)*) => {$(
        #[test]
        fn $name() {
            check_loaded($part);
        }
    )*};
}

check_parts!(loaded_0 0 loaded_1 1 loaded_2 2 loaded_3 3);

macro_rules! check_grammar {
    ($seed:literal) => {
        #[test]
        fn agrees() {
            crate::check::<ours::Token>($seed, true, buffered::CHECK);
            crate::command::assert_same_on_soups(SOURCE, &crate::parts(), |text| {
                <ours::Token as crate::Metered>::items(crate::Route::Plan, text).0
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/option_grammars.rs"));
