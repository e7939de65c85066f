//! A Python-like lexer with `Indent` and `Dedent` tokens: `cargo run --example indent -- FILE`.
//!
//! One line end can close several blocks, so an iterator round the scanner makes those tokens.

mod support;

use std::collections::VecDeque;
use std::process::ExitCode;

use automata_rt::{Lexer, Scanner, Span};

const SAMPLE: &str = "\
def count(limit):
    for n in range(0,
                   limit):  # no layout between brackets
        if n % 2 == 0:
            print(\"even\")

count(3)
";
const TAB_STOP: usize = 8;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\n]*", skip r"\\\n")]
enum Token {
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
    #[regex("def|for|in|if|elif|else|while|return|pass|class|import", priority = 3)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]*)?")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)]
    #[regex(r#""""(?s:.)*?""""#)]
    String,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"[-+*/%<>=!]=?|[:,.;@|&]|->|\*\*")]
    Operator,
}

type Item = (Result<Token, ()>, Span);

struct Layout<'s> {
    scanner: Scanner<'s, Token>,
    /// The widths of the open blocks' indentation.
    blocks: Vec<usize>,
    brackets: usize,
    is_line_empty: bool,
    ready: VecDeque<Item>,
}

impl<'s> Layout<'s> {
    fn new(text: &'s str) -> Self {
        Self {
            scanner: Token::lexer(text),
            blocks: Vec::new(),
            brackets: 0,
            is_line_empty: true,
            ready: VecDeque::new(),
        }
    }

    /// Opens or closes blocks for a line whose first token is at `start`.
    fn align(&mut self, start: usize) {
        let margin = self.scanner.source()[..start].rsplit('\n').next().unwrap_or_default();
        let width = margin.chars().fold(0, |width, c| {
            if c == '\t' { (width / TAB_STOP + 1) * TAB_STOP } else { width + 1 }
        });
        let innermost = |blocks: &[usize]| blocks.last().copied().unwrap_or(0);
        if width > innermost(&self.blocks) {
            self.blocks.push(width);
            self.ready.push_back((Ok(Token::Indent), start..start));
        }
        while self.blocks.pop_if(|block| *block > width).is_some() {
            self.ready.push_back((Ok(Token::Dedent), start..start));
        }
        if width != innermost(&self.blocks) {
            self.ready.push_back((Err(()), start - margin.len()..start));
        }
    }

    /// Ends the last line and all blocks, at the end of the last token.
    fn finish(&mut self, end: usize) {
        if !std::mem::replace(&mut self.is_line_empty, true) {
            self.ready.push_back((Ok(Token::Newline), end..end));
        }
        self.ready.extend(self.blocks.drain(..).map(|_| (Ok(Token::Dedent), end..end)));
    }
}

impl Iterator for Layout<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        while self.ready.is_empty() {
            let Some(item) = self.scanner.next() else {
                self.finish(self.scanner.source().trim_end_matches('\n').len());
                break;
            };
            let span = self.scanner.span();
            if item == Ok(Token::Newline) {
                if self.brackets == 0 && !std::mem::replace(&mut self.is_line_empty, true) {
                    self.ready.push_back((item, span.start..span.start));
                }
                continue;
            }
            if std::mem::take(&mut self.is_line_empty) {
                self.align(span.start);
            }
            match item {
                Ok(Token::Open) => self.brackets += 1,
                Ok(Token::Close) => self.brackets = self.brackets.saturating_sub(1),
                _ => {}
            }
            self.ready.push_back((item, span));
        }
        self.ready.pop_front()
    }
}

fn main() -> ExitCode {
    support::run(SAMPLE, |input, out| support::print_items(input, Layout::new(&input.text), out))
}
