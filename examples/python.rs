//! Prints the tokens of a Python file: `cargo run --release --example python -- FILE`.

mod grammars {
    pub mod python;
}
mod support;

const SAMPLE: &str = r#"def größe(items):
    """Counts them."""
    for item in (items or
                 []):  # no layout between brackets
        yield 1_000j
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::python::Token>)
}
