//! Direct code passes runs of bytes at once, whatever ends them.

use automata_rt::__private::{Route, counts};
use automata_rt::Lexer;
use fastrand::Rng;

use crate::support::{Metered, assert_same, by_layer, soup};

/// Holds the rules against the table engine on seeded text, and gives what it takes to lex `$sample`.
macro_rules! compare {
    ({ $($rules:tt)* } $parts:expr, $sample:expr) => {{
        // A string keeps it from having lanes.
        #[derive(Lexer, Debug)]
        #[lexer(__meter, first_wins)]
        #[allow(deprecated)]
        enum Fast { #[regex("~[^~]*~")] String, $($rules)* }

        let mut rng = Rng::with_seed(1);
        for _ in 0..500 {
            let text = soup(&mut rng, &$parts, 60);
            let expected = Fast::items(Route::Engine, &text).0;
            assert_same(&Fast::items(Route::Plan, &text).0, &expected, "direct code", &text);
        }
        let sample = $sample;
        let mut scanner = Fast::lexer(&sample);
        assert!(scanner.by_ref().all(|item| item.is_ok()));
        by_layer(counts(&scanner))
    }};
}

#[test]
fn blanks_whose_condition_the_next_character_decides_stay_out_of_the_engine() {
    const PARTS: [&str; 10] = ["a", "  ", "   ", "\t", "\n", "1", "я", "\u{A0}", "\u{3000}", "—"];
    let sample = "one  two\n\t\tтри    四 five мир".repeat(50);
    let with_word = compare!({
        #[regex(r" ?\p{L}+")] Word,
        #[regex(r"\s+", not_followed_by = r"\S")] #[regex(r"\s")] Space,
    } PARTS, &sample);
    let apart = compare!({
        #[regex(r"\p{L}+")] Word,
        #[regex(r"\s+", not_followed_by = r"\S")] Blanks,
        #[regex(r"\s")] Last,
    } PARTS, &sample);
    let within_a_line = compare!({
        #[regex(r"\p{L}+")] Word,
        #[regex(r"\s*\n")] LineEnd,
        #[regex(r"[ \t]+", followed_by = r"[ \t]")] Blanks,
        #[regex(r"\s")] Last,
    } PARTS, &sample);
    for matches in [with_word, apart, within_a_line] {
        assert!(matches[2] <= 1, "by layer: {matches:?}");
    }
}

#[test]
fn a_run_with_a_condition_gives_back_a_whole_character() {
    let matches = compare!({
        #[regex("[^;~]+", not_followed_by = ";")] Text,
        #[regex("[^~]")] Other,
    } ["a", "é", "中", "😀", ";"], "ab;é中;");
    assert_eq!(matches.iter().sum::<usize>(), 6);
}

#[test]
fn a_run_whose_stops_are_scattered_ends_at_none_of_the_bytes_between_them() {
    let parts = [
        "text of some length",
        "é",
        "\"",
        "=",
        "=====",
        "$",
        "!",
        "#",
        "<",
        ">",
        "%",
        "]",
        "^",
        "_",
        "\n",
    ];
    let matches = compare!({
        #[regex(r"[^\n!#%(-*<>\[-\]_`~]+")] Text,
        #[regex(r"[^~]")] Mark,
    } parts, "a \"quoted\" x = $y ^ z, and so on for more than a vector!".repeat(9));
    assert_eq!(matches, [0, 18, 0]);

    let matches = compare!({
        #[regex(r"[!$%&*+\-./0-9<=>?@A-Z^_a-z|]+")] Symbol,
        #[regex(r"[^~]")] Mark,
    } parts, "call-with-current-continuation!&*|^_(".repeat(9));
    assert_eq!(matches[0] + matches[1], 18);
}
