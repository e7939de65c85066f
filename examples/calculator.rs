//! A calculator on `chumsky`: `cargo run --example calculator -- '2 * (3 + 4)'`.

mod support;

use std::io;
use std::process::ExitCode;

use automata_rt::Lexer;
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

const SAMPLE: &str = "-1.5 + 2 * (3 + 4) / 8";
/// The parser recurses for each parenthesis.
const MOST_PARENTHESES: usize = 200;

// `display` words the parser's "expected ..." messages, and `fallback` lets it report stray text.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", display)]
enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Divide,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[lexer(fallback)]
    Unknown(&'s str),
}

fn expression<'s, I>() -> impl Parser<'s, I, f64, extra::Err<Rich<'s, Token<'s>>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|expression| {
        let number = select! { Token::Number(value) => value }.labelled("a number");
        let atom = number.or(expression.delimited_by(just(Token::Open), just(Token::Close)));
        let signed = just(Token::Minus).repeated().foldr(atom, |_, value: f64| -value);
        let factors = one_of([Token::Times, Token::Divide]).then(signed.clone()).repeated();
        let product =
            signed.foldl(
                factors,
                |left, (sign, right)| {
                    if sign == Token::Times { left * right } else { left / right }
                },
            );
        let terms = one_of([Token::Plus, Token::Minus]).then(product.clone()).repeated();
        product.foldl(
            terms,
            |left, (sign, right)| if sign == Token::Plus { left + right } else { left - right },
        )
    })
}

fn evaluate(text: &str) -> Result<f64, String> {
    if text.matches('(').count() > MOST_PARENTHESES {
        return Err(format!("there are more than {MOST_PARENTHESES} parentheses"));
    }
    let tokens = Token::lexer(text).spanned().map(|(token, span)| {
        (token.unwrap_or(Token::Unknown(&text[span.clone()])), SimpleSpan::from(span))
    });
    let input = Stream::from_iter(tokens).map((text.len()..text.len()).into(), |pair| pair);
    expression().parse(input).into_result().map_err(|errors| {
        let span = errors[0].span();
        let (indent, width) =
            (text[..span.start].chars().count(), text[span.into_range()].chars().count());
        format!("{}\n  {text}\n  {}{}", errors[0], " ".repeat(indent), "^".repeat(width.max(1)))
    })
}

fn main() -> ExitCode {
    let words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let text = if words.is_empty() { String::from(SAMPLE) } else { words.join(" ") };
    support::report(|out| writeln!(out, "{text} = {}", evaluate(&text).map_err(io::Error::other)?))
}
