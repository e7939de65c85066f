//! The tokens of PHP 8.2, as `token_get_all` gives them, and without a callback.
//!
//! A file starts as a `page`, and its code is in `main`. A string that holds variables is a mode, and so is a
//! here-document, which ends where the tag of its opener comes again: `\k<tag>`. Only that tag minds its case.
//!
//! # Differences from PHP
//!
//! | Case | `token_get_all` | The example | Why |
//! |---|---|---|---|
//! | Blanks | Tokens | Skipped | By design |
//! | The text of a here-document | One token up to each variable | A token for each line | By design: the closer is tried after each. |
//! | Kinds of cast, of qualified name and of `&`; an integer that overflows | A kind each; a float | One variant each; an `Integer` | By design: the token's text tells which it is. |
//! | `<?` alone | Opens code with `short_open_tag` | HTML | PHP's recommended settings turn it off. |
//! | A quote or another mark in an index within a string, as in `"$a["b"]"` | A token of the index | The index ends before it | The parser refuses both. |
//! | A closer that is indented more than the text | Refused | Tokens | The code that reads the text checks that. |

use automata_rt::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes, reason = "it takes the options of two rules for the same")]
#[lexer(start = page, mode(page, otherwise(switch = html)), ignore(ascii_case))]
#[lexer(skip(r"[ \t\r\n]+", mode = gaps), mode(main, inherits = gaps))]
#[lexer(mode(property, inherits = gaps, otherwise(switch = main)))]
#[lexer(mode(quoted, inherits = variables, unclosed = ()))]
#[lexer(mode(command, inherits = variables, unclosed = ()))]
#[lexer(mode(document, inherits = variables, unclosed = ()))]
#[lexer(mode(first_line, otherwise(pop)), mode(offset, otherwise(pop)))]
#[lexer(mode(variable_name, otherwise(switch = main)))]
// What follows `__halt_compiler();` is data, and no code.
#[lexer(mode(halting, inherits = gaps, otherwise(switch = main)))]
#[lexer(subpattern letter = r"[a-z_[^\x00-\x7F]]", subpattern in_name = "(?&letter)|[0-9]")]
#[lexer(subpattern name = "(?&letter)(?&in_name)*", subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9]+(_[0-9]+)*")]
#[lexer(subpattern integer = "(?&digits)|0(x[0-9a-f]+(_[0-9a-f]+)*|o[0-7]+(_[0-7]+)*|b[01]+(_[01]+)*)")]
#[lexer(subpattern comment = r"(//|#)(\?*[^\r\n?>]|>)*")]
// A character of a string, with the `$` or `{` before it that starts no variable.
#[lexer(subpattern in_quotes = r#"\{*[^"\\${]|\$+[[\x00-\x7F]--["\\${a-z_]]|(\$*|\{*)\\(?s:.)"#)]
#[lexer(subpattern in_command = r"\{*[^`\\${]|\$+[[\x00-\x7F]--[`\\${a-z_]]|(\$*|\{*)\\(?s:.)")]
#[lexer(subpattern in_line = r"\{*[^\r\n\\${]|\$+[[\x00-\x7F]--[\r\n\\${a-z_]]|(\$*|\{*)\\[^\r\n]")]
#[lexer(subpattern line = r"(?&in_line)*(\$*|\{*)\\?(?&newline)")]
#[lexer(subpattern closer = r"[ \t]*(?-i:\k<tag>)([[\x00-\x7F]--[0-9a-z_]]|$)")]
pub enum Token {
    #[regex("(?s:.)+", stop_at = r"<\?(=|php([ \t\r\n]|$))", mode = html, switch = page)]
    #[regex("(?s:.)+", mode = data)]
    InlineHtml,
    #[regex(r"<\?php([ \t]|(?&newline)|$)", mode = page, switch = main)]
    OpenTag,
    #[token("<?=", mode = page, switch = main)]
    OpenTagWithEcho,
    #[regex(r"\?>(?&newline)?", switch = page)]
    #[regex(r"\?>(?&newline)?", mode = halting, switch = data)]
    CloseTag,

