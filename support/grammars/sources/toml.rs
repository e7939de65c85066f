// TOML's tokens, as `toml_parser` cuts them.

use automata_rt::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[token(".")]
    Dot,
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[regex(r"[ \t]+")]
    Blanks,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r\n?|\n")]
    Newline,
    #[regex(r"'[^'\n]*'")]
    Literal,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    String,
    #[regex(r"'''('{0,2}[^'])*'{3,5}")]
    LongLiteral,
    #[regex(r#""""("{0,2}([^"\\]|\\(?s:.)))*"{3,5}"#)]
    LongString,
    #[regex(r#"[^.=,\[\]{} \t#\r\n'"][^.=,\[\]{} \t#\r\n]*"#)]
    Atom,
}
