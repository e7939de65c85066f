use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(layout(unclosed = ()), mode(inner, otherwise(pop(or_stay))))]
enum WithoutLayout {
    #[token("a", |_| (), allow_unclosed)]
    NoCloser,
    #[token("b", until = "c", allow_unclosed, unclosed = ())]
    Both,
    #[token("d", push = inner, pop(or_stya))]
    Misspelt,
    #[token("e", |_| (), never_in_brackets)]
    Keyword,
}

#[derive(Lexer)]
enum WithLayout {
    #[token("#", trivia, never_in_brackets)]
    Comment,
    #[lexer(newline)]
    Newline,
}

#[derive(Lexer)]
#[lexer(skip("#", push = comment), skip(";", mode = comment, pop))]
#[lexer(mode(comment, unclosed = (), allow_unclosed))]
enum BothEndings {}

fn main() {}
