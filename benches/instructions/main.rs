//! Counts the instructions that a token takes, by callgrind, for the working tree beside a commit.
//!
//! `AGAINST=commit cargo bench --bench instructions [-- FILTER...]`. With `--times` it races the two as well.
//! Both lex by the working tree's grammars. With `--own-examples` the commit has its own.
//! With `--buffer` it counts `into_buffer()`, for the working tree alone.

mod rows;
mod side;

use std::path::{Path, PathBuf};
use std::{env, fs};

use rows::Row;
use side::Side;
use support::duel::is_chosen;
use support::{geometric_mean, median, speedup};

const COUNTED_BYTES: usize = 300_000;
/// The branch predictor would learn a text as short as the counted one.
const TIMED_BYTES: usize = 3_000_000;
const ROUNDS: usize = 31;

fn has_switch(name: &str) -> bool {
    env::args().any(|word| word == name)
}

/// About `bytes` of `texts`, from all over them. Only a text that stands alone is cut short.
fn sample(texts: &[String], bytes: usize) -> String {
    if let [text] = texts {
        return text[..text.floor_char_boundary(bytes)].to_owned();
    }
    let small: Vec<&str> =
        texts.iter().map(String::as_str).filter(|text| text.len() < bytes / 2).collect();
    let total: usize = small.iter().map(|text| text.len()).sum();
    let spread = small.into_iter().step_by((total / bytes).max(1)).map(String::from);
    test_inputs::up_to(bytes, spread).join("\0")
}

/// The row's name as that of a file.
fn file_name(row: &Row) -> String {
    let words = row.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}

/// The instructions that `consumer` takes for a token, and the number and the sum of the tokens.
fn profile(side: &Side, row: &Row, consumer: &str, input: &Path) -> (f64, (u64, u64)) {
    let suffix = if consumer == "folding" { String::new() } else { format!(".{consumer}") };
    let output = side.scratch.folder.join(format!("{}{suffix}.callgrind", file_name(row)));
    let valgrind = [
        "valgrind",
        "--quiet",
        "--tool=callgrind",
        &format!("--toggle-collect=counted_{consumer}"),
        "--dump-instr=yes",
        &format!("--callgrind-out-file={}", output.display()),
    ];
    let mut program = side.start(&valgrind, row.grammar, input);
    program.run(consumer);
    let lexed = (program.tokens, program.sum);
    drop(program);
    let profile = fs::read_to_string(output).unwrap();
    let total = profile.lines().find_map(|line| line.strip_prefix("totals: "));
    let instructions: f64 = total.expect("callgrind's total").parse().unwrap();
    assert!(lexed.0 > 0 && instructions > 0.0, "{}: nothing was counted", row.name);
    (instructions / lexed.0 as f64, lexed)
}

/// Each side's instructions for a token, with the folding consumer.
fn count(sides: &[Side], row: &Row, input: &Path) -> Vec<f64> {
    let of_side = |side| profile(side, row, "folding", input);
    let (counts, lexed): (Vec<_>, Vec<_>) = sides.iter().map(of_side).unzip();
    let are_same = lexed.iter().all(|side| *side == lexed[0]);
    assert!(are_same || has_switch("--own-examples"), "{}: the tokens differ", row.name);
    counts
}

/// For the folding consumer and the branching one: the working tree's nanoseconds for a token, and its speed over the commit's.
fn race(sides: &[Side], row: &Row, input: &Path) -> [(f64, f64); 2] {
    // On one core, the two meet the same neighbours.
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let cores = status.split_once("Cpus_allowed_list:").unwrap().1.trim_start();
    let core = cores.split(['-', ',', '\n']).next().unwrap();
    let mut programs =
        [0, 1].map(|side| sides[side].start(&["taskset", "-c", core], row.grammar, input));
    ["folding", "branching"].map(|consumer| {
        let mut seconds = [Vec::new(), Vec::new()];
        for side in (0..ROUNDS).flat_map(|round| [round % 2, 1 - round % 2]) {
            seconds[side].push(programs[side].run(consumer));
        }
        let each = median(seconds[0].iter().copied()) * 1e9 / programs[0].tokens as f64;
        (each, speedup(&seconds[0], &seconds[1]))
    })
}

