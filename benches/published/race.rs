//! The program that `main.rs` builds. It ends in a call of `race!` with the chosen rows.
#![allow(dead_code)]

use support::duel::{Side, Table, side};

const FEWEST_BYTES: usize = 1_000_000;

/// Each module of the two libraries has a function `lexer`. Zeros part the files of its input.
macro_rules! race {
    ($group:literal, $inputs:ident, $($row:literal $module:ident,)*) => {
        fn main() {
            let mut table = Table::new($group, "logos", 31);
            $(let sides = [side!(ours::$module::lexer), side!(theirs::$module::lexer)];
            table.row($row, sides, || {
                let path = concat!(env!("CARGO_MANIFEST_DIR"), "/", stringify!($module), ".txt");
                $inputs(&std::fs::read_to_string(path).unwrap(), sides[1])
            });)*
            table.finish();
        }
    };
}

fn one_text(files: &str, _: Side) -> Vec<String> {
    vec![files.replace('\0', "\n")]
}

/// The files in which `logos` finds no error, each as an input of its own.
fn sound_files(files: &str, logos: Side) -> Vec<String> {
    let is_sound = |file: &&str| (logos.list)(file).iter().all(|(item, _)| !item.starts_with("Err"));
    let sound: Vec<String> = files.split('\0').filter(is_sound).map(str::to_owned).collect();
    let bytes: usize = sound.iter().map(String::len).sum();
    assert!(bytes >= FEWEST_BYTES, "only {bytes} bytes lex without errors");
    sound
}
