//! What direct code calls to pass over the bytes on which a state loops.

use super::tables::u64_at;
use crate::vector::Lanes;

/// The byte at `at`.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> Option<u8> {
    if at < input.len() { Some(input[at]) } else { None }
}

/// The length of the character at `at` if it is in `letters`, or else 0. The table holds, for each
/// 64 characters below U+10000, the number of their word (1 byte); then the words (8 each).
#[inline]
pub fn letter_length(input: &[u8], at: usize, letters: &[u8]) -> usize {
    let (block, last, length) = match input.get(at..) {
        Some(&[lead @ 0xC0..0xE0, last, ..]) => (usize::from(lead & 31), last, 2),
        Some(&[lead @ 0xE0..0xF0, middle, last, ..]) => {
            (usize::from(lead & 15) << 6 | usize::from(middle & 63), last, 3)
        }
        _ => return 0,
    };
    if u64_at(letters, 1024 / 8 + usize::from(letters[block])) >> (last & 63) & 1 == 1 {
        length
    } else {
        0
    }
}

/// The first place from `at` where the run stops, or the end of the input.
///
/// `STOPS` is a constant, so that equal runs share their code. Its bytes, lowest first, are: the
/// number of ranges; 1 if the run stops inside them, or 0 if outside; two bytes at which it also
/// stops when they stand together, or two zeros; and the first and last byte of each range.
///
/// Most runs end within `FIRST` bytes, which are looked at in line.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const STOPS: u128, const FIRST: usize>(input: &[u8], at: usize) -> usize {
    let first = const { if FIRST < Lanes::STRIDE { FIRST } else { Lanes::STRIDE } };
    let Some(chunk) = input.get(at..at.wrapping_add(first + 1)) else {
        return run_on::<STOPS>(input, at);
    };
    match find_stops::<STOPS>(chunk, first) {
        0 => run_on::<STOPS>(input, at + first),
        stops => at + stops.trailing_zeros() as usize,
    }
}

#[inline(never)]
fn run_on<const STOPS: u128>(input: &[u8], at: usize) -> usize {
    let mut rest = input.get(at..).unwrap_or_default();
    for stride in [Lanes::STRIDE, 16] {
        while rest.len() > stride {
            let stops = find_stops::<STOPS>(rest, stride);
            if stops != 0 {
                return input.len() - rest.len() + stops.trailing_zeros() as usize;
            }
            rest = &rest[stride..];
        }
    }
    let last = match input.last_chunk() {
        Some(chunk) => u128::from_le_bytes(*chunk).unbounded_shr(8 * (16 - rest.len() as u32)),
        None => rest.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    };
    let stops = stops_among::<STOPS>(
        Lanes::load(&last.to_le_bytes()),
        Lanes::load(&(last >> 8).to_le_bytes()),
    );
    input.len() - rest.len() + (stops | 1 << rest.len()).trailing_zeros() as usize
}

/// A bit for each stop among the first `count` of `bytes`, which has one more.
#[inline(always)]
fn find_stops<const STOPS: u128>(bytes: &[u8], count: usize) -> u64 {
    let load = |at: usize| Lanes::load(&bytes[at..at + 16].as_chunks().0[0]);
    let (mut stops, mut at) = (0, 0);
    while at < count {
        stops |= u64::from(stops_among::<STOPS>(load(at), load(at + 1))) << at;
        at += 16;
    }
    stops
}

#[inline(always)]
fn stops_among<const STOPS: u128>(lanes: Lanes, following: Lanes) -> u32 {
    let [count, stops_inside, first, second, ranges @ ..] = const { STOPS.to_le_bytes() };
    let mut inside = Lanes::load(&[0; 16]);
    if (first, second) != (0, 0) {
        inside = lanes.within(first, first).and(following.within(second, second));
    }
    let mut index = 0;
    while index < count as usize {
        inside = inside.or(lanes.within(ranges[2 * index], ranges[2 * index + 1]));
        index += 1;
    }
    if stops_inside == 1 { inside.tops() } else { inside.tops() ^ 0xFFFF }
}

/// Like [`run`], for stops too scattered for ranges: `table` is nonzero at them.
#[inline]
pub fn run_by_table(input: &[u8], mut at: usize, table: &[u8; 256]) -> usize {
    while at < input.len() && table[input[at] as usize] == 0 {
        at += 1;
    }
    at
}
