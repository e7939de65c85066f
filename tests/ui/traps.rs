use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+", skip r"#[^\n]*\n", skip r"\\\n")]
enum Lines {
    #[regex("[a-z]+")]
    Name,
    #[lexer(newline, priority = 3)]
    Newline,
}

#[derive(Lexer)]
enum Traps {
    #[regex(r"--[^\n]*")]
    Line,
    #[token("--[[", until = "]]")]
    Block,
    #[regex(r"\(\*", until = r"\*\)")]
    Escaped,
    #[token("<<", until = r"\s>>")]
    Pattern,
    #[token("<script>", ignore(case), until = "</script>")]
    Script,
    #[token("/*", until = "*/", nested)]
    Comment,
    #[token("/**", until = "*/", nested)]
    Doc,
    #[regex("//.*?")]
    Idle,
    #[regex("=.*?", followed_by = " *;")]
    Value,
}

#[derive(Lexer)]
#[lexer(mode(text, inherits = main))]
enum Openers {
    #[token("<!--", until = "-->", push = text)]
    Inherited,
    #[regex("[^ ]+", mode = text)]
    Text,
    #[token("{{", until = "}}", nested = "{{")]
    Braces,
}

#[derive(Lexer)]
enum Conditions {
    #[token("#|", not_followed_by = "[|#]", until = "|#")]
    Negative,
    #[regex("#.*", except = "#!")]
    Line,
    #[regex("(?x) % \\{ # a block", followed_by = " ", until = "%")]
    Positive,
    #[regex("%.*")]
    Remark,
}

#[derive(Lexer)]
#[lexer(first_wins, reject("."))]
enum FromFlex {
    #[regex("[a-z]+")]
    Name,
    #[regex(r#""++""#)]
    Increment,
    #[regex("<<EOF>>")]
    End,
}

#[derive(Lexer)]
#[lexer(mode(inside, otherwise(pop)))]
enum Slips {
    #[regex("[0-9]+", not_followed_by = "[a-z]")]
    Number,
    #[regex("<(?<tag>[a-z]+)>", push = inside)]
    Open,
    #[regex(r"(?s:.)*?\k<tag>", mode = inside, pop)]
    Body,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[token(b"\xFE[", until = "]")]
    Block,
    #[regex(b"\xFE[^\n]*")]
    Line,
}

#[derive(Lexer)]
#[lexer(skip r"[ \t]+|\\(\n|\r\n?)", skip r"\.\.\.[^\n]*\n?", skip r"&[ \t]*(![^\n]*)?\n")]
#[lexer(mode(list, inherits = main), skip(r"\s+", mode = [list, call], priority = 1))]
enum MeantLines {
    #[token("[", push = list)]
    List,
    #[token("(", opens, push = call)]
    Call,
    #[lexer(newline, mode = [main, call])]
    Newline,
}

#[derive(Lexer)]
enum Meant {
    #[regex("<b>.*?", followed_by = "</[a-z]+>", priority = 9)]
    Element,
    #[token("{{", until = "}}}}", nested = "{{{{")]
    Braces,
    #[token("${", until = "}}", nested = "{{")]
    Brace,
    #[token("#=", not_followed_by = "=", until = "=#")]
    Nested,
    #[regex("#(==+)?")]
    Rule,
    #[token("/*", until = "*/")]
    Comment,
    #[token("/**/")]
    Empty,
    #[token(r"\[", until = r"\]")]
    Formula,
    #[token("BEGIN", until = "END")]
    Block,
    #[regex("[A-Z]+")]
    Name,
    #[regex("<.*?>", followed_by = " *;")]
    Tag,
    #[allow(deprecated)]
    #[token("(", until = r"\)")]
    Silenced,
}

// `trybuild` records output only for a build that fails.
const _: () = panic!("the warnings above do not stop the build");

fn main() {}
