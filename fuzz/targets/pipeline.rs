//! Any patterns go through every stage without a panic or a hang, and the stages agree.
//!
//! The first line is an input, and each further one a rule: `pattern`, and after tabs its
//! `followed_by`, `not_followed_by`, `except` and the branches of `stop_at`.
#![no_main]

use automata_core::lexer::{
    self, ActionId, Folding, Grammar, ModeId, Pattern, PatternText, Rule, Subpatterns,
};
use automata_core::{Dfa, Limits, Nfa};

fn check_library(pattern: &str, input: &str, limits: &Limits) -> Option<()> {
    let nfa = Nfa::from_pattern(pattern, limits).map_err(|error| error.to_string()).ok()?;
    let subsets = Dfa::from_nfa(&nfa, limits).ok()?;
    let minimal = subsets.minimize();
    assert_eq!([subsets.matches(input), minimal.matches(input)], [nfa.matches(input); 2]);
    assert_eq!(subsets.minimize_by_table_filling(limits).ok()?, minimal);
    for recovered in [minimal.to_pattern(limits).ok()?, minimal.to_pattern_by_arden(limits).ok()?] {
        match Dfa::from_pattern(&recovered, limits) {
            Err(automata_core::Error::TooLarge { .. }) => {}
            again => assert!(again.as_ref() == Ok(&minimal), "{recovered}"),
        }
    }
    Some(())
}

fn rule((index, line): (usize, &str)) -> Option<Rule> {
    let folding =
        [Folding::Exact, Folding::Exact, Folding::Ascii, Folding::Unicode][line.len() % 4];
    let parse = |text: &str| {
        Pattern::regex(&PatternText::Unicode(text.to_owned()), folding, &Subpatterns::default())
            .ok()
    };
    let mut parts = line.split('\t').map(|text| parse(text).filter(|_| !text.is_empty()));
    let pattern = parts.next()?.filter(|pattern| !pattern.matches_empty())?;
    Some(Rule {
        name: index.to_string(),
        spelling: line.to_owned(),
        priority: pattern.default_priority(),
        tier: 0,
        is_literal: false,
        action: if index == 0 { ActionId::SKIP } else { ActionId::new(index) },
        modes: vec![ModeId::new(0)],
        pattern,
        followed_by: parts.next().flatten(),
        not_followed_by: parts.next().flatten(),
        except: parts.next().flatten().filter(|except| except.recall.is_none()),
        stop_at: parts
            .flatten()
            .filter(|stop| stop.recall.is_none() && !stop.matches_empty())
            .collect(),
    })
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((input, patterns)) = text.split_once('\n') else { return };
    let mut limits = Limits::default();
    (limits.nfa_size, limits.dfa_states, limits.steps, limits.pattern_length) =
        (20_000, 1_500, 300_000, 500);
    patterns.lines().take(2).for_each(|pattern| _ = check_library(pattern, input, &limits));

    let rules: Vec<Rule> = patterns.lines().enumerate().filter_map(rule).collect();
    let utf8 = rules.iter().all(|rule| rule.pattern.is_utf8());
    let grammar = Grammar { rules, modes: vec![String::from("main")], utf8, first_wins: false };
    if let Ok(compiled) = lexer::compile(&grammar, &limits) {
        assert!(
            compiled
                .report(
                    &compiled.tables(),
                    &compiled.plans(automata_core::lexer::plan::Hints::NONE),
                    &[],
                )
                .starts_with("NFA")
        );
    }
});
