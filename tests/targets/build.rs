//! Writes each grammar with a meter, so that it can take any route.

use std::env;

use test_generators::logos_grammar;
use test_grammars::rewrite::write;
use test_grammars::{example, grammar};

/// Each processor gets others.
const SEEDS: u64 = 2;

fn main() {
    let name = env::var("CARGO_CFG_TARGET_ARCH").unwrap();
    let processor =
        ["x86_64", "aarch64", "wasm32"].iter().take_while(|&&known| known != name).count();
    // Each processor gets the first, which has layout, and every other one of the rest.
    let all = [
        &["python", "c", "rust", "json"].map(example)[..],
        &["css", "prose", "numbers"].map(grammar),
    ]
    .concat();
    let others = all.iter().skip(1 + processor % 2).step_by(2);
    let written = all[..1].iter().chain(others).map(|(name, source)| {
        (name.clone(), format!("{source}pub const TEXTS: &[&str] = crate::TEXTS;"))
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
    write("grammars.rs", code);
    write("c.rs", format!("pub mod c {{\n{}}}", example("c").1));
}
