//! Writes out the shared grammars that these tests derive.

use test_grammars::f_strings::python_with_f_strings;
use test_grammars::rewrite::{derive_as_if_optimized, metered, module, write};
use test_grammars::{example, grammar};

fn main() {
    derive_as_if_optimized();
    write("plain.rs", module("grammars", &["c", "json", "rust"].map(grammar), str::to_owned));
    write("php.rs", module("examples", &[example("php")], str::to_owned));
    write("f_strings.rs", metered(&[(String::from("python"), python_with_f_strings())]));
}
