//! Settings, whose words may hold the quote that starts a string.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \n]+")]
pub enum Token {
    #[token("true")]
    True,
    #[regex(r#"[^ \n="][^ \n=]*"#, priority = 1)]
    Word,
    #[token("=")]
    Equal,
    #[regex(r#""([^"\\]|\\(?s:.))*""#)]
    String,
}
