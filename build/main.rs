//! The build script of the test package. It writes the lexers that are derived both here and by logos,
//! and the seeded ones.

mod description;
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
const SHAPES: [&str; 7] =
    ["c_family", "css", "html", "inline_text", "numbers", "prose", "settings"];
const LOGOS_GRAMMARS: u64 = 48;
const CONDITION_GRAMMARS: u64 = 15;
const FAMILY_GRAMMARS: u64 = 15;
const OPTION_GRAMMARS: u64 = 17;
/// logos's code takes several times as long to compile as ours, so it derives only one seed in this many.
const BY_LOGOS_ONE_IN: u64 = 3;
/// Lints would find no more in the other seeds, so only one in this many is expanded for them.
const LINTED_ONE_IN: u64 = 11;

const SMALL_ONE_IN: u64 = 6;

const ALLOWED: &str = "#[allow(dead_code, clippy::duplicated_attributes, clippy::needless_update)]";

/// A module's name and its source.
type Grammar = (String, String);

fn main() {
    // An unoptimised build would otherwise get none of the paths that most tests are about.
    println!("cargo::rustc-cfg=automata_as_if_optimized");
    println!("cargo::rustc-check-cfg=cfg(automata_as_if_optimized)");
    println!("cargo::rerun-if-env-changed=ALL_BY_LOGOS");
    let write = |name: &str, code: String| {
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), code).unwrap()
    };
    let read = |folder: &str, name: &str| {
        let path = format!("{folder}/grammars/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        (name.to_owned(), fs::read_to_string(path).unwrap())
    };
    let examples = ["c", "json", "rust"].map(|name| read("benches", name));
    let all = [&examples[..], &BENCH_GRAMMARS.map(|name| read("benches", name))].concat();
    write("bench_grammars.rs", both_sides(&all));
    write("shape_grammars.rs", both_sides(&SHAPES.map(|name| read("benches/shapes", name))));
    let small = ["c", "json", "six", "words"].map(|name| read("benches", name));
    let small = [&small[..], &[read("benches/shapes", "css")]].concat();
    write("debug_grammars.rs", both_sides(&small));
    write("example_grammars.rs", metered(&examples) + &module("theirs", &examples, for_logos));

    let [rust, python, php] = ["rust", "python", "php"].map(|name| read("examples", name));
    let twins = [
        (String::from("callbacks"), twins::callbacks(&read("benches", "rust").1)),
        (rust.0.clone(), twins::rust(&rust.1)),
        (python.0.clone(), twins::python(&python.1)),
        (php.0.clone(), twins::php(&php.1, &read("benches", "php_by_logos").1)),
    ];
    write(
        "feature_grammars.rs",
        module("ours", &[rust, python, php], |source| source.replace("//!", "//"))
            + &module("theirs", &twins, for_logos),
    );

    write("f_strings.rs", metered(&[(String::from("python"), f_strings::python_with_f_strings())]));
    let splitters = read("examples", "pretokenizers").1;
    write(
        "pretokenizers.rs",
        splitters.replace("pub enum", "#[lexer(__meter)] pub enum").replace("//!", "//"),
    );

    write(
        "logos_grammars.rs",
        seeded(LOGOS_GRAMMARS, |seed| {
            let source = logos_grammar::source(seed);
            let theirs = match seed.is_multiple_of(BY_LOGOS_ONE_IN)
                || env::var_os("ALL_BY_LOGOS").is_some()
            {
                true => {
                    for_logos(&source)
                        + "#[allow(clippy::useless_asref)] pub const ITEMS: Option<crate::Lex> = Some(|input| crate::support::describe(Token::lexer(input.as_ref()).spanned()));"
                }
                false => String::from("pub const ITEMS: Option<crate::Lex> = None;"),
            };
            vec![("ours", with("__meter", &source)), ("theirs", theirs)]
        }),
    );
    write(
        "condition_grammars.rs",
        seeded(CONDITION_GRAMMARS, |seed| {
            let source = logos_grammar::source_with_conditions(seed);
            // Lanes cannot know what came before a token.
            let for_lanes: String = source
                .split_inclusive('\n')
                .filter(|line| !line.ends_with("Anchored,\n"))
                .collect();
            vec![
                ("ours", with("__meter", &source)),
                ("lanes", with("__meter, __lanes", &for_lanes)),
            ]
        }),
    );
    write(
        "family_grammars.rs",
        seeded(FAMILY_GRAMMARS, |seed| {
            vec![("ours", with("__meter", &logos_grammar::source_with_modes(seed)))]
        }),
    );
    write(
        "option_grammars.rs",
        seeded(OPTION_GRAMMARS, |seed| {
            let source = format!("use automata_rt::Lexer;\n{}", option_grammar::generate(seed).0);
            vec![("ours", with("__meter", &source))]
        }),
    );
}

/// A module for each seed, with the inner modules that `sides` gives, and the call that makes a test of them.
fn seeded(count: u64, sides: fn(u64) -> Vec<(&'static str, String)>) -> String {
    let of_seed = |seed: u64| {
        let side = |(name, source)| format!("{ALLOWED} pub mod {name} {{\n{source}}}\n");
        let mut sides = sides(seed);
        let is_small = seed % SMALL_ONE_IN == 1;
        if is_small {
            sides[0].1 = sides[0].1.replace("__meter", "__meter, backend = small");
        }
        let source = format!(
            "const SOURCE: &str = {:?}; #[allow(dead_code)] const IS_SMALL: bool = {is_small};\n",
            sides[0].1
        );
        let sides = source + &sides.into_iter().map(side).collect::<String>();
        let gate = if seed.is_multiple_of(LINTED_ONE_IN) { "" } else { "#[cfg(not(clippy))]" };
        format!("{gate} mod seed_{seed} {{\n{sides} check_grammar!({seed}); }}\n")
    };
    (0..count).map(of_seed).collect()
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

fn metered(grammars: &[Grammar]) -> String {
    module("ours", grammars, |source| with("__meter", source))
}

fn with(option: &str, source: &str) -> String {
    source.replace("pub enum Token", &format!("#[lexer({option}, allow_shadowed)] pub enum Token"))
}

fn module(name: &str, grammars: &[Grammar], rewrite: impl Fn(&str) -> String) -> String {
    let inner: String = grammars
        .iter()
        .map(|(name, source)| format!("pub mod {name} {{\n{}}}\n", rewrite(source)))
        .collect();
    format!("{ALLOWED} pub mod {name} {{\n{inner}}}\n")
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
