//! The methods of a cursor, as someone would write them over `Lookahead`. The token at hand is the last that was taken.

use std::fmt;

use automata_rt::{Kind, KindOrSet, KindSet, Lexer, Lookahead, Span};

use crate::grammars::lua::Token;
use crate::lua::Output;

pub struct Peeking<'s, const TREE: bool> {
    text: &'s str,
    tokens: Lookahead<'s, Token, 2>,
    kind: Token,
    expected: KindSet<Token>,
    /// Those before the token at hand that the tree does not have yet.
    trivia: Vec<(Token, &'s str)>,
    pub output: Output<TREE>,
}

pub struct Missing {
    pub span: Span,
    expected: KindSet<Token>,
}

impl fmt::Display for Missing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected {}", self.expected)
    }
}

fn kind_of(item: Option<Result<Token, &str>>) -> Token {
    item.map_or(Token::Eof, |item| item.unwrap_or(Token::Unknown))
}

impl<'s, const TREE: bool> Peeking<'s, TREE> {
    pub fn new(text: &'s str) -> Self {
        let (tokens, output) = (Token::lexer(text).lookahead_by(), Output::default());
        let (kind, expected) = (Token::Eof, KindSet::EMPTY);
        let mut peeking = Self { text, tokens, kind, expected, trivia: Vec::new(), output };
        peeking.take();
        peeking
    }

    fn take(&mut self) {
        self.expected = KindSet::EMPTY;
        loop {
            self.kind = kind_of(self.tokens.next());
            if !self.kind.is_trivia() {
                break;
            } else if TREE {
                self.trivia.push((self.kind, self.tokens.slice()));
            }
        }
    }

    pub fn write_trivia(&mut self) {
        if TREE {
            self.trivia.drain(..).for_each(|(kind, text)| self.output.token(kind, text));
        }
    }

    pub fn advance(&mut self) {
        if TREE && self.kind != Token::Eof {
            self.write_trivia();
            self.output.token(self.kind, self.tokens.slice());
        }
        self.take();
    }

    pub fn peek(&self) -> Token {
        self.kind
    }

    pub fn nth(&mut self, n: usize) -> Token {
        assert_eq!(n, 1, "Lua looks no further");
        let is_significant = |kind: &Token| !kind.is_trivia();
        let near = (0..2).map(|n| kind_of(self.tokens.peek_nth(n).copied())).find(is_significant);
        near.unwrap_or_else(|| {
            let mut far = self.tokens.clone().map(|item| kind_of(Some(item)));
            far.find(is_significant).unwrap_or(Token::Eof)
        })
    }

    pub fn starts_line(&self) -> bool {
        self.text[..self.tokens.span().start].trim_end_matches([' ', '\t']).ends_with('\n')
    }

    #[inline(always)]
    pub fn at(&mut self, kinds: impl KindOrSet<Token>) -> bool {
        kinds.__add_to(&mut self.expected);
        kinds.__has(self.kind.to_raw())
    }

    #[inline(always)]
    pub fn eat(&mut self, kinds: impl KindOrSet<Token>) -> bool {
        let is_there = self.at(kinds);
        if is_there {
            self.advance();
        }
        is_there
    }

    #[inline(always)]
    pub fn expect(&mut self, kinds: impl KindOrSet<Token>) -> Result<usize, Missing> {
        if self.eat(kinds) { Ok(0) } else { Err(self.unexpected()) }
    }

    pub fn skip_to(&mut self, kinds: KindSet<Token>) {
        while !kinds.contains(self.kind) && self.kind != Token::Eof {
            self.advance();
        }
    }

    #[cold]
    pub fn unexpected(&self) -> Missing {
        Missing { span: self.tokens.span(), expected: self.expected }
    }
}
