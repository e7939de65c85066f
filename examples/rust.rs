//! Prints the tokens of a Rust file: `cargo run --release --example rust -- FILE`.

mod grammars {
    pub mod rust;
}
mod support;

const SAMPLE: &str = r##"/* Block comments /* nest */. */
fn größe<'a>(text: &'a str) -> usize {
    text.replace(r#"""#, "").len() + (1..=2).count()
}"##;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::rust::Token>)
}
