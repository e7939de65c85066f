use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "Cargo.toml/pictures")]
enum Token {}

// `trybuild` records output only for a build that fails.
const _: () = panic!("the warning above does not stop the build");

fn main() {}
