use automata_rt::Lexer;

#[derive(Lexer)]
enum Stops {
    #[regex("<(?<tag>[a-z]+)", push = inside)]
    Open,
    #[regex("a+", stop_at = "b*")]
    Empty,
    #[regex("b+", stop_at = "(")]
    Malformed,
    #[token("c", until = "d", stop_at = "e")]
    WithCloser,
    #[regex(r"\k<tag>.+", stop_at = ";", mode = inside)]
    Recalling,
    #[regex("d+", stop_at = r"a|\k<tag>+", mode = inside)]
    Repeated,
    #[regex("e+", stop_at = r"(a|\k<tag>)\k<tag>", mode = inside)]
    Twice,
    #[regex("f+", stop_at = r"\k<tag>|a", mode = inside)]
    Fine,
}

/// These two meet only where `Text` has stopped.
#[derive(Lexer)]
enum HiddenTie {
    #[regex("(?s:.)+", stop_at = "a", priority = 9)]
    Text,
    #[regex("[ab]")]
    One,
    #[regex("[ac]")]
    Other,
}

#[derive(Lexer)]
#[lexer(start = htlm)]
enum MisspeltStart {
    #[token("a", mode = html)]
    A,
}

#[derive(Lexer)]
#[lexer(start = html)]
enum MainIsNeverEntered {
    #[token("a", mode = html)]
    A,
    #[token("b")]
    B,
}

#[derive(Lexer)]
#[lexer(start = main, start = main, start, ignore, ignore(cases))]
enum Spelling {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(mode(left, otherwise(pop)), mode(staying, otherwise(error = ())))]
enum Otherwise {
    #[token("a", switch = staying, push = left)]
    A,
    #[lexer(otherwise)]
    NoMode,
    #[lexer(otherwise, mode = main)]
    NeverLeft,
    #[lexer(otherwise, mode = left)]
    First,
    #[lexer(otherwise, mode = left)]
    Second,
    #[lexer(otherwise, mode = staying)]
    Fields(u8, u8),
}

#[derive(Lexer)]
enum NoOtherwise {
    #[token("a")]
    #[lexer(otherwise, mode = *)]
    A,
}

#[derive(Lexer)]
#[lexer(error = u8, mode(main, otherwise(pop, error = "text")))]
enum WrongType {
    #[token("a")]
    A,
}

fn main() {}
