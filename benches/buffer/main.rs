//! Races `into_buffer()` against other ways to keep tokens, and a parser over the cursor against one over `Lookahead`.
//!
//! `cargo bench --bench buffer [-- FILTER]`. The groups are Filling, Parsing and Scale.
#![cfg_attr(clippy, allow(unused_imports))]

// Clippy would take a minute over the code that logos writes.
#[cfg(clippy)]
extern crate automata_logos as logos;

mod lua;
mod peeking;

use std::hint::black_box;
use std::ops::Range;

use automata_rt::Lexer as _;
use logos::Logos as _;
use support::consumers::into_vectors;
use support::duel::is_chosen;
use support::{geometric_mean, median, megabytes_per_second, over, race, speedup};
use test_inputs::{Packages, debian, read_files};
use test_support::allocator;

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting;

const ROUNDS: usize = 31;

type Way = fn(&str) -> u64;

/// One grammar's ways to keep all the tokens of a text.
#[derive(Clone, Copy)]
struct Fillers {
    buffer: Way,
    vectors: Way,
    logos: Way,
    /// The spans in the buffer but the `eof`'s, and those from logos.
    spans: fn(&str) -> [Vec<Range<usize>>; 2],
}

macro_rules! fillers {
    ($grammar:ident) => {{
        use {ours::$grammar::Token as Ours, theirs::$grammar::Token as Theirs};
        Fillers {
            buffer: |text| black_box(Ours::lexer(text).into_buffer().unwrap()).len() as u64,
            vectors: |text| into_vectors(Ours::lexer(text).spanned()),
            logos: |text| black_box(Theirs::lexer(text).spanned().collect::<Vec<_>>()).len() as u64,
            spans: |text| {
                let buffer = Ours::lexer(text).into_buffer().unwrap();
                let ours = (0..buffer.len() - 1).map(|index| buffer.span(index));
                [ours.collect(), Theirs::lexer(text).spanned().map(|(_, span)| span).collect()]
            },
        }
    }};
}

/// The first way's megabytes a second, and how many times as fast as `rival` it is.
fn duel(inputs: &[String], first: Way, rival: Way) -> (f64, f64) {
    let seconds = race(ROUNDS, &mut [&mut || over(inputs, first), &mut || over(inputs, rival)]);
    let bytes = inputs.iter().map(String::len).sum();
    (megabytes_per_second(bytes, &seconds[0]), speedup(&seconds[0], &seconds[1]))
}

fn filling(packages: &Packages, sqlite: &[String]) {
    let [syn, tokio] = ["syn", "tokio"].map(|package| packages.files(package, ".rs"));
    let rust = fillers!(rust);
    let mut rows = vec![
        ("C: sqlite3.c", fillers!(c), sqlite.to_vec()),
        ("Rust: syn", rust, syn.clone()),
        ("Rust: tokio", rust, tokio.clone()),
        ("Rust with trivia and payloads: both", fillers!(rust_trivia), [syn, tokio].concat()),
        ("Python: standard library", fillers!(python), packages.files("rustpython-pylib", ".py")),
        ("SQL: PostgreSQL's tests", fillers!(sql), packages.files("pg_parse", ".sql")),
        ("Scheme: steel", fillers!(scheme), packages.files("steel-core", ".scm")),
    ];
    rows.retain(|row| is_chosen("Filling", row.0));
    if rows.is_empty() {
        return;
    }
    println!(
        "\n| Filling | `into_buffer()` MB/s | × logos's `collect()` | × `next()` into vectors |"
    );
    println!("|---|--:|--:|--:|");
    let measure = |(name, fillers, inputs): (&str, Fillers, Vec<String>)| {
        for [ours, theirs] in inputs.iter().map(|input| (fillers.spans)(input)) {
            assert!(ours == theirs, "{name}: the tokens differ from logos's");
        }
        let [(speed, logos), (_, vectors)] =
            [fillers.logos, fillers.vectors].map(|rival| duel(&inputs, fillers.buffer, rival));
        println!("| {name:36} | {speed:5.0} | {logos:.2} | {vectors:.2} |");
        (logos, vectors)
    };
    let (logos, vectors): (Vec<_>, Vec<_>) = rows.into_iter().map(measure).unzip();
    let [logos, vectors] = [logos, vectors].map(|ratios| geometric_mean(&ratios));
    println!("\nGeometric means: {logos:.2} over logos, {vectors:.2} over vectors");
}

fn parsing() {
    let mut rows = lua::ROWS.to_vec();
    rows.retain(|row| is_chosen("Parsing", row.0));
    if rows.is_empty() {
        return;
    }
    let inputs = ["nmap-common", "prosody"].map(|name| read_files(&debian(name), ".lua")).concat();
    println!("\n| Parsing, with the filling | Cursor MB/s | × `Lookahead` |\n|---|--:|--:|");
    for (name, cursor, lookahead) in rows {
        assert_eq!(over(&inputs, cursor), over(&inputs, lookahead), "{name}: the nodes differ");
        let (speed, ratio) = duel(&inputs, cursor, lookahead);
        println!("| {name:36} | {speed:5.0} | {ratio:.2} |");
    }
}

/// The peak counts room that is reserved and never touched too.
fn scale(sqlite: &str) {
    if !is_chosen("Scale", "") {
        return;
    }
    println!(
        "\n| Scale, on C | ms | ns a token | Peak MB | Peak bytes a token | Kept bytes a token |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for megabytes in [10, 100] {
        let bytes = megabytes * 1_000_000;
        let text = sqlite.repeat(bytes / sqlite.len() + 1);
        let text = &text[..text.floor_char_boundary(bytes)];
        let fill = || ours::c::Token::lexer(black_box(text)).into_buffer().unwrap();
        let (buffer, usage) = allocator::watch(fill);
        let tokens = buffer.len() as f64;
        drop(buffer);
        let seconds = median(race(7, &mut [&mut || black_box(fill()).len() as u64]).concat());
        let (peak, kept) = (usage.peak_bytes as f64, usage.live_bytes as f64);
        println!(
            "| {megabytes:3} MB | {:5.1} | {:4.1} | {:5.1} | {:4.1} | {:4.2} |",
            seconds * 1e3,
            seconds * 1e9 / tokens,
            peak / 1e6,
            peak / tokens,
            kept / tokens
        );
    }
}

fn main() {
    let packages = Packages::fetch();
    let sqlite = packages.files("libsqlite3-sys", "sqlite3/sqlite3.c");
    filling(&packages, &sqlite);
    parsing();
    scale(&sqlite[0]);
}
