//! What all tests use to run a lexer and to compare its items.

pub mod allocator;
pub mod linear;

use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use automata_rt::__private::{Counts, Matching, Route, counts, set_route};
use automata_rt::{Lexer, Scanner, Stream, StreamSource, Streamable};
use fastrand::Rng;

/// Items in their `Debug` form, so that those of different enums compare.
pub type Items = Vec<(String, Range<usize>)>;

pub fn describe<T: Debug>(items: impl Iterator<Item = (T, Range<usize>)>) -> Items {
    items.map(|(item, span)| (format!("{item:?}"), span)).collect()
}

/// A scanner for a metered lexer that takes `route`.
pub fn by<'s, T: Lexer<'s, Extras = (), __Grammar: Matching<Meter = Counts>>>(
    route: Route,
    source: &'s T::Source,
) -> Scanner<'s, T> {
    let mut scanner = T::lexer(source);
    set_route(&mut scanner, route);
    scanner
}

/// A metered lexer, with the functions that most suites need of it.
pub trait Metered:
    Streamable<Source: StreamSource, Extras = (), __Grammar: Matching<Meter = Counts>>
{
    /// Its items by `route`, and the work that they took.
    fn items(route: Route, text: &str) -> (Items, Counts);
    /// The same from a stream.
    fn streamed(route: Route, reader: Trickle, lookahead: usize) -> (Items, Counts);
}

impl<T: Streamable<Source: StreamSource, Extras = (), __Grammar: Matching<Meter = Counts>>> Metered
    for T
where
    str: AsRef<T::Source>,
    for<'b> T::Token<'b>: Debug,
{
    fn items(route: Route, text: &str) -> (Items, Counts) {
        let (mut scanner, mut items) = (by::<T::Token<'_>>(route, text.as_ref()), Items::new());
        take_all(&mut scanner, &mut items);
        (items, counts(&scanner))
    }

    fn streamed(route: Route, reader: Trickle, lookahead: usize) -> (Items, Counts) {
        let mut stream = Stream::<T, _>::new(reader).callback_lookahead(lookahead);
        set_route(&mut stream.scanner(), route);
        let mut items = Items::new();
        while let Some(mut batch) = stream.next_batch().unwrap() {
            take_all(&mut batch, &mut items);
        }
        (items, counts(&stream.scanner()))
    }
}

/// Each item is [spelt](spell) with its groups.
pub fn take_all<'s, T: Lexer<'s> + Debug>(scanner: &mut Scanner<'s, T>, items: &mut Items) {
    while let Some(item) = scanner.next() {
        items.push((spell(&item, &GROUPS.map(|name| scanner.group(name))), scanner.span()));
    }
}

/// The names that the seeded grammars give to groups.
pub const GROUPS: [&str; 2] = ["g", "h"];

/// An item, beside what `group` gives for [`GROUPS`] if that is anything.
pub fn spell(item: &dyn Debug, groups: &dyn Debug) -> String {
    format!("{item:?} {groups:?}").trim_end_matches(" [None, None]").to_owned()
}

/// The stream in the form `A 0..1, Err 1..2`.
pub fn lex<'s, T: Lexer<'s, Extras: Default> + Debug>(source: &'s T::Source) -> String {
    let spell = |(item, span): (Result<T, T::Error>, _)| {
        item.map_or_else(|_| format!("Err {span:?}"), |token| format!("{token:?} {span:?}"))
    };
    T::lexer(source).spanned().map(spell).collect::<Vec<_>>().join(", ")
}

/// Shows the first difference, since whole streams are too long to read.
#[track_caller]
pub fn assert_same(found: &Items, expected: &Items, what: &str, input: &str) {
    if let Some(at) = (0..=found.len()).find(|&at| found.get(at) != expected.get(at)) {
        let from = at.checked_sub(1).map_or(0, |last| found[last].1.end);
        let near = String::from_utf8_lossy(&input.as_bytes()[from..input.len().min(from + 80)])
            .into_owned();
        panic!(
            "{what}: found {:?}, expected {:?}, at {near:?}\nin {input:?}",
            found.get(at),
            expected.get(at)
        );
    }
}

/// Up to `most` of `texts` in a random order, about half of them with a blank after.
pub fn soup(rng: &mut Rng, texts: &[&str], most: usize) -> String {
    (0..rng.usize(..=most))
        .flat_map(|_| [texts[rng.usize(..texts.len())], if rng.bool() { " " } else { "" }])
        .collect()
}

/// Gives its bytes in reads of random sizes, from 1 to `most`.
pub struct Trickle<'a> {
    pub bytes: &'a [u8],
    pub rng: Rng,
    pub most: usize,
}

impl<'a> Trickle<'a> {
    pub fn new(bytes: &'a (impl AsRef<[u8]> + ?Sized), most: usize) -> Self {
        Self { bytes: bytes.as_ref(), rng: Rng::with_seed(most as u64), most }
    }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.rng.usize(1..=self.most).min(buffer.len());
        self.bytes.read(&mut buffer[..count])
    }
}

pub fn drain<T, R: Read>(mut stream: Stream<T, R>) -> Items
where
    T: Streamable<Source: StreamSource>,
    for<'b> T::Token<'b>: Debug,
{
    let mut items = Items::new();
    while let Some(mut batch) = stream.next_batch().unwrap() {
        while let Some(item) = batch.next() {
            items.push((format!("{item:?}"), batch.span()));
        }
    }
    items
}

/// The matches of windows or lanes, of direct code, and of the engine.
pub fn by_layer(counts: Counts) -> [usize; 3] {
    [counts.by_windows + counts.by_lanes, counts.by_direct_code, counts.by_engine]
}
