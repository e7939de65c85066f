//! The tokens of JavaScript, with templates and regular expressions, and without a callback.
//!
//! A `/` divides after a value, and starts a regular expression anywhere else. So each token that ends
//! a value switches to `after_value`, which has only the rules that differ there.
//!
//! # Differences from acorn
//!
//! Whether a `/` divides or starts a regular expression depends on the grammar, and a lexer alone cannot always
//! tell. The example goes by the token before it, and by what stood before the partner of a `)`. The first three
//! rows are the cases where that is not enough. A parser that must be exact can have the token lexed again, as
//! docs/parsing.md shows.
//!
//! | Case | acorn | The example | Why |
//! |---|---|---|---|
//! | `/` after the `}` of an object, a function or a class that is a value: `x = {} / 2` | Divides | Starts a regular expression | Only a parser can tell that `}` from a block's. |
//! | `/` after `yield` or `await` as a name, or after `of` as a keyword | By the context | As if `yield` and `await` were keywords, and `of` a name | Only a parser knows which they are. |
//! | A statement that starts with `/` after a line that ends in a name which takes no operator, as in `break label` or `let a` | Starts a regular expression | Divides | Only a parser knows where a semicolon is implied. |
//! | `<!--` and `-->` in a script | Comments | Operators | The example lexes modules, where they are operators. |
//! | More than 256 open brackets and templates | Tokens | An error | That is the depth of the mode stack. |
//! | A `)` or `}` with no partner | Refused | A token | The parser finds the fault. |
//! | Round brackets that do not match within a template's `${ }` | Refused | Tokens. The template's text starts again too soon or too late. | `)` and `}` both close the innermost bracket. The parser finds the fault. |
//! | An empty text in a template | A token | None | By design |
//! | Wrong flags, or a wrong regular expression | Refused | Tokens | The code that reads the expression checks that. |

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes, reason = "it takes the options of two rules for the same")]
#[lexer(skip(r"[\t-\r\p{Zs}\u{2028}\u{2029}\u{FEFF}]+", mode = gaps), skip(r"^#!(?&line)*", mode = gaps))]
#[lexer(skip("//(?&line)*", mode = gaps), skip(r"/\*", until = "*/", mode = gaps))]
#[lexer(mode(main, inherits = gaps), mode(template, unclosed = ()))]
#[lexer(mode(after_value, inherits = gaps, otherwise(switch = main)))]
#[lexer(mode(property, inherits = gaps, otherwise(switch = main)))]
#[lexer(mode(condition, inherits = gaps, otherwise(switch = main)))]
#[lexer(subpattern line = r"[^\r\n\u{2028}\u{2029}]")]
#[lexer(subpattern code = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&code))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&code))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*", subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern atom = r"[^*/\\\[\r\n]|\\(?&line)|\[([^\]\\\r\n]|\\(?&line))*\]")]
#[lexer(subpattern text = r"\$*([^`$\\{]|(?&escape))|\{")]
#[lexer(subpattern decimal = r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
// An old octal number, such as `010`, has no fraction.
#[lexer(subpattern past_octal = r"0[0-7]+\..*")]
// No name may touch a number.
#[lexer(reject(
    "(?&decimal)[A-Za-z_$][0-9A-Za-z_$]*",
    except = "(?&past_octal)",
    priority = 1,
    switch = after_value
))]
pub enum Token {
    // After a dot, a keyword is a name too.
    #[regex("(?&name)", mode = [main, property], switch = after_value)]
    Name,
    #[regex("#(?&name)", switch = after_value)]
    PrivateName,
    #[regex("this|super|null|true|false", switch = after_value)]
    #[regex("if|for|while|with", switch = condition)]
    #[token("await", mode = [main, condition])]
    #[regex("break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends")]
    #[regex(
        "finally|function|import|in|instanceof|new|return|switch|throw|try|typeof|var|void|yield"
    )]
    Keyword,

    #[regex("(?&decimal)|(?&digits)n", except = "(?&past_octal)", switch = after_value)]
    #[regex("0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?", switch = after_value)]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*"|'([^'\\\r\n]|(?&escape))*'"#, switch = after_value)]
    String,
    #[regex(r"/(?&atom)((?&atom)|\*)*/[a-z]*", switch = after_value)]
    Regex,

    #[token('`', switch = after_value, push = template)]
    #[token('`', mode = template, pop)]
    Backtick,
    #[regex("(?&text)+", mode = template)]
    #[regex(r"(?&text)*\$+", followed_by = r"`|\$\{", mode = template)]
    TemplateText,
    #[token("${", mode = template, push = main)]
    DollarBrace,

    // A bracket notes the mode that is to follow its partner. A statement follows `if (..)`.
    #[token('(', switch = after_value, push = main)]
    #[token('(', mode = condition, switch = main, push = main)]
    LParen,
    #[token(')', pop(or_stay))]
    RParen,
    #[token('{', push = main)]
    LBrace,
    #[token('}', pop(or_stay))]
    RBrace,
    #[token('[')]
    LBracket,
    #[token(']', switch = after_value)]
    RBracket,

    #[token('.', switch = property)]
    #[token("?.", not_followed_by = "[0-9]", switch = property)]
    Dot,
    #[regex(r"\+\+|--", mode = [main, after_value])]
    Step,
    #[regex("/=?", mode = after_value, switch = main)]
    #[regex(r"([-+*%&|^<>]|\*\*|&&|\|\||\?\?|<<|>>>?)=?|[=!]=?=?|=>|\.\.\.|[~?:;,]")]
    Operator,
}
