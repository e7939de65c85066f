use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Word,
    #[regex(r"\n")]
    Newline,
    #[token("<", followed_by = "[a-z]")]
    Tag,
    #[token("<", not_followed_by = "a")]
    Less,
}

#[derive(Lexer)]
enum OnlyAfterOneOfItsBytes {
    #[regex("[-a]", followed_by = r"(?-u:\B);")]
    A,
    #[regex("[-a]", followed_by = ";")]
    B,
}

#[derive(Lexer)]
enum RaisingWouldReachAThird {
    #[regex("[a-z0-9]+", priority = 2)]
    Name,
    #[regex("[a-z0-9*]+")]
    Glob,
    #[regex("-?[0-9]+", priority = 3)]
    Int,
}

#[derive(Lexer)]
enum NoRoomEitherWay {
    #[regex("[a0]+", priority = 0)]
    Name,
    #[regex("[a*]+", priority = 0)]
    Glob,
    #[regex("0", priority = 1)]
    Zero,
}

fn main() {}
