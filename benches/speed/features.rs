//! Grammars without callbacks, against logos with the callbacks and the wrapper that do the same.
//!
//! The build script makes logos's grammars from the examples, so that all other rules are the same.

use std::ops::Range;

use automata_rt::Lexer as _;
use logos::Logos as _;

use self::theirs::python::{Error, Token as Python};
use support::duel::{Side, Sink, Table, side};
use test_inputs::{self as inputs, Packages, read_files};

include!(concat!(env!("OUT_DIR"), "/feature_grammars.rs"));

pub fn race(rounds: usize) {
    let packages = std::cell::LazyCell::new(Packages::fetch);
    let mut table = Table::new("Features", "logos", rounds);
    let rust = [side!(ours::rust::Token::lexer), side!(theirs::rust::Token::lexer)];
    table.row("The rust example: syn and tokio", rust, || {
        ["syn", "tokio"].map(|package| packages.files(package, ".rs")).concat()
    });
    let python = [side!(ours::python::Token::lexer), side!(Layout::new)];
    table.row("The python example: standard library", python, || {
        packages.files("rustpython-pylib", ".py")
    });
    let php = [side!(ours::php::Token::lexer), side!(theirs::php::Php::new)];
    table.row("The php example: WordPress", php, || inputs::php(&["wordpress"]));
    table.row("The php example: Composer, PHPUnit and Twig", php, || {
        inputs::php(&["composer", "phpunit", "php-twig"])
    });
    let numbers = [side!(by_groups::Token::lexer), side!(by_hand::Token::lexer)];
    table.row("Numbers split by groups: tables of orbits", numbers, || {
        read_files(&packages.folder("astro").join("src/planet/VSOPD_87"), ".rs")
    });
    table.finish();

    let mut table = Table::new("Peeking with layout", "logos", rounds);
    table.row(
        "The python example, with a peek before each token",
        [
            Side { list: peeking, sum: peeking },
            Side { list: peeking_by_hand, sum: peeking_by_hand },
        ],
        || packages.files("rustpython-pylib", ".py"),
    );
    table.finish();
}

fn peeking<S: Sink>(text: &str) -> S {
    let (mut tokens, mut sink) = (ours::python::Token::lexer(text).lookahead(), S::default());
    while tokens.peek().is_some() {
        sink.take(&tokens.next().unwrap(), tokens.span());
    }
    sink
}

fn peeking_by_hand<S: Sink>(text: &str) -> S {
    let (mut layout, mut sink) = (Layout::new(text), S::default());
    let mut tokens = std::iter::from_fn(|| Some((layout.next()?, layout.span()))).peekable();
    while tokens.peek().is_some() {
        let (item, span) = tokens.next().unwrap();
        sink.take(&item, span);
    }
    sink
}

mod by_groups {
    #[derive(automata_rt::Lexer, Debug)]
    #[lexer(skip r"[ \t\r\n]+")]
    #[allow(dead_code, reason = "the fields are read through `Debug`")]
    pub enum Token<'s> {
        #[regex(r"(?<whole>[0-9]+)(\.(?<fraction>[0-9]+))?(?<suffix>[a-z][a-z0-9]*)?")]
        Number { whole: &'s str, fraction: Option<&'s str>, suffix: Option<&'s str> },
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex("[^A-Za-z0-9_ \t\r\n]")]
        Mark,
    }
}

mod by_hand {
    use std::fmt;

    use super::by_groups;

    #[derive(logos::Logos)]
    #[logos(skip r"[ \t\r\n]+")]
    pub enum Token<'s> {
        #[regex(r"[0-9]+(\.[0-9]+)?([a-z][a-z0-9]*)?", |lex| split(lex.slice()))]
        Number((&'s str, Option<&'s str>, Option<&'s str>)),
        #[regex("[A-Za-z_][A-Za-z0-9_]*")]
        Name,
        #[regex("[^A-Za-z0-9_ \t\r\n]")]
        Mark,
    }

    #[inline]
    fn split(text: &str) -> (&str, Option<&str>, Option<&str>) {
        fn digits(text: &str) -> (&str, &str) {
            text.split_at(
                text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()),
            )
        }
        let (whole, rest) = digits(text);
        let (fraction, suffix) = rest.strip_prefix('.').map(digits).unzip();
        (whole, fraction, Some(suffix.unwrap_or(rest)).filter(|suffix| !suffix.is_empty()))
    }

