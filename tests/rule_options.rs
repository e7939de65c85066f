//! Seeded random grammars with every option that logos lacks, alone and mixed: both back ends,
//! and streams, against a brute-force model built on `regex-automata`.

#[path = "support/linear.rs"]
#[allow(dead_code)]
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

use automata_rt::{Lexer, Scanner, Stream, Streamable};
use fastrand::Rng;
use model::{Closer, Grammar, Model, spell};
use random_pattern::{ALPHABET, pick, text};
use support::{Items, Trickle, assert_same};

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

fn take_all<'s, T: Lexer<'s, Source = str> + Debug>(
    scanner: &mut Scanner<'s, T>,
    items: &mut Items,
) {
    while let Some(item) = scanner.next() {
        let groups = ["g", "h"].map(|name| scanner.group(name));
        items.push((spell(&format!("{item:?}"), groups), scanner.span()));
    }
}

fn whole<'s, T: Lexer<'s, Source = str, Extras = ()> + Debug>(input: &'s str) -> Items {
    let mut items = Items::new();
    take_all(&mut T::lexer(input), &mut items);
    items
}

fn streamed<T>(reader: Trickle) -> Items
where
    T: Streamable<Source = str, Extras = ()>,
    for<'b> T::Token<'b>: Debug,
{
    let (mut stream, mut items) = (Stream::<T, _>::new(reader), Items::new());
    while let Some(mut batch) = stream.next_batch().unwrap() {
        take_all(&mut batch, &mut items);
    }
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
                    let groups = ["g", "h"].map(|name| tokens.group(name));
                    (spell(&format!("{item:?}"), groups), tokens.span())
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

fn check(
    grammar: Grammar,
    [ours, table, walk]: [fn(&str) -> Items; 3],
    streams: [fn(Trickle) -> Items; 3],
    steered: fn(&mut Rng, &str, &Items),
    drivers: linear::Drivers,
) {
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
        let expected = table(&input);
        if is_modelled {
            assert_same(
                &expected,
                &model.lex(&input),
                "the table engine against the model",
                &input,
            );
        }
        assert_same(&ours(&input), &expected, "the fast paths against the table engine", &input);
        assert_same(&walk(&input), &expected, "the walk against the table engine", &input);
        let stream =
            streams[[0, 0, 1, 0, 2][round % 5]](Trickle::new(&input, [1, 3, 100][round % 3]));
        assert_same(&stream, &expected, "a stream against the whole input", &input);
        steered(&mut rng, &input, &expected);
    }
    linear::assert_linear(&mut rng, &[&ALPHABET[..], &["ab", "-*", "\n "]].concat(), 24, drivers);
}

macro_rules! check_grammars {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            use {ours::$name::Token as Ours, table::$name::Token as Table, walk::$name::Token as Walk};
            check(
                ours::$name::GRAMMAR,
                [|input| whole::<Ours>(input), |input| whole::<Table>(input), |input| whole::<Walk>(input)],
                [streamed::<Ours>, streamed::<Table>, streamed::<Walk>],
                steered::<Ours>,
                linear::drivers::<Ours>(),
            );
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/option_grammars.rs"));
