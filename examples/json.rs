//! Prints the tokens of a JSON file: `cargo run --release --example json -- FILE`.

mod grammars {
    pub mod json;
}
mod support;

const SAMPLE: &str = r##"{"name": "Automata", "stages": [3, 0.5e1], "fast": true}"##;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::json::Token>)
}
