//! What a grammar can say without callbacks: groups, closers, rejects, modes' options and layout.
//!
//! `tests/random/rule_options` mixes them all on random grammars.
#![allow(dead_code, reason = "fields are read through `Debug`")]

use std::fmt::Debug;

use automata_rt::__private::{Counts, Matching, counts};
use automata_rt::{Lexer, Stream, StreamSource, Streamable};
use support::{Items, Trickle, describe, drain};
use test_support as support;

/// Derives the enum with a meter, and gives a function `lex` that runs it.
macro_rules! lexer {
    ($(#[$($attribute:tt)*])* enum Token $(<$lifetime:lifetime>)? { $($variants:tt)* }) => {
        #[derive(automata_rt::Lexer, Debug)]
        $(#[$($attribute)*])*
        #[lexer(__meter)]
        enum Token$(<$lifetime>)? { $($variants)* }

        /// The items in the form ``Name`text` Err(())`?` ``. They must be the same through both back ends, and in streams.
        #[track_caller]
        fn lex$(<$lifetime>)?(input: &<Token$(<$lifetime>)? as automata_rt::Lexer<$($lifetime)?>>::Source) -> String {
            #[derive(automata_rt::Lexer, Debug)]
            $(#[$($attribute)*])*
            #[lexer(backend = table)]
            enum Table$(<$lifetime>)? { $($variants)* }

            crate::lex_every_way::<Token, Table>(input)
        }
    };
}

mod closers;
mod f_strings;
mod groups;
mod layout;
mod modes;
mod real;
mod spellings;
mod stops;
mod texts;
mod trace;
mod traps;
mod typing;

#[track_caller]
fn lex_every_way<Fast, Table>(input: &Fast::Source) -> String
where
    Fast: Streamable<Source: StreamSource>,
    Table: Streamable<Source = Fast::Source>,
    Fast::Extras: Default,
    Table::Extras: Default,
    for<'b> Fast::Token<'b>: Debug,
    for<'b> Table::Token<'b>: Debug,
{
    let bytes: &[u8] = input.as_ref();
    let items: Items = describe(<Fast::Token<'_>>::lexer(input).spanned());
    assert_eq!(describe(<Table::Token<'_>>::lexer(input).spanned()), items, "the table engine");
    for most in [1, 3, 1000] {
        assert_eq!(
            drain(Stream::<Fast, _>::new(Trickle::new(bytes, most))),
            items,
            "reads of {most}"
        );
    }
    assert_eq!(
        drain(Stream::<Table, _>::new(Trickle::new(bytes, 1))),
        items,
        "the engine in a stream"
    );
    let spell = |(item, span): (String, _)| {
        let token = item.strip_prefix("Ok(").and_then(|item| item.strip_suffix(')'));
        format!("{}`{}`", token.unwrap_or(&item), String::from_utf8_lossy(&bytes[span]))
    };
    items.into_iter().map(spell).collect::<Vec<_>>().join(" ")
}

/// Checks that a byte of `input` takes at most `most` steps, whole and in reads of one byte.
#[track_caller]
fn assert_linear<Token>(input: &str, most: usize)
where
    Token: Streamable<Source = str, Extras = (), __Grammar: Matching<Meter = Counts>>,
{
    let mut scanner = <Token::Token<'_>>::lexer(input);
    scanner.by_ref().for_each(drop);
    let mut stream = Stream::<Token, _>::new(Trickle::new(input, 1));
    while let Some(batch) = stream.next_batch().unwrap() {
        batch.for_each(drop);
    }
    let [whole, streamed] =
        [counts(&scanner), counts(&stream.scanner())].map(|counts| counts.steps);
    assert!(whole <= most * input.len(), "{whole} steps for {} bytes", input.len());
    assert!(streamed <= 4 * most * input.len(), "{streamed} steps for a stream of {}", input.len());
}
