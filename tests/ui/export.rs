use automata_rt::Lexer;

#[derive(Lexer)]
#[lexer(export_dir = "Cargo.toml/pictures")]
enum Token {}

fn main() {}
