//! Lua's grammar, as in section 9 of its manual.
//!
//! A rule gives up at its first error. The nearest `recover` notes the error, and skips to a place to go on from.

use automata_rt::{KindOrSet, KindSet, kind_set};

use super::{Parsed, Parser};
use crate::grammars::lua::Token::{self, *};

/// Lua has the same limit. It keeps this parser, and whatever walks its tree, from overflowing the stack.
const DEEPEST: usize = 200;
const UNARY_POWER: u8 = 12;

/// How tightly a binary operator holds the operand on its left, and the one on its right.
fn powers(operator: Token) -> Option<(u8, u8)> {
    Some(match operator {
        Or => (1, 1),
        And => (2, 2),
        Less | Greater | LessEqual | GreaterEqual | TildeEqual | EqualEqual => (3, 3),
        Pipe => (4, 4),
        Tilde => (5, 5),
        Amp => (6, 6),
        Shl | Shr => (7, 7),
        DotDot => (9, 8),
        Plus | Minus => (10, 10),
        Star | Slash | SlashSlash | Percent => (11, 11),
        Caret => (14, 13),
        _ => return None,
    })
}

impl Parser<'_, '_> {
    pub(super) fn chunk(&mut self) {
        self.block();
        while self.cursor.peek() != Eof {
            // An `end` or the like, which closes nothing.
            self.recover(kind_set![Name], Self::statement);
            self.block();
        }
    }

    fn block(&mut self) {
        let start = self.start();
        while !Token::BLOCK_ENDS.contains(self.cursor.peek()) {
            self.recover(kind_set![Name], |parser| parser.nested(Self::statement));
        }
        self.finish(start, Block);
    }

    /// It takes at least one token, even if it fails.
    fn statement(&mut self) -> Parsed {
        let (start, first) = (self.start(), self.cursor.peek());
        if matches!(first, Name | LParen) {
            let last = self.chain()?;
            if last != Call {
                self.assignment(last)?;
                self.finish(start, Assignment);
            }
            return Ok(());
        }
        if first != Semicolon && !Token::STATEMENT_STARTS.contains(first) {
            let error = self.require(Statement);
            self.cursor.advance();
            return error;
        }
        self.cursor.advance();
        let kind = match first {
            Break => Jump,
            Goto => self.cursor.expect(Name).map(|_| Jump)?,
            ColonColon => self.label().map(|()| Label)?,
            Return => self.exit().map(|()| Exit)?,
            Do => self.body().map(|()| Scope)?,
            If => self.conditional().map(|()| Conditional)?,
            While => self.loop_with(Self::expression).map(|()| Loop)?,
            For => self.loop_with(Self::range).map(|()| Loop)?,
            Repeat => self.repeat().map(|()| Loop)?,
            Function => self.function(Self::function_name).map(|()| Definition)?,
            Local if self.cursor.eat(Function) => self.function(Self::name).map(|()| Definition)?,
            Local => self.declaration().map(|()| Declaration)?,
            _ => return Ok(()),
        };
        self.finish(start, kind);
        Ok(())
    }

    /// What follows its first target, whose last part is of the kind `last`.
    fn assignment(&mut self, mut last: Token) -> Parsed {
        loop {
            if !matches!(last, Name | Index) {
                self.require(kind_set![Dot, LBracket])?;
            }
            if !self.cursor.eat(Comma) {
                break;
            }
            last = self.chain()?;
        }
        self.cursor.expect(Equal)?;
        self.list(Self::expression)
    }

    fn declaration(&mut self) -> Parsed {
        self.list(|parser| {
            parser.name()?;
            if parser.cursor.peek() == Less {
                let start = parser.start();
                parser.cursor.advance();
                parser.name()?;
                parser.cursor.expect(Greater)?;
                parser.finish(start, Attribute);
            }
            Ok(())
        })?;
        if self.cursor.eat(Equal) { self.list(Self::expression) } else { Ok(()) }
    }

    fn label(&mut self) -> Parsed {
        self.name()?;
        self.cursor.expect(ColonColon).map(drop)
    }

