//! Races logos in cargo's default `dev` profile, which is how users run their tests.

#[path = "../support/mod.rs"]
mod support;

use support::duel::is_chosen;
use support::inputs::{Packages, json_files, up_to};
use support::scratch::{Scratch, both_libraries};

/// Unoptimised code takes long enough over this much.
const BYTES: usize = 2_000_000;

fn main() {
    if !["C", "JSON", "CSS"].iter().any(|row| is_chosen("Debug build", row)) {
        return;
    }
    let scratch = Scratch::new("debug-build", &both_libraries(), include_str!("race.rs"));
    scratch.write("src/grammars.rs", include_str!(concat!(env!("OUT_DIR"), "/debug_grammars.rs")));

    let packages = Packages::fetch();
    let mut json: Vec<String> = json_files().into_iter().map(|(_, text)| text).collect();
    if json.is_empty() {
        json = packages.files("pg_parse", ".json");
    }
    scratch.write("c.txt", &up_to(BYTES, packages.files("pg_parse", ".c")).join("\n"));
    scratch.write("json.txt", &json.join("\n"));
    scratch.write("css.txt", &packages.css().join("\n"));
    scratch.run("dev");
}
