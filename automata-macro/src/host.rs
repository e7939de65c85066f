//! What runs the derive, which decides the fast paths that a lexer gets and how they are inlined.
//!
//! No `cfg` tells: `debug_assertions` may be on in an optimised build and off in another. But the
//! derive runs inside the compiler, whose command line does. The tokens are the same in every case.
//! No path is read from it, so a lexer is the same in any folder, and a compiler cache may ignore those.

use automata_codegen::__private::Build;

/// A build whose tests must run the optimised paths sets this with `--cfg`.
const FORCED: &str = "automata_as_if_optimized";

pub(crate) fn build_of_this_process() -> Build {
    let arguments = std::env::args_os().map(|argument| argument.to_string_lossy().into_owned());
    build_of(arguments, |path| std::fs::read_to_string(path).ok())
}

/// `read` gives the text of an `@file`, which has an argument on each line.
fn build_of(given: impl Iterator<Item = String>, read: impl Fn(&str) -> Option<String>) -> Build {
    let mut arguments: Vec<String> = Vec::new();
    for argument in given {
        match argument.strip_prefix('@').map(&read) {
            None => arguments.push(argument),
            Some(Some(text)) => arguments.extend(text.lines().map(String::from)),
            // The wrong guess then costs only a debug build its speed.
            Some(None) => return Build::Optimized,
        }
    }
    let (mut is_compiler, mut level, mut is_forced) = (false, "0", false);
    let (mut is_library, mut has_assertions) = (false, false);
    let mut words = arguments.iter().map(String::as_str).skip(1);
    while let Some(word) = words.next() {
        let (name, value) = match word.strip_prefix("-C").or(word.strip_prefix("--codegen")) {
            Some("") => setting(words.next().unwrap_or_default()),
            Some(rest) => setting(rest.trim_start_matches('=')),
            None if ["--cfg", "--crate-type", "--out-dir"].contains(&word) => {
                (word, words.next().unwrap_or_default())
            }
            None => setting(word),
        };
        match name {
            "-O" => level = "3",
            "opt-level" | "opt_level" => level = value,
            "debug-assertions" | "debug_assertions" => {
                has_assertions = !["n", "no", "off", "false"].contains(&value)
            }
            "--cfg" => is_forced |= value == FORCED,
            "--crate-type" => {
                is_library |= value.split(',').any(|kind| ["lib", "rlib", "dylib"].contains(&kind))
            }
            _ => is_compiler |= name == "--crate-name" || name == "-" || word.ends_with(".rs"),
        }
    }
    match level {
        "0" if is_forced => Build::Forced,
        "0" if is_compiler => Build::Unoptimized,
        "0" => Build::Editor,
        "z" => Build::Small,
        _ if is_library && has_assertions => Build::OptimizedAlone,
        _ => Build::Optimized,
    }
}

fn setting(word: &str) -> (&str, &str) {
    word.split_once('=').unwrap_or((word, ""))
}

#[test]
fn the_command_line_shows_the_host() {
    use Build::*;
    let read = |path: &str| (path != "gone").then(|| path.replace('+', "\n"));
    for (line, expected) in [
        ("rustc --crate-name a -C debuginfo=2 -C debug-assertions=off", Unoptimized),
        ("rustc a.rs -C opt-level=3 -Copt-level=0", Unoptimized),
        ("rustc a.rs --check-cfg cfg(automata_as_if_optimized)", Unoptimized),
        ("rustc --crate-name=a", Unoptimized),
        ("rustc @--crate-name+a+-C+debuginfo=2", Unoptimized),
        ("rustc - --cfg automata_as_if_optimized", Forced),
        ("rustc a.rs --crate-type bin -C opt-level=1 -C debug-assertions=on", Optimized),
        (
            "rustc a.rs --crate-type lib -Copt-level=s --out-dir /debug/target/release/deps",
            Optimized,
        ),
        ("rustc a.rs --codegen=opt-level=2", Optimized),
        ("rustc a.rs -O", Optimized),
        ("rustc a.rs -Copt-level=z", Small),
        ("rustc a.rs @-C+opt-level=3", Optimized),
        ("rustc a.rs @gone", Optimized),
        ("rustc a.rs --crate-type=rlib -O -Cdebug-assertions", OptimizedAlone),
        ("rustc a.rs --crate-type lib -O --out-dir target/debug/deps", Optimized),
        ("proc-macro-server --format json", Editor),
    ] {
        assert_eq!(build_of(line.split(' ').map(String::from), read), expected, "{line}");
    }
}
