//! Times the build of a crate with one lexer, beside logos, with cargo's default profiles.
//!
//! `cargo bench --bench build_time [-- FILTER]`. The crate's source is the same for both: only its
//! `logos` dependency differs. The filter `dependencies` gives only the rows for a clean build of those.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use support::median;
use support::scratch::PROJECT;
use test_grammars::{example, f_strings, grammar};

const OPERATORS: &str = "( ) [ ] { } , ; : . ? ~ ! + - * / % ^ & | < > = # -> ++ -- << >> <= >= == != && || += -= *= /= %= &= ^= |= <<= >>= ## ... ::";
const ASCII_NAME: &str = "[A-Za-z_][A-Za-z0-9_]*";
const UNICODE_NAME: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";
const MAIN: &str = r#"fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{}", Token::lexer(&text).map(|token| token.map_or(0, |token| token as usize)).sum::<usize>());
}"#;
/// A lexer's build that takes longer is not repeated.
const PATIENCE_SECONDS: f64 = 15.0;
/// How cargo builds a registry's crates. Ours are path dependencies, so both sides are told to.
const AS_FROM_A_REGISTRY: [(&str, &str); 2] =
    [("CARGO_INCREMENTAL", "0"), ("RUSTFLAGS", "--cap-lints=allow")];
const NO_LEXER: &str = "fn main() {}";
const COMMANDS: [&[&str]; 2] = [&["check"], &["build", "--release"]];

/// The keywords of the SQL grammar, and then pairs of them joined by `_`.
fn keywords(count: usize) -> Vec<String> {
    let sql = grammar("sql").1;
    let quoted = sql.split("grammar! {").last().unwrap().split('"').skip(1).step_by(2);
    let mut words: Vec<&str> =
        quoted.filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase())).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    rng.shuffle(&mut words);
    let pairs = (0..).map(|index| {
        format!(
            "{}_{}",
            words[index % words.len()],
            words[(index * 7 + index / words.len() + 1) % words.len()]
        )
    });
    words.iter().map(|word| word.to_string()).chain(pairs).take(count).collect()
}

fn program(keyword_count: usize, options: &str, name: &str) -> String {
    let keywords = keywords(keyword_count).into_iter().map(|word| format!("{word:?}{options}"));
    let literals = keywords.chain(OPERATORS.split(' ').map(|operator| format!("{operator:?}")));
    let variants: String = literals
        .enumerate()
        .map(|(index, literal)| format!("#[token({literal})] L{index},\n"))
        .collect();
    format!(
        r##"use logos::Logos;
        #[derive(Logos)]
        #[logos(skip r"[ \t\r\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
        enum Token {{
            {variants}
            #[regex(r"{name}")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[regex(r#""([^"\\\n]|\\.)*""#)] Text,
        }}
        {MAIN}"##
    )
}

/// A grammar of the benchmarks, under `functions` that each call `next()` so many `times`.
fn with_calls(grammar: &str, functions: usize, times: usize) -> String {
    let grammar = grammar
        .replace("use automata_rt::Lexer;", "use logos::Logos as Lexer;")
        .replace("#[lexer(", "#[logos(")
        .replace(r#"[^\n]*")"#, r#"[^\n]*", allow_greedy = true)"#);
    let function = |index: usize| {
        let call = |turn: usize| {
            let (next, kind) = (
                (index + turn * 7 + 1).min(functions),
                ["LBrace", "Number", "Comma", "String"][(index + turn) % 4],
            );
            match functions {
                1 => format!("assert_eq!(lexer.next(), Some(Ok(Token::{kind})));"),
                _ => format!(
                    "if lexer.next()?.ok()? == Token::{kind} {{ sum += lexer.slice().len() + rule_{next}(lexer)?; }}"
                ),
            }
        };
        let calls: String = (0..times).map(call).collect();
        format!(
            "fn rule_{index}(lexer: &mut logos::Lexer<Token>) -> Option<usize> {{ let mut sum = {index}; {calls} sum += 1; Some(sum) }}\n"
        )
    };
    let calls: String = (0..functions).map(|index| format!("rule_{index}(&mut lexer), ")).collect();
    // The calls end here, since rustc 1.95 cannot optimise a cycle of so many functions.
    let main = format!(
        r#"#[allow(dead_code)] fn rule_{functions}(_: &mut logos::Lexer<Token>) -> Option<usize> {{ None }}
        fn main() {{ let text = std::env::args().nth(1).unwrap_or_default(); let mut lexer = Token::lexer(&text); println!("{{:?}}", [{calls}]); }}"#
    );
    grammar + &(0..functions).map(function).collect::<String>() + &main
}

/// A few rules, some with payloads.
const PAYLOADS: &str = r#"use automata_rt::Lexer;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("{")] LBrace, #[token(",")] Comma, #[token("0")] Number, #[token("''")] String,
        #[regex("[a-z]+", |lex| lex.slice().to_owned())] Name(String),
        #[regex("[1-9][0-9]*", |lex| lex.slice().parse().ok())] Integer(u64),
    }"#;

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependency: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build_time").join(name);
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = 'lexer'\nedition = '2024'\n[dependencies]\n{dependency}\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        let fresh = Self(folder);
        fresh.seconds(NO_LEXER, &["fetch"]);
        fresh
    }

    /// Builds `source` from nothing but the dependencies.
    fn seconds(&self, source: &str, command: &[&str]) -> f64 {
        _ = fs::remove_dir_all(self.0.join("target/debug/incremental"));
        self.cargo(source, command, &[])
    }

    /// Builds the dependencies from nothing.
    fn clean_seconds(&self, command: &[&str]) -> f64 {
        _ = fs::remove_dir_all(self.0.join("target"));
        self.cargo(NO_LEXER, command, &AS_FROM_A_REGISTRY)
    }

    fn cargo(&self, source: &str, command: &[&str], variables: &[(&str, &str)]) -> f64 {
        fs::write(self.0.join("src/main.rs"), source).unwrap();
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        let status = cargo
            .args(command)
            .arg("--quiet")
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", "target")
            .envs(variables.iter().copied())
            .status()
            .unwrap();
        assert!(status.success(), "cargo {command:?} failed in {}", self.0.display());
        start.elapsed().as_secs_f64()
    }

    fn binary_kilobytes(&self) -> f64 {
        fs::metadata(self.0.join(format!("target/release/lexer{}", env::consts::EXE_SUFFIX)))
            .unwrap()
            .len() as f64
            / 1e3
    }
}

