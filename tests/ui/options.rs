use automata_rt::Lexer;

#[derive(Lexer)]
enum Closers {
    #[token("a", until_line = "END\n")]
    LineEndInside,
    #[token("b", until = "x", until_line = "y")]
    Both,
    #[token("c", until_line("END", indent))]
    Misspelt,
    #[token("d", until_line = "END", nested)]
    NestedLine,
    #[token("e", until_line = "{tag}")]
    NoGroup,
    #[token("f", nested = "/*")]
    NoCloser,
    #[token("g", until = "*/", nested = "")]
    Empty,
    #[token("h", until = "|", nested = "|")]
    Same,
    #[regex("i(?<tag>[0-9])", until = "]", nested = "[{tag}")]
    Group,
}

#[derive(Lexer)]
#[lexer(mode(one, inherits = two), mode(two, inherits = [main, one]), mode(three, inherits = three))]
#[lexer(mode(four, inherits = mian), mode(five, inherits))]
enum Modes {
    #[token("a", push = one, pop)]
    PushAndPop,
    #[token("b", switch = one, push = two, switch = three)]
    Thrice,
}

#[derive(Lexer)]
#[lexer(layout(tab_width = 0, mixed = ()), layout, trace = 1)]
enum NoIndents {
    #[lexer(newline)]
    Newline,
}

#[derive(Lexer)]
#[lexer(error = u8, layout(mixed_tabs = "tabs"))]
enum WrongError {
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn main() {}
