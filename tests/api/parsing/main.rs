//! Kinds, the buffer of tokens and its cursor, through the real derive.

use automata_rt::{Buffered, Kind, Lexer, Scanner, TokenBuffer};
use test_support::allocator;

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting;

mod buffer;
mod cursor;
mod kinds;

/// It is its own kind, and wider than its numbers need.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kinds, error = &'static str, skip "\u{FEFF}")]
#[repr(u32)]
enum Token {
    #[regex(r"\s", trivia)]
    Space = 90_000,
    #[token("/*", until = "*/", unclosed = "open comment", trivia)]
    Comment = 5,
    #[token("let")]
    #[lexer(set = [KEYWORDS, STARTS])]
    Let,
    #[regex(r"\p{L}[\p{L}\p{M}]*")]
    #[lexer(name = "a name", set = STARTS)]
    Name,
    #[regex(r#""[^"\n]*""#)]
    #[regex(r#""[^"\n]*"#, error = "open string")]
    String,
    #[token("=")]
    #[token(":=", error = "write `=`")]
    Equal,
    #[lexer(fallback)]
    Unknown,
    #[lexer(eof)]
    End,
    Root,
}

fn buffer(text: &str) -> TokenBuffer<'_, Token> {
    Token::lexer(text).into_buffer().unwrap()
}

/// Each token's name and span, and its error if it is one.
fn listed<'s, T: Buffered<'s>>(scanner: Scanner<'s, T>) -> String {
    let buffer = scanner.into_buffer().unwrap();
    for index in 0..buffer.len() {
        let is_error = buffer.errors().any(|(own, _)| own == index);
        assert_eq!(buffer.token(index).is_none(), is_error, "{}", buffer.kind(index).name());
    }
    format!("{buffer:?}")
}
