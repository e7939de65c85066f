//! A table in which each row races one function against another.

use std::fmt::Debug;
use std::ops::Range;

use super::consumers;
use super::timing::{geometric_mean, megabytes_per_second, over, race, speedup};
#[cfg(target_arch = "wasm32")]
use crate::println;

/// Whether one of the command line's filters, if it has any, occurs in `group: row` in any case.
pub fn is_chosen(group: &str, row: &str) -> bool {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let name = format!("{group}: {row}").to_lowercase();
    filters.is_empty() || filters.iter().any(|filter| name.contains(&filter.to_lowercase()))
}

/// Takes a lexer's items.
pub trait Sink: Default {
    fn take<T: Debug, E: Debug>(&mut self, item: &Result<T, E>, span: Range<usize>);
}

/// The folding consumer.
#[derive(Default)]
pub struct Sum(pub u64);

impl Sink for Sum {
    #[inline(always)]
    fn take<T: Debug, E: Debug>(&mut self, item: &Result<T, E>, span: Range<usize>) {
        self.0 = consumers::fold(self.0, item, span);
        // A payload that nothing reads would never be made.
        if size_of::<T>() > size_of::<u64>() {
            std::hint::black_box(item);
        }
    }
}

/// Every item with its payload, for comparing.
pub type Listing = Vec<(String, Range<usize>)>;

impl Sink for Listing {
    fn take<T: Debug, E: Debug>(&mut self, item: &Result<T, E>, span: Range<usize>) {
        self.push((format!("{item:?}"), span));
    }
}

/// One way to lex a text: once for comparing, and once for timing.
#[derive(Clone, Copy)]
pub struct Side {
    pub list: fn(&str) -> Listing,
    pub sum: fn(&str) -> Sum,
}

/// The side whose function has this body, or that takes every item of the scanner which `$lexer` makes of a text.
#[macro_export]
macro_rules! side {
    (|$text:ident, $sink:ident| $body:expr) => {{
        fn run<S: $crate::duel::Sink>($text: &str) -> S {
            let mut $sink = S::default();
            $body;
            $sink
        }
        $crate::duel::Side { list: run, sum: run }
    }};
    ($lexer:expr) => {
        $crate::duel::side!(|text, sink| {
            let mut scanner = $lexer(text);
            while let Some(item) = scanner.next() {
                sink.take(&item, scanner.span());
            }
        })
    };
}
pub use side;

/// The rows of one group. It prints each as it is measured.
pub struct Table {
    group: &'static str,
    rival: &'static str,
    rounds: usize,
    ratios: Vec<f64>,
}

impl Table {
    pub fn new(group: &'static str, rival: &'static str, rounds: usize) -> Self {
        Self { group, rival, rounds, ratios: Vec::new() }
    }

    /// Compares the tokens of `ours` and `theirs`, and races them, if the row is chosen.
    pub fn row(&mut self, name: &str, [ours, theirs]: [Side; 2], inputs: impl Fn() -> Vec<String>) {
        if !is_chosen(self.group, name) {
            return;
        }
        let inputs = inputs();
        let (mut items, mut errors) = (0, 0);
        for input in &inputs {
            let [ours, theirs] = [ours, theirs].map(|side| (side.list)(input));
            let difference = ours.iter().zip(&theirs).find(|(ours, theirs)| ours != theirs);
            assert!(ours == theirs, "{name}: the tokens differ, first at {difference:?}");
            items += ours.len();
            errors += ours.iter().filter(|(item, _)| item.starts_with("Err")).count();
        }
        assert!(items > 0, "{name}: there is no input");
        let name = match errors * 100 / items {
            0 => name.to_owned(),
            share => format!("{name} ({share}% errors)"),
        };

        let time = |side: Side| over(&inputs, |text| (side.sum)(text).0);
        let seconds = race(self.rounds, &mut [&mut || time(ours), &mut || time(theirs)]);
        let bytes = inputs.iter().map(String::len).sum();
        let [ours, theirs] = [0, 1].map(|side| megabytes_per_second(bytes, &seconds[side]));
        let ratio = speedup(&seconds[0], &seconds[1]);
        if self.ratios.is_empty() {
            let Self { group, rival, .. } = self;
            println!("\n| {group} | MB | Automata MB/s | {rival} MB/s | × {rival} |");
            println!("|---|--:|--:|--:|--:|");
        }
        println!(
            "| {name:44} | {:4.1} | {ours:5.0} | {theirs:5.0} | {ratio:.2} |",
            bytes as f64 / 1e6
        );
        self.ratios.push(ratio);
    }

    /// Prints the mean and the lowest ratio.
    pub fn finish(self) {
        if let Some(lowest) = self.ratios.iter().copied().reduce(f64::min) {
            let mean = geometric_mean(&self.ratios);
            println!("\n{}: geometric mean {mean:.2}, lowest {lowest:.2}", self.group);
        }
    }
}
