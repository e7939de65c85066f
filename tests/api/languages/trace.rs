//! `trace`, whose lines another process must read.

use std::process::Command;

use automata_rt::{Lexer, Stream};

use crate::support::Trickle;

#[derive(Lexer, Debug)]
#[lexer(trace, skip " +", mode(unit, otherwise(pop)))]
enum Token {
    #[token("if")]
    #[token("when")]
    If,
    #[regex("[0-9]+", push = unit)]
    Number,
    #[token("px", mode = unit)]
    Unit,
    #[token("/*", until = "*/")]
    Comment,
}

#[test]
#[ignore = "the next test runs it"]
fn lexes() {
    let text = "if when 1px ?/* é */";
    assert_eq!(Token::lexer(text).count(), 6);
    assert_eq!(Stream::<Token, _>::new(Trickle::new(text, 1)).into_iter().count(), 6);
}

#[test]
fn each_match_has_a_line_whole_and_in_a_stream() {
    let arguments = ["--ignored", "--exact", "trace::lexes", "--nocapture"];
    let output = Command::new(std::env::current_exe().unwrap()).args(arguments).output().unwrap();
    let expected = r#"Token 0..2 "if" If "if" in main
Token 2..3 " " skip " +" in main
Token 3..7 "when" If "when" in main
Token 7..8 " " skip " +" in main
Token 8..9 "1" Number "[0-9]+" in main -> main/unit
Token 9..11 "px" Unit "px" in main/unit
Token 11..11 "" otherwise in main/unit -> main
Token 11..12 " " skip " +" in main
Token 12..13 "?" no rule in main
Token 13..21 "/* é */" Comment "/*" in main
"#;
    assert_eq!(String::from_utf8(output.stderr).unwrap(), expected.repeat(2));
}
