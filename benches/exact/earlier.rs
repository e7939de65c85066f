//! The program that races each grammar against itself at an earlier commit.

mod inputs;
mod ours;
mod theirs;

use automata_rt::Lexer as _;
use earlier::Lexer as _;
use support::duel::{Table, side};

macro_rules! sides {
    ($grammar:ident) => {
        [side!(ours::$grammar::Token::lexer), side!(theirs::$grammar::Token::lexer)]
    };
}

fn main() {
    let mut table = Table::new("Earlier", "earlier", 21);
    let javascript = sides!(javascript);
    for name in inputs::SCRIPTS {
        table.row(&format!("JavaScript: {name}"), javascript, || inputs::read(name));
    }
    table.row("Python", sides!(python), || inputs::read("python"));
    table.row("Python with f-strings as modes", sides!(f_strings), || inputs::read("python"));
    table.row("Go with semicolons", sides!(go), || inputs::read("go"));
    table.row("TOML", sides!(toml), || inputs::read("toml"));
    table.finish();
}
