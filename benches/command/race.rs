//! The program in which generated lexers race the derive's in release, and logos's in a debug build.

include!("grammars.rs");
mod c;
mod json;

use automata_rt::Lexer as _;
use logos::Logos as _;
use support::duel::{Table, side};

fn main() {
    let input = |name: &str| vec![std::fs::read_to_string(format!("{}/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap()];
    let (mut table, [c, json]) = match cfg!(debug_assertions) {
        true => (Table::new("Generated, in dev", "logos", 7), [side!(theirs::c::Token::lexer), side!(theirs::json::Token::lexer)]),
        false => (Table::new("Generated, in release", "the derive", 31), [side!(ours::c::Token::lexer), side!(ours::json::Token::lexer)]),
    };
    table.row("C", [side!(c::Token::lexer), c], || input("c"));
    table.row("JSON", [side!(json::Token::lexer), json], || input("json"));
    table.finish();
}
