//! Passes over text in which no delimiter starts, many bytes at a time.

use super::needle::Needle;
use crate::vector::{Register, Vector};

/// The bytes that are tested before looking at the result.
const STRIDE: usize = if Register::STRIDE < 32 { Register::STRIDE } else { 32 };

/// A delimiter's first and last bytes. Two bytes at a fixed distance are far rarer than one.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    first: u8,
    last: u8,
    distance: usize,
}

impl Ends {
    pub(super) const LINE_ENDS: [Self; 2] = [
        Self { first: b'\n', last: b'\n', distance: 0 },
        Self { first: b'\r', last: b'\r', distance: 0 },
    ];

    #[inline]
    pub(super) fn of(needle: &Needle) -> Self {
        let distance = needle.len() - 1;
        Self { first: needle.byte(0), last: needle.byte(distance), distance }
    }

    /// A mask of the places from `at` that have both bytes.
    #[inline(always)]
    fn among(self, input: &[u8], at: usize) -> u64 {
        let equal = |at: usize, byte: u8| Register::load(&input[at..]).within(byte, byte);
        equal(at, self.first).and(equal(at + self.distance, self.last)).mask(true)
    }

    #[inline(always)]
    fn may_start(self, rest: &[u8]) -> bool {
        rest[0] == self.first && rest.get(self.distance).is_none_or(|&byte| byte == self.last)
    }
}

/// The first place from `at` where one of `delimiters` may start, if need be by running past the
/// end of the input. Failing that, the end.
#[inline]
pub(super) fn next_candidate<const N: usize>(
    input: &[u8],
    mut at: usize,
    delimiters: [Ends; N],
) -> usize {
    let reach = delimiters.iter().fold(0, |reach, ends| ends.distance.max(reach)) + STRIDE;
    while let Some(chunk) = input.get(at..at + reach) {
        let mut found = 0;
        for ends in delimiters {
            found |= Register::gather::<STRIDE>(|at| ends.among(chunk, at));
        }
        if found != 0 {
            return at + Register::first(found);
        }
        at += STRIDE;
    }
    while at < input.len() && !delimiters.iter().any(|ends| ends.may_start(&input[at..])) {
        at += 1;
    }
    at
}
