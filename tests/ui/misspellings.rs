use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(subpatern digit = "[0-9]", frist_wins, backend = tabel, colour = 1)]
enum Token {
    #[regex("(?&digit)+", priorty = 3)]
    Number,
    #[regex("(?&digti)x")]
    Times,
    #[token("a", ignore(cases), ignor(case))]
    A,
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f0-9]+")]
    Hex,
    #[lexer(falback)]
    Unknown,
}

fn main() { Token::lexer("").count(); }
