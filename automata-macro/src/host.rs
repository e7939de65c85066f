//! What runs the derive, which decides the fast paths that a lexer gets and how they are inlined.
//!
//! No `cfg` tells: `debug_assertions` may be on in an optimised build and off in another. But the
//! derive runs inside the compiler, whose command line does. The tokens are the same in every case.
//! No path is read from it, so a lexer is the same in any folder, and a compiler cache may ignore those.

/// A build whose tests must run the optimised paths sets this with `--cfg`.
const FORCED: &str = "automata_as_if_optimized";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Host {
    /// It has no compiler's command line, and its text may be half typed.
    Editor,
    Unoptimized,
    /// Not optimised, but with the fast paths of a build that is.
    Forced,
    /// An optimised library with debug assertions, whose callers may well not be optimised.
    OptimizedAlone,
    Optimized,
}

impl Host {
    pub(crate) fn of_this_process() -> Self {
        let arguments = std::env::args_os().map(|argument| argument.to_string_lossy().into_owned());
        Self::of(arguments, |path| std::fs::read_to_string(path).ok())
    }

    pub(crate) fn is_optimized(self) -> bool {
        matches!(self, Self::OptimizedAlone | Self::Optimized)
    }

    pub(crate) fn wants_plans(self) -> bool {
        self.is_optimized() || self == Self::Forced
    }

    /// `read` gives the text of an `@file`, which has an argument on each line.
    fn of(given: impl Iterator<Item = String>, read: impl Fn(&str) -> Option<String>) -> Self {
        let mut arguments: Vec<String> = Vec::new();
        for argument in given {
            match argument.strip_prefix('@').map(&read) {
                None => arguments.push(argument),
                Some(Some(text)) => arguments.extend(text.lines().map(String::from)),
                // The wrong guess then costs only a debug build its speed.
                Some(None) => return Self::Optimized,
            }
        }
        let (mut is_compiler, mut is_optimized, mut is_forced) = (false, false, false);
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
                "-O" => is_optimized = true,
                "opt-level" | "opt_level" => is_optimized = value != "0",
                "debug-assertions" | "debug_assertions" => {
                    has_assertions = !["n", "no", "off", "false"].contains(&value)
                }
                "--cfg" => is_forced |= value == FORCED,
                "--crate-type" => {
                    is_library |=
                        value.split(',').any(|kind| ["lib", "rlib", "dylib"].contains(&kind))
                }
                _ => is_compiler |= name == "--crate-name" || name == "-" || word.ends_with(".rs"),
            }
        }
        match is_optimized {
            true if is_library && has_assertions => Self::OptimizedAlone,
            true => Self::Optimized,
            false if is_forced => Self::Forced,
            false if is_compiler => Self::Unoptimized,
            false => Self::Editor,
        }
    }
}

fn setting(word: &str) -> (&str, &str) {
    word.split_once('=').unwrap_or((word, ""))
}

#[test]
fn the_command_line_shows_the_host() {
    use Host::*;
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
        ("rustc a.rs @-C+opt-level=3", Optimized),
        ("rustc a.rs @gone", Optimized),
        ("rustc a.rs --crate-type=rlib -O -Cdebug-assertions", OptimizedAlone),
        ("rustc a.rs --crate-type lib -O --out-dir target/debug/deps", Optimized),
        ("proc-macro-server --format json", Editor),
    ] {
        assert_eq!(Host::of(line.split(' ').map(String::from), read), expected, "{line}");
    }
}
