//! Holds the fast paths against the table engine, on seeded text and at the ends of readable memory.

mod host;

use std::fmt::Write;
use std::ops::Range;

use automata_rt::__private::{Counts, Route, counts, set_route, vector_name};
use automata_rt::Scanner;
use fastrand::Rng;

/// Text for the grammars that bring none of their own.
#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "if", "while", "fn", "true", "null", "x", "a_name", "_Static_assert", "border-top-left-radius",
    "a_name_that_is_longer_than_a_whole_window_of_sixty_four_bytes_by_some_way", "größe", "слово",
    "单词", "𝄞", "0", "42", "0x1F", "-3.25e-7", "1.5px", "50%", "1234567890123456789", "\"\"",
    "\"text of more than sixteen bytes, é\"", "\"a\\\"b\\n\"", "'c'", "r#\"raw\"#", "// line\n",
    "/* a comment of more than thirty-two bytes */", "/*", "\"", "\n", "\r\n", "\t",
    "\n  x", "\n                  x", "\n                                  x",
    "                                        ", "(", ")", "{", "}", "[", "]", ",", ";", ":", "::",
    ".", "->", "<<=", "==", "+", "-", "#", "@", "$", "\\", "\0", "\x7F",
];

/// Takes each item: in its `Debug` form, and with its span.
type Sink<'a> = &'a mut dyn FnMut(&dyn std::fmt::Debug, Range<usize>);

struct Grammar {
    name: &'static str,
    texts: &'static [&'static str],
    /// The flag says whether more input may follow.
    lex: fn(Route, &str, bool, Sink) -> Counts,
}

macro_rules! grammars {
    ($($name:ident),*) => {
        &[$(Grammar {
            name: stringify!($name),
            texts: $name::TEXTS,
            lex: |route, text, is_partial, sink| {
                let start = if is_partial { Scanner::<$name::Token>::new_partial } else { Scanner::new };
                let mut scanner = start(text.as_ref());
                set_route(&mut scanner, route);
                while let Some(item) = scanner.next() {
                    sink(&item, scanner.span());
                }
                counts(&scanner)
            },
        }),*]
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// A hash of the items, which needs no heap.
#[derive(Debug, Default, PartialEq)]
struct Digest(u64);

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        text.bytes().for_each(|byte| self.mix(byte.into()));
        Ok(())
    }
}

impl Digest {
    fn mix(&mut self, number: usize) {
        self.0 = (self.0.rotate_left(5) ^ number as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn take(&mut self, item: &dyn std::fmt::Debug, span: Range<usize>) {
        write!(self, "{item:?}").unwrap();
        self.mix(span.start);
        self.mix(span.end);
    }
}

impl Grammar {
    /// Checks that the fast paths and the engine give the same, and returns the matches of each layer.
    fn check(&self, text: &str, is_partial: bool) -> [usize; 3] {
        let (mut found, mut expected) = (Digest::default(), Digest::default());
        let counts =
            (self.lex)(Route::Plan, text, is_partial, &mut |item, span| found.take(item, span));
        (self.lex)(Route::Engine, text, is_partial, &mut |item, span| expected.take(item, span));
        if found != expected {
            let (mut found, mut expected) = (Vec::new(), Vec::new());
            (self.lex)(Route::Plan, text, is_partial, &mut |item, span| {
                found.push(format!("{item:?} {span:?}"))
            });
            (self.lex)(Route::Engine, text, is_partial, &mut |item, span| {
                expected.push(format!("{item:?} {span:?}"))
            });
            let at = found.iter().zip(&expected).take_while(|(one, other)| one == other).count();
            let (name, found, expected) = (self.name, found.get(at), expected.get(at));
            panic!(
                "{name}: found {found:?}, expected {expected:?} in {text:?}, partial: {is_partial}"
            );
        }
        [counts.by_windows + counts.by_lanes, counts.by_direct_code, counts.by_engine]
    }
}

fn seeded_text_gives_the_same_tokens() {
    let (mut rng, mut matches) = (Rng::with_seed(1), [0; 3]);
    for grammar in GRAMMARS {
        for round in 0..90 {
            let mut text = String::new();
            for _ in 0..rng.usize(..=[3, 30, 400][round % 3]) {
                text += grammar.texts[rng.usize(..grammar.texts.len())];
                text += ["", " "][rng.usize(..2)];
            }
            let layers = grammar.check(&text, round % 4 == 0);
            matches = std::array::from_fn(|layer| matches[layer] + layers[layer]);
        }
    }
    let [windows, direct, engine] = matches;
    host::print(&format!(
        "matches: {windows} by windows, {direct} by direct code, {engine} by the engine"
    ));
    assert!(windows > 5_000 && direct > 5_000, "the fast paths hardly ran");
}

/// Both routes measure margins alike, so these are held against their widths.
fn margins_have_their_widths() {
    use python::Token::{self, Dedent, Indent, Name};
    for width in 1..70 {
        let text = format!("a\n{0:width$}b\n{0:width$} c\n{0:width$}d{0:70}", "");
        let items = Scanner::<Token>::new(&text).map(Result::unwrap);
        let levels: Vec<Token> =
            items.filter(|token| matches!(token, Dedent | Indent | Name)).collect();
        assert_eq!(levels, [Name, Indent, Name, Indent, Name, Dedent, Name, Dedent], "at {width}");
    }
}

fn no_load_reads_outside_the_input() {
    let shapes = [
        ("", "x"),
        ("", " "),
        ("", "7"),
        ("", "é"),
        ("0.", "5"),
        ("\"", "s"),
        ("/*", "*"),
        ("//", "c"),
        ("x\n", " "),
        ("", "_Static_assert a->b<<=1; \"s\" "),
    ];
    let texts = shapes.map(|(head, filler)| head.to_owned() + &filler.repeat(200));
    let (memory, mut by_windows) = (host::fenced(), 0);
    for text in texts.iter().flat_map(|whole| (0..=200).flat_map(|length| whole.get(..length))) {
        for start in [0, memory.len() - text.len()] {
            let place = &mut memory[start..start + text.len()];
            place.copy_from_slice(text.as_bytes());
            for grammar in GRAMMARS.iter().filter(|grammar| !grammar.name.starts_with("seed")) {
                for is_partial in [false, true] {
                    by_windows += grammar.check(str::from_utf8(place).unwrap(), is_partial)[0];
                }
            }
        }
    }
    assert!(by_windows > 5_000, "windows took only {by_windows} matches near the fence");
}

fn main() {
    // WebAssembly has no standard error.
    std::panic::set_hook(Box::new(|panic| host::print(&panic.to_string())));
    host::print(&format!("vector code: {}", vector_name()));
    seeded_text_gives_the_same_tokens();
    no_load_reads_outside_the_input();
    margins_have_their_widths();
    host::print("3 passed, 0 failed");
}
