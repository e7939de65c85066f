//! The program that counts how much of its text each changed grammar leaves to the engine.
#![allow(warnings)]

use automata_rt::__private::{Matching, Counts, counts};

include!("rows.rs");

/// The grammar, the seed, the change, and its count.
type Row = (&'static str, u64, &'static str, fn(&str) -> Share);

/// Below this share of the bytes, the engine takes little of the time.
const CLIFF_PERCENT: usize = 5;

#[derive(Default)]
struct Share {
    bytes: usize,
    /// Those of the tokens that the engine has taken, with the skips before them.
    by_engine: usize,
    samples: Vec<String>,
}

fn count<T>(texts: &str) -> Share
where
    T: for<'s> automata_rt::Lexer<'s, Source = str, Extras: Default, __Grammar: Matching<Meter = Counts>>,
{
    let mut share = Share::default();
    for text in texts.split('\0') {
        let (mut scanner, mut end, mut matches) = (T::lexer(text), 0, 0);
        while let Some(item) = scanner.next() {
            let length = scanner.span().end - end;
            (end, share.bytes) = (end + length, share.bytes + length);
            let before = std::mem::replace(&mut matches, counts(&scanner).by_engine);
            // An error means that the change does not suit the text.
            if matches > before && item.is_ok() {
                share.by_engine += length;
                share.samples.push(scanner.slice().chars().take(12).collect());
            }
        }
    }
    share
}

fn main() {
    println!("| Grammar | Seed | Bytes by the engine, % | Change | Such as |\n|---|--:|--:|---|---|");
    let mut cliffs = 0;
    for (name, seed, change, count) in ROWS {
        let texts = std::fs::read_to_string(format!("{}/{name}.txt", env!("CARGO_MANIFEST_DIR")));
        let Share { bytes, by_engine, samples } = count(&texts.unwrap());
        let percent = 100 * by_engine / bytes;
        if percent >= CLIFF_PERCENT {
            let samples: Vec<_> = samples.iter().step_by(samples.len().div_ceil(4)).collect();
            println!("| {name} | {seed} | {percent} | {change} | {samples:?} |");
            cliffs += 1;
        }
    }
    println!("\n{cliffs} of {} changes leave {CLIFF_PERCENT}% or more to the engine.", ROWS.len());
}
