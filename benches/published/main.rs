//! Races the lexers of published crates, callbacks and all, before and after the one-line swap.
//!
//! Their code is not in this project. Cargo fetches it, and the lexers are cut out into a library
//! that is built twice: once with logos as its `logos`, and once with `automata-logos`.

mod lexer;
mod tuned;
mod untuned;

use lexer::Published;
use support::duel::is_chosen;
use support::scratch::Scratch;
use test_inputs::Packages;

/// What the cut-out code needs from its crates' dependencies.
const LIBRARIES: &str =
    "itertools = '0.14'\nlexical = { version = '7', features = ['format', 'power-of-two'] }";

fn main() {
    race("untuned", "Untuned", &untuned::LEXERS, "sound_files");
    race("published", "Published", &tuned::LEXERS, "one_text");
}

/// Each group is a program of its own. `inputs` names the function of `race.rs` that prepares its files.
fn race(package: &'static str, group: &str, lexers: &[Published], inputs: &str) {
    let chosen: Vec<&Published> =
        lexers.iter().filter(|lexer| is_chosen(group, &lexer.row())).collect();
    if chosen.is_empty() {
        return;
    }
    let rows: String =
        chosen.iter().map(|lexer| format!("{:?} {},", lexer.row(), lexer.module())).collect();
    let main = format!("{}\nrace!({group:?}, {inputs}, {rows});", include_str!("race.rs"));
    let scratch = Scratch::new(package, "ours.path = 'ours'\ntheirs.path = 'theirs'", &main);

    let packages = Packages::fetch();
    for lexer in &chosen {
        scratch.write(&format!("{}.txt", lexer.module()), &(lexer.input)(&packages).join("\0"));
    }
    let library: String = chosen.iter().map(|lexer| lexer.source(&packages)).collect();
    scratch.write_swapped(&library, LIBRARIES);
    scratch.run("release");
}
