//! The build script of the test package. It writes the lexers that are derived three times over:
//! with the fast paths, with `backend = table`, and by logos. It also lists the manual's pages.

#[path = "../benches/support/f_strings.rs"]
mod f_strings;
mod logos_grammar;
mod option_grammar;
#[allow(dead_code)]
mod random_pattern;
mod twins;

use std::path::Path;
use std::{env, fs};

const BENCH_GRAMMARS: [&str; 4] = ["python", "rust_trivia", "scheme", "sql"];
const SHAPES: [&str; 5] = ["c_family", "css", "html", "numbers", "prose"];
const LOGOS_GRAMMARS: u64 = 108;
const CONDITION_GRAMMARS: u64 = 30;
const OPTION_GRAMMARS: u64 = 90;

/// A module's name and its source.
type Grammar = (String, String);

fn main() {
    // An unoptimised build would otherwise get none of the paths that most tests are about.
    println!("cargo::rustc-cfg=automata_as_if_optimized");
    println!("cargo::rustc-check-cfg=cfg(automata_as_if_optimized)");
    let write = |name: &str, code: String| {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), code).unwrap()
    };
    let read = |folder: &str, name: &str| {
        let path = format!("{folder}/grammars/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        (name.to_owned(), fs::read_to_string(path).unwrap())
    };
    let examples = [read("examples", "c"), read("examples", "json"), read("benches", "rust")];
    let all = [&examples[..], &BENCH_GRAMMARS.map(|name| read("benches", name))].concat();
    write("bench_grammars.rs", both_sides(&all));
    write("shape_grammars.rs", both_sides(&SHAPES.map(|name| read("benches/shapes", name))));
    let small = [read("examples", "c"), read("examples", "json"), read("benches/shapes", "css")];
    write("debug_grammars.rs", both_sides(&small));
    write(
        "example_grammars.rs",
        both_back_ends(&examples) + &module("theirs", &examples, for_logos),
    );

    let [rust, python] = ["rust", "python"].map(|name| read("examples", name));
    let twins = [
        (String::from("callbacks"), twins::callbacks(&read("benches", "rust").1)),
        (rust.0.clone(), twins::rust(&rust.1)),
        (python.0.clone(), twins::python(&python.1)),
    ];
    write(
        "feature_grammars.rs",
        module("ours", &[rust, python], str::to_owned) + &module("theirs", &twins, for_logos),
    );

    write(
        "f_strings.rs",
        both_back_ends(&[(String::from("python"), f_strings::python_with_f_strings())]),
    );
    let splitters = read("examples", "pretokenizers").1;
    let with =
        |option: &str| splitters.replace("pub enum", &format!("#[lexer({option})] pub enum"));
    write(
        "pretokenizers.rs",
        format!("mod fast {{ {} }} mod table {{ {} }}", with("__meter"), with("backend = table")),
    );
    write("manual.rs", manual());

    let (grammars, tests) = random(LOGOS_GRAMMARS, logos_grammar::source);
    write(
        "logos_grammars.rs",
        both_back_ends(&grammars) + &module("theirs", &grammars, for_logos) + &tests,
    );
    let (grammars, tests) = random(CONDITION_GRAMMARS, logos_grammar::source_with_conditions);
    let lanes = module("lanes", &grammars, with_option("__meter, __lanes"));
    write("condition_grammars.rs", both_back_ends(&grammars) + &lanes + &tests);
    let (grammars, tests) = random(OPTION_GRAMMARS, option_grammar::source);
    write("option_grammars.rs", both_back_ends(&grammars) + &tests);
}

/// A module for each page, so that rustdoc runs its Rust blocks. The recipes have a package of their own.
fn manual() -> String {
    println!("cargo::rerun-if-changed=docs");
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain(["README.md".into()]);
    let module = |page: std::path::PathBuf| {
        let name = page.file_stem().unwrap().to_string_lossy().to_lowercase().replace('-', "_");
        format!("#[doc = include_str!({:?})] mod {name} {{}}\n", std::path::absolute(page).unwrap())
    };
    pages
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .filter(|page| !page.ends_with("recipes.md"))
        .map(module)
        .collect()
}

/// The grammars, and the macro call that makes a test of each.
fn random(count: u64, source: fn(u64) -> String) -> (Vec<Grammar>, String) {
    let grammars: Vec<Grammar> =
        (0..count).map(|seed| (format!("seed_{seed}"), source(seed))).collect();
    let names: Vec<&str> = grammars.iter().map(|(name, _)| name.as_str()).collect();
    let tests = format!("check_grammars!({});", names.join(", "));
    (grammars, tests)
}

/// Where the two libraries spell a thing differently, a grammar has `cfg(ours)` and `cfg(logos)`.
fn both_sides(grammars: &[Grammar]) -> String {
    let choose = |source: &str, ours: bool| {
        let source = source.replace("cfg(ours)", &format!("cfg({ours})"));
        source.replace("cfg(logos)", &format!("cfg({})", !ours))
    };
    module("ours", grammars, |source| choose(source, true))
        + &module("theirs", grammars, |source| choose(&for_logos(source), false))
}

fn both_back_ends(grammars: &[Grammar]) -> String {
    module("ours", grammars, with_option("__meter"))
        + &module("table", grammars, with_option("backend = table"))
        + &module("walk", grammars, with_option("__meter, backend = __walk"))
}

fn with_option(option: &str) -> impl Fn(&str) -> String {
    move |source| {
        source.replace(
            "pub enum Token",
            &format!("#[lexer({option}, allow_shadowed)] pub enum Token"),
        )
    }
}

fn module(name: &str, grammars: &[Grammar], rewrite: impl Fn(&str) -> String) -> String {
    let inner: String = grammars
        .iter()
        .map(|(name, source)| format!("pub mod {name} {{\n{}}}\n", rewrite(source)))
        .collect();
    format!(
        "#[allow(dead_code, clippy::duplicated_attributes, clippy::needless_update)] pub mod {name} {{\n{inner}}}\n"
    )
}

fn for_logos(source: &str) -> String {
    source
        .replace("use automata_rt::Lexer;", "use logos::Logos as Lexer;")
        .replace(
            "use automata_rt::{Lexer, Scanner};",
            "use logos::{Lexer as Scanner, Logos as Lexer};",
        )
        .replace("automata_rt::skip", "logos::skip")
        .replace("#[lexer(", "#[logos(")
        .replace(r#"[^\n]*")"#, r#"[^\n]*", allow_greedy = true)"#)
}
