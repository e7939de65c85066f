//! The program that races the hand-written lexers. Their kinds of token are others than ours, so only
//! the places of the tokens are compared.

mod inputs;
#[allow(dead_code)]
mod ours;

use std::ops::Range;

use automata_rt::Lexer as _;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{Kind, Lexer as Oxc};
use ours::javascript::Token as Script;
use support::duel::{Listing, Side, Table, side};

/// `sum`, with only the places that `keep` makes of its items for comparing.
macro_rules! placed {
    ($side:expr, $keep:expr) => {{
        const SIDE: Side = $side;
        Side { list: |text| places((SIDE.list)(text), $keep), sum: SIDE.sum }
    }};
}

fn places(items: Listing, keep: fn(&str, Range<usize>) -> Option<Range<usize>>) -> Listing {
    items.into_iter().filter_map(|(item, span)| Some((String::new(), keep(&item, span)?))).collect()
}

/// `ruff_python_parser` gives no places, so the lines that count are compared.
fn line(item: &str, _: Range<usize>) -> Option<Range<usize>> {
    (item == "Ok(Newline)").then_some(0..0)
}

/// `oxc_parser` needs its parser for regular expressions and templates, so both sides get strings in their place.
/// It also leaves each `>` to that, so `>=` and the like become `<=`.
fn without_context(text: &str) -> String {
    let (mut bytes, mut scanner) = (text.as_bytes().to_vec(), Script::lexer(text));
    let mut template: Option<(usize, usize)> = None;
    loop {
        let depth = scanner.mode_depth();
        let Some(item) = scanner.next() else { return String::from_utf8(bytes).unwrap() };
        let mut span = scanner.span();
        match (item, template) {
            (Ok(Script::Backtick), None) => {
                template = Some((span.start, depth));
                continue;
            }
            (_, Some((start, outer))) if scanner.mode_depth() == outer => (span.start, template) = (start, None),
            (Ok(Script::Regex), None) => {}
            (Ok(Script::Operator), None) if scanner.slice().starts_with('>') && span.len() > 1 => {
                bytes[span.clone()].fill(b' ');
                bytes[span.start..][..2].copy_from_slice(b"<=");
                continue;
            }
            _ => continue,
        }
        bytes[span.clone()].fill(b'x');
        (bytes[span.start], bytes[span.end - 1]) = (b'"', b'"');
    }
}

fn main() {
    let mut table = Table::new("By hand", "theirs", 21);
    let oxc = placed!(side!(|text, sink| {
        let (arena, kind) = (oxc_allocator::Allocator::default(), oxc_span::SourceType::mjs());
        let mut lexer = Oxc::new_for_benchmarks(&arena, text, kind, NoTokensLexerConfig);
        let mut token = lexer.first_token();
        while token.kind() != Kind::Eof {
            sink.take(&Ok::<_, ()>(token.kind()), token.start() as usize..token.end() as usize);
            token = lexer.next_token_for_benchmarks();
        }
    }), |_, span| Some(span));
    let javascript = placed!(side!(Script::lexer), |_, span| Some(span));
    for name in inputs::SCRIPTS {
        let texts = || inputs::read(name).iter().map(|text| without_context(text)).collect();
        table.row(&format!("JavaScript, oxc_parser: {name}"), [javascript, oxc], texts);
    }

    let ruff = placed!(side!(|text, sink| {
        let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
        loop {
            let kind = lexer.next_token();
            sink.take(&Ok::<_, ()>(kind), 0..0);
            if kind.is_eof() {
                break;
            }
        }
    }), line);
    let python = placed!(side!(ours::f_strings::Token::lexer), line);
    table.row("Python with f-strings, ruff_python_parser", [python, ruff], || {
        let mut texts = inputs::read("python");
        texts.retain(|text| ours::f_strings::Token::lexer(text).all(|item| item.is_ok()));
        texts
    });

    let theirs = placed!(side!(|text, sink| {
        for token in toml_parser::Source::new(text).lex() {
            sink.take(&Ok::<_, ()>(token.kind()), token.span().start()..token.span().end());
        }
    }), |_, span| Some(span).filter(|span| !span.is_empty()));
    let toml = placed!(side!(ours::toml::Token::lexer), |_, span| Some(span));
    table.row("TOML, toml_parser", [toml, theirs], || inputs::read("toml"));
    table.finish();
}
