//! Races logos as WebAssembly under Node.js, with and without `simd128`.
//!
//! `JSON_DIR=folder cargo bench --bench wasm [-- FILTER]`. It builds with `.ci/cross`.

use support::duel::is_chosen;
use support::scratch::{Scratch, both_libraries};
use test_inputs::{Packages, json_files};

const BUILDS: [(&str, &str); 2] = [("simd128", "-C target-feature=+simd128"), ("portable", "")];

fn main() {
    let packages = Packages::fetch();
    let languages = [
        ("C: sqlite3.c", "c", "libsqlite3-sys", "sqlite3/sqlite3.c"),
        ("Rust: syn", "rust", "syn", ".rs"),
        ("Rust: tokio", "rust", "tokio", ".rs"),
        ("Python: standard library", "python", "rustpython-pylib", ".py"),
        ("SQL: PostgreSQL's tests", "sql", "pg_parse", ".sql"),
        ("Scheme: steel", "scheme", "steel-core", ".scm"),
    ];
    let languages = languages.map(|(name, grammar, package, ending)| {
        ("Languages", name.to_owned(), grammar, packages.files(package, ending))
    });
    let json = json_files().into_iter().map(|(name, text)| ("JSON", name, "json", vec![text]));
    let rows: Vec<_> = languages.into_iter().chain(json).collect();

    for (build, flags) in BUILDS {
        let chosen = rows.iter().enumerate();
        let chosen: Vec<_> = chosen
            .filter(|(_, (group, name, ..))| is_chosen(&format!("{build} {group}"), name))
            .collect();
        if chosen.is_empty() {
            continue;
        }
        let calls = chosen.iter().map(|(index, (group, name, grammar, _))| {
            format!("{group:?} {name:?} {grammar} \"{index}.txt\",")
        });
        let main = format!("{}\nrace!({});", include_str!("race.rs"), String::from_iter(calls));
        let scratch = Scratch::new("wasm", &both_libraries(), &main);
        scratch
            .write("src/grammars.rs", include_str!(concat!(env!("OUT_DIR"), "/bench_grammars.rs")));
        for (index, (.., files)) in chosen {
            scratch.write(&format!("src/{index}.txt"), &files.join("\0"));
        }
        scratch.run_as_wasm(build, flags);
    }
}
