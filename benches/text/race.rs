//! The program that `main.rs` builds.

mod exact;
#[allow(dead_code)]
mod without_lanes;

use automata_rt::Lexer as _;
use support::duel::{Side, Table, is_chosen, side};
use test_grammars::split_patterns as patterns;
use support::timing::{geometric_mean, megabytes_per_second, over, race, speedup};

macro_rules! both {
    ($module:ident) => {
        [side!(ours::$module::lexer), side!(theirs::$module::lexer)]
    };
}

macro_rules! by_clone {
    ($module:ident) => {
        side!(|text, sink| {
            let mut scanner = $module::Cl100k::lexer(text);
            while let Some(next) = scanner.clone().next() {
                sink.take(&next, 0..0);
                sink.take(&scanner.next().unwrap(), scanner.span());
            }
        })
    };
}

const KINDS: [(&str, &str); 3] = [("English prose", "english"), ("JavaScript", "javascript"), ("prose in other scripts", "scripts")];

fn input(name: &str) -> Vec<String> {
    vec![std::fs::read_to_string(format!("{}/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap()]
}

fn main() {
    let (cl100k, o200k, gpt2) = (both!(cl100k), both!(o200k), both!(r50k));
    let mut table = Table::new("Text", "logos", 21);
    table.row("cl100k, English prose", cl100k, || input("english"));
    table.row("o200k, English prose", o200k, || input("english"));
    table.row("GPT-2, English prose", gpt2, || input("english"));
    table.row("cl100k, JavaScript", cl100k, || input("javascript"));
    table.row("o200k, prose in other scripts", o200k, || input("scripts"));
    table.row("A beancount ledger", both!(ledger), || input("ledger"));
    table.row("dpkg's log", both!(log), || input("log"));
    table.row("Markdown's inline marks", both!(markdown), || input("markdown"));
    table.row("A search engine's terms", both!(terms), || input("english"));
    table.row("x86 assembly", both!(assembly), || input("assembly"));
    table.finish();

    let mut table = Table::new("Lanes", "none", 21);
    let whole = [side!(exact::Cl100k::lexer), side!(without_lanes::Cl100k::lexer)];
    let pieces = |lines: usize| -> Vec<String> {
        input("english")[0].split_inclusive('\n').collect::<Vec<_>>().chunks(lines).map(<[&str]>::concat).collect()
    };
    table.row("One scanner", whole, || input("english"));
    table.row("A scanner for each line", whole, || pieces(1));
    table.row("A scanner for each five lines", whole, || pieces(5));
    table.row("clone().next() before each token", [by_clone!(exact), by_clone!(without_lanes)], || input("english"));
    table.finish();

    race_exact([
        ("cl100k", side!(exact::Cl100k::lexer), cl100k[1], patterns::CL100K),
        ("o200k", side!(exact::O200k::lexer), o200k[1], patterns::O200K),
        ("GPT-2", side!(exact::Gpt2::lexer), gpt2[1], patterns::GPT2),
    ]);
}

/// The example's lexers, which must cut as the regexes do, beside logos with grammars that cannot.
fn race_exact(splitters: [(&str, Side, Side, &str); 3]) {
    let mut header = Some("\n| Exact | MB | Automata MB/s | logos MB/s | × logos | fancy-regex MB/s | × fancy-regex |\n|---|--:|--:|--:|--:|--:|--:|");
    let mut means = Vec::new();
    for (kind, file) in KINDS {
        let (inputs, mut ratios) = (input(file), Vec::new());
        for (name, ours, theirs, pattern) in splitters {
            let row = format!("{name}, {kind}");
            if !is_chosen("Exact", &row) {
                continue;
            }
            let regex = fancy_regex::Regex::new(pattern).unwrap();
            let pieces = || regex.find_iter(&inputs[0]).map(|piece| piece.unwrap().range());
            assert!((ours.list)(&inputs[0]).into_iter().map(|(_, span)| span).eq(pieces()), "{row}: the pieces differ");
            let time = |side: Side| over(&inputs, |text| (side.sum)(text).0);
            let seconds = race(21, &mut [&mut || time(ours), &mut || time(theirs)]);
            let slow = race(3, &mut [&mut || time(ours), &mut || pieces().count() as u64]);
            let speed = |seconds: &[f64]| megabytes_per_second(inputs[0].len(), seconds);
            let ratio = speedup(&seconds[0], &seconds[1]);
            header.take().inspect(|header| println!("{header}"));
            println!(
                "| {row:36} | {:4.1} | {:5.0} | {:5.0} | {ratio:.2} | {:3.0} | {:.0} |",
                inputs[0].len() as f64 / 1e6,
                speed(&seconds[0]),
                speed(&seconds[1]),
                speed(&slow[1]),
                speedup(&slow[0], &slow[1]),
            );
            ratios.push(ratio);
        }
        means.extend((!ratios.is_empty()).then(|| format!("{:.2} on {kind}", geometric_mean(&ratios))));
    }
    if !means.is_empty() {
        println!("\nExact: geometric means {}", means.join(", "));
    }
}
