//! CSS: names have hyphens, and numbers have signs, fractions and units.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n\f]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern name = "(--|-?[a-zA-Z_])[a-zA-Z0-9_-]*")]
#[lexer(subpattern number = r"[+-]?([0-9]+(\.[0-9]+)?|\.[0-9]+)")]
pub enum Token {
    #[regex("(?&name)")]
    Ident,
    #[regex("@(?&name)")]
    AtKeyword,
    #[regex("#[a-zA-Z0-9_-]+")]
    Hash,
    #[regex("(?&number)")]
    Number,
    #[regex("(?&number)%")]
    Percentage,
    #[regex("(?&number)[a-zA-Z]+")]
    Dimension,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[regex(r"'([^'\\\n]|\\.)*'")]
    String,
    #[regex(r#"url\([^"'() \n]*\)"#)]
    Url,
    #[token("!important")]
    Important,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(":")]
    Colon,
    #[token("::")]
    ColonColon,
    #[token(";")]
    Semicolon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[regex("[~|^$*]?=")]
    Match,
    #[regex("[-+*/>~&]")]
    Operator,
}