/// Each cell has the medians of so many `rounds`, in which the sides take turns. `time` takes a side and a command.
fn row(
    name: &str,
    crates: &[Crate; 2],
    rounds: usize,
    patience: f64,
    time: impl Fn(usize, &[&str]) -> f64,
) {
    let [check, release] = COMMANDS.map(|command| {
        let mut pairs: Vec<[f64; 2]> = Vec::new();
        while pairs.len() < rounds && pairs.iter().all(|pair| pair[1] < patience) {
            pairs.push([0, 1].map(|side| time(side, command)));
        }
        let [ours, logos] = [0, 1].map(|side| median(pairs.iter().map(|pair| pair[side])));
        format!("{ours:.2} / {logos:.2} = {:.2}", ours / logos)
    });
    let [ours, logos] = crates.each_ref().map(Crate::binary_kilobytes);
    println!("| {name} | {check} | {release} | {ours:.0} / {logos:.0} |");
}

fn row_of_lexers(name: &str, crates: &[Crate; 2], sources: [&str; 2]) {
    for command in COMMANDS {
        crates.iter().for_each(|side| _ = side.seconds(NO_LEXER, command));
    }
    row(name, crates, 5, PATIENCE_SECONDS, |side, command| {
        crates[side].seconds(sources[side], command)
    });
}

fn main() {
    let filter =
        env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let ours =
        format!("logos = {{ package = 'automata-logos', path = '{PROJECT}/automata-logos' }}");
    let native = format!("automata-rt.path = '{PROJECT}/automata-rt'");
    let beside_logos =
        |ours: &str| [Crate::new("ours", ours), Crate::new("theirs", "logos = '=0.16.2'")];
    println!(
        "Each cell is Automata / logos.\n| Grammar | `cargo check`, s | `cargo build --release`, s | Binary, kB |\n|---|--:|--:|--:|"
    );
    for (name, dependency) in
        [("The dependencies", &ours), ("The dependencies, with `automata-rt`", &native)]
    {
        if name.contains(&filter) {
            let crates = beside_logos(dependency);
            row(name, &crates, 3, f64::INFINITY, |side, command| {
                crates[side].clean_seconds(command)
            });
        }
    }

    let crates = beside_logos(&ours);
    let [json, c] = &["json", "c"].map(|name| grammar(name).1);
    let grammars = [
        ("100 ASCII rules", program(46, "", ASCII_NAME)),
        ("100 rules, Unicode identifiers", program(46, "", UNICODE_NAME)),
        ("200 keywords in any case", program(200, ", ignore(case)", ASCII_NAME)),
        ("700 keywords in any case", program(700, ", ignore(case)", ASCII_NAME)),
        ("JSON, under a parser of 60 functions", with_calls(json, 60, 2)),
        ("JSON, with 100 calls in one function", with_calls(json, 1, 100)),
        ("C, under a parser of 60 functions", with_calls(c, 60, 2)),
        ("C, with 100 calls in one function", with_calls(c, 1, 100)),
        ("Six rules with payloads, with 150 calls in one function", with_calls(PAYLOADS, 1, 150)),
    ];
    for (name, source) in grammars.iter().filter(|(name, _)| name.contains(&filter)) {
        row_of_lexers(name, &crates, [source; 2]);
    }

    let name = "Python with f-strings in 11 modes / the python example";
    if name.contains(&filter) {
        let crates = ["with-modes", "example"].map(|folder| Crate::new(folder, &native));
        let sources = [f_strings::python_with_f_strings(), example("python").1];
        row_of_lexers(
            name,
            &crates,
            sources.map(|source| source + MAIN).each_ref().map(String::as_str),
        );
    }
}
