//! Races the exact grammars against lexers that were written by hand.

use std::fs;

use support::duel::is_chosen;
use support::scratch::{PROJECT, Scratch};
use test_grammars::{Grammar, example, f_strings, grammar};
use test_inputs::{Packages, npm};

const BY_HAND: &str = "oxc_allocator = '=0.146.0'
oxc_parser = { version = '=0.146.0', features = ['benchmarking'] }
oxc_span = '=0.146.0'
ruff_python_parser = '=0.0.10'
toml_parser = '=1.1.7'";

const SCRIPTS: [(&str, &str); 4] = [
    ("typescript@5.9.2", "lib/typescript.js"),
    ("three@0.180.0", "build/three.core.js"),
    ("react-dom@18.3.1", "cjs/react-dom.development.js"),
    ("react-dom@18.3.1", "cjs/react-dom.production.min.js"),
];

fn main() {
    if !is_chosen("By hand", "JavaScript Python TOML") {
        return;
    }
    let dependencies = format!("automata-rt.path = '{PROJECT}/automata-rt'\n{BY_HAND}");
    let scratch = Scratch::new("by-hand", &dependencies, include_str!("by_hand.rs"));
    let python = (String::from("f_strings"), f_strings::python_with_f_strings());
    let module =
        |(name, source): Grammar| format!("#[allow(dead_code)] pub mod {name} {{\n{source}}}\n");
    scratch.write(
        "src/ours.rs",
        &[example("javascript"), python, grammar("toml")].map(module).concat(),
    );

    let packages = Packages::fetch();
    let write =
        |name: &str, texts: &[String]| scratch.write(&format!("{name}.txt"), &texts.join("\0"));
    write("python", &packages.files("rustpython-pylib", ".py"));
    write("toml", &[".toml", ".lock"].map(|ending| packages.files_of_all(ending)).concat());
    for (package, path) in SCRIPTS {
        let name = path.rsplit('/').next().unwrap();
        write(name, &[fs::read_to_string(npm(package).join(path)).unwrap()]);
    }
    scratch.write("src/inputs.rs", include_str!("inputs.rs"));
    scratch.run("release");
}
