//! `automata tokens` against the derive, on each example.

use std::fmt::Debug;
use std::path::Path;

use automata_rt::Lexer;

use crate::command::assert_same_tokens;
use crate::examples::{c, javascript, json, lua, php, pretokenizers, python, rust};
use crate::inputs::{self, read_files, up_to};

fn compare<Token: for<'s> Lexer<'s, Source = str, Extras = ()> + Debug>(
    file: &str,
    texts: &[String],
) {
    let source = test_grammars::example(file).1;
    // Of several enums, only this one keeps its derive.
    let name = std::any::type_name::<Token>().rsplit("::").next().unwrap();
    let source = source
        .split_inclusive("\n}\n")
        .filter(|item| item.contains(&format!("enum {name}")))
        .collect::<String>();
    let items = |text: &str| {
        Token::lexer(text).spanned().map(|(item, span)| (format!("{item:?}"), span)).collect()
    };
    assert!(!texts.is_empty() && assert_same_tokens(&source, texts, items), "{file}");
}

/// `files` gives those with an ending.
fn compare_each(files: impl Fn(&str) -> Vec<String>) {
    compare::<c::Token>("c", &files(".c"));
    compare::<javascript::Token>("javascript", &files(".js"));
    compare::<json::Token>("json", &files(".json"));
    compare::<lua::Token>("lua", &files(".lua"));
    compare::<php::Token>("php", &files(".php"));
    compare::<python::Token>("python", &files(".py"));
    compare::<rust::Token>("rust", &files(".rs"));
    compare::<pretokenizers::Cl100k>("pretokenizers", &files(".md"));
    compare::<pretokenizers::O200k>("pretokenizers", &files(".md"));
    compare::<pretokenizers::Gpt2>("pretokenizers", &files(".md"));
}

#[test]
fn the_command_gives_the_items_of_each_example_on_any_language() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("real_languages");
    let texts = [".js", ".php", ".py", "php.rs"].map(|ending| read_files(&own, ending)).concat();
    compare_each(|_| texts.clone());
}

#[test]
#[ignore = "fetches packages"]
fn the_command_gives_the_items_of_each_example_on_packages() {
    compare_each(|ending| match ending {
        ".php" => inputs::php(&["wordpress", "composer"]),
        ".lua" => read_files(&inputs::debian("nmap-common"), ending),
        _ => up_to(10_000_000, crate::files(ending)),
    });
}
