//! Grammars that make a plain longest match rescan. Steps are counted, never timed.

use automata_rt::__private::{Counts, Matching, Route, counts};
use automata_rt::{Lexer, Stream};
use fastrand::Rng;
use regex::Regex;

use crate::linear::{Drive, driver};
use crate::support::{Trickle, by, describe, drain, soup};

fn steps<T: for<'s> Lexer<'s, Source = str, Extras = (), __Grammar: Matching<Meter = Counts>>>(
    text: &str,
) -> usize {
    let mut scanner = T::lexer(text);
    scanner.by_ref().for_each(drop);
    counts(&scanner).steps
}

#[track_caller]
fn assert_linear(steps: impl Fn(&str) -> usize, unit: &str) {
    let [small, large] = [1_000, 10_000].map(|count| steps(&unit.repeat(count)));
    assert!(small >= 1_000 * unit.len(), "{small} steps cannot have read the input");
    assert!(
        (9 * small..=11 * small).contains(&large),
        "{unit:?}: {small} steps, then {large} for ten times the input"
    );
}

/// Remembering failures must not change a token. The model tries every rule afresh at every token.
fn assert_same_matches<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(
    patterns: &[&str],
    texts: &[&str],
) {
    let rules: Vec<Regex> =
        patterns.iter().map(|pattern| Regex::new(&format!("^(?:{pattern})")).unwrap()).collect();
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let text = soup(&mut rng, texts, 30).replace(' ', "");
        for (item, span) in T::lexer(&text).spanned() {
            let longest =
                rules.iter().filter_map(|rule| Some(rule.find(&text[span.start..])?.len())).max();
            assert_eq!(item.is_ok().then(|| span.len()), longest, "at {} of {text:?}", span.start);
        }
    }
}

macro_rules! rescanning {
    ($($test:ident: { $($name:ident $pattern:literal),* } on [$($unit:literal),*], ended by $enders:expr;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Lexer)]
            #[lexer(__meter, first_wins)]
            enum Fast { $(#[regex($pattern)] $name),* }

            let by_engine = |text: &str| {
                let mut scanner = by::<Fast>(Route::Engine, text);
                scanner.by_ref().for_each(drop);
                counts(&scanner).steps
            };
            let streamed = |text: &str| {
                let mut stream = Stream::<Fast, _>::new(Trickle::new(text, 7)).into_iter();
                assert!(stream.by_ref().all(|item| item.is_ok()));
                counts(&stream.scanner()).steps
            };
            $(
                assert_linear(steps::<Fast>, $unit);
                assert_linear(by_engine, $unit);
                assert_linear(streamed, $unit);
            )*
            $(driver::<Fast>().assert_linear_on("", $unit);)*
            let runs = [$($unit.repeat(40), $unit.repeat(13), $unit.to_owned()),*];
            let texts: Vec<&str> = runs.iter().map(String::as_str).chain($enders).collect();
            assert_same_matches::<Fast>(&[$($pattern),*], &texts);
        }
    )*};
}

rescanning! {
    a_tag_that_never_closes: { Less "<", Tag "<[^>\n]*>", Other "[^<]" } on ["<", "<é"], ended by [">", "\n"];
    a_loop_that_needs_an_end: { A "a", Run "a*b" } on ["a"], ended by ["b", "c"];
    a_comment_among_words: { Slash "/", Star r"\*", Word "[a-z]+", Comment r"/\*([^*!]|\*+[^*/!])*\*+/" } on ["/*x"], ended by ["*/", "!"];
    attempts_out_of_phase: { A "a", Twos "(aa)+b", Threes "(aaa)+c", Fives "(a{5})+d" } on ["a"], ended by ["b", "c", "d", "e"];
    different_attempts_alive_at_once: { Open r"[(\[{]", Round r"\([^)!]*\)", Square r"\[[^\]!]*\]", Curly r"\{[^}!]*\}" } on ["([{", "(({["], ended by [")", "]", "!"];
    a_large_class_in_the_loop: { Letter r"\w", Shout r"\w+!" } on ["é", "a变"], ended by ["!", "?"];
    a_chain_before_the_loop: { A "a", Long "a[ab]{9,}c", B "b" } on ["a", "ab"], ended by ["c", "d"];
    attempts_that_join_late: { A "a", X "x", Blocks "(a{7}|a{1,6}x)+b" } on ["aaaaaaaaaax"], ended by ["b", "c"];
    errors_between_the_attempts: { Less "<", Tag "<[^>!]*>", Pair "xy" } on ["<xz"], ended by [">", "!"];
}

#[test]
fn a_condition_that_keeps_failing_is_linear() {
    #[derive(Lexer)]
    #[lexer(__meter)]
    enum Token {
        #[token("a")]
        One,
        #[regex("aa+", followed_by = "!")]
        Run,
    }
    assert_linear(steps::<Token>, "a");
}

