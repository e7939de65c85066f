//! Prints the syntax tree of a Lua file, and its errors with their source: `cargo run --example lua -- FILE`.
//!
//! The lexer is in `grammars/lua.rs`, and the parser in `lua_parser`.

mod grammars {
    pub mod lua;
}
mod lua_parser;
mod support;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use automata_rt::{LineIndex, Span};
use grammars::lua::Token;
use lua_parser::Lua;
use rowan::{NodeOrToken, SyntaxNode, WalkEvent};

const SAMPLE: &str = "-- Counts down.\nfor n = 3, 1, -1 do print(n * 2 .. [[!]]) end\n";
const MOST_ERRORS: usize = 20;

/// It leaves out the blanks and `#!`, and prints every line end as `\n`.
fn print_tree(tree: &SyntaxNode<Lua>, out: &mut dyn Write) -> io::Result<()> {
    let mut margin = 0;
    for event in tree.preorder_with_tokens() {
        match event {
            WalkEvent::Enter(NodeOrToken::Node(node)) => {
                writeln!(out, "{:margin$}{:?}", "", node.kind())?;
                margin += 2;
            }
            WalkEvent::Leave(NodeOrToken::Node(_)) => margin -= 2,
            WalkEvent::Enter(NodeOrToken::Token(token))
                if !matches!(token.kind(), Token::Space | Token::Shebang) =>
            {
                let text = token.text().replace("\r\n", "\n").replace('\r', "\n");
                writeln!(out, "{:margin$}{:?} {text:?}", "", token.kind())?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn print_errors(name: &str, text: &str, mut errors: Vec<(Span, String)>) -> io::Result<()> {
    // A second error on a line mostly follows from the first.
    let lines = LineIndex::new(text);
    errors.dedup_by_key(|(span, _)| lines.position(span.start).line);
    // ariadne would give a byte-order mark a column, and pass control characters on to the terminal.
    let is_control = |c: char| c.is_ascii_control() && !"\t\r\n".contains(c);
    let shown = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace(is_control, "?");
    let (mark, source) = (text.len() - shown.len(), Source::from(shown));
    let colours = io::stderr().is_terminal();
    for (span, message) in errors.into_iter().take(MOST_ERRORS) {
        let place = (name, span.start - mark..span.end - mark);
        let mut snippet = Vec::new();
        Report::build(ReportKind::Error, place.clone())
            .with_config(Config::new().with_index_type(IndexType::Byte).with_color(colours))
            .with_message(message)
            .with_label(Label::new(place).with_message("here"))
            .finish()
            .write((name, &source), &mut snippet)?;
        io::stderr().write_all(&snippet)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    support::report(|out| {
        let (name, bytes) = support::read(SAMPLE)?;
        // Lua allows any bytes in strings and comments, but a rowan tree holds only UTF-8.
        let text = String::from_utf8_lossy(&bytes);
        let parse = lua_parser::parse(&text).map_err(io::Error::other)?;
        assert!(parse.tree.text() == *text, "the tree holds all of the text");
        let printed = print_tree(&parse.tree, out).and_then(|()| out.flush());
        if parse.errors.is_empty() {
            return printed;
        }
        print_errors(&name, &text, parse.errors)?;
        let cause = std::str::from_utf8(&bytes).err().map_or(String::new(), |error| {
            format!(", and has invalid UTF-8 at byte {}", error.valid_up_to())
        });
        Err(io::Error::other(format!("{name} is not valid Lua{cause}")))
    })
}
