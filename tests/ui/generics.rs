use automata_rt::Lexer;

#[derive(Lexer)]
enum Two<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'x, type U = u8)]
enum Open<'a, T> {
    #[token("a")]
    A(T),
    B(&'a str),
}

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Borrowing {}

type NotAStream = <Borrowing as automata_rt::Streamable>::Token<'static>;
const _: Option<NotAStream> = None;

fn main() {}
