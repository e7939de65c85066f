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
enum Meant {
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
