//! Thousands of random rules through the derive's pipeline: where they end, and when they tie.

use automata_codegen::__private::engine_tables;
use automata_core::Limits;
use automata_core::lexer::{
    self, ActionId, Folding, Grammar, ModeId, Pattern, PatternText, Rule, Subpatterns,
};
use automata_rt::__private::Program;
use automata_rt::__private::loaded::{Loaded, Runner};
use automata_rt::__private::tables::loaded::{Loadable, Outcome};
use automata_rt::Scanner;
use fastrand::Rng;

use crate::random_pattern::{pattern, pick, rule_pattern_with, text};
use matcher::{Matcher, Patterns};

const ASSERTIONS: [&str; 6] =
    [r"(?-u:\b)", r"(?-u:\B)", "(?m:^)", "(?m:$)", "$", r"(?:(?-u:\b)|-)+"];
const MAIN: ModeId = ModeId::new(0);

fn grammar(rules: &[(Patterns, usize)]) -> Grammar {
    let parse = |text: &str| {
        Pattern::regex(&PatternText::Unicode(text.into()), Folding::Exact, &Subpatterns::default())
            .unwrap()
    };
    let rule = |(index, &(patterns, priority)): (usize, &(Patterns, usize))| Rule {
        name: index.to_string(),
        spelling: patterns.pattern.to_owned(),
        pattern: parse(patterns.pattern),
        priority,
        tier: 0,
        is_literal: false,
        action: ActionId::new(index),
        modes: vec![MAIN],
        followed_by: patterns.followed_by.map(parse),
        not_followed_by: patterns.not_followed_by.map(parse),
        except: patterns.except.map(parse),
        stop_at: Vec::from_iter(patterns.stop_at.map(parse)),
    };
    let rules = rules.iter().enumerate().map(rule).collect();
    Grammar { rules, modes: vec![String::from("main")], utf8: true, first_wins: false }
}

/// The runtime's engine, on the tables of `grammar`.
fn engine(grammar: &Grammar) -> &'static Runner {
    let program = Program { tables: engine_tables(grammar).unwrap(), ..Program::NONE };
    Runner::new(Loadable { program, walk: None, actions: &[], unmatched: Outcome::Error("") })
}

/// The rule and the end of the longest match at `start`.
fn longest_match(engine: &'static Runner, input: &str, start: usize) -> Option<(usize, usize)> {
    engine.choose();
    let mut scanner = Scanner::<Loaded<str, true>>::new(input);
    scanner.seek(start);
    let item = scanner.next()?.map_or_else(|error| error, |token| token.0);
    Some((item.rule?.0 as usize, scanner.span().end))
}

#[test]
fn matches_end_where_those_of_regex_do() {
    let (rng, mut matched) = (&mut Rng::with_seed(1), 0);
    for round in 0..1600 {
        let source = rule_pattern_with(rng, &ASSERTIONS, round % 4 > 0);
        let [followed_by, not_followed_by, except] =
            [(); 3].map(|()| (rng.usize(..6) == 0).then(|| pattern(rng, 2, &ASSERTIONS, false)));
        let stop_at = (round % 3 == 0).then(|| rule_pattern_with(rng, &ASSERTIONS, false));
        let patterns = Patterns {
            stop_at: stop_at.as_deref(),
            pattern: &source,
            followed_by: followed_by.as_deref(),
            not_followed_by: not_followed_by.as_deref(),
            except: except.as_deref(),
        };
        let (grammar, oracle) = (grammar(&[(patterns, 1)]), Matcher::new(patterns));
        let engine = engine(&grammar);
        for _ in 0..4 {
            let input: String =
                (0..12).map(|_| pick(rng, &["a", "a", "b", "0", "-", "-", "\n", "é"])).collect();
            for (start, _) in input.char_indices() {
                let found = longest_match(engine, &input, start).map(|(_, end)| end);
                assert_eq!(
                    found,
                    oracle.ends(&input, start).next(),
                    "{patterns:?} at {start} in {input:?}"
                );
                matched += usize::from(found.is_some());
            }
        }
    }
    assert!(matched > 5_000, "only {matched} matches");
}

#[test]
fn no_tie_goes_unreported() {
    let (rng, mut ties) = (&mut Rng::with_seed(2), 0);
    let inputs: Vec<String> = (0..64)
        .map(|n| [n, n / 4, n / 16].map(|n| ["a", "-", "\n", ";"][n % 4]).concat())
        .collect();
    for _ in 0..300 {
        let texts = [(); 2].map(|()| {
            let condition = pick(rng, &ASSERTIONS).to_owned() + pick(rng, &[";", "a", "", "\n"]);
            (pick(rng, &["[-a]", "[-a\n]+", "(?s:.)", "a|;"]), condition, rng.bool())
        });
        let rules = texts.each_ref().map(|(pattern, condition, is_wanted)| {
            let [followed_by, not_followed_by] =
                [*is_wanted, !is_wanted].map(|is| is.then_some(&**condition));
            (Patterns { pattern, followed_by, not_followed_by, ..Patterns::default() }, 1)
        });
        let [one, two] = rules.map(|(patterns, _)| Matcher::new(patterns));
        let clash = |input: &&String| {
            one.ends(input, 0).any(|end| two.ends(input, 0).any(|other| other == end))
        };
        if let Some(input) = inputs.iter().find(clash) {
            let is_reported =
                !lexer::compile(&grammar(&rules), &Limits::default()).unwrap().ties.is_empty();
            assert!(is_reported, "{rules:?} on {input:?}");
            ties += 1;
        }
    }
    assert!(ties > 100, "only {ties} ties");
}

#[test]
fn advice_without_a_caveat_changes_only_what_was_tied() {
    let (rng, limits, mut advised) = (&mut Rng::with_seed(3), Limits::default(), 0);
    for _ in 0..400 {
        let rules = [(); 4].map(|()| {
            let pattern = pick(rng, &["[ab]+", "[bc]+", "[a-c]", "a[bc]*", "c+", "[abA]+", "b"]);
            (Patterns { pattern, ..Patterns::default() }, rng.usize(..4))
        });
        let before = grammar(&rules);
        let before = lexer::compile(&before, &limits).unwrap();
        let [tie] = &before.ties[..] else { continue };
        for (winner, remedy) in tie.rules.iter().zip(tie.remedies.iter().flatten()) {
            if !remedy.side_effects.is_empty() {
                continue;
            }
            let mut changed = rules;
            changed[remedy.rule.index()].1 = remedy.priority;
            let after = grammar(&changed);
            let ties = lexer::compile(&after, &limits).unwrap().ties;
            assert!(ties.is_empty(), "{rules:?} still ties after {remedy:?}");
            let engines = [&grammar(&rules), &after].map(engine);
            for input in (0..40).map(|_| text(rng, 3)) {
                let [old, new] = engines.map(|engine| longest_match(engine, &input, 0));
                let was_tied = old
                    .is_some_and(|(action, _)| tie.rules.iter().any(|rule| rule.index() == action));
                let is_won = new.is_some_and(|(action, _)| action == winner.index());
                assert!(
                    old == new || was_tied && is_won,
                    "{rules:?} on {input:?} after {remedy:?}"
                );
            }
            advised += 1;
        }
    }
    assert!(advised > 100, "only {advised} pieces of advice");
}
