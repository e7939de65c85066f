use automata_rt::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<digits>[0-9]+)")]
    NoGroup { digit: &'s str, sign: &'s str },
    #[regex("b(?<suffix>u)?")]
    Optional { suffix: &'s str },
    #[regex("c(?<name>x)")]
    #[token("d")]
    NotInEveryRule { name: &'s str },
    #[regex("e(?<value>[0-9]+)")]
    NoSlice { value: u32 },
    #[token("f", |_| true)]
    NoToken(u8, u8),
    #[lexer(fallback)]
    Unknown { text: &'s str },
    #[regex("(?<long>g{70000})")]
    TooLong,
}

#[derive(Lexer)]
enum Differing<'s> {
    #[regex("(?<digits>[0-9]+)px")]
    #[regex("(?<digits>[0-9])[0-9]*px")]
    Length { digits: &'s str },
}

fn main() {}
