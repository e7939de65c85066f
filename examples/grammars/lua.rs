//! The tokens of Lua 5.4, with its blanks and comments, and the kinds of the nodes of its syntax tree.
//!
//! A faulty token keeps its kind, so a parser reads on as if nothing were wrong.

use automata_rt::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(kinds, error = &'static str)]
#[lexer(subpattern blank = r"[ \t\r\n\f\v]", subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern decimal = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
#[lexer(subpattern hexadecimal = r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
#[lexer(subpattern join = r"\\(\r\n?|\n\r?|z(?&blank)*)")]
#[lexer(subpattern escape = r#"(?&join)|\\([abfnrtv\\"'0-9]|x(?&hex){2}|u\{0*[0-7]?(?&hex){1,7}\})"#)]
#[lexer(subpattern any_escape = r"(?&join)|\\.")]
// Text with an escape such as `\256`.
#[lexer(subpattern too_large = r"(?s)([^\\]|\\.)*\\(25[6-9]|2[6-9][0-9]|[3-9][0-9]{2}).*")]
pub enum Token {
    #[regex(r"(?&blank)+|^\u{FEFF}", trivia)]
    Space,
    #[regex(r"^\u{FEFF}?#[^\r\n]*", trivia, priority = 3)]
    Shebang,
    #[regex(r"--[^\r\n]*", trivia, except = r"--\[=*\[.*")]
    #[regex(r"--\[(?<level>=*)\[", trivia, until = "]{level}]", unclosed = "this comment is never closed")]
    Comment,

    #[token("and")] And,
    #[token("break")] #[lexer(set = STATEMENT_STARTS)] Break,
    #[token("do")] #[lexer(set = STATEMENT_STARTS)] Do,
    #[token("else")] #[lexer(set = BLOCK_ENDS)] Else,
    #[token("elseif")] #[lexer(set = BLOCK_ENDS)] Elseif,
    #[token("end")] #[lexer(set = BLOCK_ENDS)] End,
    #[token("false")] #[lexer(set = ATOMS)] False,
    #[token("for")] #[lexer(set = STATEMENT_STARTS)] For,
    #[token("function")] #[lexer(set = STATEMENT_STARTS)] Function,
    #[token("goto")] #[lexer(set = STATEMENT_STARTS)] Goto,
    #[token("if")] #[lexer(set = STATEMENT_STARTS)] If,
    #[token("in")] In,
    #[token("local")] #[lexer(set = STATEMENT_STARTS)] Local,
    #[token("nil")] #[lexer(set = ATOMS)] Nil,
    #[token("not")] #[lexer(set = UNARY)] Not,
    #[token("or")] Or,
    #[token("repeat")] #[lexer(set = STATEMENT_STARTS)] Repeat,
    #[token("return")] #[lexer(set = STATEMENT_STARTS)] Return,
    #[token("then")] Then,
    #[token("true")] #[lexer(set = ATOMS)] True,
    #[token("until")] #[lexer(set = BLOCK_ENDS)] Until,
    #[token("while")] #[lexer(set = STATEMENT_STARTS)] While,

    #[token("+")] Plus,
    #[token("-")] #[lexer(set = UNARY)] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("#")] #[lexer(set = UNARY)] Hash,
    #[token("&")] Amp,
    #[token("~")] #[lexer(set = UNARY)] Tilde,
    #[token("|")] Pipe,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("==")] EqualEqual,
    #[token("~=")] TildeEqual,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("::")] #[lexer(set = STATEMENT_STARTS)] ColonColon,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] #[lexer(set = ATOMS)] Ellipsis,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    #[lexer(name = "a name")]
    Name,
    #[regex("(?&decimal)|(?&hexadecimal)")]
    #[regex("((?&decimal)|(?&hexadecimal))[A-Za-z0-9_.]+", priority = 1, error = "this number is malformed")]
    #[lexer(name = "a number", set = ATOMS)]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#, except = "(?&too_large)")]
    #[regex(r#""([^"\\\r\n]|(?&any_escape))*"|'([^'\\\r\n]|(?&any_escape))*'"#, priority = 1, error = "this string has a wrong escape")]
    #[regex(r#""([^"\\\r\n]|(?&any_escape))*\\?|'([^'\\\r\n]|(?&any_escape))*\\?"#, error = "this string is never closed")]
    #[regex(r"\[(?<level>=*)\[", until = "]{level}]", unclosed = "this string is never closed")]
    #[lexer(name = "a string", set = ATOMS)]
    String,
    #[lexer(fallback)]
    Unknown,
    #[lexer(eof, name = "the end of the input", set = BLOCK_ENDS)]
    Eof,

    // The nodes.
    Chunk, Block, Error,
    Assignment, Declaration, Attribute, Definition, Parameters, Varargs, Label, Jump, Exit, Scope, Conditional, Loop,
    Unary, Binary, Closure, Table, Field, Parenthesized, Chain, Index, Call,
    // No token is of these kinds. The parser asks for one to have its name in a message.
    #[lexer(name = "a statement")] Statement,
    #[lexer(name = "an expression")] Expression,
}
