//! Races the lexers of six published crates, callbacks and all, before and after the one-line swap.
//!
//! Their code is not in this project. Cargo fetches it, and the lexers are cut out into a library
//! that is built twice: once with logos as its `logos`, and once with `automata-logos`.

mod lexers;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use lexers::{LEXERS, Published};
use support::duel::is_chosen;
use support::inputs::Packages;
use support::scratch::Scratch;

/// What the cut-out code needs from its crates' dependencies.
const LIBRARIES: &str =
    "itertools = '0.14'\nlexical = { version = '7', features = ['format', 'power-of-two'] }";

fn main() {
    let chosen: Vec<&Published> =
        LEXERS.iter().filter(|lexer| is_chosen("Published", &lexer.row())).collect();
    if chosen.is_empty() {
        return;
    }
    let rows: String =
        chosen.iter().map(|lexer| format!("{:?} {},", lexer.row(), lexer.module())).collect();
    let main = format!("{}\nrace!({rows});", include_str!("race.rs"));
    let scratch = Scratch::new("published", "ours.path = 'ours'\ntheirs.path = 'theirs'", &main);

    let packages = Packages::fetch();
    let mut library = String::new();
    for lexer in chosen {
        let source = fs::read_to_string(packages.folder(lexer.package).join(lexer.file)).unwrap();
        library += &format!("pub mod {} {{\n{}\n}}\n", lexer.module(), (lexer.cut)(&source));
        scratch.write(&format!("{}.txt", lexer.module()), &(lexer.input)(&packages).join("\n"));
    }
    scratch.write_swapped(&library, LIBRARIES);
    scratch.run("release");
}
