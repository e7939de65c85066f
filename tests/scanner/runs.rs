//! Direct code passes runs of bytes at once, whatever ends them.

use automata_rt::__private::{Counts, counts};
use automata_rt::Lexer;
use fastrand::Rng;

use crate::support::{assert_same, describe, soup};

/// Holds the rules against the table engine on seeded text, and gives what it takes to lex `$sample`.
macro_rules! compare {
    ({ $($rules:tt)* } $parts:expr, $sample:expr) => {{
        // A string keeps it from having lanes.
        #[derive(Lexer, Debug)]
        #[lexer(__meter, first_wins)]
        enum Fast { #[regex("~[^~]*~")] String, $($rules)* }

        #[derive(Lexer, Debug)]
        #[lexer(backend = table, first_wins)]
        enum Table { #[regex("~[^~]*~")] String, $($rules)* }

        let mut rng = Rng::with_seed(1);
        for _ in 0..500 {
            let text = soup(&mut rng, &$parts, 60);
            let expected = describe(Table::lexer(&text).spanned());
            assert_same(&describe(Fast::lexer(&text).spanned()), &expected, "direct code", &text);
        }
        let sample = $sample;
        let mut scanner = Fast::lexer(&sample);
        assert!(scanner.by_ref().all(|item| item.is_ok()));
        counts(&scanner)
    }};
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
    let Counts { matches, .. } = compare!({
        #[regex(r"[^\n!#%(-*<>\[-\]_`~]+")] Text,
        #[regex(r"[^~]")] Mark,
    } parts, "a \"quoted\" x = $y ^ z, and so on for more than a vector!".repeat(9));
    assert_eq!(matches, [0, 18, 0]);

    let Counts { matches, .. } = compare!({
        #[regex(r"[!$%&*+\-./0-9<=>?@A-Z^_a-z|]+")] Symbol,
        #[regex(r"[^~]")] Mark,
    } parts, "call-with-current-continuation!&*|^_(".repeat(9));
    assert_eq!(matches[0] + matches[1], 18);
}
