//! The program that `main.rs` builds as WebAssembly. It ends in a call of `race!` with the chosen rows.

include!("grammars.rs");

use automata_rt::Lexer as _;
use logos::Logos as _;
use support::duel::{Table, side};
use support::println;

macro_rules! race {
    ($($group:literal $row:literal $grammar:ident $files:literal,)*) => {
        fn main() {
            std::panic::set_hook(Box::new(|panic| println!("{panic}")));
            println!("\nWebAssembly, with the {} code:", automata_rt::__private::vector_name());
            for group in ["Languages", "JSON"] {
                let mut table = Table::new(group, "logos", 21);
                $(if group == $group {
                    let files = || include_str!($files).split('\0').map(String::from).collect();
                    table.row($row, [side!(ours::$grammar::Token::lexer), side!(theirs::$grammar::Token::lexer)], files);
                })*
                table.finish();
            }
        }
    };
}
