use automata_rt::{KindSet, Lexer, kind_set};

#[derive(Lexer)]
enum NoKinds {
    #[token("a")]
    #[lexer(set = LETTERS)]
    A,
    #[lexer(fallback)]
    Unknown,
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds)]
enum NoFallback {
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds)]
enum NoEof {
    #[lexer(fallback)]
    #[lexer(eof, mode = main)]
    Unknown,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds)]
enum Trivia {
    #[regex("#.*", trivia)]
    #[token("/*", until = "*/")]
    Comment,
    #[token("\0", trivia)]
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds)]
enum Sets {
    #[lexer(set = [ALL, LITERALS, OP])]
    One,
    #[lexer(set = [TWICE, TWICE])]
    OP,
    #[lexer(set = "TEXT")]
    Quoted,
    #[lexer(set = self)]
    Keyword,
}

#[derive(Lexer)]
#[lexer(kinds)]
enum NotCopy {
    One,
}

struct TakenKind;

#[derive(Lexer)]
#[lexer(kinds)]
enum Taken {
    Byte(u8),
}

#[derive(Lexer)]
#[lexer(kinds)]
enum Token {
    Byte(u8),
    #[lexer(fallback)]
    Unknown,
    #[lexer(eof)]
    End,
}

impl Token {
    fn kind(&self) {}
}

const ENDS: KindSet<TokenKind> = kind_set![Token::End];

fn main() {
    _ = NoKinds::lexer("").into_buffer();
    _ = NoFallback::lexer("").into_buffer();
    _ = NoEof::lexer("").into_buffer();
    Token::lexer("").into_buffer().unwrap().cursor().at(Token::End);
}
