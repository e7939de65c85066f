//! Writes each grammar with a meter, so that it can take any route.

#[allow(dead_code)]
#[path = "../../build/logos_grammar.rs"]
mod logos_grammar;
#[allow(dead_code)]
#[path = "../../build/random_pattern.rs"]
mod random_pattern;

use std::{env, fs};

/// Each processor gets the first, which has layout, and every other one of the rest.
const FILES: [&str; 7] = [
    "examples/grammars/python",
    "examples/grammars/c",
    "examples/grammars/rust",
    "examples/grammars/json",
    "benches/shapes/grammars/css",
    "benches/shapes/grammars/prose",
    "benches/shapes/grammars/numbers",
];
/// Each processor gets others.
const SEEDS: u64 = 2;

fn main() {
    let name = env::var("CARGO_CFG_TARGET_ARCH").unwrap();
    let processor =
        ["x86_64", "aarch64", "wasm32"].iter().take_while(|&&known| known != name).count();
    let others = FILES.iter().skip(1 + processor % 2).step_by(2);
    let written = FILES[..1].iter().chain(others).map(|file| {
        let path = format!("../../{file}.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(path).unwrap() + "pub const TEXTS: &[&str] = crate::TEXTS;";
        (file.rsplit('/').next().unwrap().to_owned(), source)
    });
    let first = SEEDS * processor as u64;
    let random =
        (first..first + SEEDS).map(|seed| (format!("seed_{seed}"), logos_grammar::source(seed)));
    let in_lanes = logos_grammar::source(1).replace("pub enum", "#[lexer(__lanes)] pub enum");
    let in_lanes = (String::from("lanes"), in_lanes);
    let grammars: Vec<(String, String)> = written.chain(random).chain([in_lanes]).collect();

    let mut code = String::new();
    for (name, source) in &grammars {
        let source =
            source.replace("pub enum Token", "#[lexer(__meter, allow_shadowed)] pub enum Token");
        code += &format!(
            "#[allow(dead_code, clippy::duplicated_attributes)] mod {name} {{\n{source}\n}}\n"
        );
    }
    let names: Vec<&str> = grammars.iter().map(|(name, _)| name.as_str()).collect();
    code += &format!("const GRAMMARS: &[Grammar] = grammars!({});", names.join(", "));
    fs::write(env::var("OUT_DIR").unwrap() + "/grammars.rs", code).unwrap();
}
