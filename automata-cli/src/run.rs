//! Lexing a short text, on the runtime's own scanner.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use automata_rt::__private::loaded::{Input, Item, Loaded, Runner};
use automata_rt::__private::tables::actions::Effects;
use automata_rt::__private::tables::engine::Tables;
use automata_rt::__private::tables::loaded::{Outcome, Program};
use automata_rt::Scanner;

use crate::grammar::Lexer;

/// An item or a skip, and where it lies.
pub(crate) type Placed = (Item, Range<usize>);

/// What lexing a text comes to.
pub(crate) struct Lexed {
    pub(crate) items: Vec<Placed>,
    /// A hash of the scanner's state after the last of them that has any text.
    pub(crate) state: u64,
}

impl Lexer {
    /// Lexes `text`, which must be UTF-8 if the lexer reads `str`, from `mode`.
    pub(crate) fn lex(&self, mode: u8, text: &[u8]) -> Lexed {
        self.runner.choose();
        match self.as_str(text) {
            Some(text) => lex_all(start(text, mode), text.len()),
            None => lex_all(start(text, mode), text.len()),
        }
    }

    /// A program that only matches, by these `tables`. They must have this lexer's actions.
    pub(crate) fn matcher(&self, tables: Tables) -> &'static Runner {
        Runner::new(Program { tables, rows: None, effects: Effects::NONE, ..self.runner.program })
    }

    /// What such a `matcher` finds at the start of `text`, with empty texts for `\k`.
    pub(crate) fn first_match(
        &self,
        matcher: &'static Runner,
        mode: u8,
        text: &[u8],
    ) -> Option<Placed> {
        matcher.choose();
        match self.as_str(text) {
            Some(text) => next(&mut start(text, mode)),
            None => next(&mut start(text, mode)),
        }
    }

    /// The named groups of the first item of `text`.
    pub(crate) fn groups(&self, mode: u8, text: &[u8], names: &[&str]) -> Vec<Vec<u8>> {
        self.runner.choose();
        let mut scanner = start(text, mode);
        while next(&mut scanner).is_some_and(|(_, span)| span.is_empty()) {}
        names.iter().map(|name| scanner.group(name).unwrap_or_default().to_vec()).collect()
    }

    fn as_str<'a>(&self, text: &'a [u8]) -> Option<&'a str> {
        std::str::from_utf8(text).ok().filter(|_| self.grammar.utf8)
    }
}

fn start<Text: Input + ?Sized>(text: &Text, mode: u8) -> Scanner<'_, Loaded<Text, true>> {
    let mut scanner = Scanner::new(text);
    if mode > 0 {
        scanner.switch_mode(mode);
    }
    scanner
}

#[inline]
pub(crate) fn next<Text: Input + ?Sized>(
    scanner: &mut Scanner<'_, Loaded<Text, true>>,
) -> Option<Placed> {
    Some((scanner.next()?.map_or_else(|error| error, |token| token.0), scanner.span()))
}

fn lex_all<Text: Input + ?Sized>(
    mut scanner: Scanner<'_, Loaded<Text, true>>,
    length: usize,
) -> Lexed {
    let (mut items, mut state) = (Vec::new(), DefaultHasher::new());
    while let Some((item, span)) = next(&mut scanner) {
        if span.end == length && !span.is_empty() {
            scanner.state().hash(&mut state);
        }
        items.push((item, span));
    }
    Lexed { items, state: state.finish() }
}

/// Shows an outcome as its variant, as `skip`, or as `error` with its value.
pub(crate) struct Named(pub(crate) Outcome);

impl fmt::Display for Named {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Outcome::Token(name) => out.write_str(name),
            Outcome::Error("") => out.write_str("error"),
            Outcome::Error(value) => {
                write!(out, "error({})", crate::console::printable(value).replace('\n', "\\n"))
            }
            Outcome::Skip => out.write_str("skip"),
            Outcome::LineEnd => out.write_str("line end"),
            Outcome::Retry => out.write_str("otherwise"),
        }
    }
}
