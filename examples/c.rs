//! Prints the tokens of a C file: `cargo run --release --example c -- FILE`.

mod grammars {
    pub mod c;
}
mod support;

const SAMPLE: &str = r##"/* Counts down. */
int main(void) {
    for (unsigned n = 0x10u; n-- > 0;) printf("%u\n", n);
}"##;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::c::Token>)
}
