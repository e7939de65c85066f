//! Lexes real files beside logos and re2c, in one process.
//!
//! `JSON_DIR=folder cargo bench [-- FILTER]` runs the rows whose names or groups hold `FILTER`.
#![cfg_attr(clippy, allow(unused_imports))]

// Clippy would take a minute over the code that logos writes.
#[cfg(clippy)]
extern crate automata_logos as logos;

mod contestants;
mod features;
mod re2c;
mod rustc_lexer;

use contestants::{C, Contestant, JSON, PYTHON, Pair, RUST, RUST_TRIVIA, SCHEME, SQL};
use re2c::Re2c;
use support::duel::is_chosen;
use support::{geometric_mean, megabytes_per_second, over, race, speedup};
use test_inputs::{Packages, json_files, short_lines};

const ROUNDS: usize = 31;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Group {
    Languages,
    Json,
    Short,
}

struct Row {
    name: String,
    group: Group,
    pair: Pair,
    re2c: Option<Re2c>,
    inputs: Vec<String>,
}

struct Ratios {
    folding: f64,
    branching: f64,
    re2c: Option<f64>,
    rustc: Option<f64>,
}

fn rows() -> Vec<Row> {
    let packages = Packages::fetch();
    let [re2c_c, re2c_rust, re2c_json] = ["c", "rust", "json"].map(Re2c::build);
    let sqlite = packages.files("libsqlite3-sys", "sqlite3/sqlite3.c");
    let [syn, tokio] = ["syn", "tokio"].map(|package| packages.files(package, ".rs"));
    let python = packages.files("rustpython-pylib", ".py");
    let sql = packages.files("pg_parse", ".sql");
    let json = json_files();
    let whole: Vec<String> = json.iter().map(|(_, text)| text.clone()).collect();

    let mut rows = Vec::new();
    let mut add = |name: &str, group, pair, re2c, inputs: Vec<String>| {
        rows.extend((!inputs.is_empty()).then(|| Row {
            name: name.to_owned(),
            group,
            pair,
            re2c,
            inputs,
        }));
    };
    add("C: sqlite3.c", Group::Languages, C, re2c_c, sqlite.clone());
    add("Rust: syn", Group::Languages, RUST, re2c_rust, syn.clone());
    add("Rust: tokio", Group::Languages, RUST, re2c_rust, tokio.clone());
    add(
        "Rust with trivia and payloads: both",
        Group::Languages,
        RUST_TRIVIA,
        None,
        [syn, tokio.clone()].concat(),
    );
    add("Python: standard library", Group::Languages, PYTHON, None, python);
    add("SQL: PostgreSQL's tests", Group::Languages, SQL, None, sql.clone());
    add("Scheme: steel", Group::Languages, SCHEME, None, packages.files("steel-core", ".scm"));
    for (name, text) in json {
        add(&format!("JSON: {name}"), Group::Json, JSON, re2c_json, vec![text]);
    }
    add(
        "JSON: all, minified",
        Group::Json,
        JSON,
        re2c_json,
        whole.iter().map(|text| contestants::minify(text)).collect(),
    );
    for (name, pair, files) in
        [("C", C, sqlite), ("Rust", RUST, tokio), ("SQL", SQL, sql), ("JSON", JSON, whole)]
    {
        add(
            &format!("Short inputs: lines of {name}"),
            Group::Short,
            pair,
            None,
            short_lines(&files),
        );
    }
    rows
}

fn measure(Row { name, pair: [ours, logos], re2c, inputs, .. }: &Row) -> Ratios {
    for input in inputs {
        assert!(
            (ours.tokens)(input) == (logos.tokens)(input),
            "{name}: the tokens differ from logos's"
        );
    }
    let duel = |consumer: fn(&Contestant) -> fn(&str) -> u64| {
        race(
            ROUNDS,
            &mut [&mut || over(inputs, consumer(ours)), &mut || over(inputs, consumer(logos))],
        )
    };
    let (folding, branching) = (duel(|side| side.folding), duel(|side| side.branching));
    let re2c = re2c.map(|re2c| {
        let terminated: Vec<String> = inputs.iter().map(|input| format!("{input}\0")).collect();
        let mut theirs = || over(&terminated, |text| re2c.fold(text));
        assert_eq!(theirs(), over(inputs, ours.folding), "{name}: the tokens differ from re2c's");
        let seconds = race(ROUNDS, &mut [&mut || over(inputs, ours.folding), &mut theirs]);
        speedup(&seconds[0], &seconds[1])
    });
    let rustc = name.starts_with("Rust").then(|| {
        for input in inputs {
            rustc_lexer::compare(input, &(ours.tokens)(input));
        }
        let theirs = match name.contains("trivia") {
            true => rustc_lexer::fold::<true>,
            false => rustc_lexer::fold::<false>,
        };
        let seconds =
            race(ROUNDS, &mut [&mut || over(inputs, ours.folding), &mut || over(inputs, theirs)]);
        speedup(&seconds[0], &seconds[1])
    });
    let ratios = Ratios {
        folding: speedup(&folding[0], &folding[1]),
        branching: speedup(&branching[0], &branching[1]),
        re2c,
        rustc,
    };

    let bytes = inputs.iter().map(String::len).sum();
    let [ours, logos] = [0, 1].map(|side| megabytes_per_second(bytes, &folding[side]));
    let [re2c, rustc] =
        [re2c, rustc].map(|ratio| ratio.map_or_else(String::new, |ratio| format!("{ratio:.2}")));
    println!(
        "| {name:36} | {:4.1} | {ours:5.0} | {logos:5.0} | {:.2} | {:.2} | {re2c:4} | {rustc:4} |",
        bytes as f64 / 1e6,
        ratios.folding,
        ratios.branching
    );
    ratios
}

fn main() {
    features::race(ROUNDS);
    let mut rows = rows();
    rows.retain(|row| is_chosen(&format!("{:?}", row.group), &row.name));
    if rows.is_empty() {
        return;
    }
    println!(
        "| Input | MB | Automata MB/s | logos MB/s | × logos, folding | × logos, branching | × re2c | × rustc_lexer |\n|---|--:|--:|--:|--:|--:|--:|--:|"
    );
    let results: Vec<(Group, Ratios)> = rows.iter().map(|row| (row.group, measure(row))).collect();

    println!("\nGeometric means of the median ratios:");
    let print_mean = |what: &str, ratios: Vec<f64>| {
        if !ratios.is_empty() {
            println!("  {what}: {:.2}", geometric_mean(&ratios));
        }
    };
    for group in [Group::Languages, Group::Json, Group::Short] {
        let members = || results.iter().filter(|(own, _)| *own == group).map(|(_, ratios)| ratios);
        print_mean(
            &format!("{group:?}, folding"),
            members().map(|ratios| ratios.folding).collect(),
        );
        print_mean(
            &format!("{group:?}, branching"),
            members().map(|ratios| ratios.branching).collect(),
        );
    }
    print_mean("Over re2c", results.iter().filter_map(|(_, ratios)| ratios.re2c).collect());
    print_mean("Over rustc_lexer", results.iter().filter_map(|(_, ratios)| ratios.rustc).collect());
}
