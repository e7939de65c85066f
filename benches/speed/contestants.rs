//! Each grammar under each consumer, compiled once for Automata and once for logos.

use std::ops::Range;

use automata_rt::Lexer as _;
use logos::Logos as _;

use support::consumers::{self, Parser};

include!(concat!(env!("OUT_DIR"), "/bench_grammars.rs"));

type Items = Vec<(String, Range<usize>)>;

pub struct Contestant {
    pub tokens: fn(&str) -> Items,
    pub folding: fn(&str) -> u64,
    pub branching: fn(&str) -> u64,
}

/// Automata's, then logos's.
pub type Pair = [Contestant; 2];

macro_rules! contestant {
    ($side:ident::$grammar:ident, [$($name:ident)*], [$($literal:ident)*]) => {{
        use $side::$grammar::Token;
        Contestant {
            tokens: |text| Token::lexer(text).spanned().map(|(item, span)| (format!("{item:?}"), span)).collect(),
            folding: |text| {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(item) = lexer.next() {
                    sum = consumers::fold(sum, &item, lexer.span());
                }
                sum
            },
            branching: |text| {
                let (mut lexer, mut parser) = (Token::lexer(text), Parser::default());
                while let Some(item) = lexer.next() {
                    match item {
                        Ok($(Token::$name { .. })|*) => parser.name(lexer.slice()),
                        Ok($(Token::$literal { .. })|*) => parser.literal(lexer.slice()),
                        Ok(Token::LBrace | Token::LBracket) => parser.nest(1),
                        Ok(Token::RBrace | Token::RBracket) => parser.nest(-1),
                        _ => parser.other(),
                    }
                }
                parser.finish()
            },
        }
    }};
}

macro_rules! pairs {
    ($($name:ident: $grammar:ident, $names:tt, $literals:tt;)*) => {
        $(pub const $name: Pair = [contestant!(ours::$grammar, $names, $literals), contestant!(theirs::$grammar, $names, $literals)];)*
    };
}

pairs! {
    C: c, [Ident], [Number String Character];
    RUST: rust, [Ident], [Integer Float String Character];
    RUST_TRIVIA: rust_trivia, [Ident], [Integer Float String Character];
    PYTHON: python, [Ident], [Number String];
    SQL: sql, [Ident QuotedIdent], [Number String];
    SCHEME: scheme, [Ident], [Number String Character];
    JSON: json, [String], [Number];
}

pub fn minify(json: &str) -> String {
    ours::json::Token::lexer(json).spanned().map(|(_, span)| &json[span]).collect()
}
