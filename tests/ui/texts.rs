use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(mode(after, otherwise(switch = inside)))]
enum Entered {
    #[regex("<(?<tags>[a-z]+)", push = inside)]
    Misspelt,
    #[token("[", switch = inside, push = after)]
    NoGroup,
    #[regex(r"\k<tag>>", mode = inside, pop)]
    Close,
}

#[derive(Lexer)]
#[lexer(subpattern closer = r"\k<tag>")]
enum Placed {
    #[regex("(?<tag>[a-z]+)", push = inside)]
    Open,
    #[regex(r"\k<tag>+", mode = inside)]
    Repeated,
    #[regex(r"a|(?&closer)", mode = inside)]
    Alternative,
    #[regex(r"\k<tag>-\k<tag>", mode = inside)]
    Twice,
    #[regex(r"[^\k<tag>]", mode = inside)]
    InClass,
    #[regex("[a-z]+", except = r"\k<tag>", mode = inside)]
    Excepted,
    #[regex(r"\k{tag}", mode = inside)]
    OtherSpelling,
}

#[derive(Lexer)]
enum OwnGroup {
    #[regex(r#"(?<quote>['"]).*\k<quote>"#)]
    String,
}

fn main() {}
