//! A Python-like lexer with `Indent` and `Dedent` tokens: `cargo run --example indent -- FILE`.
//!
//! It shows layout in a small grammar. The `python` example is the whole language.

mod support;

use std::process::ExitCode;

use automata_rt::Lexer;

const SAMPLE: &str = "\
def count(limit):
    for n in range(0,
                   limit):  # no layout between brackets
        if n % 2 == 0:
            print(\"even\")

count(3)
";

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"#[^\n]*", skip r"\\\n")]
enum Token {
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[regex("def|for|in|if|elif|else|while|return|pass|class|import", priority = 3)]
    Keyword,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]*)?")]
    Number,
    #[regex(r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#)]
    #[token("\"\"\"", until = "\"\"\"")]
    String,
    #[regex(r"[(\[{]", opens)]
    Open,
    #[regex(r"[)\]}]", closes)]
    Close,
    #[regex(r"[-+*/%<>=!]=?|[:,.;@|&]|->|\*\*")]
    Operator,
}

fn main() -> ExitCode {
    support::run(SAMPLE, |input, out| {
        let text = input.text.trim_end();
        // A wrong indentation is an empty error at the line's first token. Show the margin before it.
        let items = Token::lexer(text).spanned().map(|(item, span)| match item {
            Err(()) if span.is_empty() => {
                (item, text[..span.start].trim_end_matches([' ', '\t']).len()..span.end)
            }
            _ => (item, span),
        });
        support::print_items(input, items, out)
    })
}
