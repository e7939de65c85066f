use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| true), error(u8, |_| "text"))]
enum Token {
    #[token("a", |_| 1.5f32)]
    Unit,
    #[token("b", |lex| lex.remainder())]
    Number(u32),
    #[token("c", |lex| lex.slice().parse::<u32>())]
    WrongError(u32),
    #[token("cc", |lex| lex.slice().parse())]
    WrongErrorOfAnOpenType(u32),
    #[token("d")]
    NoCallback(String),
    #[token("e", |lex| lex.slise().len())]
    InsideTheClosure(usize),
    #[regex("(")]
    AndARegexErrorInTheSameBuild,
}

#[derive(Lexer)]
#[lexer(subpattern digit = 5)]
enum NoAdviceThatCannotBeFollowed {
    #[regex("(?&digit)+")]
    Number,
    #[lexer(fallback)]
    Unknown(String),
}

fn main() {}
