//! Hunts for cliffs: small changes to a grammar after which much of real text reaches the table engine.
//!
//! `cargo bench --bench cliffs [-- FILTER]`. `SEEDS=a..b` chooses other changes. It counts by the meter, and times nothing.

mod changes;

use std::env;

use automata_codegen::__private::{Settings, check};
use support::duel::is_chosen;
use support::scratch::{PROJECT, Scratch};
use test_grammars::{example, grammar};
use test_inputs::{Packages, debian, npm, read_files};

const BYTES: usize = 200_000;

fn is_sound(source: &str) -> bool {
    let start = source.find("#[derive(Lexer").unwrap();
    let length = source[start..].find("\n}").unwrap() + 2;
    let tokens = source[start..start + length].parse().unwrap();
    let settings = Settings::outside_rustc(&tokens);
    check(tokens, settings, |checked| checked.errors.is_empty()).unwrap()
}

fn main() {
    let packages = Packages::fetch();
    let go = debian("golang-1.19-src").join("usr/share/go-1.19/src/net");
    let grammars = [
        (grammar("c"), packages.files("pg_parse", ".c")),
        (grammar("go"), read_files(&go, ".go")),
        (grammar("json"), packages.files("pg_parse", ".json")),
        (grammar("rust"), packages.files("tokio", ".rs")),
        (grammar("toml"), packages.files_of_all(".toml")),
        (grammar("css"), packages.css()),
        (example("javascript"), read_files(&npm("three@0.180.0").join("src"), ".js")),
        (example("python"), packages.files("rustpython-pylib", ".py")),
    ];
    let seeds = env::var("SEEDS").unwrap_or_else(|_| String::from("0..16"));
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range, such as 16..32");
    let (first, end): (u64, u64) = (first.parse().unwrap(), end.parse().unwrap());

    let runtime = format!("automata-rt.path = '{PROJECT}/automata-rt'");
    let profile = "[profile.dev]\ndebug = false\nincremental = false\nbuild-override.opt-level = 1";
    let scratch =
        Scratch::new("cliffs", &format!("{runtime}\n{profile}"), include_str!("count.rs"));
    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, ((name, source), mut texts)) in grammars.into_iter().enumerate() {
        fastrand::Rng::with_seed(0).shuffle(&mut texts);
        let starts = texts.iter().map(|text| text.lines().take(300).collect::<Vec<_>>().join("\n"));
        scratch.write(&format!("{name}.txt"), &test_inputs::up_to(BYTES, starts).join("\0"));
        let source = source.replace("//!", "//");
        for seed in (first..end).filter(|seed| is_chosen(&name, &seed.to_string())) {
            let mut rng = fastrand::Rng::with_seed(seed << 8 | index as u64);
            // A wider rule may tie with another.
            let mut tries = std::iter::repeat_with(|| changes::changed(&mut rng, &source))
                .flat_map(|(source, change)| {
                    let ordered =
                        source.replace("pub enum Token", "#[lexer(first_wins)] pub enum Token");
                    [(source, change.clone()), (ordered, change)]
                });
            let (source, change) = tries.find(|(source, _)| is_sound(source)).unwrap();
            let options = "#[lexer(__meter, backend = fast, allow_shadowed)] pub enum Token";
            let source = source.replace("pub enum Token", options);
            modules += &format!("pub mod {name}_{seed} {{\n{source}}}\n");
            rows += &format!("({name:?}, {seed}, {change:?}, count::<{name}_{seed}::Token>),\n");
        }
    }
    scratch.write("src/rows.rs", &format!("{modules}const ROWS: &[Row] = &[{rows}];"));
    scratch.run("dev");
}
