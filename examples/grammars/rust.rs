//! The tokens of Rust 2021, without a callback.
//!
//! # Differences from rustc's lexer
//!
//! | Case | rustc's lexer | The example | Why |
//! |---|---|---|---|
//! | Blanks and comments | Tokens | Skipped | By design |
//! | `<<=`, `::` | A token for each character | One token | By design: rustc joins them later. |
//! | `##`, `#"` | One token, reserved in edition 2024 | `#`, and the rest | By design: rustc splits them in earlier editions. |
//! | A raw string's suffix, as in `r"a"x` | One token | A string and a name | `until` ends a token at its closer. Only a macro accepts such a suffix. |
//! | A suffix beyond ASCII, as in `1é` | One token | A literal and a name | Each kind of literal would take hundreds more states. Only a macro accepts such a suffix. |
//! | A wrong escape in a string, or one of the right length in a character, such as `'\q'` | Refused | The token | The code that reads its value checks that. |
//! | A lone CR in a string or a doc comment, a byte string beyond ASCII, a NUL in a C string, the suffix `_`, over 255 `#` | Refused | The token | Likewise |
//! | A file starts with `#!`, and then a doc comment, or a comment that nests or passes the line's end | What follows the comment decides whether the line is an attribute. | May decide otherwise | A pattern cannot count nested comments. |
//! | The first token after a `#!/bin/sh` line is `[` | The line is dropped. | The line is lexed as code. | No program starts with `[`. |

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes, reason = "it takes the options of two rules for the same")]
#[lexer(skip r"\p{Pattern_White_Space}+", skip(r"//[^\n]*"))]
#[lexer(skip(r"/\*", until = "*/", nested))]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern exponent = "[eE][+-]?_*[0-9][0-9_]*", subpattern suffix = "[A-Za-z_][0-9A-Za-z_]*")]
// A file may start with a byte-order mark, and with a `#!` line that is no attribute.
#[lexer(subpattern bracket = r"(\p{Pattern_White_Space}|//.*\n|/\*([^*]|\*+[^*/])*\*+/)*\[")]
#[lexer(skip r"^\u{FEFF}")]
#[lexer(skip(
    r"^\u{FEFF}?#!.*(?m:$)",
    except = ".?#!(?&bracket).*",
    not_followed_by = "(?&bracket)"
))]
// Numbers with no digit or a wrong one, with an empty exponent, or with a fraction in another base.
#[lexer(reject(
    "0[box][0-9A-Za-z_]*",
    except = "(0b_*[01][01_]*|0o_*[0-7][0-7_]*)([^0-9_eE].*)?|0x_*[0-9a-fA-F].*",
    priority = 20
))]
#[lexer(reject(
    r"[0-9][0-9_]*(\.[0-9][0-9_]*)?[eE][0-9A-Za-z_]*",
    except = "[0-9_.]+(?&exponent).*",
    priority = 20
))]
#[lexer(reject(r"(0[bo][0-9_]+|0x[0-9a-fA-F_]+)\.", not_followed_by = r"[._\p{XID_Start}]"))]
// A faulty character ends where rustc ends it: at its quote, or else before a `/` or the line's end.
#[lexer(subpattern rest = r"([^'\\/\n]|\\(?s:.))*(\n?'(?&suffix)?|\\)?")]
#[lexer(reject(
    r"b?'[^\\]?'(?&suffix)?|('[^'\\/\n0-9_\p{XID_Start}]|'\\(?s:.)|b')(?&rest)",
    priority = 1
))]
#[lexer(reject(r"'(?&name)['#]|'[0-9][0-9A-Za-z_]*'?|'//.*", priority = 1))]
// A reserved prefix takes its literal along, so that the closing quote opens nothing.
#[lexer(reject(
    r#"(?&name)(#|"([^"\\]|\\(?s:.))*["\\]?|'([^'\\]'|\\.(?&rest))?)"#,
    except = r#"[bc]?r"(?s:.*)"#,
    priority = 1
))]
// Names that cannot be raw.
#[lexer(reject("'?r#(crate|self|Self|super|_)", priority = 20))]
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
    // As in rustc, a number takes all letters after it, as its suffix.
    #[regex("[0-9][0-9A-Za-z_]*")]
    Integer,
    #[regex(r"[0-9][0-9_]*((\.[0-9][0-9_]*(?&exponent)?|(?&exponent))(?&suffix)?|f32|f64)")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"[0-9][0-9_]*\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*"(?&suffix)?"#)]
    #[regex(r##"[bc]?r(?<hashes>#*)""##, until = "\"{hashes}")]
    String,
    #[regex(r"b?'([^'\\\n\r\t]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'(?&suffix)?")]
    Character,
}
