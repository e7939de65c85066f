//! The kind and the span of each token, in eight bytes.

use alloc::vec::Vec;

use automata_tables::hint::unlikely;

use crate::source::Span;

/// From this length on, a token's end is kept apart.
const LONG: u16 = u16::MAX;

/// From the low bits up: a token's start as `u32`, its length or [`LONG`] as `u16`, and its kind as `u16`.
#[derive(Clone, Copy)]
pub(super) struct PackedToken(u64);

impl PackedToken {
    #[inline(always)]
    fn new(start: usize, length: usize, kind: u16) -> Self {
        Self(start as u64 | (length as u64) << 32 | u64::from(kind) << 48)
    }

    #[inline(always)]
    pub(super) fn start(self) -> usize {
        self.0 as u32 as usize
    }

    #[inline(always)]
    fn length(self) -> u16 {
        (self.0 >> 32) as u16
    }

    #[inline(always)]
    pub(super) fn kind(self) -> u16 {
        (self.0 >> 48) as u16
    }
}

/// Their spans count from the start of the source, which must not be longer than `u32::MAX`.
#[derive(Clone)]
pub(super) struct Entries {
    pub(super) list: Vec<PackedToken>,
    /// The index and the end of each long token.
    long: Vec<(usize, usize)>,
    pub(super) source_length: usize,
}

impl Entries {
    #[inline]
    pub(super) fn new(source_length: usize) -> Self {
        Self { list: Vec::new(), long: Vec::new(), source_length }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, kind: u16, Span { start, end }: Span) {
        let mut length = end - start;
        if length >= LONG.into() {
            unlikely();
            self.long.push((self.list.len(), end));
            length = LONG.into();
        }
        push(&mut self.list, PackedToken::new(start, length, kind), end, self.source_length);
    }

    #[inline]
    #[track_caller]
    pub(super) fn span(&self, index: usize) -> Span {
        let entry = self.list[index];
        entry.start()..match entry.length() {
            LONG => self.long_end(index),
            length => entry.start() + usize::from(length),
        }
    }

    #[cold]
    #[inline]
    fn long_end(&self, index: usize) -> usize {
        self.long[self.long.partition_point(|&(own, _)| own < index)].1
    }
}

/// Adds to a `list` that the first `lexed` of `total` bytes have filled.
#[inline(always)]
pub(super) fn push<T>(list: &mut Vec<T>, item: T, lexed: usize, total: usize) {
    if list.len() == list.capacity() {
        grow(list, lexed, total);
    }
    list.push(item);
}

/// Makes room for what the rest is likely to need, which copies less than doubling does. But the rest may be
/// one comment, so the list grows to at most eight times its length.
#[cold]
fn grow<T>(list: &mut Vec<T>, lexed: usize, total: usize) {
    let count = list.len();
    let likely = total.saturating_sub(lexed) / (lexed / count.max(1)).max(1);
    list.reserve_exact(likely.clamp(count / 4 + 4, count.saturating_mul(7).max(64)));
}
