//! What a scanner does, through the real derive.

use test_support::{self as support, allocator, linear};

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting;

/// Checks rules on inputs, through both back ends.
macro_rules! assert_lexes {
    ($(#[lexer($($options:tt)*)])? { $($variants:tt)* } $($input:expr => $expected:expr),+ $(,)?) => {{
        #[derive(automata_rt::Lexer, Debug)]
        $(#[lexer($($options)*)])?
        enum Fast { $($variants)* }

        #[derive(automata_rt::Lexer, Debug)]
        #[lexer(backend = table, $($($options)*)?)]
        enum Table { $($variants)* }
        $(
            assert_eq!($crate::support::lex::<Fast>($input), $expected, "with the fast paths");
            assert_eq!($crate::support::lex::<Table>($input), $expected, "with the table engine");
        )+
    }};
}

mod api;
mod guesses;
mod lanes;
mod line_index;
mod linear_time;
mod macros;
mod matching;
mod modes;
mod options;
mod positions;
mod random_steering;
mod resources;
mod runs;
mod steering;
mod stream_callbacks;
mod streams;
mod types;
mod windows;

include!(concat!(env!("OUT_DIR"), "/plain.rs"));
