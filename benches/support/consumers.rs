//! The work done with each token, which is the same for every contestant.

use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::Range;

/// The kind that an error is folded as.
pub const ERROR_KIND: u64 = 999;

/// Mixes a token's kind and its span into `sum`.
#[inline(always)]
pub fn fold<Token, Error>(sum: u64, item: &Result<Token, Error>, span: Range<usize>) -> u64 {
    let kind = item.as_ref().map_or(ERROR_KIND, kind);
    sum.rotate_left(1) ^ (kind + ((span.start as u64) << 10) + ((span.end as u64) << 32))
}

/// The number of a variant. Hashing is the only safe way to it for an enum with fields.
#[inline(always)]
fn kind<Token>(token: &Token) -> u64 {
    struct Number(u64);

    impl Hasher for Number {
        fn write(&mut self, _: &[u8]) {
            unreachable!("a discriminant is one `isize`, or what its `repr` names");
        }

        #[inline]
        fn write_u8(&mut self, number: u8) {
            self.0 = number.into();
        }

        #[inline]
        fn write_u16(&mut self, number: u16) {
            self.0 = number.into();
        }

        #[inline]
        fn write_isize(&mut self, number: isize) {
            self.0 = number as u64;
        }

        #[inline]
        fn finish(&self) -> u64 {
            self.0
        }
    }

    let mut number = Number(0);
    mem::discriminant(token).hash(&mut number);
    number.finish()
}

/// Keeps the items as a parser without a buffer would: in one vector, and their spans in another. Returns their number.
#[inline(always)]
pub fn into_vectors<Item>(spanned: impl Iterator<Item = (Item, Range<usize>)>) -> u64 {
    let (mut items, mut spans) = (Vec::new(), Vec::new());
    for (item, span) in spanned {
        items.push(item);
        spans.push(span.start as u32..span.end as u32);
    }
    std::hint::black_box((items, spans)).0.len() as u64
}

/// Stands in for a parser, which does something different for each sort of token.
#[derive(Default)]
pub struct Parser {
    sum: u64,
    depth: u64,
}

impl Parser {
    #[inline(never)]
    pub fn name(&mut self, text: &str) {
        let ends = text.bytes().next().unwrap_or(0) ^ text.bytes().next_back().unwrap_or(0);
        self.sum = self.sum.rotate_left(5) ^ (text.len() as u64 * 31 + u64::from(ends));
    }

    #[inline(never)]
    pub fn literal(&mut self, text: &str) {
        self.sum =
            self.sum.wrapping_add(text.len() as u64 + u64::from(text.bytes().next().unwrap_or(0)));
    }

    #[inline(always)]
    pub fn nest(&mut self, change: i64) {
        self.depth = self.depth.wrapping_add_signed(change);
    }

    #[inline(always)]
    pub fn other(&mut self) {
        self.sum = self.sum.wrapping_add(self.depth);
    }

    #[inline]
    pub fn finish(self) -> u64 {
        self.sum ^ self.depth
    }
}
