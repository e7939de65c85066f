//! The rules of the `lua` example, over a cursor and over `Lookahead`, with a tree and without one.
//!
//! Building the tree takes most of the time, so only the row without it shows what the tokens cost.

use std::hint::black_box;

use automata_rt::{Cursor, Kind, Lexer, Span, Unexpected};
use rowan::{Checkpoint, GreenNodeBuilder, SyntaxKind};

use crate::Way;
use crate::grammars::lua::Token;
use crate::peeking::{Missing, Peeking};

pub const ROWS: [(&str, Way, Way); 2] = [
    ("Lua, checking only", cursor_alone::parse, lookahead_alone::parse),
    ("Lua, into a rowan tree", cursor_with_tree::parse, lookahead_with_tree::parse),
];

/// Takes the nodes. It always sums their kinds, and with `TREE` it builds them too.
#[derive(Default)]
pub struct Output<const TREE: bool> {
    tree: GreenNodeBuilder<'static>,
    sum: u64,
}

impl<const TREE: bool> Output<TREE> {
    pub fn token(&mut self, kind: Token, text: &str) {
        self.tree.token(SyntaxKind(kind.to_raw()), text);
    }

    fn start(&self) -> Option<Checkpoint> {
        TREE.then(|| self.tree.checkpoint())
    }

    fn finish(&mut self, start: Option<Checkpoint>, kind: Token) {
        self.sum = self.sum.rotate_left(1) ^ u64::from(kind.to_raw());
        if let Some(start) = start {
            self.tree.start_node_at(start, SyntaxKind(kind.to_raw()));
            self.tree.finish_node();
        }
    }

    fn close(mut self, start: Option<Checkpoint>) -> u64 {
        self.finish(start, Token::Chunk);
        self.sum ^ if TREE { u32::from(black_box(self.tree.finish()).text_len()).into() } else { 0 }
    }
}

struct OverCursor<'b, 's, const TREE: bool> {
    cursor: Cursor<'b, 's, Token>,
    output: Output<TREE>,
    written: usize,
    errors: Vec<(Span, String)>,
    depth: usize,
}

impl<const TREE: bool> OverCursor<'_, '_, TREE> {
    fn run(text: &str, chunk: fn(&mut OverCursor<TREE>)) -> u64 {
        let buffer = Token::lexer(text).into_buffer().unwrap();
        let (cursor, output) = (buffer.cursor(), Output::default());
        let start = output.start();
        let mut parser = OverCursor { cursor, output, written: 0, errors: Vec::new(), depth: 0 };
        chunk(&mut parser);
        parser.start();
        parser.output.close(start)
    }

    fn start(&mut self) -> Option<Checkpoint> {
        if TREE {
            self.write_up_to(self.cursor.index());
        }
        self.output.start()
    }

    fn finish(&mut self, start: Option<Checkpoint>, kind: Token) {
        if TREE {
            self.write_up_to(self.cursor.trivia().start);
        }
        self.output.finish(start, kind);
    }

    fn write_up_to(&mut self, end: usize) {
        let buffer = self.cursor.buffer();
        for index in self.written..end {
            self.output.token(buffer.kind(index), buffer.text(index));
            self.written = index + 1;
        }
    }
}

struct OverLookahead<'s, const TREE: bool> {
    cursor: Peeking<'s, TREE>,
    errors: Vec<(Span, String)>,
    depth: usize,
}

impl<const TREE: bool> OverLookahead<'_, TREE> {
    fn run(text: &str, chunk: fn(&mut OverLookahead<TREE>)) -> u64 {
        let mut parser = OverLookahead { cursor: Peeking::new(text), errors: Vec::new(), depth: 0 };
        let start = parser.cursor.output.start();
        chunk(&mut parser);
        parser.start();
        parser.cursor.output.close(start)
    }

    fn start(&mut self) -> Option<Checkpoint> {
        self.cursor.write_trivia();
        self.cursor.output.start()
    }

    fn finish(&mut self, start: Option<Checkpoint>, kind: Token) {
        self.cursor.output.finish(start, kind);
    }
}

macro_rules! parsers {
    ($($name:ident: $parser:ty, $error:ty;)*) => {$(
        mod $name {
            use super::*;

            type Parser<'b, 's> = $parser;
            type Parsed<T = ()> = Result<T, $error>;

            mod rules {
                include!(concat!(env!("OUT_DIR"), "/rules.rs"));
            }

            pub fn parse(text: &str) -> u64 {
                Parser::run(text, |parser| parser.chunk())
            }
        }
    )*};
}

parsers! {
    cursor_alone: OverCursor<'b, 's, false>, Unexpected<Token>;
    cursor_with_tree: OverCursor<'b, 's, true>, Unexpected<Token>;
    lookahead_alone: OverLookahead<'s, false>, Missing;
    lookahead_with_tree: OverLookahead<'s, true>, Missing;
}
