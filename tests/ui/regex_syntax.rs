use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(subpattern stop = ";,", subpattern broken = "(a")]
enum Token {
    #[regex("é[z-a]")]
    Range,
    #[regex(r"\p{Greeek}")]
    Property,
    #[regex(r#"(['"]).*\1"#)]
    Backreference,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[regex("(?<=a)b")]
    Behind,
    #[regex(r"if\b")]
    Boundary,
    #[regex("[^(?&stop)]+")]
    InClass,
    #[token("x", followed_by = "+")]
    Condition,
    #[regex("(?&broken)")]
    UsesBroken,
    #[regex("x")]
    WouldTieWithTheStandIn,
}

fn main() {}
