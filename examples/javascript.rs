//! Prints the tokens of a JavaScript file: `cargo run --release --example javascript -- FILE`.

mod grammars {
    pub mod javascript;
}
mod support;

const SAMPLE: &str = r#"const half = total / 2;
if (half) /a+\//g.test(`${half} of ${{ total }.total}`);
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::javascript::Token>)
}
