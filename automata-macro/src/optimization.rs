//! Whether the user's crate is being optimised, which decides the fast path that it gets.
//!
//! No `cfg` tells: `debug_assertions` may be on in an optimised build and off in another. But the
//! derive runs inside the compiler, whose command line does. The tokens are the same either way.

/// A build whose tests must run the optimised paths sets this with `--cfg`.
const FORCED: &str = "automata_as_if_optimized";

/// Whether `arguments` are those of a compiler that does not optimise. Where they cannot tell, it is
/// taken to, since the wrong guess then costs only a debug build its speed.
pub(crate) fn is_off(arguments: impl IntoIterator<Item = String>) -> bool {
    let (mut is_compiler, mut is_optimized) = (false, false);
    for argument in arguments {
        let option = ["-C", "--codegen="].iter().find_map(|flag| argument.strip_prefix(flag));
        let option = option.unwrap_or(&argument);
        match option.strip_prefix("opt-level=").or(option.strip_prefix("opt_level=")) {
            Some(level) => is_optimized = level != "0",
            None if argument == "-O" => is_optimized = true,
            None if argument.starts_with('@')
                || argument.trim_start_matches("--cfg=") == FORCED =>
            {
                return false;
            }
            None => {
                is_compiler |= argument.starts_with("--crate-name") || argument.ends_with(".rs")
            }
        }
    }
    is_compiler && !is_optimized
}

#[test]
fn only_a_compiler_that_is_seen_not_to_optimise_counts() {
    let is_off = |line: &str| is_off(line.split(' ').map(String::from));
    assert!(is_off("rustc --crate-name a -C debuginfo=2 -C debug-assertions=off"));
    assert!(is_off("rustc a.rs -C opt-level=3 -Copt-level=0"));
    assert!(is_off("rustc a.rs --check-cfg cfg(automata_as_if_optimized)"));
    for line in [
        "rustc --crate-name a -C opt-level=1 -C debug-assertions=on",
        "rustc a.rs -Copt-level=s",
        "rustc a.rs --codegen=opt-level=2",
        "rustc a.rs -O",
        "rustc a.rs @more",
        "rustc a.rs --cfg automata_as_if_optimized",
        "proc-macro-server",
    ] {
        assert!(!is_off(line), "{line}");
    }
}
