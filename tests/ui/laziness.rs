use automata_logos::Logos;

#[derive(Logos)]
#[logos(crate = automata_logos)]
enum Token {
    #[regex(r"#[^\n]*?\n?")]
    Line,
    #[regex(r"/\*.*?\*/")]
    Block,
    #[regex("%.*?", followed_by = ";")]
    Directive,
    #[allow(deprecated)]
    #[regex("a+?")]
    Letter,
}

// `trybuild` records output only for a build that fails.
const _: () = panic!("the warning above does not stop the build");

fn main() {}
