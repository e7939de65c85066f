//! Each stage of the pipeline: against the `regex` crate, the textbook, and each other.

use automata_core::{Dfa, DfaBuilder, Error, Limit, Limits, Nfa, RuleId, StateId};
use fastrand::Rng;

use crate::dfa;
use crate::random_pattern::{pattern, text};

const EXTRAS: [&str; 12] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:[\xA9-\xE2])",
    r"\p{Sc}",
    "(?i:É)",
    "(?:)",
];

#[test]
fn every_stage_matches_what_the_regex_crate_does() {
    let (mut rng, limits) = (Rng::with_seed(1), Limits::default());
    let mut matched = 0;
    for _ in 0..3000 {
        let pattern = pattern(&mut rng, 4, &EXTRAS, true);
        let oracle = regex::bytes::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let nfa = Nfa::from_pattern(&pattern, &limits).unwrap();
        let subsets = Dfa::from_nfa(&nfa, &limits).unwrap();
        let minimal = subsets.minimize();
        for round in 0..16 {
            let input = if round % 2 == 0 {
                text(&mut rng, 5).into_bytes()
            } else {
                wander(&minimal, &mut rng)
            };
            let expected = oracle.is_match(&input);
            let found = [nfa.matches(&input), subsets.matches(&input), minimal.matches(&input)];
            assert_eq!(found, [expected; 3], "{pattern:?} on \"{}\"", input.escape_ascii());
            matched += usize::from(expected);
        }
    }
    assert!(matched > 10_000, "only {matched} inputs matched");
}

/// A random walk, which is far more often a match than random text is.
pub fn wander(dfa: &Dfa, rng: &mut Rng) -> Vec<u8> {
    let (mut state, mut input) = (dfa.start(), Vec::new());
    while input.len() < 20 && (dfa.label(state).is_none() || rng.usize(..3) > 0) {
        let offset = rng.u8(..);
        let Some(byte) = (0..=255u8)
            .map(|byte| byte.wrapping_add(offset))
            .find(|&byte| dfa.next(state, byte) != StateId::DEAD)
        else {
            break;
        };
        input.push(byte);
        state = dfa.next(state, byte);
    }
    input
}

#[test]
fn large_unicode_classes_hold_the_right_characters() {
    for class in [r"\w", r"\p{XID_Start}", r"[^\p{L}\d]", "(?i)[k-s]"] {
        let (dfa, oracle) = (dfa(class), regex::Regex::new(class).unwrap());
        for c in ('\0'..'\u{3000}').chain(('\u{3000}'..=char::MAX).step_by(97)) {
            let text = c.to_string();
            assert_eq!(dfa.matches(&text), oracle.is_match(&text), "{class} on {c:?}");
        }
    }
}

#[test]
fn textbook_sizes() {
    assert_eq!(dfa("(a|b)*abb").state_count(), 4);
    assert_eq!(dfa("a(b|c)*").state_count(), 2);
    for n in 0..10 {
        assert_eq!(dfa(&format!("(a|b)*a(a|b){{{n}}}")).state_count(), 1 << (n + 1));
    }
}

/// With unreachable states, states that lead nowhere, and several labels.
fn random_dfa(rng: &mut Rng) -> Dfa {
    let mut builder = DfaBuilder::new();
    let states: Vec<StateId> = [builder.start()]
        .into_iter()
        .chain((0..rng.usize(..10)).map(|_| builder.add_state()))
        .collect();
    for &state in &states {
        for bytes in [b'a'..=b'a', b'b'..=b'c', 200..=255].into_iter().take(rng.usize(1..=3)) {
            builder.add_edge(state, bytes, states[rng.usize(..states.len())]);
        }
        if rng.usize(..3) == 0 {
            builder.set_label(state, RuleId::new(rng.usize(..2)));
        }
    }
    builder.build().unwrap()
}

#[test]
fn the_three_minimisers_agree() {
    let (mut rng, limits) = (Rng::with_seed(2), Limits::default());
    for round in 0..2000 {
        let from_pattern = |rng: &mut Rng| {
            Dfa::from_nfa(
                &Nfa::from_pattern(&pattern(rng, 4, &EXTRAS, false), &limits).unwrap(),
                &limits,
            )
            .unwrap()
        };
        let dfa = if round % 2 == 0 { random_dfa(&mut rng) } else { from_pattern(&mut rng) };
        let minimal = dfa.minimize();
        assert_eq!(dfa.minimize_by_table_filling(&limits).unwrap(), minimal);
        assert_eq!(dfa.minimize_by_double_reversal(&limits).unwrap(), minimal);
        assert_eq!(minimal.minimize(), minimal);
        let input = wander(&dfa, &mut rng);
        assert_eq!(minimal.run(&input), dfa.run(&input));
    }
}

#[test]
fn a_hand_built_dfa_refuses_two_edges_on_one_byte() {
    let mut builder = DfaBuilder::new();
    let other = builder.add_state();
    builder.add_edge(builder.start(), b'a'..=b'm', other);
    builder.add_edge(builder.start(), b'k'..=b'z', builder.start());
    assert_eq!(builder.build().unwrap_err().to_string(), "state 1 already has an edge on `k`");
}

#[test]
fn whatever_can_blow_up_meets_its_limit() {
    fn limit<T: std::fmt::Debug>(result: Result<T, Error>) -> Limit {
        match result {
            Err(Error::TooLarge { limit, .. }) => limit,
            other => panic!("{other:?}"),
        }
    }
    let mut limits = Limits::default();
    (limits.nfa_size, limits.dfa_states, limits.steps, limits.pattern_length) =
        (5_000, 60, 20_000, 50);
    assert_eq!(limit(Nfa::from_pattern("((b{1000}){1000}){1000}", &limits)), Limit::NfaSize);
    assert_eq!(limit(Nfa::from_pattern(r"(((a|){1000}){1000}){1000}", &limits)), Limit::NfaSize);
    assert_eq!(
        limit(Nfa::from_pattern(&format!("{}a{}", "(".repeat(300), ")".repeat(300)), &limits)),
        Limit::Nesting
    );
    assert_eq!(limit(Nfa::from_pattern(&"a".repeat(300_000), &limits)), Limit::PatternLength);
    assert_eq!(limit(Dfa::from_pattern("[01]*1[01]{24}", &limits)), Limit::DfaStates);
    assert_eq!(limit(Dfa::from_pattern("(a?b?){500}", &limits)), Limit::Steps);
    assert_eq!(limit(dfa("(a{7})*").intersection(&dfa("(a{11})*"), &limits)), Limit::DfaStates);
    assert_eq!(limit(dfa("[01]{9}1[01]*").reversal(&limits)), Limit::DfaStates);
    assert_eq!(limit(dfa("[01]{9}1[01]*").minimize_by_double_reversal(&limits)), Limit::DfaStates);
    assert_eq!(limit(dfa("a{300}").minimize_by_table_filling(&limits)), Limit::Steps);
    assert_eq!(limit(dfa("[01]*1[01]{4}").to_pattern(&limits)), Limit::PatternLength);
    assert_eq!(limit(dfa("[01]*1[01]{4}").to_pattern_by_arden(&limits)), Limit::PatternLength);
}
