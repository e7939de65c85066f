use automata_rt::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", nested)]
    #[token("b", allow_unclosed)]
    #[token("c", opens)]
    #[token("d", push)]
    #[token("e", until("x"))]
    #[token("f", trivia(1))]
    Letter,
}

fn main() {}
