//! Passes over text in which no delimiter starts, many bytes at a time.

use automata_tables::engine::Ends;

use crate::vector::{Register, Vector};

/// The bytes that are tested before looking at the result.
const STRIDE: usize = if Register::STRIDE < 32 { Register::STRIDE } else { 32 };

/// A mask of the places from `at` that have both bytes.
#[inline(always)]
fn among(Ends { first, last, distance }: Ends, input: &[u8], at: usize) -> u64 {
    let equal = |at: usize, byte: u8| Register::load(&input[at..]).within(byte, byte);
    equal(at, first).and(equal(at + distance, last)).mask(true)
}

#[inline(always)]
fn may_start(Ends { first, last, distance }: Ends, rest: &[u8]) -> bool {
    rest[0] == first && rest.get(distance).is_none_or(|&byte| byte == last)
}

/// The first place from `at` where one of `delimiters` may start, if need be by running past the
/// end of the input. Failing that, the end.
#[inline]
pub(crate) fn next_candidate<const N: usize>(
    input: &[u8],
    mut at: usize,
    delimiters: [Ends; N],
) -> usize {
    let reach = delimiters.iter().fold(0, |reach, ends| ends.distance.max(reach)) + STRIDE;
    while let Some(chunk) = input.get(at..at + reach) {
        let mut found = 0;
        for ends in delimiters {
            found |= Register::gather::<STRIDE>(|at| among(ends, chunk, at));
        }
        if found != 0 {
            return at + Register::first(found);
        }
        at += STRIDE;
    }
    while at < input.len() && !delimiters.iter().any(|&ends| may_start(ends, &input[at..])) {
        at += 1;
    }
    at
}
