//! The tokens of JSON, in rules that logos has too.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    // The variants of the example `json`, up to `String`.
}
