//! The bytes that a lexer adds to a program at `opt-level = "z"` with LTO, beside logos.
//!
//! `cargo bench --bench size [-- x86-64 | wasm32]`. The `debug` benchmark has their speeds in that profile.

use std::fs;
use std::path::Path;
use std::process::Command;

use support::duel::is_chosen;
use support::scratch::{PROJECT, Scratch, both_libraries, succeed};

const GRAMMARS: [(&str, &str); 3] = [("Six rules", "six"), ("JSON", "json"), ("C", "c")];
const PROFILE: &str = "[profile.release]\nopt-level = 'z'\nlto = true\ncodegen-units = 1\npanic = 'abort'\nstrip = true\n";
const WASM: &str = "wasm32-unknown-unknown";

/// A program that sums the kinds and the ends of the items that `lexer` gives for a text which it cannot foresee.
fn program(lexer: &str) -> String {
    format!(
        r#"#![allow(warnings)]
        include!("../grammars.rs");
        use automata_rt::Lexer as _;
        use logos::Logos as _;

        fn main() {{
            let (text, mut sum) = (std::hint::black_box(""), 0);
            {lexer}
            std::hint::black_box((text, sum));
        }}"#
    )
}

/// The bytes that are loaded. An ELF file's own length goes up in pages.
fn size(path: &Path) -> usize {
    let file = fs::read(path).unwrap();
    let field = |at: usize, length: usize| {
        file[at..at + length].iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte))
    };
    if !file.starts_with(b"\x7FELF") {
        return file.len();
    }
    let headers = (0..field(0x38, 2)).map(|index| field(0x20, 8) + index * field(0x36, 2));
    headers.filter(|&header| field(header, 4) == 1).map(|header| field(header + 0x20, 8)).sum()
}

fn main() {
    let scratch = Scratch::new("size", &format!("{}\n{PROFILE}", both_libraries()), "fn main() {}");
    scratch.write("src/grammars.rs", include_str!(concat!(env!("OUT_DIR"), "/debug_grammars.rs")));
    scratch.write("src/main.rs", "fn main() {}");
    scratch.write("src/bin/none.rs", &program(""));
    for (side, (_, grammar)) in
        ["ours", "theirs"].into_iter().flat_map(|side| GRAMMARS.map(|grammar| (side, grammar)))
    {
        let lexer = format!(
            "let mut lexer = {side}::{grammar}::Token::lexer(text);
            while let Some(item) = lexer.next() {{ sum += item.map_or(999, |token| token as usize) + lexer.span().end; }}"
        );
        scratch.write(&format!("src/bin/{side}-{grammar}.rs"), &program(&lexer));
    }
    println!("| Bytes added | Automata | logos | × logos |\n|---|--:|--:|--:|");
    let target = scratch.folder.join("target");
    for machine in ["x86-64", "wasm32"].into_iter().filter(|machine| is_chosen(machine, "")) {
        let (mut cargo, folder, ending) = match machine {
            "wasm32" => (Command::new(format!("{PROJECT}/.ci/cross")), target.join(WASM), ".wasm"),
            _ => (Command::new(env!("CARGO")), target.clone(), ""),
        };
        cargo.args((machine == "wasm32").then_some(WASM)).args([
            "build",
            "--quiet",
            "--release",
            "--target-dir",
        ]);
        succeed(cargo.arg(&target).current_dir(&scratch.folder));
        let size = |name: &str| size(&folder.join(format!("release/{name}{ending}")));
        for (name, grammar) in GRAMMARS {
            let [ours, theirs] =
                ["ours", "theirs"].map(|side| size(&format!("{side}-{grammar}")) - size("none"));
            println!(
                "| {machine}, {name} | {ours} | {theirs} | {:.2} |",
                ours as f64 / theirs as f64
            );
        }
    }
}
