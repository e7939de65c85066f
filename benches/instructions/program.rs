//! The program that `side.rs` builds for each grammar. It ends in a call of `branches!`.
//!
//! It prints the number of the tokens in a file, and a sum of their kinds and places. Then it runs the consumer that
//! each line of its input names, and prints the seconds that it took.

#[allow(warnings)]
mod grammar;

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, io};

use automata_rt::Lexer as _;
use grammar::Token;
use support::consumers::{self, Parser};
use support::over;

/// callgrind counts what runs within this.
#[unsafe(no_mangle)]
#[inline(never)]
fn counted_folding(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(item) = lexer.next() {
        sum = consumers::fold(sum, &item, lexer.span());
        // A payload that nothing reads would never be made.
        if size_of::<Token>() > size_of::<u64>() {
            black_box(&item);
        }
    }
    sum
}

macro_rules! branches {
    ($($name:ident)*, $($literal:ident)*, $($open:ident)*, $($close:ident)*) => {
        #[inline(never)]
        fn branching(text: &str) -> u64 {
            let (mut lexer, mut parser) = (Token::lexer(text), Parser::default());
            while let Some(item) = lexer.next() {
                match item {
                    Ok($(Token::$name { .. })|*) => parser.name(lexer.slice()),
                    Ok($(Token::$literal { .. })|*) => parser.literal(lexer.slice()),
                    Ok($(Token::$open)|*) => parser.nest(1),
                    Ok($(Token::$close)|*) => parser.nest(-1),
                    _ => parser.other(),
                }
            }
            parser.finish()
        }
    };
}

fn main() {
    let file = fs::read_to_string(env::args().nth(1).unwrap()).unwrap();
    let texts: Vec<String> = file.split('\0').map(String::from).collect();
    let (mut tokens, mut sum) = (0, 0);
    for (item, span) in texts.iter().flat_map(|text| Token::lexer(text).spanned()) {
        (tokens, sum) = (tokens + 1, consumers::fold(sum, &item, span));
    }
    println!("{tokens} {sum}");
    for line in io::stdin().lines() {
        let consumer = if line.unwrap() == "folding" { counted_folding } else { branching };
        let start = Instant::now();
        black_box(over(&texts, consumer));
        println!("{}", start.elapsed().as_secs_f64());
    }
}
