//! Shows how Hopcroft's algorithm grows, beside the minimiser of `regex-automata`.
//!
//! `cargo bench --bench minimize`. `regex-automata` minimises only while it builds, so its time is
//! that of a build with minimisation less that of one without.

use automata_core::{Dfa, Limits, Nfa};
use regex_automata::dfa::{StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::{MatchKind, dfa::Automaton};
use support::{median, race};

const SIZES: [usize; 6] = [3_125, 6_250, 12_500, 25_000, 50_000, 100_000];
/// `regex-automata` is not run on the next size once it has taken this long.
const PATIENCE_SECONDS: f64 = 5.0;

/// A cycle that spells a Fibonacci word, which is known to drive Hopcroft's algorithm to n log n.
fn fibonacci_cycle(states: usize) -> String {
    let (mut word, mut shorter) = (String::from("ab"), String::from("a"));
    while word.len() < states {
        (word, shorter) = (format!("{word}{shorter}"), word);
    }
    format!("(?:{})*", &word[..states])
}

/// Random words, whose trie has many states to merge.
fn word_list(states: usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let words: Vec<String> =
        (0..states / 7).map(|_| (0..12).map(|_| rng.char('a'..='f')).collect()).collect();
    words.join("|")
}

fn their_seconds(pattern: &str) -> f64 {
    let nfa = thompson::Compiler::new()
        .configure(thompson::Config::new().nfa_size_limit(None))
        .build(pattern)
        .unwrap();
    let build = |minimize: bool| {
        let config = dense::Config::new()
            .minimize(minimize)
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .accelerate(false);
        dense::Builder::new().configure(config).build_from_nfa(&nfa).unwrap().pattern_len() as u64
    };
    let seconds = race(1, &mut [&mut || build(true), &mut || build(false)]);
    seconds[0][0] - seconds[1][0]
}

fn main() {
    let mut limits = Limits::default();
    limits.dfa_states = 200_000;
    println!(
        "| Family | States | Minimal | Hopcroft, ms | ns / (n log₂ n) | regex-automata, ms |\n|---|--:|--:|--:|--:|--:|"
    );
    for (family, pattern) in
        [("Fibonacci cycle", fibonacci_cycle as fn(usize) -> String), ("Word list", word_list)]
    {
        let mut theirs = Some(0.0);
        for size in SIZES {
            let pattern = pattern(size);
            let dfa =
                Dfa::from_nfa(&Nfa::from_pattern(&pattern, &limits).unwrap(), &limits).unwrap();
            let ours =
                median(race(11, &mut [&mut || dfa.minimize().state_count() as u64]).remove(0));
            theirs = theirs
                .filter(|&seconds| seconds < PATIENCE_SECONDS)
                .map(|_| their_seconds(&pattern));
            let (states, minimal) = (dfa.state_count(), dfa.minimize().state_count());
            let scaled = ours * 1e9 / (states as f64 * (states as f64).log2());
            let theirs =
                theirs.map_or(String::from("not run"), |seconds| format!("{:.0}", seconds * 1e3));
            println!(
                "| {family} | {states} | {minimal} | {:.2} | {scaled:.1} | {theirs} |",
                ours * 1e3
            );
        }
    }
}
