//! A JSON parser whose errors show the source, through `ariadne`:
//! `cargo run --example json_parser -- FILE`.

mod support;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use automata_rt::{Cursor, Lexer, Span, Unexpected};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kinds, error = &'static str, skip r"[ \t\r\n]+")]
enum Token {
    #[token("{")] #[lexer(set = VALUES)] LBrace,
    #[token("[")] #[lexer(set = VALUES)] LBracket,
    #[token("true")] #[lexer(set = VALUES)] True,
    #[token("false")] #[lexer(set = VALUES)] False,
    #[token("null")] #[lexer(set = VALUES)] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(name = "a number", set = VALUES)]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    #[regex(r#""([^"\\\n]|\\.)*""#, priority = 1, error = "this string has a wrong escape or a control character")]
    #[regex(r#""([^"\\\n]|\\.)*\\?"#, error = "this string is never closed")]
    #[lexer(name = "a string", set = VALUES)]
    String,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("}")] RBrace,
    #[token("]")] RBracket,
    #[lexer(fallback)] Unknown,
    #[lexer(eof, name = "the end of the input")] End,
}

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

struct Problem(Span, String);

impl From<Unexpected<Token>> for Problem {
    fn from(error: Unexpected<Token>) -> Self {
        Self(error.span.clone(), error.to_string())
    }
}

fn document(mut cursor: Cursor<Token>) -> Result<Value, Problem> {
    let value = value(&mut cursor, 0)?;
    cursor.expect(Token::End)?;
    Ok(value)
}

fn value(cursor: &mut Cursor<Token>, depth: usize) -> Result<Value, Problem> {
    if depth > DEEPEST {
        return Err(Problem(cursor.span(), format!("values are nested more than {DEEPEST} deep")));
    }
    let first = *cursor;
    cursor.expect(Token::VALUES)?;
    Ok(match first.peek() {
        Token::Null => Value::Null,
        Token::True | Token::False => Value::Bool(first.peek() == Token::True),
        Token::Number => Value::Number(first.text().parse().expect("Rust reads JSON's numbers")),
        Token::String => Value::String(string(first)?),
        Token::LBracket => Value::Array(list(cursor, Token::RBracket, |at| value(at, depth + 1))?),
        _ => Value::Object(list(cursor, Token::RBrace, |at| member(at, depth + 1))?),
    })
}

fn member(cursor: &mut Cursor<Token>, depth: usize) -> Result<(String, Value), Problem> {
    let first = *cursor;
    cursor.expect(Token::String)?;
    let key = string(first)?;
    cursor.expect(Token::Colon)?;
    Ok((key, value(cursor, depth)?))
}

fn list<T>(
    cursor: &mut Cursor<Token>,
    close: Token,
    item: impl Fn(&mut Cursor<Token>) -> Result<T, Problem>,
) -> Result<Vec<T>, Problem> {
    let mut items = Vec::new();
    while !cursor.eat(close) {
        if !items.is_empty() {
            cursor.expect(Token::Comma)?;
        }
        items.push(item(cursor)?);
    }
    Ok(items)
}

/// The value of the string at hand. The lexer has checked the form of its escapes.
fn string(at: Cursor<Token>) -> Result<String, Problem> {
    if let Some((_, &error)) = at.buffer().errors().next().filter(|error| error.0 == at.index()) {
        return Err(Problem(at.span(), error.into()));
    }
    let (mut chars, mut units) = (at.text()[1..at.text().len() - 1].chars(), Vec::new());
    while let Some(c) = chars.next() {
        let c = match (c == '\\').then(|| chars.next()).flatten() {
            None => c,
            Some('b') => '\u{8}',
            Some('f') => '\u{C}',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('u') => {
                let digits: String = chars.by_ref().take(4).collect();
                units.push(u16::from_str_radix(&digits, 16).expect("four hexadecimal digits"));
                continue;
            }
            Some(itself) => itself,
        };
        units.extend_from_slice(c.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units)
        .map_err(|_| Problem(at.span(), "this string holds half a surrogate pair".into()))
}

fn show(Problem(span, message): Problem, input: &support::Input) -> io::Result<()> {
    let (name, colours) = (input.name.as_str(), io::stderr().is_terminal());
    Report::build(ReportKind::Error, (name, span.clone()))
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(colours))
        .with_message(message)
        .with_label(Label::new((name, span)).with_message("here"))
        .finish()
        .write((name, Source::from(&input.text)), io::stderr())
}

fn main() -> ExitCode {
    support::run(SAMPLE, |input, out| {
        let buffer = Token::lexer(&input.text).into_buffer().map_err(io::Error::other)?;
        match document(buffer.cursor()) {
            Ok(value) => writeln!(out, "{value:#?}"),
            Err(problem) => show(problem, input)
                .and(Err(io::Error::other(format!("{} is not valid JSON", input.name)))),
        }
    })
}
