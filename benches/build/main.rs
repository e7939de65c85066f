//! Writes the lexers that are derived both here and by logos.

mod twins;

use std::fs;

use test_grammars::rewrite::{both_sides, for_logos, module, write};
use test_grammars::{Grammar, example, grammar};

/// A grammar that only `shapes` has.
fn shape(name: &str) -> Grammar {
    let path = format!("shapes/grammars/{name}.rs");
    println!("cargo::rerun-if-changed={path}");
    (name.to_owned(), fs::read_to_string(path).unwrap())
}

fn main() {
    let languages = ["c", "json", "rust", "python", "rust_trivia", "scheme", "sql"];
    write("bench_grammars.rs", both_sides(&languages.map(grammar)));
    let shapes = ["c_family", "html", "inline_text", "settings"].map(shape);
    let shared = ["css", "numbers", "prose"].map(grammar);
    write("shape_grammars.rs", both_sides(&[&shapes[..], &shared].concat()));
    write("debug_grammars.rs", both_sides(&["c", "json", "six", "words", "css"].map(grammar)));
    write("c.rs", module("ours", &[grammar("c")], str::to_owned));

    let [rust, python, php] = ["rust", "python", "php"].map(example);
    let twins = [
        (String::from("callbacks"), twins::callbacks(&grammar("rust").1)),
        (rust.0.clone(), twins::rust(&rust.1)),
        (python.0.clone(), twins::python(&python.1)),
        (php.0.clone(), twins::php(&php.1, &grammar("php_by_logos").1)),
    ];
    write(
        "feature_grammars.rs",
        module("ours", &[rust, python, php], |source| source.replace("//!", "//"))
            + &module("theirs", &twins, for_logos),
    );
}
