use automata_logos::Logos;

#[derive(Logos)]
#[logos(crate = automata_logos)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[error]
    #[regex(" +", automata_logos::skip)]
    Error,
}

fn main() {}
