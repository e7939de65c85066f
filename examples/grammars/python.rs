//! The tokens of Python 3.11, layout included, as its `tokenize` module gives them.
//!
//! # Differences from CPython
//!
//! | Case | CPython | The example | Why |
//! |---|---|---|---|
//! | `INDENT` | Covers the margin | Is empty, at the margin's end | By design: the margin belongs to the skip for blanks. |
//! | A last line with only a comment, and no line end | An empty `NL` follows | Nothing follows | By design: there is no line end. |
//! | Keywords and operators | `NAME` and `OP` | A variant each | By design |
//! | An f-string | Split into parts, from Python 3.12 | One `String`, which ends at the next quote of its kind | The example is of Python 3.11, where `f"{a["b"]}"` is not allowed. The later f-strings take modes. |
//! | A line that ends in a lone CR | No line end to `tokenize` | A line end | Python's compiler takes it as one. |
//! | A name with a combining mark or `·` | Split by `tokenize`, before 3.12 | One `Name` | The example follows the language's definition, and `tokenize` used `\w`. |
//! | A wrong dedent, a malformed number or an unclosed string | An exception | An error item, and lexing goes on | By design: a scanner accounts for every byte. |
//! | `01else` | A number and a keyword | An error | The language's definition allows no leading zero, and CPython refuses `01` anywhere else. |
//! | A margin with a tab, and then a joining `\` | The tab counts as 8 columns in the test for mixed tabs too | It counts as in any other margin | The language's definition has no such exception. |
//! | An indent where no block starts | Refused | An `Indent` | The parser finds that. |
//! | A wrong f-string field, bytes beyond ASCII, a NUL in a string or a comment | Refused | The token | The code that reads its value checks that. |
//! | A letter that is new in Unicode | Refused by an older Python | Part of a `Name` | The tables are those of `regex-syntax`. |

use automata_rt::Lexer;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Error {
    #[default]
    InvalidToken,
    /// CPython's `TabError`.
    MixedTabs,
    DedentToNoLevel,
    UnclosedBracket,
}

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = Error)]
#[lexer(layout(mixed_tabs = Error::MixedTabs, misaligned = Error::DedentToNoLevel))]
#[lexer(layout(unclosed = Error::UnclosedBracket))]
#[lexer(skip r"[ \t\f]+", skip r"\\(\n|\r\n?)", skip r"^\u{FEFF}")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern integer = "0(_?0)*|[1-9](_?[0-9])*|0[oO](_?[0-7])+|0[bB](_?[01])+")]
#[lexer(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(subpattern number = "(?&integer)|(?&float)[jJ]?|(?&digits)[jJ]")]
#[lexer(subpattern hex = "0[xX](_?[0-9a-fA-F])+")]
#[lexer(subpattern prefix = "([rRbBuUfF]|[bBfF][rR]|[rR][bBfF])?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern long_double = r#""""("{0,2}([^"\\]|(?&escape)))*"#)]
#[lexer(subpattern long_single = r"'''('{0,2}([^'\\]|(?&escape)))*")]
// Without this, a long string that is never closed would start with an empty short one.
#[lexer(reject(r#"(?&prefix)((?&long_double)"{0,2}|(?&long_single)'{0,2})\\?"#))]
// Only a keyword may touch a number, as in `1if a else 2`. And `0o` starts an octal one.
#[lexer(reject("0or"), reject(
    r"(?&number)[0-9A-Za-z_]+(?-u:\b)",
    except = "((?&number)|(?&hex))(if|in|is|not|or)?|(?&number)(and|else|for)",
))]
// There is no line to join.
#[lexer(reject(r"\\(\n|\r\n?)$", priority = 9))]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("(?&number)|(?&hex)")]
    Number,
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)(?&long_double)""""#)]
    #[regex("(?&prefix)(?&long_single)'''")]
    String,
    #[regex(r"#[^\r\n]*", trivia)]
    Comment,

    #[token("(", opens)]
    LParen,
    #[token(")", closes)]
    RParen,
    #[token("[", opens)]
    LBracket,
    #[token("]", closes)]
    RBracket,
    #[token("{", opens)]
    LBrace,
    #[token("}", closes)]
    RBrace,

    // Where one of these starts a line, a bracket before it was left open.
    #[token("def", never_in_brackets)]
    Def,
    #[token("class", never_in_brackets)]
    Class,
    // `async for` may start a line of a comprehension.
    #[token("async", followed_by = r"([ \t\f]|\\(\n|\r\n?))+def(?-u:\b)", priority = 11, never_in_brackets)]
    #[token("async")]
    Async,

    #[token("False")] False, #[token("None")] None, #[token("True")] True, #[token("and")] And,
    #[token("as")] As, #[token("assert")] Assert, #[token("await")] Await,
    #[token("break")] Break, #[token("continue")] Continue, #[token("del")] Del,
    #[token("elif")] Elif, #[token("else")] Else, #[token("except")] Except,
    #[token("finally")] Finally, #[token("for")] For, #[token("from")] From,
    #[token("global")] Global, #[token("if")] If, #[token("import")] Import, #[token("in")] In,
    #[token("is")] Is, #[token("lambda")] Lambda, #[token("nonlocal")] Nonlocal,
    #[token("not")] Not, #[token("or")] Or, #[token("pass")] Pass, #[token("raise")] Raise,
    #[token("return")] Return, #[token("try")] Try, #[token("while")] While, #[token("with")] With,
    #[token("yield")] Yield,

    #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token(".")] Dot,
    #[token("~")] Tilde, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star,
    #[token("/")] Slash, #[token("%")] Percent, #[token("^")] Caret, #[token("&")] Amp,
    #[token("|")] Pipe, #[token("<")] Less, #[token(">")] Greater, #[token("=")] Equal,
    #[token("@")] At, #[token("->")] Arrow, #[token("**")] StarStar, #[token("//")] SlashSlash,
    #[token("<<")] Shl, #[token(">>")] Shr, #[token("<=")] LessEqual, #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual, #[token("!=")] BangEqual, #[token(":=")] ColonEqual,
    #[token("+=")] PlusEqual, #[token("-=")] MinusEqual, #[token("*=")] StarEqual,
    #[token("/=")] SlashEqual, #[token("%=")] PercentEqual, #[token("&=")] AmpEqual,
    #[token("^=")] CaretEqual, #[token("|=")] PipeEqual, #[token("@=")] AtEqual,
    #[token("<<=")] ShlEqual, #[token(">>=")] ShrEqual, #[token("**=")] StarStarEqual,
    #[token("//=")] SlashSlashEqual, #[token("...")] Ellipsis,

    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(newline)]
    Newline,
    /// A line end between brackets, or after a line without code.
    #[lexer(newline, trivia)]
    OtherNewline,
    #[lexer(eof)]
    End,
}
