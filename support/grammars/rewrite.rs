//! What build scripts do with a grammar's text: give it options, spell it for logos, and write it out.

use std::path::Path;
use std::{env, fs};

use crate::Grammar;

pub const ALLOWED: &str = "#[allow(dead_code, clippy::duplicated_attributes, clippy::needless_update, clippy::result_unit_err)]";

/// An unoptimised build would otherwise get none of the fast paths, which most tests are about.
pub fn derive_as_if_optimized() {
    println!("cargo::rustc-cfg=automata_as_if_optimized");
}

/// Writes a file that the package can `include!` from `OUT_DIR`.
pub fn write(name: &str, code: String) {
    // Without such a line, a change to one test would build all of the package's again.
    println!("cargo::rerun-if-changed=Cargo.toml");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), code).unwrap();
}

/// Where the two libraries spell a thing differently, a grammar has `cfg(ours)` and `cfg(logos)`.
pub fn both_sides(grammars: &[Grammar]) -> String {
    let choose = |source: &str, ours: bool| {
        let source = source.replace("cfg(ours)", &format!("cfg({ours})"));
        source.replace("cfg(logos)", &format!("cfg({})", !ours))
    };
    module("ours", grammars, |source| choose(source, true))
        + &module("theirs", grammars, |source| choose(&for_logos(source), false))
}

pub fn metered(grammars: &[Grammar]) -> String {
    module("ours", grammars, |source| with("__meter", source))
}

pub fn with(option: &str, source: &str) -> String {
    source.replace("pub enum Token", &format!("#[lexer({option}, allow_shadowed)] pub enum Token"))
}

/// Adds what `into_buffer()` needs to a grammar that has none of it.
pub fn buffered(source: &str) -> String {
    let (before, after) = source.split_once("pub enum Token").expect("an enum");
    let after = after.replacen('{', "{ #[lexer(fallback)] Unmatched, #[lexer(eof)] EndOfInput,", 1);
    format!("{before}#[lexer(kinds)] pub enum Token{after}")
}

pub fn module(name: &str, grammars: &[Grammar], rewrite: impl Fn(&str) -> String) -> String {
    let inner: String = grammars
        .iter()
        .map(|(name, source)| format!("pub mod {name} {{\n{}}}\n", rewrite(source)))
        .collect();
    format!("{ALLOWED} pub mod {name} {{\n{inner}}}\n")
}

pub fn for_logos(source: &str) -> String {
    source
        .replace("use automata_rt::Lexer;", "use logos::Logos as Lexer;")
        .replace(
            "use automata_rt::{Lexer, Scanner};",
            "use logos::{Lexer as Scanner, Logos as Lexer};",
        )
        .replace("automata_rt::skip", "logos::skip")
        .replace("#[lexer(", "#[logos(")
        .replace(r#"[^\n]*")"#, r#"[^\n]*", allow_greedy = true)"#)
}
