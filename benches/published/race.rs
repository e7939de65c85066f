//! The program that `main.rs` builds. It ends in a call of `race!` with the chosen rows.

use support::duel::{Side, Sink, Table};

/// Each module of the two libraries has a function `lexer`.
macro_rules! side {
    ($side:ident::$module:ident) => {{
        fn run<S: Sink>(text: &str) -> S {
            let (mut lexer, mut sink) = ($side::$module::lexer(text), S::default());
            while let Some(item) = lexer.next() {
                sink.take(&item, lexer.span());
            }
            sink
        }
        Side { list: run, sum: run }
    }};
}

macro_rules! race {
    ($($row:literal $module:ident,)*) => {
        fn main() {
            let mut table = Table::new("Published", "logos", 31);
            $(table.row($row, [side!(ours::$module), side!(theirs::$module)], || {
                let path = concat!(env!("CARGO_MANIFEST_DIR"), "/", stringify!($module), ".txt");
                vec![std::fs::read_to_string(path).unwrap()]
            });)*
            table.finish();
        }
    };
}
