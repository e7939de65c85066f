//! Helpers that several test files share.
#![allow(dead_code)]

use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use automata_rt::{Lexer, Stream, StreamSource, Streamable};
use fastrand::Rng;

/// Items in their `Debug` form, so that those of different enums compare.
pub type Items = Vec<(String, Range<usize>)>;

pub fn describe<T: Debug>(items: impl Iterator<Item = (T, Range<usize>)>) -> Items {
    items.map(|(item, span)| (format!("{item:?}"), span)).collect()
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
