//! Races logos on text that is not code: with the same grammars, and with exact pre-tokenizers.

use std::fs;

use support::scratch::{PROJECT, Scratch};
use test_grammars::rewrite::for_logos;
use test_grammars::{example, grammar};
use test_inputs::{Packages, debian, read_files, up_to};

const BYTES: usize = 2_500_000;
const WORDCHIPPER: [(&str, &str); 3] =
    [("cl100k", "Cl100kToken"), ("o200k", "O200kToken"), ("r50k", "R50kToken")];

fn main() {
    let dependencies = format!(
        "ours.path = 'ours'\ntheirs.path = 'theirs'\nautomata-rt.path = '{PROJECT}/automata-rt'\ntest-grammars.path = '{PROJECT}/support/grammars'\nfancy-regex = '0.16'"
    );
    let scratch = Scratch::new("text", &dependencies, include_str!("race.rs"));
    let exact = example("pretokenizers").1;
    scratch.write("src/exact.rs", &exact);
    // A lexer with a skip has no lanes.
    let without = exact.replace("pub enum", r#"#[lexer(skip "\0\0\0")] pub enum"#);
    scratch.write("src/without_lanes.rs", &without);

    let packages = Packages::fetch();
    let cut_out = |name: &str, token: &str, package: &str, file: &str| {
        let source = fs::read_to_string(packages.folder(package).join(file)).unwrap();
        format!("pub mod {name} {{\n{}\n}}\n", cutting::enum_alone(token, &source))
    };
    let mut library = String::from(include_str!("grammars.rs"));
    for (name, token) in WORDCHIPPER {
        library += &cut_out(
            name,
            token,
            "wordchipper",
            &format!("src/spanners/span_lexers/logos/{name}.rs"),
        );
    }
    library += &cut_out("ledger", "Token<'_>", "rustledger-parser", "src/logos_lexer.rs");
    let assembly = for_logos(&grammar("assembly").1);
    library += &format!("pub mod assembly {{\n{assembly}\nlexer!();\n}}");
    scratch.write_swapped(&library, "");

    let tutors = debian("vim-runtime");
    let tutors = ["bg", "el", "ja", "ko", "ru", "uk", "vi", "zh_cn"]
        .map(|language| read_files(&tutors, &format!("tutor.{language}.utf-8")));
    let sentences =
        packages.prose(&["chinese", "greek", "japanese", "korean", "russian", "ukrainian"]);
    let mut fortunes = read_files(&debian("fortunes").join("usr/share/games"), "");
    fortunes.retain(|text| !text.contains('\0'));
    for (name, texts) in [
        ("english", fortunes),
        ("javascript", read_files(&debian("node-acorn"), ".js")),
        ("scripts", [tutors.concat(), sentences].concat()),
        ("ledger", read_files(&debian("beancount"), "/example.beancount")),
        ("log", vec![fs::read_to_string("/var/log/dpkg.log").unwrap()]),
        ("markdown", packages.files_of_all(".md")),
        ("assembly", packages.files("ring", "x86_64-elf.S")),
    ] {
        scratch.write(&format!("{name}.txt"), &up_to(BYTES, texts).join("\n"));
    }
    scratch.run("release");
}