    fn exit(&mut self) -> Parsed {
        if !(Token::BLOCK_ENDS | Semicolon).contains(self.cursor.peek()) {
            self.list(Self::expression)?;
        }
        self.cursor.eat(Semicolon);
        self.require(Token::BLOCK_ENDS)
    }

    fn conditional(&mut self) -> Parsed {
        loop {
            self.up_to(Then, Self::expression);
            self.block();
            if !self.cursor.eat(Elseif) {
                break;
            }
        }
        if self.cursor.eat(Else) { self.body() } else { self.cursor.expect(End).map(drop) }
    }

    fn loop_with(&mut self, head: fn(&mut Self) -> Parsed) -> Parsed {
        self.up_to(Do, head);
        self.body()
    }

    /// `i = 1, 10, 2` or `key, value in pairs(table)`.
    fn range(&mut self) -> Parsed {
        if self.cursor.nth(1) != Equal {
            self.list(Self::name)?;
            self.cursor.expect(In)?;
            return self.list(Self::expression);
        }
        self.name()?;
        self.cursor.advance();
        self.expression()?;
        self.cursor.expect(Comma)?;
        self.expression()?;
        if self.cursor.eat(Comma) { self.expression() } else { Ok(()) }
    }

    fn repeat(&mut self) -> Parsed {
        self.block();
        self.cursor.expect(Until)?;
        self.expression()
    }

    fn body(&mut self) -> Parsed {
        self.block();
        self.cursor.expect(End).map(drop)
    }

    fn function(&mut self, name: fn(&mut Self) -> Parsed) -> Parsed {
        self.recover(kind_set![LParen], name);
        let start = self.start();
        self.up_to(RParen, Self::parameters);
        self.finish(start, Parameters);
        self.body()
    }

    fn function_name(&mut self) -> Parsed {
        self.name()?;
        while self.cursor.eat(Dot) {
            self.name()?;
        }
        if self.cursor.eat(Colon) { self.name() } else { Ok(()) }
    }

    fn parameters(&mut self) -> Parsed {
        self.cursor.expect(LParen)?;
        if self.cursor.at(RParen) {
            return Ok(());
        }
        while self.cursor.eat(Name) {
            if !self.cursor.eat(Comma) {
                return Ok(());
            }
        }
        let start = self.start();
        self.cursor.expect(Ellipsis)?;
        self.finish(start, Varargs);
        Ok(())
    }

    fn expression(&mut self) -> Parsed {
        self.operation(0)
    }

    /// Takes the operators that bind more tightly than `limit`. `a + b - c` is one node, so no sum makes the tree deep.
    fn operation(&mut self, limit: u8) -> Parsed {
        self.nested(|parser| {
            let start = parser.start();
            parser.operand()?;
            while let Some(own) = powers(parser.cursor.peek()).filter(|&(left, _)| left > limit) {
                parser.cursor.advance();
                parser.operation(own.1)?;
                if powers(parser.cursor.peek()) != Some(own) {
                    parser.finish(start, Binary);
                }
            }
            Ok(())
        })
    }

    fn operand(&mut self) -> Parsed {
        let start = self.start();
        match self.cursor.peek() {
            Name | LParen => _ = self.chain()?,
            LBrace => self.table()?,
            Function => {
                self.cursor.advance();
                self.function(|_| Ok(()))?;
                self.finish(start, Closure);
            }
            kind if Token::UNARY.contains(kind) => {
                self.cursor.advance();
                self.operation(UNARY_POWER)?;
                self.finish(start, Unary);
            }
            kind if Token::ATOMS.contains(kind) => self.cursor.advance(),
            _ => self.require(Expression)?,
        }
        Ok(())
    }

    /// A name or `(..)`, and then indexes and calls, as in `a.b[1]:c()`. Returns the kind of its last part.
    fn chain(&mut self) -> Parsed<Token> {
        let (start, mut last) = (self.start(), Name);
        if self.cursor.eat(LParen) {
            self.expression()?;
            self.cursor.expect(RParen)?;
            self.finish(start, Parenthesized);
            last = Parenthesized;
        } else {
            self.name()?;
        }
        while matches!(self.cursor.peek(), Dot | LBracket | Colon | LParen | LBrace | String) {
            last = self.suffix()?;
        }
        if matches!(last, Index | Call) {
            self.finish(start, Chain);
        }
        Ok(last)
    }