    #[regex("(?&comment)", except = r"#\[(?s:.*)", mode = gaps)]
    #[regex(r"(?&comment)\?+", not_followed_by = ">", except = r"#\[(?s:.*)", mode = gaps)]
    // No attribute can follow an arrow, so there `#[` starts a comment too.
    #[regex("(?&comment)", mode = property)]
    #[regex(r"(?&comment)\?+", not_followed_by = ">", mode = property)]
    #[token("/*", until = "*/", allow_unclosed, mode = gaps)]
    Comment,
    #[regex(r"/\*\*[ \t\r\n]", until = "*/", allow_unclosed, mode = gaps)]
    DocComment,

    // After an arrow, a keyword is a name too.
    #[regex("(?&name)")]
    #[regex("(?&name)", mode = property, switch = main)]
    #[regex("(?&name)", mode = field, pop)]
    #[regex("(?&name)", mode = offset)]
    Name,
    #[regex(r"(?&name)?(\\(?&name))+")]
    QualifiedName,
    #[regex(r"\$(?&name)", mode = [main, variables, offset])]
    #[regex(r"\$(?&name)", followed_by = r"\??->(?&letter)", priority = 5, mode = variables, push = field)]
    #[regex(r"\$(?&name)", followed_by = r"\[", priority = 5, mode = variables, push = offset)]
    Variable,
    #[regex("(?&name)", followed_by = r"[\[}]", mode = variable_name, switch = main)]
    VariableName,
    #[regex("(?&integer)", mode = [main, offset])]
    Integer,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(e[+-]?(?&digits))?|(?&digits)e[+-]?(?&digits)")]
    Float,
    #[regex(r"\([ \t]*(int|integer|float|double|real|string|binary|array|object|bool|boolean|unset)[ \t]*\)")]
    Cast,

    #[regex(r"b?'([^'\\]|\\(?s:.))*'")]
    #[regex(r#"b?"(?&in_quotes)*(\$*|\{*)""#)]
    String,
    #[regex(r#"b?""#, push = quoted)]
    #[token('"', mode = quoted, pop)]
    Quote,
    #[token('`', push = command)]
    #[token('`', mode = command, pop)]
    Backtick,

    // A document may be empty, so its first line is tried for the closer by itself.
    #[regex(r#"b?<<<[ \t]*(?<tag>(?&name))(?&newline)"#, switch = document, push = first_line)]
    #[regex(r#"b?<<<[ \t]*"(?<tag>(?&name))"(?&newline)"#, switch = document, push = first_line)]
    #[regex(r"b?<<<[ \t]*'(?<tag>(?&name))'(?&newline)", switch = now_document, push = first_line)]
    StartDocument,
    #[regex(r"[ \t]*(?-i:\k<tag>)", not_followed_by = "(?&in_name)", mode = first_line, pop, switch = main)]
    #[regex(r"[ \t]*(?&name)", mode = last_line, switch = main)]
    EndDocument,

    #[regex("(?&in_quotes)+", mode = quoted)]
    #[regex(r"(?&in_quotes)*\$+", not_followed_by = r"(?&letter)|\{", mode = quoted)]
    #[regex(r"(?&in_quotes)*\{+", not_followed_by = r"\$", mode = quoted)]
    #[regex("(?&in_command)+", mode = command)]
    #[regex(r"(?&in_command)*\$+", not_followed_by = r"(?&letter)|\{", mode = command)]
    #[regex(r"(?&in_command)*\{+", not_followed_by = r"\$", mode = command)]
    #[regex("(?&in_line)+|(?&line)", mode = document)]
    #[regex(r"(?&in_line)*\$+", not_followed_by = r"(?&letter)|\{", mode = document)]
    #[regex(r"(?&in_line)*\{+", not_followed_by = r"\$", mode = document)]
    #[regex("(?&line)", followed_by = "(?&closer)", priority = 3, mode = document, switch = last_line)]
    #[regex(r"(?s:.)*?[\r\n]", followed_by = "(?&closer)", mode = now_document, switch = last_line)]
    Text,

    #[token("${", mode = variables, push = variable_name)]
    DollarBrace,
    #[token('{', push = main)]
    #[token('{', followed_by = r"\$", mode = variables, push = main)]
    LBrace,
    #[token('}', pop(or_stay))]
    RBrace,
    #[token('[', mode = [main, offset])]
    LBracket,
    #[token(']')]
    #[token(']', mode = offset, pop)]
    RBracket,
    #[token('-', mode = [main, offset])]
    Minus,
    #[regex(r"\??->", switch = property)]
    #[regex(r"\??->", mode = field)]
    Arrow,

