//! Prints the tokens of a C file: `cargo run --release --example c -- FILE`.

#[path = "grammars/c.rs"]
mod grammar;
mod support;

const SAMPLE: &str = r##"/* Counts down. */
int main(void) {
    for (unsigned n = 0x10u; n-- > 0;) printf("%u\n", n);
}"##;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammar::Token>)
}
