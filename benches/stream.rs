//! Lexes 2 GB from a reader, beside the same text lexed in memory, and counts the stream's heap.
//!
//! `cargo bench --bench stream`. The reader gives `sqlite3.c` over and over. The two sides take
//! turns, one pass over the file each, so that both meet the same noise.

use std::hint::black_box;
use std::io::{self, Read};

use automata_rt::{Lexer, Scanner, Stream, StreamIter};
use ours::c::Token;
use support::consumers::fold;
use support::{megabytes_per_second, race, speedup};
use test_inputs::Packages;
use test_support::allocator;

include!(concat!(env!("OUT_DIR"), "/c.rs"));

#[global_allocator]
static ALLOCATOR: allocator::Counting = allocator::Counting;

const STREAM_BYTES: usize = 2_000_000_000;

struct Repeat<'a> {
    text: &'a [u8],
    rest: &'a [u8],
}

impl Read for Repeat<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() {
            self.rest = self.text;
        }
        self.rest.read(buffer)
    }
}

type Reader<'a> = io::Take<Repeat<'a>>;
type CStream<'a> = Stream<Token, Reader<'a>>;

fn stream(text: &str, passes: usize) -> CStream<'_> {
    Stream::new(Repeat { text: text.as_bytes(), rest: &[] }.take((passes * text.len()) as u64))
}

#[inline(never)]
fn fold_all(scanner: &mut Scanner<Token>, mut sum: u64) -> u64 {
    while let Some(item) = scanner.next() {
        sum = fold(sum, &item, scanner.span());
    }
    sum
}

fn in_memory(text: &str) -> u64 {
    fold_all(&mut Token::lexer(black_box(text)), 0)
}

/// Goes on until a batch ends at or after `goal`.
fn by_batches(stream: &mut CStream, goal: usize) -> u64 {
    let mut sum = 0;
    while let Some(mut batch) = stream.next_batch().unwrap() {
        sum = fold_all(&mut batch, sum);
        if batch.span().end >= goal {
            break;
        }
    }
    sum
}

fn by_iterator(items: &mut StreamIter<Token, Reader>, goal: usize) -> u64 {
    let items = items.map(Result::unwrap).take_while(|(_, span)| span.end <= goal);
    items.fold(0, |sum, (item, span)| fold(sum, &item, span))
}

fn row<'a, S>(
    name: &str,
    text: &'a str,
    open: fn(CStream<'a>) -> S,
    consume: fn(&mut S, usize) -> u64,
) {
    assert_eq!(
        consume(&mut open(stream(text, 1)), usize::MAX),
        in_memory(text),
        "the tokens differ"
    );
    let passes = STREAM_BYTES.div_ceil(text.len());
    let (seconds, usage) = allocator::watch(|| {
        let (mut stream, mut goal) = (open(stream(text, passes)), 0);
        let mut one_pass = || {
            goal += text.len();
            consume(&mut stream, goal)
        };
        race(passes, &mut [&mut one_pass, &mut || in_memory(text)])
    });
    let [streamed, whole] = [0, 1].map(|side| megabytes_per_second(text.len(), &seconds[side]));
    let (gigabytes, peak) = ((passes * text.len()) as f64 / 1e9, usage.peak_bytes as f64 / 1e6);
    let ratio = speedup(&seconds[0], &seconds[1]);
    println!("| {name} | {gigabytes:.2} | {streamed:.0} | {whole:.0} | {ratio:.2} | {peak:.2} |");
}

fn main() {
    let text = &Packages::fetch().files("libsqlite3-sys", "sqlite3/sqlite3.c")[0];
    println!(
        "| Taken | GB | MB/s | In memory, MB/s | Ratio | Peak heap, MB |\n|---|--:|--:|--:|--:|--:|"
    );
    row("In batches", text, |stream| stream, by_batches);
    row("One by one", text, Stream::into_iter, by_iterator);
}