    fn suffix(&mut self) -> Parsed<Token> {
        let start = self.start();
        let kind = match self.cursor.peek() {
            Dot | LBracket => self.index().map(|()| Index)?,
            _ => self.call().map(|()| Call)?,
        };
        self.finish(start, kind);
        Ok(kind)
    }

    fn index(&mut self) -> Parsed {
        if self.cursor.eat(Dot) {
            return self.name();
        }
        self.cursor.expect(LBracket)?;
        self.expression()?;
        self.cursor.expect(RBracket).map(drop)
    }

    fn call(&mut self) -> Parsed {
        if self.cursor.eat(Colon) {
            self.name()?;
        }
        if self.cursor.at(LBrace) {
            return self.table();
        }
        if !self.cursor.eat(String) {
            self.cursor.expect(LParen)?;
            if !self.cursor.at(RParen) {
                self.list(Self::expression)?;
            }
            self.cursor.expect(RParen)?;
        }
        Ok(())
    }

    fn table(&mut self) -> Parsed {
        const AFTER_FIELD: KindSet<Token> = kind_set![Comma, Semicolon, RBrace];
        let start = self.start();
        self.cursor.expect(LBrace)?;
        while !self.cursor.at(RBrace) {
            self.recover(AFTER_FIELD, |parser| {
                parser.field()?;
                parser.require(AFTER_FIELD)
            });
            if !self.cursor.eat(kind_set![Comma, Semicolon]) {
                break;
            }
        }
        self.cursor.expect(RBrace)?;
        self.finish(start, Table);
        Ok(())
    }

    fn field(&mut self) -> Parsed {
        let start = self.start();
        if self.cursor.peek() == LBracket {
            self.index()?;
            self.cursor.expect(Equal)?;
        } else if self.cursor.peek() == Name && self.cursor.nth(1) == Equal {
            self.cursor.advance();
            self.cursor.advance();
        }
        self.expression()?;
        self.finish(start, Field);
        Ok(())
    }

    fn name(&mut self) -> Parsed {
        self.cursor.expect(Name).map(drop)
    }

    /// One `item` or more, between commas.
    fn list(&mut self, item: impl Fn(&mut Self) -> Parsed) -> Parsed {
        item(self)?;
        while self.cursor.eat(Comma) {
            item(self)?;
        }
        Ok(())
    }

    /// Fails unless the token at hand is one of `kinds`. It does not take it.
    fn require(&mut self, kinds: impl KindOrSet<Token>) -> Parsed {
        if self.cursor.at(kinds) { Ok(()) } else { Err(self.cursor.unexpected()) }
    }

    /// The head of a statement, with its `closer`. An error in it does not keep the block after it from being read.
    fn up_to(&mut self, closer: Token, head: fn(&mut Self) -> Parsed) {
        self.recover(closer.into(), |parser| {
            head(parser)?;
            parser.require(closer)
        });
        self.cursor.eat(closer);
    }

    /// If `rule` fails, its text is an `Error` node. That runs up to one of `stops`, or a keyword that starts a
    /// statement or ends a block. A name is a stop only at the start of a line.
    fn recover(&mut self, stops: KindSet<Token>, rule: impl FnOnce(&mut Self) -> Parsed) {
        let start = self.start();
        let Err(error) = rule(self) else { return };
        self.errors.push((error.span.clone(), error.to_string()));
        let stops = stops | Token::STATEMENT_STARTS | Token::BLOCK_ENDS;
        self.cursor.skip_to(stops);
        while self.cursor.peek() == Name && !self.cursor.starts_line() {
            self.cursor.advance();
            self.cursor.skip_to(stops);
        }
        self.finish(start, Error);
    }

    /// Runs `rule` one level deeper.
    fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        if self.depth == DEEPEST {
            let error = self.cursor.unexpected();
            self.errors
                .push((error.span.clone(), format!("this is nested more than {DEEPEST} deep")));
            self.cursor.advance();
            return Err(error);
        }
        self.depth += 1;
        let outcome = rule(self);
        self.depth -= 1;
        outcome
    }
}
