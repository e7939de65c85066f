//! The examples that lex whole languages, against those languages' own lexers.
//!
//! Most of these tests fetch packages or run another program, so they run only by
//! `cargo test --release --test conformance -- --ignored --nocapture`. `FILES=folder` adds your own.

mod c;
mod javascript;
mod lua;
#[path = "../../../examples/lua_parser/mod.rs"]
mod lua_parser;
mod mutations;
mod php;
mod python;
mod rust;
mod tokens;

use std::path::Path;
use std::process::{Command, Stdio};

use example_grammars as examples;
// The Lua parser looks for its lexer there.
use example_grammars as grammars;
use inputs::{Packages, read_files};
use test_command as command;
use test_inputs as inputs;

/// A kind of token, and its text.
type Listing = Vec<(String, String)>;

/// The texts of the tokens, between blanks, with a `!` before each error.
fn texts(listing: &Listing) -> String {
    let mark = |kind: &str| if kind == "error" { "!" } else { "" };
    let texts = listing.iter().map(|(kind, text)| format!("{}{text}", mark(kind)));
    texts.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
}

fn files(ending: &str) -> Vec<String> {
    [Packages::fetch().files_of_all(ending), own_files(ending)].concat()
}

fn own_files(ending: &str) -> Vec<String> {
    std::env::var_os("FILES").map_or(Vec::new(), |folder| read_files(Path::new(&folder), ending))
}

/// Gives `texts` to a program as JSON, and returns its answer for each.
fn ask(program: &mut Command, texts: &[String]) -> Vec<serde_json::Value> {
    let pipes = program.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = pipes.spawn().expect("the language's own tools are installed");
    serde_json::to_writer(std::io::BufWriter::new(child.stdin.take().unwrap()), texts).unwrap();
    serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
}

/// Compares the files that the language's lexer accepts, and returns the number of their tokens.
fn compare(files: &[String], ours: fn(&str) -> Listing, theirs: Vec<Option<Listing>>) -> usize {
    let (mut accepted, mut tokens, mut differing) = (0, 0, 0);
    for (text, theirs) in files.iter().zip(theirs) {
        let Some(theirs) = theirs else { continue };
        let ours = ours(text);
        (accepted, tokens) = (accepted + 1, tokens + theirs.len());
        if let Some(at) = (0..=ours.len()).find(|&at| ours.get(at) != theirs.get(at)) {
            let before = &ours[at.saturating_sub(3)..at];
            println!("after {before:?}: {:?}, expected {:?}", ours.get(at), theirs.get(at));
            differing += 1;
        }
    }
    println!(
        "{differing} of {accepted} files differ, with {tokens} tokens; {} more were refused",
        files.len() - accepted
    );
    assert_eq!(differing, 0);
    tokens
}
