//! Seeded random grammars with look-ahead, anchors, laziness, `except`, modes and `first_wins`:
//! both back ends, and streams, against a brute-force model built on the `regex` crate.

#[path = "support/matcher.rs"]
mod matcher;
#[allow(dead_code)]
#[path = "../build/random_pattern.rs"]
mod random_pattern;
mod support;

use automata_rt::{Lexer as _, MAX_MODE_DEPTH, Stream};
use fastrand::Rng;
use matcher::{Matcher, Patterns, Prefixes};
use support::{Items, Trickle, assert_same, describe, drain};

pub struct Rule {
    /// Empty for a skip.
    name: &'static str,
    rank: usize,
    pattern: &'static str,
    followed_by: Option<&'static str>,
    not_followed_by: Option<&'static str>,
    except: Option<&'static str>,
    modes: &'static [&'static str],
    change: &'static str,
}

fn matcher(rule: &Rule) -> (Matcher, Prefixes) {
    let Rule { pattern, followed_by, not_followed_by, except, .. } = *rule;
    let patterns = Patterns { pattern, followed_by, not_followed_by, except };
    (Matcher::new(patterns), Prefixes::new(patterns))
}

fn model(rules: &[Rule], matchers: &[(Matcher, Prefixes)], text: &str) -> Items {
    let (mut items, mut start, mut modes) = (Items::new(), 0, vec!["main"]);
    while start < text.len() {
        let live = rules
            .iter()
            .zip(matchers)
            .filter(|(rule, _)| rule.modes.contains(modes.last().unwrap()));
        let best = live
            .clone()
            .filter_map(|(rule, (matcher, _))| Some((matcher.ends(text, start).next()?, rule)))
            .max_by_key(|(end, rule)| (*end, rule.rank));
        let (name, end) = match best {
            Some((end, rule)) => (change_mode(&mut modes, rule.change).then_some(rule.name), end),
            None => {
                let reach = live.map(|(_, (_, prefixes))| prefixes.reach(text, start));
                (
                    None,
                    (reach.fold(start + 1, usize::max)..)
                        .find(|&end| text.is_char_boundary(end))
                        .unwrap(),
                )
            }
        };
        match name {
            Some("") => {}
            Some(name) => items.push((format!("Ok({name})"), start..end)),
            None => items.push((String::from("Err(())"), start..end)),
        }
        start = end;
    }
    items
}

fn change_mode(modes: &mut Vec<&'static str>, change: &'static str) -> bool {
    match change.split_once(" = ") {
        Some(("push", _)) if modes.len() > MAX_MODE_DEPTH => return false,
        Some(("push", mode)) => modes.push(mode),
        Some((_, mode)) => *modes.last_mut().unwrap() = mode,
        None if change == "pop" => return modes.len() > 1 && modes.pop().is_some(),
        None => {}
    }
    true
}

fn check(
    rules: &'static [Rule],
    ours: fn(&str) -> Items,
    table: fn(&str) -> Items,
    streamed: fn(Trickle) -> Items,
) {
    let matchers: Vec<_> = rules.iter().map(matcher).collect();
    let mut rng = Rng::with_seed(rules.len() as u64);
    for round in 0..160 {
        // The model is quadratic, so long inputs only compare the back ends.
        let is_modelled = round % 4 != 0;
        let input: String = (0..if is_modelled { 3 } else { 12 })
            .map(|_| random_pattern::text(&mut rng, if is_modelled { 8 } else { 60 }))
            .collect();
        let expected = table(&input);
        if is_modelled {
            assert_same(
                &expected,
                &model(rules, &matchers, &input),
                "the table engine against the model",
                &input,
            );
        }
        assert_same(&ours(&input), &expected, "the fast paths against the table engine", &input);
        assert_same(
            &streamed(Trickle::new(&input, [1, 3, 100][round % 3])),
            &expected,
            "a stream against the whole input",
            &input,
        );
    }
}

macro_rules! check_grammars {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            check(
                ours::$name::RULES,
                |input| describe(ours::$name::Token::lexer(input).spanned()),
                |input| describe(table::$name::Token::lexer(input).spanned()),
                |reader| drain(Stream::<ours::$name::Token, _>::new(reader)),
            );
        }
    )*};
}

include!(concat!(env!("OUT_DIR"), "/option_grammars.rs"));
