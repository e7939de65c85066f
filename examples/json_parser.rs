//! A JSON parser whose errors show the source, through `ariadne`:
//! `cargo run --example json_parser -- FILE`.

mod grammars {
    pub mod json;
}
mod support;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use automata_rt::{Lexer, Lookahead, Span};
use grammars::json::Token;

const SAMPLE: &str = r#"{"name": "Automata \u2713", "stages": [3, 0.5e1], "logos": null}"#;
/// Deeper input would overflow this parser's stack.
const DEEPEST: usize = 200;

#[derive(Debug)]
#[allow(dead_code, reason = "the fields are only printed")]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

struct Problem {
    message: String,
    span: Span,
    /// The bracket that was open at the time.
    opened: Option<Span>,
}

struct Parser<'s> {
    tokens: Lookahead<'s, Token>,
    open: Vec<Span>,
}

impl Parser<'_> {
    fn document(&mut self) -> Result<Value, Problem> {
        let value = self.value()?;
        if self.tokens.peek().is_some() {
            Err(self.expected("the end of the file"))
        } else {
            Ok(value)
        }
    }

    fn value(&mut self) -> Result<Value, Problem> {
        let closes = |item: &Result<Token, ()>| {
            matches!(
                item,
                Err(()) | Ok(Token::RBrace | Token::RBracket | Token::Colon | Token::Comma)
            )
        };
        match self.tokens.next_if(|item| !closes(item)) {
            Some(Ok(Token::Null)) => Ok(Value::Null),
            Some(Ok(token @ (Token::True | Token::False))) => Ok(Value::Bool(token == Token::True)),
            Some(Ok(Token::Number)) => Ok(Value::Number(
                self.tokens.slice().parse().expect("JSON's numbers are among Rust's"),
            )),
            Some(Ok(Token::String)) => self.string().map(Value::String),
            Some(Ok(Token::LBracket)) => {
                self.list(Token::RBracket, "`,` or `]`", Self::value).map(Value::Array)
            }
            Some(Ok(Token::LBrace)) => {
                self.list(Token::RBrace, "`,` or `}`", Self::member).map(Value::Object)
            }
            _ => Err(self.expected("a value")),
        }
    }

    fn member(&mut self) -> Result<(String, Value), Problem> {
        self.expect(Token::String, "a key in double quotes")?;
        let key = self.string()?;
        self.expect(Token::Colon, "`:`")?;
        Ok((key, self.value()?))
    }

    fn list<T>(
        &mut self,
        close: Token,
        wanted: &str,
        item: fn(&mut Self) -> Result<T, Problem>,
    ) -> Result<Vec<T>, Problem> {
        if self.open.len() == DEEPEST {
            return Err(self.problem(
                format!("values are nested more than {DEEPEST} deep"),
                self.tokens.span(),
            ));
        }
        self.open.push(self.tokens.span());
        let mut items = Vec::new();
        while !self.take(close) {
            if !items.is_empty() {
                self.expect(Token::Comma, wanted)?;
            }
            items.push(item(self)?);
        }
        self.open.pop();
        Ok(items)
    }

    /// The string just taken. The lexer has checked the form of its escapes.
    fn string(&self) -> Result<String, Problem> {
        let quoted = self.tokens.slice();
        let mut chars = quoted[1..quoted.len() - 1].chars();
        let mut units: Vec<u16> = Vec::new();
        while let Some(c) = chars.next() {
            let c = match (c == '\\').then(|| chars.next()).flatten() {
                None => c,
                Some('b') => '\u{8}',
                Some('f') => '\u{C}',
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('u') => {
                    units.push(
                        chars
                            .by_ref()
                            .take(4)
                            .filter_map(|digit| digit.to_digit(16))
                            .fold(0, |unit, digit| unit << 4 | digit as u16),
                    );
                    continue;
                }
                Some(itself) => itself,
            };
            units.extend(&*c.encode_utf16(&mut [0; 2]));
        }
        String::from_utf16(&units).map_err(|_| {
            self.problem(
                String::from("this string holds half a surrogate pair"),
                self.tokens.span(),
            )
        })
    }

    fn take(&mut self, token: Token) -> bool {
        self.tokens.next_if(|item| *item == Ok(token)).is_some()
    }

    fn expect(&mut self, token: Token, wanted: &str) -> Result<(), Problem> {
        if self.take(token) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    fn expected(&mut self, wanted: &str) -> Problem {
        let last_end = self.tokens.span().end;
        let (found, span) = match self.tokens.next() {
            None => (String::from("the file ends"), last_end..last_end),
            Some(Err(())) => (String::from("this is no JSON token"), self.tokens.span()),
            Some(Ok(_)) => (format!("found `{}`", self.tokens.slice()), self.tokens.span()),
        };
        self.problem(format!("expected {wanted}, but {found}"), span)
    }

    fn problem(&self, message: String, span: Span) -> Problem {
        Problem { message, span, opened: self.open.last().cloned() }
    }
}

fn show(Problem { message, span, opened }: Problem, input: &support::Input) -> io::Result<()> {
    let name = input.name.as_str();
    Report::build(ReportKind::Error, (name, span.clone()))
        .with_config(
            Config::new().with_index_type(IndexType::Byte).with_color(io::stderr().is_terminal()),
        )
        .with_message(message)
        .with_labels(opened.map(|opened| Label::new((name, opened)).with_message("inside this")))
        .with_label(Label::new((name, span)).with_message("here"))
        .finish()
        .write((name, Source::from(&input.text)), io::stderr())
}

fn main() -> ExitCode {
    support::run(SAMPLE, |input, out| {
        match (Parser { tokens: Token::lexer(&input.text).lookahead(), open: Vec::new() })
            .document()
        {
            Ok(value) => writeln!(out, "{value:#?}"),
            Err(problem) => show(problem, input)
                .and(Err(io::Error::other(format!("{} is not valid JSON", input.name)))),
        }
    })
}
