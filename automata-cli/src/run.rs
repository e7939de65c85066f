//! Lexing a short text, on the runtime's own scanner.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use automata_rt::__private::loaded::{Loaded, LoadedItem, Runner};
use automata_rt::__private::tables::engine::EngineTables;
use automata_rt::__private::tables::loaded::{Details, Loadable, Outcome, TokenKind};
use automata_rt::__private::tables::row::Row;
use automata_rt::__private::{Action, Program};
use automata_rt::{Scanner, Source, StreamSource};
use rustc_hash::FxHasher;

use crate::console::{Quoted, Trouble, printable};
use crate::grammar::LoadedLexer;

/// An item or a skip.
pub(crate) struct Placed {
    pub(crate) item: LoadedItem,
    pub(crate) span: Range<usize>,
    /// The named groups of its rule, each with its text if it took part.
    pub(crate) groups: Vec<(&'static str, Option<Vec<u8>>)>,
}

type Running<'s, T> = Scanner<'s, Loaded<T, true>>;

/// `str` or `[u8]`.
pub(crate) trait Lexable: StreamSource + for<'s> Source<Slice<'s>: AsRef<[u8]>> {}
impl Lexable for str {}
impl Lexable for [u8] {}

impl LoadedLexer {
    pub(crate) fn tables(&self) -> &'static EngineTables {
        self.runner.program.tables
    }

    /// All that `action` does, if it is a rule's or an item's.
    pub(crate) fn effect(&self, action: Action) -> Option<(&'static Details, Row)> {
        self.runner.details(action).zip(self.runner.program.row(action))
    }

    /// What a buffer would add to the outcome of `placed`: whether it is trivia, and the kind's name if it is an error.
    pub(crate) fn kind(&self, placed: &Placed) -> Option<TokenKind> {
        let kind = self.runner.details(placed.item.rule?)?.kind?;
        let is_error = matches!(placed.item.outcome, Outcome::Error(_));
        Some(TokenKind { name: if is_error { kind.name } else { "" }, ..kind })
    }

    /// Whether `action` is that of a mode's `otherwise`.
    pub(crate) fn is_otherwise(&self, action: Action) -> bool {
        self.runner.program.row(action).is_some_and(|row| row.gives_back)
    }

    /// The mode of this `name`, or without one that in which lexing starts.
    pub(crate) fn mode_or_start(&self, name: Option<&str>) -> Result<u8, Trouble> {
        name.map_or(Ok(0), |name| self.mode_named(name))
    }

    /// Lexes `text` once `mode` is pushed. With the items comes a hash of the scanner's state at the text's end.
    ///
    /// The text must be UTF-8 if the lexer reads `str`.
    pub(crate) fn lex(&self, mode: u8, text: &[u8]) -> (Vec<Placed>, u64) {
        self.runner.choose();
        match self.as_str(text) {
            Some(text) => self.lex_all(text, mode),
            None => self.lex_all(text, mode),
        }
    }

    fn lex_all<T: Lexable + ?Sized>(&self, text: &T, mode: u8) -> (Vec<Placed>, u64) {
        let (mut scanner, mut items) = (start(text, mode, 0), Vec::new());
        let mut state = FxHasher::default();
        while let Some(placed) = self.next(&mut scanner) {
            if placed.span.end == text.as_ref().len() && !placed.span.is_empty() {
                scanner.state().hash(&mut state);
            }
            items.push(placed);
        }
        (items, state.finish())
    }

    #[inline]
    pub(crate) fn next<T: Lexable + ?Sized>(&self, scanner: &mut Running<'_, T>) -> Option<Placed> {
        let item = scanner.next()?.map_or_else(|error| error, |token| token.0);
        let groups = item.rule.and_then(|rule| self.runner.details(rule)?.groups);
        let value = |&name| (name, scanner.group(name).map(|text| text.as_ref().to_vec()));
        let groups = groups.map_or(Vec::new(), |groups| groups.names.iter().map(value).collect());
        Some(Placed { item, span: scanner.span(), groups })
    }

    /// A program that only matches, by these `tables` or else its own. They must have this lexer's actions.
    pub(crate) fn matcher(&self, tables: Option<&'static EngineTables>) -> &'static Runner {
        let tables = tables.unwrap_or(self.runner.program.tables);
        let program = Program { tables, ..Program::NONE };
        Runner::new(Loadable { program, walk: None, ..**self.runner })
    }

    /// What such a `matcher` finds in `text` at the offset `from`, with empty texts for `\k`.
    pub(crate) fn first_match(
        &self,
        matcher: &'static Runner,
        mode: u8,
        text: &[u8],
        from: usize,
    ) -> Option<Placed> {
        matcher.choose();
        match self.as_str(text) {
            Some(text) => self.next(&mut start(text, mode, from)),
            None => self.next(&mut start(text, mode, from)),
        }
    }

    fn as_str<'a>(&self, text: &'a [u8]) -> Option<&'a str> {
        std::str::from_utf8(text).ok().filter(|_| self.grammar.utf8)
    }
}

fn start<T: Lexable + ?Sized>(text: &T, mode: u8, from: usize) -> Running<'_, T> {
    let mut scanner = Scanner::new(text);
    enter(&mut scanner, mode);
    if from > 0 {
        scanner.seek(from);
    }
    scanner
}

/// Starts a new `scanner` in `mode`. It is pushed, so that a `pop` has somewhere to go.
pub(crate) fn enter<T: Lexable + ?Sized>(scanner: &mut Running<'_, T>, mode: u8) {
    if mode > 0 {
        scanner.push_mode(mode).expect("a new stack has room");
    }
}

/// Shows an outcome as its variant, as `skip`, or as `error` with its value.
pub(crate) struct ShownOutcome(pub(crate) Outcome);

impl fmt::Display for ShownOutcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Outcome::Token(name) => out.write_str(name),
            Outcome::Error("") => out.write_str("error"),
            Outcome::Error(value) => {
                write!(out, "error({})", printable(value).replace('\n', "\\n"))
            }
            Outcome::Skip => out.write_str("skip"),
            Outcome::LineEnd => out.write_str("line end"),
        }
    }
}

impl Placed {
    /// Its groups that took part, as in `key="a"`, each after a `separator`.
    pub(crate) fn shown_groups(&self, separator: char) -> String {
        let show = |(name, text): &(&str, Option<Vec<u8>>)| {
            Some(format!("{separator}{name}={}", Quoted(text.as_ref()?)))
        };
        self.groups.iter().filter_map(show).collect()
    }
}
