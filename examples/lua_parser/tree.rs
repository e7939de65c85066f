//! From a text to its tree and its errors.

use automata_rt::{Kind, Lexer, SourceTooLong, Span};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode, SyntaxToken};

use super::Parser;
use crate::grammars::lua::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lua {}

impl Language for Lua {
    type Kind = Token;

    fn kind_from_raw(raw: SyntaxKind) -> Token {
        Token::from_raw(raw.0).expect("the tree has only these kinds")
    }

    fn kind_to_raw(kind: Token) -> SyntaxKind {
        SyntaxKind(kind.to_raw())
    }
}

pub struct Parse {
    /// It holds every byte of the text, whatever the errors.
    pub tree: SyntaxNode<Lua>,
    /// In the order of the text.
    pub errors: Vec<(Span, String)>,
}

pub fn parse(text: &str) -> Result<Parse, SourceTooLong> {
    let buffer = Token::lexer(text).into_buffer()?;
    let errors =
        buffer.errors().map(|(index, &error)| (buffer.span(index), error.into())).collect();
    let tree = GreenNodeBuilder::new();
    let mut parser = Parser { cursor: buffer.cursor(), tree, written: 0, errors, depth: 0 };
    let start = parser.tree.checkpoint();
    parser.chunk();
    parser.write_up_to(parser.cursor.index());
    parser.finish(start, Token::Chunk);
    Ok(Parse::new(SyntaxNode::new_root(parser.tree.finish()), parser.errors))
}

impl Parse {
    fn new(tree: SyntaxNode<Lua>, mut errors: Vec<(Span, String)>) -> Self {
        // Only a tree without errors says for sure what a token stands in.
        if errors.is_empty() {
            let tokens = tree.descendants_with_tokens().filter_map(|element| element.into_token());
            let error = |token: SyntaxToken<Lua>| Some((misuse(&token)?, token.text_range()));
            errors.extend(tokens.filter_map(error).map(|(why, range)| (range.into(), why.into())));
        }
        errors.sort_by_key(|(span, _)| span.start);
        Self { tree, errors }
    }
}

/// What Lua refuses though its grammar allows it. Checks that must resolve a name, such as a `goto`'s, are left out.
fn misuse(token: &SyntaxToken<Lua>) -> Option<&'static str> {
    let is_function = |kind| matches!(kind, Token::Definition | Token::Closure);
    let parent = token.parent()?.kind();
    match token.kind() {
        Token::Break => {
            let mut around = token.parent_ancestors().map(|node| node.kind());
            let innermost = around.find(|&kind| kind == Token::Loop || is_function(kind));
            (innermost != Some(Token::Loop)).then_some("this `break` is outside a loop")
        }
        Token::Ellipsis if parent != Token::Varargs => {
            let function = token.parent_ancestors().find(|node| is_function(node.kind()))?;
            let parameters = function.first_child()?;
            let has_varargs = parameters.children().any(|node| node.kind() == Token::Varargs);
            (!has_varargs).then_some("this function has no `...` parameter")
        }
        Token::Name if parent == Token::Attribute => (!matches!(token.text(), "const" | "close"))
            .then_some("an attribute is `const` or `close`"),
        _ => None,
    }
}
