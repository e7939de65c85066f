//! A lexer of six rules, as firmware might have for its commands.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("set")]
    Set,
    #[token("=")]
    Equal,
    #[token(";")]
    Semicolon,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
}
