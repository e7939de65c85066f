//! The texts that `main.rs` has written beside the program.

pub const SCRIPTS: [&str; 4] =
    ["typescript.js", "three.core.js", "react-dom.development.js", "react-dom.production.min.js"];

pub fn read(name: &str) -> Vec<String> {
    let text = std::fs::read_to_string(format!("{}/{name}.txt", env!("CARGO_MANIFEST_DIR")));
    text.unwrap().split('\0').map(String::from).collect()
}
