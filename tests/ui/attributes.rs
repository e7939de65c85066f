use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8, extras = u16, skip, utf8 = 1, source = String)]
#[lexer(subpattern a = "a", subpattern a = "b")]
#[token("x")]
enum Token {
    #[token]
    Bare,
    #[token(1)]
    Number,
    #[token("a", "b")]
    TwoPatterns,
    #[token("c", priority = -1, priority(2))]
    Priority,
    #[token("d", |a, b| ())]
    TwoParameters,
    #[token("e", |_| (), |_| ())]
    TwoCallbacks,
    #[token("f", pop, push = main)]
    TwoChanges,
    #[token("g" priority = 1)]
    NoComma,
    #[token("h")]
    Pair(u8, u8),
    #[token("i")]
    Named { field: u8 },
    OnTheField(#[token("j")] u8),
    #[lexer(eof)]
    End,
    #[lexer(eof)]
    SecondEnd,
}

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[lexer(crate = ::Self)]
enum NoModule {}

fn main() {}