/// Prints a row, and returns its ratios.
fn measure(sides: &[Side], row: &Row) -> Vec<f64> {
    let texts = (row.texts)();
    let input = |bytes: usize| -> PathBuf {
        let name = format!("inputs/{}.{bytes}.txt", file_name(row));
        sides[0].scratch.write(&name, &sample(&texts, bytes));
        sides[0].scratch.folder.join(name)
    };
    let (counts, mut ratios) = (count(sides, row, &input(COUNTED_BYTES)), Vec::new());
    print!("| {:36} | {:6.1} |", format!("{}: {}", row.group, row.name), counts[0]);
    if let [now, earlier] = counts[..] {
        print!(" {earlier:6.1} | {:.3} |", now / earlier);
        ratios.push(now / earlier);
    }
    if has_switch("--times") {
        for (nanoseconds, speed) in race(sides, row, &input(TIMED_BYTES)) {
            print!(" {nanoseconds:5.1} | {speed:.2} |");
            ratios.push(speed);
        }
    }
    println!();
    ratios
}

/// Counts `into_buffer()` beside `next()` into vectors, for the grammars that have only rules of logos's.
fn count_buffers(mut rows: Vec<Row>) {
    rows.retain(|row| ["Languages", "Short", "JSON"].contains(&row.group));
    assert!(!rows.is_empty(), "the filter leaves no row that can fill a buffer");
    let side = Side::filling_buffers();
    side.build(&rows.iter().map(|row| row.grammar).collect());
    println!("| Instructions for a token | Buffer | Vectors | Share |\n|---|--:|--:|--:|");
    for row in &rows {
        // Only the short rows are to show what it costs to start a buffer.
        let text = sample(&(row.texts)(), COUNTED_BYTES);
        let text = if row.group == "Short" { text } else { text.replace('\0', "\n") };
        let name = format!("inputs/{}.buffer.txt", file_name(row));
        side.scratch.write(&name, &text);
        let input = side.scratch.folder.join(name);
        let [buffer, vectors] = ["buffer", "vectors"].map(|way| profile(&side, row, way, &input).0);
        let name = format!("{}: {}", row.group, row.name);
        println!("| {name:36} | {buffer:6.1} | {vectors:6.1} | {:.3} |", buffer / vectors);
    }
}

fn main() {
    let mut rows = rows::all();
    rows.retain(|row| is_chosen(row.group, &row.name));
    assert!(!rows.is_empty(), "the filter leaves no row");
    if has_switch("--buffer") {
        return count_buffers(rows);
    }
    let (mut sides, mut columns) = (vec![Side::working_tree()], vec![String::from("Now")]);
    if let Ok(commit) = env::var("AGAINST") {
        sides.push(Side::at(&commit, has_switch("--own-examples")));
        columns.extend([commit, String::from("Share")]);
    }
    if has_switch("--times") {
        assert!(sides.len() == 2, "`--times` needs a commit in AGAINST");
        columns
            .extend(["Folding, ns", "× as fast", "Branching, ns", "× as fast"].map(String::from));
    }
    let grammars = rows.iter().map(|row| row.grammar).collect();
    sides.iter().for_each(|side| side.build(&grammars));

    println!(
        "| Instructions for a token | {} |\n|---|{}",
        columns.join(" | "),
        "--:|".repeat(columns.len())
    );
    let mut means = String::new();
    for group in rows.chunk_by(|a, b| a.group == b.group) {
        let ratios: Vec<Vec<f64>> = group.iter().map(|row| measure(&sides, row)).collect();
        let labels = ["of the instructions", "as fast folding", "as fast branching"];
        let mean = |(column, label): (usize, &str)| {
            let column: Vec<f64> = ratios.iter().map(|row| row[column]).collect();
            format!("{:.3} {label}", geometric_mean(&column))
        };
        let parts: Vec<String> = (0..ratios[0].len()).zip(labels).map(mean).collect();
        if !parts.is_empty() {
            means += &format!("\n{}: geometric mean {}", group[0].group, parts.join(", "));
        }
    }
    println!("{means}\n\nFor `callgrind_annotate`:");
    for side in &sides {
        println!("{}/*.callgrind", side.scratch.folder.canonicalize().unwrap().display());
    }
}
