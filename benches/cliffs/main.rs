//! Hunts for cliffs: small changes to a grammar after which much of real text reaches the table engine.
//!
//! `cargo bench --bench cliffs [-- FILTER]`. `SEEDS=a..b` chooses other changes. It counts by the meter, and times nothing.

mod changes;
#[path = "../support/mod.rs"]
mod support;

use std::{env, fs};

use automata_codegen::__private::{Settings, check};
use support::duel::is_chosen;
use support::inputs::{Packages, debian, npm, read_files};
use support::scratch::{PROJECT, Scratch};

const BYTES: usize = 200_000;

fn is_sound(source: &str) -> bool {
    let start = source.find("#[derive(Lexer").unwrap();
    let length = source[start..].find("\n}").unwrap() + 2;
    let tokens = source[start..start + length].parse().unwrap();
    let settings = Settings::outside_rustc(&tokens);
    check(tokens, settings, |checked| checked.findings().iter().all(|finding| !finding.is_error))
        .unwrap()
}

fn main() {
    let packages = Packages::fetch();
    let go = debian("golang-1.19-src").join("usr/share/go-1.19/src/net");
    let grammars = [
        ("benches/grammars/c.rs", packages.files("pg_parse", ".c")),
        ("benches/grammars/go.rs", read_files(&go, ".go")),
        ("benches/grammars/json.rs", packages.files("pg_parse", ".json")),
        ("benches/grammars/rust.rs", packages.files("tokio", ".rs")),
        ("benches/grammars/toml.rs", packages.files_of_all(".toml")),
        ("benches/shapes/grammars/css.rs", packages.css()),
        ("examples/grammars/javascript.rs", read_files(&npm("three@0.180.0").join("src"), ".js")),
        ("examples/grammars/python.rs", packages.files("rustpython-pylib", ".py")),
    ];
    let seeds = env::var("SEEDS").unwrap_or_else(|_| String::from("0..16"));
    let (first, end) = seeds.split_once("..").expect("SEEDS is a range, such as 16..32");
    let (first, end): (u64, u64) = (first.parse().unwrap(), end.parse().unwrap());

    let runtime = format!("automata-rt.path = '{PROJECT}/automata-rt'");
    let profile = "[profile.dev]\ndebug = false\nincremental = false\nbuild-override.opt-level = 1";
    let scratch =
        Scratch::new("cliffs", &format!("{runtime}\n{profile}"), include_str!("count.rs"));
    let (mut modules, mut rows) = (String::new(), String::new());
    for (index, (path, mut texts)) in grammars.into_iter().enumerate() {
        let name = path.rsplit('/').next().unwrap().trim_end_matches(".rs");
        fastrand::Rng::with_seed(0).shuffle(&mut texts);
        let starts = texts.iter().map(|text| text.lines().take(300).collect::<Vec<_>>().join("\n"));
        scratch.write(&format!("{name}.txt"), &support::inputs::up_to(BYTES, starts).join("\0"));
        let source = fs::read_to_string(format!("{PROJECT}/{path}")).unwrap().replace("//!", "//");
        for seed in (first..end).filter(|seed| is_chosen(name, &seed.to_string())) {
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