    #[token("enum", followed_by = r"[ \t\r\n]+(?&letter)", not_followed_by = r"\s+(extends|implements)")]
    Enum,
    #[regex(r"yield[ \t\r\n]+from", not_followed_by = "(?&in_name)")]
    YieldFrom,
    #[regex("__(class|dir|file|function|line|method|namespace|trait)__")]
    MagicConstant,
    #[regex("(include|require)(_once)?")]
    Include,
    #[token("__halt_compiler", switch = halting)]
    HaltCompiler,

    #[token("abstract")] Abstract,
    #[token("and")] And,
    #[token("array")] Array,
    #[token("as")] As,
    #[token("break")] Break,
    #[token("callable")] Callable,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("clone")] Clone,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("declare")] Declare,
    #[token("default")] Default,
    #[token("die")] Die,
    #[token("do")] Do,
    #[token("echo")] Echo,
    #[token("else")] Else,
    #[token("elseif")] ElseIf,
    #[token("empty")] Empty,
    #[token("enddeclare")] EndDeclare,
    #[token("endfor")] EndFor,
    #[token("endforeach")] EndForEach,
    #[token("endif")] EndIf,
    #[token("endswitch")] EndSwitch,
    #[token("endwhile")] EndWhile,
    #[token("eval")] Eval,
    #[token("exit")] Exit,
    #[token("extends")] Extends,
    #[token("final")] Final,
    #[token("finally")] Finally,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("foreach")] ForEach,
    #[token("function")] Function,
    #[token("global")] Global,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("implements")] Implements,
    #[token("instanceof")] InstanceOf,
    #[token("insteadof")] InsteadOf,
    #[token("interface")] Interface,
    #[token("isset")] IsSet,
    #[token("list")] List,
    #[token("match")] Match,
    #[token("namespace")] Namespace,
    #[token("new")] New,
    #[token("or")] Or,
    #[token("print")] Print,
    #[token("private")] Private,
    #[token("protected")] Protected,
    #[token("public")] Public,
    #[token("readonly")] ReadOnly,
    #[token("return")] Return,
    #[token("static")] Static,
    #[token("switch")] Switch,
    #[token("throw")] Throw,
    #[token("trait")] Trait,
    #[token("try")] Try,
    #[token("unset")] Unset,
    #[token("use")] Use,
    #[token("var")] Var,
    #[token("while")] While,
    #[token("xor")] Xor,
    #[token("yield")] Yield,

    #[token("(", mode = halting)]
    #[token("(")] LParen,
    #[token(")", mode = halting)]
    #[token(")")] RParen,
    #[token("#[")] Attribute, #[token(",")] Comma,
    #[token(";", mode = halting, switch = data)]
    #[token(";")] Semicolon, #[token(":")] Colon,
    #[token("::")] ColonColon, #[token(".")] Dot,
    #[token("...")] Ellipsis, #[token("=>")] DoubleArrow,
    #[token("\\")] Backslash, #[token("$")] Dollar,
    #[token("@")] At, #[token("?")] Question,
    #[token("??")] Coalesce, #[token("!")] Bang,
    #[token("~")] Tilde, #[token("+")] Plus,
    #[token("*")] Star, #[token("/")] Slash,
    #[token("%")] Percent, #[token("**")] Power,
    #[token("^")] Caret, #[token("&")] Amp,
    #[token("|")] Pipe, #[token("&&")] AmpAmp,
    #[token("||")] PipePipe, #[token("<<")] Shl,
    #[token(">>")] Shr, #[token("++")] PlusPlus,
    #[token("--")] MinusMinus, #[token("<")] Less,
    #[token(">")] Greater, #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual, #[token("<=>")] Spaceship,
    #[token("==")] EqualEqual, #[token("===")] Identical,
    #[token("!=")] BangEqual, #[token("<>")] LessGreater,
    #[token("!==")] NotIdentical, #[token("=")] Equal,
    #[token("+=")] PlusEqual, #[token("-=")] MinusEqual,
    #[token("*=")] StarEqual, #[token("/=")] SlashEqual,
    #[token("%=")] PercentEqual, #[token("**=")] PowerEqual,
    #[token(".=")] DotEqual, #[token("&=")] AmpEqual,
    #[token("|=")] PipeEqual, #[token("^=")] CaretEqual,
    #[token("<<=")] ShlEqual, #[token(">>=")] ShrEqual,
    #[token("??=")] CoalesceEqual,
}
