//! The tokens of PHP 8.2, as `token_get_all` gives them, and without a callback.
//!
//! A file starts as HTML, in `main`. A string that holds variables is a mode, and so is a here-document,
//! which ends where the tag of its opener comes again: `\k<tag>`.

use automata_rt::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes, reason = "it takes the options of two rules for the same")]
#[lexer(skip(r"[ \t\r\n]+", mode = gaps), mode(code, inherits = gaps))]
#[lexer(mode(main, otherwise(switch = html)))]
#[lexer(mode(property, inherits = gaps, otherwise(switch = code)))]
#[lexer(mode(quoted, inherits = variables, unclosed = ()))]
#[lexer(mode(command, inherits = variables, unclosed = ()))]
#[lexer(mode(document, inherits = variables, unclosed = ()))]
#[lexer(mode(first_line, otherwise(pop)), mode(offset, otherwise(pop)))]
#[lexer(mode(variable_name, otherwise(switch = code)))]
// What follows `__halt_compiler();` is data, and no code.
#[lexer(mode(halting, inherits = gaps, otherwise(switch = code)))]
#[lexer(subpattern letter = r"[A-Za-z_[^\x00-\x7F]]", subpattern in_name = "(?&letter)|[0-9]")]
#[lexer(subpattern name = "(?&letter)(?&in_name)*", subpattern newline = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9]+(_[0-9]+)*")]
#[lexer(subpattern integer = "(?&digits)|0([xX][0-9a-fA-F]+(_[0-9a-fA-F]+)*|[oO][0-7]+(_[0-7]+)*|[bB][01]+(_[01]+)*)")]
#[lexer(subpattern comment = r"(//|#)(\?*[^\r\n?>]|>)*")]
// A character of a string, with the `$` or `{` before it that starts no variable.
#[lexer(subpattern in_quotes = r#"\{*[^"\\${]|\$+[[\x00-\x7F]--["\\${A-Za-z_]]|(\$*|\{*)\\(?s:.)"#)]
#[lexer(subpattern in_command = r"\{*[^`\\${]|\$+[[\x00-\x7F]--[`\\${A-Za-z_]]|(\$*|\{*)\\(?s:.)")]
#[lexer(subpattern in_line = r"\{*[^\r\n\\${]|\$+[[\x00-\x7F]--[\r\n\\${A-Za-z_]]|(\$*|\{*)\\[^\r\n]")]
#[lexer(subpattern line = r"(?&in_line)*(\$*|\{*)\\?(?&newline)")]
#[lexer(subpattern closer = r"[ \t]*\k<tag>([[\x00-\x7F]--[0-9A-Za-z_]]|$)")]
pub enum Token {
    #[regex("(?s:.)+?", followed_by = r"<\?(=|(?i-u:php)([ \t\r\n]|$))|$", mode = html, switch = main)]
    #[regex("(?s:.)+", mode = data)]
    InlineHtml,
    #[regex(r"<\?(?i-u:php)([ \t]|(?&newline)|$)", switch = code)]
    OpenTag,
    #[token("<?=", switch = code)]
    OpenTagWithEcho,
    #[regex(r"\?>(?&newline)?", mode = code, switch = main)]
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
    #[regex("(?&name)", mode = code)]
    #[regex("(?&name)", mode = property, switch = code)]
    #[regex("(?&name)", mode = field, pop)]
    #[regex("(?&name)", mode = offset)]
    Name,
    #[regex(r"(?&name)?(\\(?&name))+", mode = code)]
    QualifiedName,
    #[regex(r"\$(?&name)", mode = [code, variables, offset])]
    #[regex(r"\$(?&name)", followed_by = r"\??->(?&letter)", priority = 5, mode = variables, push = field)]
    #[regex(r"\$(?&name)", followed_by = r"\[", priority = 5, mode = variables, push = offset)]
    Variable,
    #[regex("(?&name)", followed_by = r"[\[}]", mode = variable_name, switch = code)]
    VariableName,
    #[regex("(?&integer)", mode = [code, offset])]
    Integer,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)[eE][+-]?(?&digits)", mode = code)]
    Float,
    #[regex(r"\([ \t]*(int|integer|float|double|real|string|binary|array|object|bool|boolean|unset)[ \t]*\)", ignore(ascii_case), mode = code)]
    Cast,

    #[regex(r"[bB]?'([^'\\]|\\(?s:.))*'", mode = code)]
    #[regex(r#"[bB]?"(?&in_quotes)*(\$*|\{*)""#, mode = code)]
    String,
    #[regex(r#"[bB]?""#, mode = code, push = quoted)]
    #[token('"', mode = quoted, pop)]
    Quote,
    #[token('`', mode = code, push = command)]
    #[token('`', mode = command, pop)]
    Backtick,

    // A document may be empty, so its first line is tried for the closer by itself.
    #[regex(r#"[bB]?<<<[ \t]*(?<tag>(?&name))(?&newline)"#, mode = code, switch = document, push = first_line)]
    #[regex(r#"[bB]?<<<[ \t]*"(?<tag>(?&name))"(?&newline)"#, mode = code, switch = document, push = first_line)]
    #[regex(r"[bB]?<<<[ \t]*'(?<tag>(?&name))'(?&newline)", mode = code, switch = now_document, push = first_line)]
    StartDocument,
    #[regex(r"[ \t]*\k<tag>", not_followed_by = "(?&in_name)", mode = first_line, pop, switch = code)]
    #[regex(r"[ \t]*(?&name)", mode = last_line, switch = code)]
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
    #[token('{', mode = code, push = code)]
    #[token('{', followed_by = r"\$", mode = variables, push = code)]
    LBrace,
    #[token('}', mode = code, pop(or_stay))]
    RBrace,
    #[token('[', mode = [code, offset])]
    LBracket,
    #[token(']', mode = code)]
    #[token(']', mode = offset, pop)]
    RBracket,
    #[token('-', mode = [code, offset])]
    Minus,
    #[regex(r"\??->", mode = code, switch = property)]
    #[regex(r"\??->", mode = field)]
    Arrow,

    #[token("enum", ignore(ascii_case), followed_by = r"[ \t\r\n]+(?&letter)", not_followed_by = r"\s+(extends|implements)", mode = code)]
    Enum,
    #[regex(r"yield[ \t\r\n]+from", ignore(ascii_case), not_followed_by = "(?&in_name)", mode = code)]
    YieldFrom,
    #[regex("__(class|dir|file|function|line|method|namespace|trait)__", ignore(ascii_case), mode = code)]
    MagicConstant,
    #[regex("(include|require)(_once)?", ignore(ascii_case), mode = code)]
    Include,
    #[token("__halt_compiler", ignore(ascii_case), mode = code, switch = halting)]
    HaltCompiler,

    #[token("abstract", ignore(ascii_case), mode = code)] Abstract,
    #[token("and", ignore(ascii_case), mode = code)] And,
    #[token("array", ignore(ascii_case), mode = code)] Array,
    #[token("as", ignore(ascii_case), mode = code)] As,
    #[token("break", ignore(ascii_case), mode = code)] Break,
    #[token("callable", ignore(ascii_case), mode = code)] Callable,
    #[token("case", ignore(ascii_case), mode = code)] Case,
    #[token("catch", ignore(ascii_case), mode = code)] Catch,
    #[token("class", ignore(ascii_case), mode = code)] Class,
    #[token("clone", ignore(ascii_case), mode = code)] Clone,
    #[token("const", ignore(ascii_case), mode = code)] Const,
    #[token("continue", ignore(ascii_case), mode = code)] Continue,
    #[token("declare", ignore(ascii_case), mode = code)] Declare,
    #[token("default", ignore(ascii_case), mode = code)] Default,
    #[token("die", ignore(ascii_case), mode = code)] Die,
    #[token("do", ignore(ascii_case), mode = code)] Do,
    #[token("echo", ignore(ascii_case), mode = code)] Echo,
    #[token("else", ignore(ascii_case), mode = code)] Else,
    #[token("elseif", ignore(ascii_case), mode = code)] ElseIf,
    #[token("empty", ignore(ascii_case), mode = code)] Empty,
    #[token("enddeclare", ignore(ascii_case), mode = code)] EndDeclare,
    #[token("endfor", ignore(ascii_case), mode = code)] EndFor,
    #[token("endforeach", ignore(ascii_case), mode = code)] EndForEach,
    #[token("endif", ignore(ascii_case), mode = code)] EndIf,
    #[token("endswitch", ignore(ascii_case), mode = code)] EndSwitch,
    #[token("endwhile", ignore(ascii_case), mode = code)] EndWhile,
    #[token("eval", ignore(ascii_case), mode = code)] Eval,
    #[token("exit", ignore(ascii_case), mode = code)] Exit,
    #[token("extends", ignore(ascii_case), mode = code)] Extends,
    #[token("final", ignore(ascii_case), mode = code)] Final,
    #[token("finally", ignore(ascii_case), mode = code)] Finally,
    #[token("fn", ignore(ascii_case), mode = code)] Fn,
    #[token("for", ignore(ascii_case), mode = code)] For,
    #[token("foreach", ignore(ascii_case), mode = code)] ForEach,
    #[token("function", ignore(ascii_case), mode = code)] Function,
    #[token("global", ignore(ascii_case), mode = code)] Global,
    #[token("goto", ignore(ascii_case), mode = code)] Goto,
    #[token("if", ignore(ascii_case), mode = code)] If,
    #[token("implements", ignore(ascii_case), mode = code)] Implements,
    #[token("instanceof", ignore(ascii_case), mode = code)] InstanceOf,
    #[token("insteadof", ignore(ascii_case), mode = code)] InsteadOf,
    #[token("interface", ignore(ascii_case), mode = code)] Interface,
    #[token("isset", ignore(ascii_case), mode = code)] IsSet,
    #[token("list", ignore(ascii_case), mode = code)] List,
    #[token("match", ignore(ascii_case), mode = code)] Match,
    #[token("namespace", ignore(ascii_case), mode = code)] Namespace,
    #[token("new", ignore(ascii_case), mode = code)] New,
    #[token("or", ignore(ascii_case), mode = code)] Or,
    #[token("print", ignore(ascii_case), mode = code)] Print,
    #[token("private", ignore(ascii_case), mode = code)] Private,
    #[token("protected", ignore(ascii_case), mode = code)] Protected,
    #[token("public", ignore(ascii_case), mode = code)] Public,
    #[token("readonly", ignore(ascii_case), mode = code)] ReadOnly,
    #[token("return", ignore(ascii_case), mode = code)] Return,
    #[token("static", ignore(ascii_case), mode = code)] Static,
    #[token("switch", ignore(ascii_case), mode = code)] Switch,
    #[token("throw", ignore(ascii_case), mode = code)] Throw,
    #[token("trait", ignore(ascii_case), mode = code)] Trait,
    #[token("try", ignore(ascii_case), mode = code)] Try,
    #[token("unset", ignore(ascii_case), mode = code)] Unset,
    #[token("use", ignore(ascii_case), mode = code)] Use,
    #[token("var", ignore(ascii_case), mode = code)] Var,
    #[token("while", ignore(ascii_case), mode = code)] While,
    #[token("xor", ignore(ascii_case), mode = code)] Xor,
    #[token("yield", ignore(ascii_case), mode = code)] Yield,

    #[token("(", mode = halting)]
    #[token("(", mode = code)] LParen,
    #[token(")", mode = halting)]
    #[token(")", mode = code)] RParen,
    #[token("#[", mode = code)] Attribute, #[token(",", mode = code)] Comma,
    #[token(";", mode = halting, switch = data)]
    #[token(";", mode = code)] Semicolon, #[token(":", mode = code)] Colon,
    #[token("::", mode = code)] ColonColon, #[token(".", mode = code)] Dot,
    #[token("...", mode = code)] Ellipsis, #[token("=>", mode = code)] DoubleArrow,
    #[token("\\", mode = code)] Backslash, #[token("$", mode = code)] Dollar,
    #[token("@", mode = code)] At, #[token("?", mode = code)] Question,
    #[token("??", mode = code)] Coalesce, #[token("!", mode = code)] Bang,
    #[token("~", mode = code)] Tilde, #[token("+", mode = code)] Plus,
    #[token("*", mode = code)] Star, #[token("/", mode = code)] Slash,
    #[token("%", mode = code)] Percent, #[token("**", mode = code)] Power,
    #[token("^", mode = code)] Caret, #[token("&", mode = code)] Amp,
    #[token("|", mode = code)] Pipe, #[token("&&", mode = code)] AmpAmp,
    #[token("||", mode = code)] PipePipe, #[token("<<", mode = code)] Shl,
    #[token(">>", mode = code)] Shr, #[token("++", mode = code)] PlusPlus,
    #[token("--", mode = code)] MinusMinus, #[token("<", mode = code)] Less,
    #[token(">", mode = code)] Greater, #[token("<=", mode = code)] LessEqual,
    #[token(">=", mode = code)] GreaterEqual, #[token("<=>", mode = code)] Spaceship,
    #[token("==", mode = code)] EqualEqual, #[token("===", mode = code)] Identical,
    #[token("!=", mode = code)] BangEqual, #[token("<>", mode = code)] LessGreater,
    #[token("!==", mode = code)] NotIdentical, #[token("=", mode = code)] Equal,
    #[token("+=", mode = code)] PlusEqual, #[token("-=", mode = code)] MinusEqual,
    #[token("*=", mode = code)] StarEqual, #[token("/=", mode = code)] SlashEqual,
    #[token("%=", mode = code)] PercentEqual, #[token("**=", mode = code)] PowerEqual,
    #[token(".=", mode = code)] DotEqual, #[token("&=", mode = code)] AmpEqual,
    #[token("|=", mode = code)] PipeEqual, #[token("^=", mode = code)] CaretEqual,
    #[token("<<=", mode = code)] ShlEqual, #[token(">>=", mode = code)] ShrEqual,
    #[token("??=", mode = code)] CoalesceEqual,
}
