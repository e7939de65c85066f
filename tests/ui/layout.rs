use automata_rt::Lexer;

#[derive(Lexer)]
enum NoDedent {
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[token("\n")]
    Tied,
    #[token("(", opens, closes)]
    Both,
    #[token("#")]
    #[lexer(trivia)]
    Misplaced,
}

#[derive(Lexer)]
enum NoNewline {
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(newline, trivia)]
    Blank,
    #[token("(", opens)]
    Open,
}

#[derive(Lexer)]
enum Twice {
    #[lexer(newline)]
    One,
    #[lexer(newline)]
    Two,
}

fn main() {}