#[test]
fn a_lazy_rule_that_has_stopped_joins_the_failures_of_another() {
    #[derive(Lexer)]
    #[lexer(__meter)]
    enum Token {
        #[regex(r"\[.*?", followed_by = r"\]\(", priority = 5)]
        Inline,
        #[regex(r"\[.*?", followed_by = r"\]\[", priority = 4)]
        Reference,
        #[regex("<[a-z]*?", not_followed_by = "a", priority = 3)]
        Short,
        #[regex("<[^>]*>")]
        Tag,
        #[regex("(?s:.)", priority = 0)]
        Other,
    }
    for unit in [
        "[a](b) ",
        "[a][b] ",
        "[a long text that takes more than a probe's first byte](b)",
        "<aab",
        "<ab[a](",
    ] {
        driver::<Token>().assert_linear_on("", unit);
    }
}

#[test]
fn failures_are_remembered_across_modes() {
    #[derive(Lexer)]
    #[lexer(__meter)]
    enum Token {
        #[token("<", switch = other)]
        #[token("<", mode = other, switch = main)]
        Less,
        #[regex("<[^>]*>")]
        #[regex("<[^!]*!", mode = other)]
        Tag,
    }
    assert_linear(steps::<Token>, "<");
}

/// A long cycle and a long chain before a loop, each of about `STATES` watched states.
#[test]
fn a_byte_costs_a_small_multiple_of_the_watched_states() {
    const STATES: usize = 100;

    #[derive(Lexer)]
    #[lexer(__meter)]
    enum Cycle {
        #[token("a")]
        One,
        #[regex("(a{100})+b")]
        Blocks,
    }

    #[derive(Lexer)]
    #[lexer(__meter)]
    enum Chain {
        #[token("a")]
        One,
        #[regex("a[ab]{100,}c")]
        Long,
    }

    #[derive(Lexer)]
    #[lexer(__meter)]
    enum ChainToCycle {
        #[token("a")]
        One,
        #[regex("a{50}(a{50})+b")]
        Blocks,
    }

    for length in [50, 200, 1_000, 8_000] {
        let text = "a".repeat(length);
        let unguarded = length * (length + 1) / 2;
        for steps in [steps::<Cycle>, steps::<Chain>, steps::<ChainToCycle>].map(|run| run(&text)) {
            assert!(steps <= 4 * STATES * length, "{steps} steps for {length} bytes");
            assert!(steps <= 3 * unguarded, "{steps} steps, and {unguarded} without a guard");
        }
    }
}

#[test]
fn a_keyword_that_no_name_covers_does_not_make_a_long_word_be_read_again() {
    #[derive(Lexer)]
    #[lexer(__meter, skip " +")]
    enum Token {
        #[token("NULL")]
        Null,
        #[regex("[a-z][A-Za-z0-9_]*")]
        Name,
    }
    ["N", "NULL", "NU"].iter().for_each(|unit| driver::<Token>().assert_linear_on("", unit));
}

#[test]
fn going_back_keeps_what_is_known_of_every_kind_of_failure() {
    #[derive(Lexer)]
    #[lexer(__meter, skip " +")]
    enum Token {
        #[regex(r"[<(\[]")]
        Open,
        #[regex(r"<[^>]*>|\([^)]*\)|\[[^\]]*\]")]
        Closed,
    }
    let unit = format!("<{0:40}({0:40}[{0:40}", "");
    driver::<Token>().assert_linear_on("", &unit);
    // Two steps on and one back, within a longer step back.
    let by_seeking = |text: &str| {
        let mut scanner = Token::lexer(text);
        for start in (0..text.len()).step_by(41) {
            for (back, items) in [(0, 2), (41, 1), (164, 1), (82, 3)] {
                scanner.seek(start.saturating_sub(back));
                scanner.nth(items - 1);
            }
        }
        counts(&scanner).steps
    };
    let [small, large] = [20, 200].map(|count| by_seeking(&unit.repeat(count)));
    assert!(large < 11 * small, "{small} steps, then {large} for ten times the input");
}

#[test]
fn a_stream_judges_a_long_condition_once() {
    #[derive(Lexer, Debug)]
    #[lexer(__meter, skip " +")]
    enum Token {
        #[regex("[a-z]+", followed_by = " *[(=]", not_followed_by = " *=", priority = 4)]
        Call,
        #[regex("[a-z]+", followed_by = " *= *=", priority = 3)]
        Operand,
        #[regex("[a-z]+|[(=]")]
        Other,
    }
    for end in ["(", "=", "==", "x"] {
        let text = format!("f{:2000}{}", "", end.replace('=', &format!("={:2000}", "")));
        let [whole, streamed] = [Drive::Whole, Drive::Trickled]
            .map(|drive| (driver::<Token>().lex)(drive, &text).steps);
        assert!(streamed < 4 * whole, "{streamed} steps in a stream, and {whole} whole");
        let items = drain(Stream::<Token, _>::new(Trickle::new(&text, 9)));
        assert_eq!(items, describe(Token::lexer(&text).spanned()));
    }
}
