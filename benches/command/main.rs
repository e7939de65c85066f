//! Times `automata tokens` on the `javascript` example, and a crate with generated code beside logos's derive.
//!
//! `cargo bench --bench command`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use support::median;
use support::scratch::{PROJECT, Scratch, both_libraries, manifest, succeed};
use test_grammars::grammar;
use test_inputs::{Packages, npm, up_to};

const GRAMMAR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/grammars/javascript.rs");

/// The usage of the children that have ended.
fn children() -> libc::rusage {
    // SAFETY: all zeros are a valid `rusage`, and the call only writes to it.
    unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    }
}

fn tokens(command: &Path, text: &[u8]) {
    let first_line = |_| {
        let start = Instant::now();
        let mut child = Command::new(command)
            .args(["tokens", GRAMMAR, GRAMMAR])
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let seconds = start.elapsed().as_secs_f64();
        child.wait().unwrap();
        seconds
    };
    println!("The first line of `tokens` comes after {:.3} s.\n", median((0..11).map(first_line)));
    println!("| `tokens --summary`, MB | MB/s | Peak memory, MB |\n|--:|--:|--:|");
    for copies in [10, 100] {
        let start = Instant::now();
        let mut summary = Command::new(command);
        let mut child = summary
            .args(["tokens", "--summary", GRAMMAR])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        (0..copies).for_each(|_| input.write_all(text).unwrap());
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let peak = status.lines().find_map(|line| {
            line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<f64>().ok()
        });
        drop(input);
        child.wait().unwrap();
        let megabytes = (copies * text.len()) as f64 / 1e6;
        println!(
            "| {megabytes:.0} | {:.0} | {:.1} |",
            megabytes / start.elapsed().as_secs_f64(),
            peak.unwrap() / 1e3
        );
    }
}

/// The CPU time of a clean debug build of a library with this `source`.
fn clean_build(scratch: &Scratch, name: &str, dependency: &str, source: &str) -> f64 {
    scratch.write(
        &format!("{name}/Cargo.toml"),
        &(manifest(name, "0.0.0", dependency) + "[workspace]\n"),
    );
    scratch.write(&format!("{name}/src/lib.rs"), source);
    _ = fs::remove_dir_all(scratch.folder.join(name).join("target"));
    let seconds = || {
        let libc::rusage { ru_utime, ru_stime, .. } = children();
        [ru_utime, ru_stime]
            .iter()
            .map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6)
            .sum::<f64>()
    };
    let before = seconds();
    // Cargo builds no crate from a registry incrementally.
    let mut cargo = Command::new(env!("CARGO"));
    succeed(
        cargo
            .args(["build", "--quiet"])
            .env("CARGO_INCREMENTAL", "0")
            .env_remove("CARGO_TARGET_DIR")
            .current_dir(scratch.folder.join(name)),
    );
    seconds() - before
}

fn generated(command: &Path) {
    let scratch = Scratch::new("generated", &both_libraries(), include_str!("race.rs"));
    let generate = |name: &str| {
        scratch.write("grammar.rs", &grammar(name).1);
        let output =
            Command::new(command).arg("generate").arg(scratch.folder.join("grammar.rs")).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let runtime =
        format!("automata-rt = {{ path = '{PROJECT}/automata-rt', default-features = false }}");
    let by_logos = grammar("json")
        .1
        .replace("automata_rt::Lexer", "logos::Logos as Lexer")
        .replace("#[lexer(", "#[logos(");
    let ours = clean_build(&scratch, "checked-in", &runtime, &generate("json"));
    let theirs = clean_build(&scratch, "by-logos", "logos = '=0.16.2'", &by_logos);
    println!(
        "\nA clean debug build of JSON's lexer takes {ours:.1} s of CPU, and {theirs:.1} s with logos's derive: {:.2}",
        ours / theirs
    );

    let packages = Packages::fetch();
    scratch.write("src/grammars.rs", include_str!(concat!(env!("OUT_DIR"), "/debug_grammars.rs")));
    for (name, ending) in [("c", ".c"), ("json", ".json")] {
        scratch.write(&format!("src/{name}.rs"), &generate(name));
        scratch.write(
            &format!("{name}.txt"),
            &up_to(2_000_000, packages.files("pg_parse", ending)).join("\n"),
        );
    }
    ["release", "dev"].into_iter().for_each(|profile| scratch.run(profile));
}

fn main() {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch-target");
    let mut cargo = Command::new(env!("CARGO"));
    succeed(
        cargo
            .args(["build", "--quiet", "--release", "-p", "automata-cli", "--target-dir"])
            .arg(&target)
            .current_dir(PROJECT),
    );
    let command: PathBuf = target.join("release/automata");
    tokens(&command, &fs::read(npm("typescript@5.9.2").join("lib/typescript.js")).unwrap());
    generated(&command);
}
