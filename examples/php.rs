//! Prints the tokens of a PHP file: `cargo run --release --example php -- FILE`.

mod grammars {
    pub mod php;
}
mod support;

const SAMPLE: &str = r#"<ul><?php foreach ($items as $item) echo <<<HTML
    <li>$item->name: {$prices["$item[0]"]}</li>
    HTML; ?></ul>
"#;

fn main() -> std::process::ExitCode {
    support::run(SAMPLE, support::print_tokens::<grammars::php::Token>)
}
