//! Rust as a formatter wants it: white space and comments are tokens, and tokens carry payloads.

use automata_rt::Lexer;

use super::rust::{block_comment, raw_string};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9][0-9_]*")]
pub enum Token<'s> {
    // The variants of the example `rust`, up to `ShrEqual`.
    #[regex(r"\s+")]
    Space,
    #[regex(r"//[^\n]*")]
    #[token("/*", |lex| block_comment(lex).map(|()| lex.slice()))]
    Comment(&'s str),
    #[token("_", priority = 3)]
    Underscore,
    #[regex("(r#)?(?&name)")]
    Ident(&'s str),
    #[regex("'(r#)?(?&name)")]
    Lifetime(&'s str),
    #[regex("[0-9][0-9_]*([iu](8|16|32|64|128|size))?", |lex| integer(lex.slice()))]
    #[regex("0(x[0-9a-fA-F_]+|o[0-7_]+|b[01_]+)([iu](8|16|32|64|128|size))?", |lex| integer(lex.slice()))]
    Integer(u64),
    #[regex(r"[0-9][0-9_]*((\.[0-9][0-9_]*(?&exponent)?|(?&exponent))(f32|f64)?|f32|f64)")]
    Float(&'s str),
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r##"[bc]?r#*""##, |lex| raw_string(lex).then(|| lex.slice()))]
    String(&'s str),
    #[regex(r"b?'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
    Character(&'s str),
}

fn integer(text: &str) -> u64 {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'o', ..] => (8, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    let digits = digits.chars().filter(|&c| c != '_').map_while(|c| c.to_digit(radix));
    digits.fold(0, |value: u64, digit| value.wrapping_mul(radix.into()).wrapping_add(digit.into()))
}
