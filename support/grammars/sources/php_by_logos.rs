// The tokens of the `php` example with logos. Callbacks find what it cannot say, and a wrapper keeps the modes.

use logos::{Lexer, Logos};

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(subpattern name = r"[A-Za-z_\x{80}-\x{10FFFF}][0-9A-Za-z_\x{80}-\x{10FFFF}]*")]
#[logos(subpattern digits = "[0-9]+(_[0-9]+)*")]
pub enum Token {
    InlineHtml, OpenTag, OpenTagWithEcho, VariableName, EndDocument, Text, DollarBrace, DocComment, Quote,
    #[regex(r"\?>(\r\n?|\n)?")] CloseTag,
    #[regex("//|#", line_comment)] #[token("/*", block_comment)] Comment,
    #[regex("(?&name)")] Name,
    #[regex(r"(?&name)?(\\(?&name))+")] QualifiedName,
    #[regex(r"\$(?&name)")] Variable,
    #[regex("(?&digits)|0([xX][0-9a-fA-F]+(_[0-9a-fA-F]+)*|[oO][0-7]+(_[0-7]+)*|[bB][01]+(_[01]+)*)")] Integer,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)[eE][+-]?(?&digits)")] Float,
    #[regex(r"(?i-u)\([ \t]*(int|integer|float|double|real|string|binary|array|object|bool|boolean|unset)[ \t]*\)")] Cast,
    #[regex(r"[bB]?'([^'\\]|\\(?s:.))*'")] #[regex(r#"[bB]?""#, string)] String,
    #[token("`")] Backtick,
    #[regex(r#"[bB]?<<<[ \t]*((?&name)|"(?&name)"|'(?&name)')(\r\n?|\n)"#)] StartDocument,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("-")] Minus,
    #[regex(r"\??->")] Arrow,
    #[regex("(?i-u)enum", enumeration)] Enum,
    #[regex(r"(?i-u)yield[ \t\r\n]+from")] YieldFrom,
    #[regex("(?i-u)__(class|dir|file|function|line|method|namespace|trait)__")] MagicConstant,
    #[regex("(?i-u)(include|require)(_once)?")] Include,
    #[regex("(?i-u)__halt_compiler")] HaltCompiler,
    // The build script adds the example's keywords and marks.
}

fn line_comment(lex: &mut Lexer<Token>) {
    let rest = lex.remainder();
    let line = &rest[..rest.find('\n').unwrap_or(rest.len())];
    lex.bump(line.find("?>").unwrap_or(line.trim_end_matches('\r').len()));
}

fn block_comment(lex: &mut Lexer<Token>) -> Token {
    let rest = lex.remainder();
    lex.bump(rest.find("*/").map_or(rest.len(), |at| at + 2));
    match rest.as_bytes() {
        [b'*', b' ' | b'\t' | b'\r' | b'\n', ..] => Token::DocComment,
        _ => Token::Comment,
    }
}

fn string(lex: &mut Lexer<Token>) -> Token {
    let rest = lex.remainder().as_bytes();
    let length = text(rest, b'"');
    if rest.get(length) != Some(&b'"') {
        return Token::Quote;
    }
    lex.bump(length + 1);
    Token::String
}

fn enumeration(lex: &mut Lexer<Token>) -> Token {
    let next = lex.remainder().trim_ascii_start();
    let is_keyword = next.len() < lex.remainder().len()
        && name(next.as_bytes()) > 0
        && !next.starts_with("extends")
        && !next.starts_with("implements");
    if is_keyword { Token::Enum } else { Token::Name }
}

/// The length of the name that `rest` starts with.
fn name(rest: &[u8]) -> usize {
    match rest.first() {
        Some(b'0'..=b'9') => 0,
        _ => word(rest),
    }
}

fn word(rest: &[u8]) -> usize {
    rest.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte > 0x7F).count()
}

/// The length of the text before a variable or `end`.
fn text(rest: &[u8], end: u8) -> usize {
    let mut at = 0;
    loop {
        at += match rest[at..] {
            [] | [b'$', b'{', ..] | [b'{', b'$', ..] => return at,
            [byte, ..] if byte == end => return at,
            [b'$', next, ..] if name(&[next]) > 0 => return at,
            [b'\\', next, ..] if next != b'\n' => 2,
            _ => 1,
        };
    }
}

/// The length of the closer, if `rest` starts with it.
fn closer(rest: &[u8], tag: &[u8]) -> Option<usize> {
    let margin = rest.iter().take_while(|byte| b" \t".contains(byte)).count();
    (rest[margin..].starts_with(tag) && word(&rest[margin..]) == tag.len()).then_some(margin + tag.len())
}

#[derive(Clone, Copy, PartialEq)]
enum Mode<'s> {
    Html,
    Code,
    Quoted(u8),
    Document { tag: &'s [u8], has_variables: bool },
    Field,
    Offset,
    VariableName,
}

pub struct Php<'s> {
    lexer: Lexer<'s, Token>,
    start: usize,
    mode: Mode<'s>,
    outer: Vec<Mode<'s>>,
    is_after_arrow: bool,
}

impl<'s> Php<'s> {
    pub fn new(text: &'s str) -> Self {
        Self { lexer: Token::lexer(text), start: 0, mode: Mode::Html, outer: Vec::new(), is_after_arrow: false }
    }

