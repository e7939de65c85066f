//! Rust as logos can lex it too: callbacks nest the block comments, and count the `#`s of raw strings.

use automata_rt::{Lexer, Scanner};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip(r"//[^\n]*"))]
#[lexer(skip(r"/\*", block_comment))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9][0-9_]*")]
pub enum Token {
    #[token("as")]
    As,
    #[token("async")]
    Async,
    #[token("await")]
    Await,
    #[token("break")]
    Break,
    #[token("const")]
    Const,
    #[token("continue")]
    Continue,
    #[token("crate")]
    Crate,
    #[token("dyn")]
    Dyn,
    #[token("else")]
    Else,
    #[token("enum")]
    Enum,
    #[token("extern")]
    Extern,
    #[token("false")]
    False,
    #[token("fn")]
    Fn,
    #[token("for")]
    For,
    #[token("if")]
    If,
    #[token("impl")]
    Impl,
    #[token("in")]
    In,
    #[token("let")]
    Let,
    #[token("loop")]
    Loop,
    #[token("match")]
    Match,
    #[token("mod")]
    Mod,
    #[token("move")]
    Move,
    #[token("mut")]
    Mut,
    #[token("pub")]
    Pub,
    #[token("ref")]
    Ref,
    #[token("return")]
    Return,
    #[token("self")]
    SelfValue,
    #[token("Self")]
    SelfType,
    #[token("static")]
    Static,
    #[token("struct")]
    Struct,
    #[token("super")]
    Super,
    #[token("trait")]
    Trait,
    #[token("true")]
    True,
    #[token("type")]
    Type,
    #[token("unsafe")]
    Unsafe,
    #[token("use")]
    Use,
    #[token("where")]
    Where,
    #[token("while")]
    While,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(".")]
    Dot,
    #[token("?")]
    Question,
    #[token("~")]
    Tilde,
    #[token("!")]
    Bang,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("&")]
    Amp,
    #[token("|")]
    Pipe,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Equal,
    #[token("#")]
    Hash,
    #[token("@")]
    At,
    #[token("$")]
    Dollar,
    #[token("->")]
    Arrow,
    #[token("=>")]
    FatArrow,
    #[token("::")]
    ColonColon,
    #[token("..")]
    DotDot,
    #[token("...")]
    Ellipsis,
    #[token("..=")]
    DotDotEqual,
    #[token("<<")]
    Shl,
    #[token(">>")]
    Shr,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("==")]
    EqualEqual,
    #[token("!=")]
    BangEqual,
    #[token("&&")]
    AmpAmp,
    #[token("||")]
    PipePipe,
    #[token("+=")]
    PlusEqual,
    #[token("-=")]
    MinusEqual,
    #[token("*=")]
    StarEqual,
    #[token("/=")]
    SlashEqual,
    #[token("%=")]
    PercentEqual,
    #[token("&=")]
    AmpEqual,
    #[token("^=")]
    CaretEqual,
    #[token("|=")]
    PipeEqual,
    #[token("<<=")]
    ShlEqual,
    #[token(">>=")]
    ShrEqual,
    #[token("_", priority = 3)]
    Underscore,
    #[regex("(r#)?(?&name)")]
    Ident,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex("[0-9][0-9_]*([iu](8|16|32|64|128|size))?")]
    #[regex("0(x[0-9a-fA-F_]+|o[0-7_]+|b[01_]+)([iu](8|16|32|64|128|size))?")]
    Integer,
    #[regex(r"[0-9][0-9_]*((\.[0-9][0-9_]*(?&exponent)?|(?&exponent))(f32|f64)?|f32|f64)")]
    Float,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)]
    #[regex(r##"[bc]?r#*""##, raw_string)]
    String,
    #[regex(r"b?'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
    Character,
}

/// Takes the rest of a block comment. One that never ends is an error.
pub fn block_comment<'s, T: Lexer<'s, Source = str>>(lex: &mut Scanner<'s, T>) -> Result<(), ()> {
    let rest = lex.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 && at < rest.len() {
        (depth, at) = match rest[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    lex.bump(at);
    if depth == 0 { Ok(()) } else { Err(()) }
}

/// Takes the rest of a raw string, up to a quote with as many `#`s as stood before the first.
pub fn raw_string<'s, T: Lexer<'s, Source = str>>(lex: &mut Scanner<'s, T>) -> bool {
    let hashes = lex.slice().trim_matches(|c| c != '#');
    let rest = lex.remainder();
    let close = rest.match_indices('"').find(|(at, _)| rest[at + 1..].starts_with(hashes));
    lex.bump(close.map_or(rest.len(), |(at, _)| at + 1 + hashes.len()));
    close.is_some()
}
