use automata_rt::Lexer;

const WORD: &str = "if";

#[derive(Lexer)]
enum Token {
    #[token(WORD)]
    Constant,
    #[token(concat!("@", WORD))]
    Inside,
    #[regex(include_str!("pattern.txt"))]
    Other,
    #[token("a")]
    #[lexer(name = "a letter")]
    NeverShown,
}

fn main() {}
