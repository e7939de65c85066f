//! Races logos in the profiles besides `release` that people build with.

use std::process::Command;

use support::duel::is_chosen;
use support::scratch::{Scratch, both_libraries, manifest};
use test_inputs::{Packages, json_files, up_to};

/// Unoptimised code takes long enough over this much.
const BYTES: usize = 2_000_000;

/// A group's name, the profile of cargo's that it starts from, and the settings that differ.
const PROFILES: [(&str, &str, &[&str]); 7] = [
    ("Debug build", "dev", &[]),
    (THROUGH_A_FILE, "dev", &[]),
    (LEXERS_APART, "dev", &["package.lexers.opt-level=3"]),
    ("Dev at 3", "dev", &["opt-level=3"]),
    ("Dev at 1, dependencies at 3", "dev", &["opt-level=1", "package.'*'.opt-level=3"]),
    ("Release at s", "release", &["opt-level='s'"]),
    ("Release at z", "release", &["opt-level='z'"]),
];
const THROUGH_A_FILE: &str = "Dev through an @file";
const LEXERS_APART: &str = "Lexers at 3, program at 0";

/// Hands the compiler its arguments in a file, as Buck2 does.
const WRAPPER: &str = r#"#!/bin/sh
compiler=$1 file=$(mktemp) && shift
trap 'rm "$file"' EXIT
printf '%s\n' "$@" >"$file" && "$compiler" "@$file"
"#;

fn main() {
    let is_wanted = |group: &str| {
        ["C", "JSON", "Six rules", "CSS", "Lanes"].iter().any(|row| is_chosen(group, row))
    };
    if !PROFILES.iter().any(|(group, ..)| is_wanted(group)) {
        return;
    }
    let dependencies = both_libraries() + "\nlexers = { path = 'lexers', optional = true }";
    let scratch = Scratch::new("debug-build", &dependencies, include_str!("race.rs"));
    scratch.write("lexers/Cargo.toml", &manifest("lexers", "0.0.0", &both_libraries()));
    scratch
        .write("lexers/src/lib.rs", include_str!(concat!(env!("OUT_DIR"), "/debug_grammars.rs")));

    let packages = Packages::fetch();
    let mut json = json_files();
    if json.is_empty() {
        json.push((String::from("pg_parse"), packages.files("pg_parse", ".json").join("\n")));
    }
    scratch.write("c.txt", &up_to(BYTES, packages.files("pg_parse", ".c")).join("\n"));
    scratch.write("prose.txt", &up_to(BYTES, packages.files("tokio", ".md")).join("\n"));
    scratch.write("css.txt", &packages.css().join("\n"));
    scratch
        .write("json.txt", &json.iter().map(|(name, _)| format!("{name}\n")).collect::<String>());
    json.iter().for_each(|(name, text)| scratch.write(&format!("{name}.txt"), text));

    for (group, profile, settings) in PROFILES.into_iter().filter(|(group, ..)| is_wanted(group)) {
        scratch.write("group.txt", group);
        scratch.run_with(profile, |cargo| {
            for setting in settings {
                cargo.arg(format!("--config=profile.{profile}.{setting}"));
            }
            if group == LEXERS_APART {
                cargo.arg("--features=lexers");
            } else if group == THROUGH_A_FILE {
                let wrapper = scratch.folder.join("wrapper");
                scratch.write("wrapper", WRAPPER);
                assert!(Command::new("chmod").arg("+x").arg(&wrapper).status().unwrap().success());
                cargo.env("RUSTC_WORKSPACE_WRAPPER", wrapper);
            }
        });
    }
}
