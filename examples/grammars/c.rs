//! The preprocessing tokens of C17, with its keywords.
//!
//! C joins a line that ends in a backslash to the next before it cuts tokens. So `(?&join)` stands
//! between any two characters of a token.
//!
//! # Differences from clang
//!
//! | Case | clang | The example | Why |
//! |---|---|---|---|
//! | Blanks and comments | Tokens | Skipped | By design |
//! | A joining `\` just before or after a token | May be part of it | Skipped | By design |
//! | Keywords | Names, to the raw lexer | A variant each | By design |
//! | Trigraphs, such as `??=` | Replaced with `-std=c17` | Left alone, as with `-std=gnu17` | C23 has dropped them. |
//! | `#include <a.h>` | One token to the preprocessor | Several, as to the raw lexer | Only a preprocessor knows that these are no comparisons. |
//! | `$`, `\u` or a letter beyond ASCII in a number, as in `1é` | Part of the number | A number and a name | No constant has such a letter, and numbers would take hundreds more states. |
//! | Letters beyond ASCII in a name | Those of C11's annex D | Those of C23, and any `\u` escape | The code that reads the name checks its escapes. |
//! | A joining `\` before such a letter | Ends the name, in clang 14 | Part of the name | The standard joins lines first. |

use automata_rt::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
// Compilers allow blanks after the backslash.
#[lexer(subpattern splice = r"\\[ \t]*(\n|\r\n?)", subpattern join = "(?&splice)*")]
#[lexer(subpattern j = "(?&join)")]
#[lexer(subpattern hex = "((?&join)[0-9a-fA-F]){4}")]
#[lexer(subpattern universal = r"\\(?&join)(u(?&hex)|U(?&hex)(?&hex))")]
#[lexer(subpattern letter = r"[\p{XID_Continue}$]|(?&universal)")]
#[lexer(subpattern escape = r"\\(?&join)[^\r\n]")]
#[lexer(skip r"[ \t\r\n\f\v]+", skip "(?&splice)", skip r"^\u{FEFF}")]
#[lexer(skip r"/(?&join)/([^\r\n]|(?&splice))*", skip r"/(?&join)\*(?s:.)*?\*(?&join)/")]
// A comment that is never closed takes the rest of the text.
#[lexer(reject(r"/(?&join)\*(?s:.)*", except = r"/(?&join)\*(?s:.)*\*(?&join)/(?s:.)*"))]
// An empty character constant is one error, so that its second quote opens nothing.
#[lexer(reject("([uUL](?&join))?'(?&join)'"))]
pub enum Token {
    #[regex("a(?&j)u(?&j)t(?&j)o")] Auto,
    #[regex("b(?&j)r(?&j)e(?&j)a(?&j)k")] Break,
    #[regex("c(?&j)a(?&j)s(?&j)e")] Case,
    #[regex("c(?&j)h(?&j)a(?&j)r")] Char,
    #[regex("c(?&j)o(?&j)n(?&j)s(?&j)t")] Const,
    #[regex("c(?&j)o(?&j)n(?&j)t(?&j)i(?&j)n(?&j)u(?&j)e")] Continue,
    #[regex("d(?&j)e(?&j)f(?&j)a(?&j)u(?&j)l(?&j)t")] Default,
    #[regex("d(?&j)o")] Do,
    #[regex("d(?&j)o(?&j)u(?&j)b(?&j)l(?&j)e")] Double,
    #[regex("e(?&j)l(?&j)s(?&j)e")] Else,
    #[regex("e(?&j)n(?&j)u(?&j)m")] Enum,
    #[regex("e(?&j)x(?&j)t(?&j)e(?&j)r(?&j)n")] Extern,
    #[regex("f(?&j)l(?&j)o(?&j)a(?&j)t")] Float,
    #[regex("f(?&j)o(?&j)r")] For,
    #[regex("g(?&j)o(?&j)t(?&j)o")] Goto,
    #[regex("i(?&j)f")] If,
    #[regex("i(?&j)n(?&j)l(?&j)i(?&j)n(?&j)e")] Inline,
    #[regex("i(?&j)n(?&j)t")] Int,
    #[regex("l(?&j)o(?&j)n(?&j)g")] Long,
    #[regex("r(?&j)e(?&j)g(?&j)i(?&j)s(?&j)t(?&j)e(?&j)r")] Register,
    #[regex("r(?&j)e(?&j)s(?&j)t(?&j)r(?&j)i(?&j)c(?&j)t")] Restrict,
    #[regex("r(?&j)e(?&j)t(?&j)u(?&j)r(?&j)n")] Return,
    #[regex("s(?&j)h(?&j)o(?&j)r(?&j)t")] Short,
    #[regex("s(?&j)i(?&j)g(?&j)n(?&j)e(?&j)d")] Signed,
    #[regex("s(?&j)i(?&j)z(?&j)e(?&j)o(?&j)f")] Sizeof,
    #[regex("s(?&j)t(?&j)a(?&j)t(?&j)i(?&j)c")] Static,
    #[regex("s(?&j)t(?&j)r(?&j)u(?&j)c(?&j)t")] Struct,
    #[regex("s(?&j)w(?&j)i(?&j)t(?&j)c(?&j)h")] Switch,
    #[regex("t(?&j)y(?&j)p(?&j)e(?&j)d(?&j)e(?&j)f")] Typedef,
    #[regex("u(?&j)n(?&j)i(?&j)o(?&j)n")] Union,
    #[regex("u(?&j)n(?&j)s(?&j)i(?&j)g(?&j)n(?&j)e(?&j)d")] Unsigned,
    #[regex("v(?&j)o(?&j)i(?&j)d")] Void,
    #[regex("v(?&j)o(?&j)l(?&j)a(?&j)t(?&j)i(?&j)l(?&j)e")] Volatile,
    #[regex("w(?&j)h(?&j)i(?&j)l(?&j)e")] While,
    #[regex("_(?&j)A(?&j)l(?&j)i(?&j)g(?&j)n(?&j)a(?&j)s")] Alignas,
    #[regex("_(?&j)A(?&j)l(?&j)i(?&j)g(?&j)n(?&j)o(?&j)f")] Alignof,
    #[regex("_(?&j)A(?&j)t(?&j)o(?&j)m(?&j)i(?&j)c")] Atomic,
    #[regex("_(?&j)B(?&j)o(?&j)o(?&j)l")] Bool,
    #[regex("_(?&j)C(?&j)o(?&j)m(?&j)p(?&j)l(?&j)e(?&j)x")] Complex,
    #[regex("_(?&j)G(?&j)e(?&j)n(?&j)e(?&j)r(?&j)i(?&j)c")] Generic,
    #[regex("_(?&j)I(?&j)m(?&j)a(?&j)g(?&j)i(?&j)n(?&j)a(?&j)r(?&j)y")] Imaginary,
    #[regex("_(?&j)N(?&j)o(?&j)r(?&j)e(?&j)t(?&j)u(?&j)r(?&j)n")] Noreturn,
    #[regex("_(?&j)S(?&j)t(?&j)a(?&j)t(?&j)i(?&j)c(?&j)_(?&j)a(?&j)s(?&j)s(?&j)e(?&j)r(?&j)t")] StaticAssert,
    #[regex("_(?&j)T(?&j)h(?&j)r(?&j)e(?&j)a(?&j)d(?&j)_(?&j)l(?&j)o(?&j)c(?&j)a(?&j)l")] ThreadLocal,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] #[regex("<(?&join):")] LBracket,
    #[token("]")] #[regex(":(?&join)>")] RBracket,
    #[token("{")] #[regex("<(?&join)%")] LBrace,
    #[token("}")] #[regex("%(?&join)>")] RBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("=")] Equal,
    #[token("#")] #[regex("%(?&join):")] Hash,
    #[regex("-(?&join)>")] Arrow,
    #[regex(r"\+(?&join)\+")] PlusPlus,
    #[regex("-(?&join)-")] MinusMinus,
    #[regex("<(?&join)<")] Shl,
    #[regex(">(?&join)>")] Shr,
    #[regex("<(?&join)=")] LessEqual,
    #[regex(">(?&join)=")] GreaterEqual,
    #[regex("=(?&join)=")] EqualEqual,
    #[regex("!(?&join)=")] BangEqual,
    #[regex("&(?&join)&")] AmpAmp,
    #[regex(r"\|(?&join)\|")] PipePipe,
    #[regex(r"\+(?&join)=")] PlusEqual,
    #[regex("-(?&join)=")] MinusEqual,
    #[regex(r"\*(?&join)=")] StarEqual,
    #[regex("/(?&join)=")] SlashEqual,
    #[regex("%(?&join)=")] PercentEqual,
    #[regex("&(?&join)=")] AmpEqual,
    #[regex(r"\^(?&join)=")] CaretEqual,
    #[regex(r"\|(?&join)=")] PipeEqual,
    #[regex("<(?&join)<(?&join)=")] ShlEqual,
    #[regex(">(?&join)>(?&join)=")] ShrEqual,
    #[regex("#(?&join)#")] #[regex("%(?&join):(?&join)%(?&join):")] HashHash,
    #[regex(r"\.(?&join)\.(?&join)\.")] Ellipsis,

    #[regex(r"([\p{XID_Start}_$]|(?&universal))((?&join)(?&letter))*")]
    Ident,
    #[regex(r"(\.(?&join))?[0-9]((?&join)([0-9A-Za-z_.]|[eEpP](?&join)[+-]))*")]
    Number,
    #[regex(r#"((u(?&join)8|[uUL])(?&join))?"([^"\\\r\n]|(?&splice)|(?&escape))*""#)]
    String,
    #[regex(r"([uUL](?&join))?'((?&join)([^'\\\r\n]|(?&escape)))+(?&join)'")]
    Character,
}
