//! A small language of data, whose files are mostly rows of decimal fractions.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
pub enum Token {
    #[token("let")]
    Let,
    #[token("fn")]
    Fn,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Ident,
    #[regex("-?[0-9]+")]
    Integer,
    #[regex(r"-?[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")]
    Float,
    #[token(",")]
    Comma,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[regex("[-(){}<>!=;:]")]
    Punctuation,
}
