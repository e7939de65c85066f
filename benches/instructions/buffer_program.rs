//! Takes the place of `program.rs` under `--buffer`, and answers as that does.

#[allow(warnings)]
mod grammar;

use std::hint::black_box;
use std::{env, fs, io};

use automata_rt::Lexer as _;
use grammar::Token;
use support::consumers::into_vectors;
use support::over;

#[unsafe(no_mangle)]
#[inline(never)]
fn counted_buffer(text: &str) -> u64 {
    black_box(Token::lexer(text).into_buffer().unwrap()).len() as u64
}

#[unsafe(no_mangle)]
#[inline(never)]
fn counted_vectors(text: &str) -> u64 {
    into_vectors(Token::lexer(text).spanned())
}

fn main() {
    let file = fs::read_to_string(env::args().nth(1).unwrap()).unwrap();
    let texts: Vec<String> = file.split('\0').map(String::from).collect();
    let mut tokens = 0;
    for text in &texts {
        let buffer = Token::lexer(text).into_buffer().unwrap();
        let spans = Token::lexer(text).spanned().map(|(_, span)| span);
        assert!(spans.eq((0..buffer.len()).map(|index| buffer.span(index))), "the tokens differ");
        tokens += buffer.len();
    }
    println!("{tokens} 0");
    for line in io::stdin().lines() {
        let consumer = if line.unwrap() == "buffer" { counted_buffer } else { counted_vectors };
        black_box(over(&texts, consumer));
        println!("0");
    }
}
