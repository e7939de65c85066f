//! Writes the lexers of both libraries, and a copy of the Lua parser's rules that can be included several times.

use test_grammars::rewrite::{buffered, for_logos, module, write};
use test_grammars::{example, grammar};

fn main() {
    let languages = ["c", "rust", "rust_trivia", "python", "sql", "scheme"].map(grammar);
    let modules = [
        module("ours", &languages, buffered),
        module("theirs", &languages, for_logos),
        module("grammars", &[example("lua")], str::to_owned),
    ];
    write("grammars.rs", modules.concat());
    write("rules.rs", include_str!("../../examples/lua_parser/rules.rs").replace("//!", "//"));
}