    /// As the other side's, so that the two can be compared.
    impl fmt::Debug for Token<'_> {
        fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            match *self {
                Self::Number((whole, fraction, suffix)) => {
                    by_groups::Token::Number { whole, fraction, suffix }
                }
                Self::Name => by_groups::Token::Name,
                Self::Mark => by_groups::Token::Mark,
            }
            .fmt(out)
        }
    }
}

/// Python's layout round a logos lexer, written for speed: it queues nothing but one token.
struct Layout<'s> {
    lexer: logos::Lexer<'s, Python>,
    span: Range<usize>,
    levels: Vec<usize>,
    brackets: usize,
    /// Where the line starts, until it has had a token that counts.
    line_start: Option<usize>,
    /// The line's first token and its width, while indents and dedents go before it.
    held: Option<(Result<Python, Error>, usize)>,
    has_ended: bool,
}

impl<'s> Layout<'s> {
    fn new(text: &'s str) -> Self {
        let (lexer, levels) = (Python::lexer(text), Vec::new());
        Self {
            lexer,
            span: 0..0,
            levels,
            brackets: 0,
            line_start: Some(0),
            held: None,
            has_ended: false,
        }
    }

    fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    #[inline(always)]
    fn next(&mut self) -> Option<Result<Python, Error>> {
        if self.held.is_some() {
            return self.align();
        }
        let Some(item) = self.lexer.next() else { return self.finish().map(Ok) };
        self.span = self.lexer.span();
        match item {
            Ok(Python::Comment) => return Some(item),
            Ok(Python::Newline) if self.brackets > 0 => return Some(Ok(Python::OtherNewline)),
            Ok(Python::Newline) => {
                let is_empty = self.line_start.replace(self.span.end).is_some();
                return Some(if is_empty { Ok(Python::OtherNewline) } else { item });
            }
            Ok(Python::LParen | Python::LBracket | Python::LBrace) => self.brackets += 1,
            Ok(Python::RParen | Python::RBracket | Python::RBrace) => {
                self.brackets = self.brackets.saturating_sub(1)
            }
            _ => {}
        }
        let Some(start) = self.line_start.take() else { return Some(item) };
        let mut width = 0;
        for byte in &self.lexer.source().as_bytes()[start..self.span.start] {
            width = match byte {
                b' ' => width + 1,
                b'\t' => width / 8 * 8 + 8,
                b'\x0C' => 0,
                _ => break,
            };
        }
        self.held = Some((item, width));
        self.span.end = self.span.start;
        if width > self.levels.last().copied().unwrap_or(0) {
            self.levels.push(width);
            return Some(Ok(Python::Indent));
        }
        self.align()
    }

    #[inline(always)]
    fn align(&mut self) -> Option<Result<Python, Error>> {
        let (item, width) = self.held?;
        if self.levels.pop_if(|level| *level > width).is_some() {
            return Some(Ok(Python::Dedent));
        }
        let level = self.levels.last().copied().unwrap_or(0);
        if width != level {
            self.held = Some((item, level));
            return Some(Err(Error::DedentToNoLevel));
        }
        (self.held, self.span) = (None, self.lexer.span());
        Some(item)
    }

    #[cold]
    fn finish(&mut self) -> Option<Python> {
        let end = self.lexer.source().len();
        self.span = end..end;
        match self.line_start.replace(end) {
            None => Some(Python::Newline),
            Some(_) if self.levels.pop().is_some() => Some(Python::Dedent),
            Some(_) => (!std::mem::replace(&mut self.has_ended, true)).then_some(Python::End),
        }
    }
}
