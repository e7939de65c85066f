use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Token {
    #[token("")]
    Nothing,
    #[regex(r"(?-u:\xFF)")]
    Byte,
    #[token(b"\xC3")]
    HalfACharacter,
}

fn main() {}
