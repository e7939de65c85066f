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

fn main() {}
