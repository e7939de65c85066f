use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(error = u8)]
enum Token {
    #[regex("a(?<level>=*)", until = "]{levle}]")]
    UnknownName,
    #[token("b", until = "}")]
    LoneBrace,
    #[token("c", until = "")]
    Empty,
    #[token("d", until = b"\xFF")]
    NotUtf8,
    #[regex("e+", until = "x", nested)]
    ManyOpeners,
    #[token("f", until = "f", nested)]
    Same,
    #[token("g", nested, unclosed = 1)]
    NoCloser,
    #[token("h", until = "x", unclosed = "text")]
    WrongError,
    #[regex("i(?<a>)(?<b>)(?<c>)(?<d>)(?<e>)(?<f>)(?<g>)(?<h>)(?<i>)", until = "{a}{b}{c}{d}{e}{f}{g}{h}{i}")]
    TooManyGroups,
}

#[derive(Lexer)]
enum Unnamed {
    #[regex("r(#*)", until = "{}")]
    Empty,
    #[regex("s(#*)", until = "{1}")]
    Numbered,
}

fn main() {}
