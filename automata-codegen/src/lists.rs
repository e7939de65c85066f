//! A cheaper `collect`.
//!
//! Every user builds this crate, unoptimised. There `collect` and `extend` bring some ten functions for each iterator.

pub(crate) trait Gather: Iterator + Sized {
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}

/// The bytes of each of the `items`, one after another.
pub(crate) fn table<T, B: AsRef<[u8]>>(items: &[T], encode: impl Fn(&T) -> B) -> Vec<u8> {
    let mut bytes = Vec::new();
    for item in items {
        bytes.extend_from_slice(encode(item).as_ref());
    }
    bytes
}
