//! The program that `main.rs` builds. It ends in a call of `race!` with the chosen rows.

use support::duel::{Table, side};

/// Each module of the two libraries has a function `lexer`.
macro_rules! race {
    ($($row:literal $module:ident,)*) => {
        fn main() {
            let mut table = Table::new("Published", "logos", 31);
            $(table.row($row, [side!(ours::$module::lexer), side!(theirs::$module::lexer)], || {
                let path = concat!(env!("CARGO_MANIFEST_DIR"), "/", stringify!($module), ".txt");
                vec![std::fs::read_to_string(path).unwrap()]
            });)*
            table.finish();
        }
    };
}
