use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(mode(one, otherwise(switch = two)), mode(two, otherwise(switch = one)))]
#[lexer(mode(main, otherwise(switch = main)))]
enum Cycles {
    #[token("a", switch = one)]
    A,
}

#[derive(Lexer)]
#[lexer(mode(string, otherwise(push = main)), mode = string, mode(string, otherwise))]
enum Spelling {
    #[token("a", push = string)]
    A,
    #[lexer(fallback, mode = string)]
    Unknown,
}

#[derive(Lexer)]
#[lexer(mode(strnig, unclosed = ()))]
enum Ends {
    #[token("a", push = string)]
    #[token("a", mode = string, pop)]
    Quote,
    #[lexer(eof, mode = string)]
    One,
    #[lexer(eof, mode = [main, string])]
    Two,
}

#[derive(Lexer)]
#[lexer(error = u8, reject("a", |_| 1, error = 2), reject("b", error = "text"), skip("d", error = 3))]
enum Rejects {
    #[token("c", error = 1, |_| true)]
    C,
}

fn main() {}
