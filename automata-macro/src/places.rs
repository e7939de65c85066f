//! Where a token stands. From Rust 1.88 a span says so itself, and its methods come before those here.
#![allow(dead_code, unstable_name_collisions, clippy::incompatible_msrv)]

use proc_macro::Span;

/// The path of the token's file. An older compiler gives only the crate's folder.
pub(crate) fn file(span: proc_macro2::Span) -> String {
    span.unwrap().file()
}

/// Whether `second` starts where `first` ends. An editor may give every token one empty place.
pub(crate) fn touch(first: proc_macro2::Span, second: proc_macro2::Span) -> Option<bool> {
    let (first, second) = (first.unwrap(), second.unwrap());
    let [start, end, next] = [first.start(), first.end(), second.start()]
        .map(|place| (place.file(), place.line(), place.column()));
    Some(end == next && start != next)
}

trait OlderSpan {
    fn file(&self) -> String;
    fn start(&self) -> Offset;
    fn end(&self) -> Offset;
}

/// Those compilers print a span as `#0 bytes(12..15)`.
impl OlderSpan for Span {
    fn file(&self) -> String {
        std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default()
    }

    fn start(&self) -> Offset {
        Offset::of(self, 1)
    }

    fn end(&self) -> Offset {
        Offset::of(self, 0)
    }
}

/// A place among the bytes of all files, as if they were one line.
struct Offset(Option<usize>);

impl Offset {
    fn of(span: &Span, numbers_after: usize) -> Self {
        let text = format!("{span:?}");
        Self(text.rsplit(['(', '.', ')']).filter_map(|part| part.parse().ok()).nth(numbers_after))
    }

    fn file(&self) {}

    fn line(&self) {}

    fn column(&self) -> Option<usize> {
        self.0
    }
}
