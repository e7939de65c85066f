use automata_rt::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\"", push = strnig)]
    Open,
    #[regex("[a-z]+", mode = string)]
    Text,
    #[token("\"", mode = strings, pop)]
    Close,
    #[token("#", switch = comment)]
    Hash,
    #[token("<", mode = markup, push = attribute)]
    Tag,
    #[token("=", mode = attribute)]
    Equals,
}

#[derive(Lexer)]
enum NoMain {
    #[token("a", mode = inner)]
    A,
}

fn main() {}
