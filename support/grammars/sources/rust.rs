//! Rust as logos can lex it too: callbacks nest the block comments, and count the `#`s of raw strings.

use automata_rt::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip(r"//[^\n]*"))]
#[lexer(skip(r"/\*", block_comment))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9][0-9_]*")]
pub enum Token {
    // The variants of the example `rust`, up to `ShrEqual`.
    #[token("_", priority = 3)]
    Underscore,
    #[regex("(r#)?(?&name)")]
    Ident,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex("[0-9][0-9_]*([iu](8|16|32|64|128|size))?")]
    #[regex("0(x[0-9a-fA-F_]+|o[0-7_]+|b[01_]+)([iu](8|16|32|64|128|size))?")]
    Integer,
    #[regex(r"[0-9][0-9_]*((\.[0-9][0-9_]*(?&exponent)?|(?&exponent))(f32|f64)?|f32|f64)")]
    Float,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r##"[bc]?r#*""##, raw_string)]
    String,
    #[regex(r"b?'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
    Character,
}

/// Takes the rest of a block comment. One that never ends is an error.
pub fn block_comment<'s, T: Lexer<'s, Source = str>>(lex: &mut Scanner<'s, T>) -> Result<(), ()> {
    let rest = lex.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 && at < rest.len() {
        (depth, at) = match rest[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    lex.bump(at);
    if depth == 0 { Ok(()) } else { Err(()) }
}

/// Takes the rest of a raw string, up to a quote with as many `#`s as stood before the first.
pub fn raw_string<'s, T: Lexer<'s, Source = str>>(lex: &mut Scanner<'s, T>) -> bool {
    let hashes = lex.slice().trim_matches(|c| c != '#');
    let rest = lex.remainder();
    let close = rest.match_indices('"').find(|(at, _)| rest[at + 1..].starts_with(hashes));
    lex.bump(close.map_or(rest.len(), |(at, _)| at + 1 + hashes.len()));
    close.is_some()
}
