//! HTML, whose text and tags have different rules: once as two enums, and once as two modes.

use automata_rt::Lexer;

use support::duel::Sink;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Content {
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[a-zA-Z0-9]+;")]
    Entity,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex("<[/!]?")]
    Open,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Tag {
    #[regex("[a-zA-Z][a-zA-Z0-9:-]*")]
    Name,
    #[token("=")]
    Equal,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Value,
    #[regex("/?>")]
    Close,
}

pub fn by_morph<S: Sink>(text: &str) -> S {
    let (mut content, mut sink) = (Content::lexer(text), S::default());
    while let Some(item) = content.next() {
        sink.take(&item, content.span());
        if item == Ok(Content::Open) {
            let mut tag = content.morph::<Tag>();
            while let Some(item) = tag.next() {
                sink.take(&item, tag.span());
                if item == Ok(Tag::Close) {
                    break;
                }
            }
            content = tag.morph();
        }
    }
    sink
}

#[cfg(ours)]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip(r"[ \t\r\n]+", mode = tag))]
pub enum Token {
    #[regex("[^<&]+")]
    Text,
    #[regex("&#?[a-zA-Z0-9]+;")]
    Entity,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex("<[/!]?", switch = tag)]
    Open,
    #[regex("[a-zA-Z][a-zA-Z0-9:-]*", mode = tag)]
    Name,
    #[token("=", mode = tag)]
    Equal,
    #[regex(r#""[^"]*"|'[^']*'"#, mode = tag)]
    Value,
    #[regex("/?>", mode = tag, switch = main)]
    Close,
}
