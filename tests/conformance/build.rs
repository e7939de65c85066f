//! Writes out the shared grammars that these tests derive with a meter, or by logos too.

use test_grammars::rewrite::{derive_as_if_optimized, for_logos, metered, module, write};
use test_grammars::{example, grammar};

fn main() {
    derive_as_if_optimized();
    let plain = ["c", "json", "rust"].map(grammar);
    write("example_grammars.rs", metered(&plain) + &module("theirs", &plain, for_logos));
    let splitters = example("pretokenizers").1.replace("pub enum", "#[lexer(__meter)] pub enum");
    write("pretokenizers.rs", splitters.replace("//!", "//"));
}
