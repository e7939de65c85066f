use automata_rt::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
    #[token("do", allow_shadowed)]
    Do,
    #[allow(deprecated)]
    #[token("to")]
    To,
    #[regex("[0-9]", except = r"\d")]
    Nothing,
}

// `trybuild` records output only for a build that fails.
const _: () = panic!("the warnings above do not stop the build");

fn main() {}