    pub fn span(&self) -> std::ops::Range<usize> {
        self.start..self.lexer.span().end
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<Result<Token, ()>> {
        if !matches!(self.mode, Mode::Code) {
            return self.outside_code();
        }
        let item = self.lexer.next()?;
        self.start = self.lexer.span().start;
        let was_after_arrow = std::mem::take(&mut self.is_after_arrow);
        match item {
            Ok(Token::Arrow) => self.is_after_arrow = true,
            Ok(Token::Comment | Token::DocComment) => self.is_after_arrow = was_after_arrow,
            Ok(Token::LBrace) => self.push(Mode::Code),
            Ok(Token::RBrace) => self.pop(),
            Ok(Token::Quote) => self.push(Mode::Quoted(b'"')),
            Ok(Token::Backtick) => self.push(Mode::Quoted(b'`')),
            Ok(Token::CloseTag) => self.mode = Mode::Html,
            Ok(Token::StartDocument) => {
                let quoted = self.lexer.slice().rsplit('<').next()?.trim();
                let tag = quoted.trim_matches(['\'', '"']).as_bytes();
                self.push(Mode::Document { tag, has_variables: !quoted.starts_with('\'') });
            }
            _ if was_after_arrow && name(&self.lexer.slice().as_bytes()[..1]) > 0 => return Some(Ok(Token::Name)),
            _ => {}
        }
        Some(item)
    }

    fn push(&mut self, mode: Mode<'s>) {
        self.outer.push(std::mem::replace(&mut self.mode, mode));
    }

    fn pop(&mut self) {
        self.mode = self.outer.pop().unwrap_or(Mode::Code);
    }

    fn leave(&mut self, token: Token, length: usize) -> (Token, usize) {
        self.pop();
        (token, length)
    }

    #[inline(never)]
    fn outside_code(&mut self) -> Option<Result<Token, ()>> {
        let (remainder, rest) = (self.lexer.remainder(), self.lexer.remainder().as_bytes());
        self.start = self.lexer.span().end;
        let is_line_start = self.lexer.source()[..self.start].ends_with('\n');
        let (token, length) = match (self.mode, rest) {
            (_, []) => return None,
            (Mode::Html, _) => self.html(remainder),
            (Mode::VariableName, _) => {
                self.mode = Mode::Code;
                match name(rest) {
                    length @ 1.. if matches!(rest.get(length), Some(b'[' | b'}')) => (Token::VariableName, length),
                    _ => return self.next(),
                }
            }
            (Mode::Field, [b'-', ..]) => (Token::Arrow, 2),
            (Mode::Field, [b'?', ..]) => (Token::Arrow, 3),
            (Mode::Field, _) => self.leave(Token::Name, name(rest)),
            (Mode::Offset, [b'[', ..]) => (Token::LBracket, 1),
            (Mode::Offset, [b'-', ..]) => (Token::Minus, 1),
            (Mode::Offset, [b']', ..]) => self.leave(Token::RBracket, 1),
            (Mode::Offset, [b'$', after @ ..]) => (Token::Variable, 1 + name(after)),
            (Mode::Offset, [b'0'..=b'9', ..]) => (Token::Integer, word(rest)),
            (Mode::Offset, _) => (Token::Name, name(rest).max(1)),
            (Mode::Quoted(quote), [byte, ..]) if *byte == quote => {
                self.pop();
                (if quote == b'"' { Token::Quote } else { Token::Backtick }, 1)
            }
            (Mode::Document { tag, .. }, _) if is_line_start && closer(rest, tag).is_some() => {
                self.pop();
                (Token::EndDocument, closer(rest, tag)?)
            }
            (Mode::Document { tag, has_variables: false }, _) => {
                let mut lines = remainder.match_indices('\n').map(|(at, _)| at + 1);
                (Token::Text, lines.find(|&at| closer(&rest[at..], tag).is_some())?)
            }
            (_, [b'$', b'{', ..]) => {
                self.push(Mode::VariableName);
                (Token::DollarBrace, 2)
            }
            (_, [b'{', b'$', ..]) => {
                self.push(Mode::Code);
                (Token::LBrace, 1)
            }
            (_, [b'$', after @ ..]) if name(after) > 0 => {
                match &after[name(after)..] {
                    [b'[', ..] => self.push(Mode::Offset),
                    [b'-', b'>', field @ ..] | [b'?', b'-', b'>', field @ ..] if name(field) > 0 => self.push(Mode::Field),
                    _ => {}
                }
                (Token::Variable, 1 + name(after))
            }
            (Mode::Quoted(quote), _) => (Token::Text, text(rest, quote)),
            _ => {
                let length = text(rest, b'\n');
                (Token::Text, length + usize::from(rest.get(length) == Some(&b'\n')))
            }
        };
        self.lexer.bump(length);
        Some(Ok(token))
    }

    fn html(&mut self, rest: &str) -> (Token, usize) {
        let tag = |(at, _): (usize, &str)| match &rest.as_bytes()[at + 2..] {
            [b'=', ..] => Some((at, Token::OpenTagWithEcho, 3)),
            [b'p', b'h', b'p', b'\r', b'\n', ..] => Some((at, Token::OpenTag, 7)),
            [b'p', b'h', b'p', b' ' | b'\t' | b'\r' | b'\n', ..] => Some((at, Token::OpenTag, 6)),
            [b'p', b'h', b'p'] => Some((at, Token::OpenTag, 5)),
            _ => None,
        };
        match rest.match_indices("<?").find_map(tag) {
            Some((0, token, length)) => {
                self.mode = Mode::Code;
                (token, length)
            }
            found => (Token::InlineHtml, found.map_or(rest.len(), |(at, ..)| at)),
        }
    }
}
