//! The program that `main.rs` builds in each profile.

#[cfg(not(feature = "lexers"))]
include!("../lexers/src/lib.rs");

use automata_rt::Lexer as _;
#[cfg(feature = "lexers")]
use lexers::{ours, theirs};
use logos::Logos as _;
use support::duel::{Side, Sum, Table};

/// The sum is made in place: unoptimised, the calls of the usual consumer would hide the lexers.
macro_rules! summed {
    ($side:ident::$grammar:ident) => {{
        use $side::$grammar::Token;
        Side {
            list: |text| {
                let items = Token::lexer(text).spanned();
                items.map(|(item, span)| (format!("{item:?}"), span)).collect()
            },
            sum: |text| {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(item) = lexer.next() {
                    sum += if let Ok(token) = item { token as usize } else { 0 };
                    sum ^= lexer.span().end;
                }
                Sum(sum as u64)
            },
        }
    }};
}

fn main() {
    let input = |name: &str| {
        vec![std::fs::read_to_string(format!("{}/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap()]
    };
    let mut table = Table::new(input("group").remove(0).leak(), "logos", 7);
    table.row("C", [summed!(ours::c), summed!(theirs::c)], || input("c"));
    for name in input("json")[0].lines() {
        table.row(&format!("JSON, {name}"), [summed!(ours::json), summed!(theirs::json)], || input(name));
    }
    table.row("Six rules", [summed!(ours::six), summed!(theirs::six)], || vec![input("c")[0].replace(|c: char| !c.is_ascii_alphanumeric() && !c.is_ascii_whitespace() && c != '_', ";")]);
    table.row("CSS", [summed!(ours::css), summed!(theirs::css)], || input("css"));
    table.row("Lanes", [summed!(ours::words), summed!(theirs::words)], || input("prose"));
    table.finish();
}
