//! Seeded random grammars with look-ahead, anchors, laziness, `except`, modes and `first_wins`:
//! both back ends, and streams, against a brute-force model built on the `regex` crate.

#[allow(dead_code)]
#[path = "../build/random_pattern.rs"]
mod random_pattern;
mod support;

use automata_rt::{Lexer as _, MAX_MODE_DEPTH, Stream};
use fastrand::Rng;
use regex::Regex;
use support::{Items, Trickle, assert_same, describe, drain};

pub struct Rule {
    /// Empty for a skip.
    name: &'static str,
    rank: usize,
    before: &'static str,
    body: &'static str,
    after: &'static str,
    is_lazy: bool,
    followed_by: Option<&'static str>,
    not_followed_by: Option<&'static str>,
    except: Option<&'static str>,
    modes: &'static [&'static str],
    change: &'static str,
}

/// The longest match of a rule at some place in some text.
type Matcher = Box<dyn Fn(&str, usize) -> Option<usize>>;

fn matcher(rule: &'static Rule) -> Matcher {
    let prefix = |pattern: &str| Regex::new(&format!("^(?:{pattern})")).unwrap();
    let whole = |pattern: &str| Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let [before, after] = [rule.before, rule.after].map(|assertion| Regex::new(assertion).unwrap());
    let (preferred, body, except) = (prefix(rule.body), whole(rule.body), rule.except.map(whole));
    let (followed_by, not_followed_by) =
        (rule.followed_by.map(prefix), rule.not_followed_by.map(prefix));
    Box::new(move |text, start| {
        let holds = |assertion: &Regex, at| {
            assertion.find_at(text, at).is_some_and(|found| found.start() == at)
        };
        let first_choice =
            start + preferred.find(&text[start..]).filter(|_| holds(&before, start))?.end();
        if rule.is_lazy {
            return Some(first_choice);
        }
        (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end)).find(|&end| {
            body.is_match(&text[start..end])
                && holds(&after, end)
                && !except.as_ref().is_some_and(|except| except.is_match(&text[start..end]))
                && followed_by.as_ref().is_none_or(|next| next.is_match(&text[end..]))
                && !not_followed_by.as_ref().is_some_and(|next| next.is_match(&text[end..]))
        })
    })
}

/// The model says where an error starts. How far it runs is taken from `found`, and checked against logos elsewhere.
fn model(rules: &[Rule], matchers: &[Matcher], text: &str, found: &Items) -> Items {
    let (mut items, mut start, mut modes) = (Items::new(), 0, vec!["main"]);
    while start < text.len() {
        let live = rules
            .iter()
            .zip(matchers)
            .filter(|(rule, _)| rule.modes.contains(modes.last().unwrap()));
        let best = live
            .filter_map(|(rule, matcher)| Some((matcher(text, start)?, rule)))
            .max_by_key(|(end, rule)| (*end, rule.rank));
        let (name, end) = match best {
            Some((end, rule)) => (change_mode(&mut modes, rule.change).then_some(rule.name), end),
            None => (
                None,
                found.get(items.len()).map_or(text.len(), |(_, span)| span.end.max(start + 1)),
            ),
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
    let matchers: Vec<Matcher> = rules.iter().map(matcher).collect();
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
                &model(rules, &matchers, &input, &expected),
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
