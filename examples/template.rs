//! A template language, lexed with modes and look-ahead and no callback:
//! `cargo run --example template -- FILE`.
//!
//! Text holds `{{ code }}` and `{# comments {# that nest #} #}`. Strings in code hold `${ code }`.

mod support;

use std::io;
use std::process::ExitCode;

use automata_rt::Lexer;

const SAMPLE: &str = r#"Hello, {{ greet("dear ${ user.name }") }}!{# a {# nested #} note #}
{{ for i in 1..2 }}{{ i * 1. + 0.5 }}{{ end }}"#;

#[derive(Lexer, Debug)]
#[lexer(skip(r"\{#", mode = [main, comment], push = comment))]
#[lexer(skip(r"#\}", mode = comment, pop), skip(r"[^{#]+|[{#]", mode = comment))]
#[lexer(skip(r"\s+", mode = [code, interpolation]))]
// The last line end belongs to the file, and not to the template.
#[lexer(skip(r"\n$", priority = 3))]
enum Token {
    #[regex(r"[^{\n]+|[{\n]")]
    Text,

    #[token("{{", push = code)]
    #[token("${", mode = string, push = interpolation)]
    Open,
    #[token("}}", mode = code, pop)]
    #[token("}", mode = interpolation, pop)]
    Close,

    #[token("\"", mode = [code, interpolation], push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    #[regex(r#"([^"$\\]|\\.)+|\$"#, mode = string)]
    StringPart,

    #[regex("for|in|if|else|end", mode = [code, interpolation])]
    Keyword,
    #[regex(r"[a-z_]\w*", except = "for|in|if|else|end", mode = [code, interpolation])]
    Name,
    #[regex("[0-9]+", mode = [code, interpolation])]
    Integer,
    // `1.` is a float, but `1..2` is a range.
    #[regex(r"[0-9]+\.[0-9]+", mode = [code, interpolation])]
    #[regex(r"[0-9]+\.", not_followed_by = r"\.", mode = [code, interpolation])]
    Float,
    #[token("..", mode = [code, interpolation])]
    Range,
    #[regex(r"[-+*/.,()<>]|[=!<>]=", mode = [code, interpolation])]
    Operator,
}

fn main() -> ExitCode {
    support::run(SAMPLE, |input, out| {
        let mut tokens = Token::lexer(&input.text).spanned();
        let printed = support::print_items(input, &mut tokens, out);
        let unclosed = match tokens.mode() {
            TokenMode::Main => return printed,
            TokenMode::Comment => "a comment",
            TokenMode::String => "a string",
            TokenMode::Code | TokenMode::Interpolation => "code",
        };
        Err(io::Error::other(format!("{} ends inside {unclosed}", input.name)))
    })
}
