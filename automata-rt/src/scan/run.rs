//! What direct code calls to pass over the bytes on which a state loops.

use automata_tables::pieces::CASE_BIT;
use automata_tables::{Stops, u64_at};

use super::meter::Meter;
use crate::vector::{Register, Vector};

/// The byte at `at`. Its callers test for the end themselves: at `opt-level` 1 an `Option` would stay.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize, meter: &mut impl Meter) -> u8 {
    meter.step(1);
    input[at]
}

/// The first place from `at` where the run stops, or the end of the input.
///
/// `STOPS` is [`Stops::encode`]d. Most runs end within `FIRST` bytes, which are looked at in line.
#[inline(always)]
pub fn run<const STOPS: u128, const FIRST: usize>(
    input: &[u8],
    mut at: usize,
    meter: &mut impl Meter,
) -> usize {
    let stride = const { if FIRST < Register::STRIDE { FIRST } else { Register::STRIDE } };
    while let Some(chunk) = input.get(at..at.wrapping_add(stride + 1)) {
        meter.step(stride);
        let stops = find_stops::<STOPS, FIRST>(chunk);
        if stops != 0 {
            return at + Register::first(stops);
        }
        at += stride;
        // Where a call could take longer strides, it is worth making.
        if stride < Register::STRIDE {
            break;
        }
    }
    meter.run(at, run_on::<STOPS>(input, at))
}

/// [`run`], for blanks that are mostly an indentation of spaces. `is_blank` tests for any of them.
#[inline(always)]
pub fn indentation<const STOPS: u128>(
    input: &[u8],
    mut at: usize,
    meter: &mut impl Meter,
    is_blank: impl Fn(u8) -> bool,
) -> usize {
    at = spaces(input, at, meter);
    if at < input.len() && is_blank(byte_at(input, at, meter)) {
        meter.run(at, run_on::<STOPS>(input, at))
    } else {
        at
    }
}

/// [`indentation`], in the least code.
#[inline(always)]
pub fn plain_blanks(
    input: &[u8],
    mut at: usize,
    meter: &mut impl Meter,
    is_blank: impl Fn(u8) -> bool,
) -> usize {
    while at < input.len() && is_blank(byte_at(input, at, meter)) {
        at = spaces(input, at + 1, meter);
    }
    at
}

/// Passes spaces, but for any among the input's last bytes.
#[inline(always)]
pub(crate) fn spaces(input: &[u8], mut at: usize, meter: &mut impl Meter) -> usize {
    // A word at a time has less latency than a vector, and the next token waits for it.
    while let Some(word) = input.get(at..at.wrapping_add(8)) {
        meter.step(8);
        let others = u64_at(word, 0) ^ u64::from_le_bytes([b' '; 8]);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

#[inline(never)]
fn run_on<const STOPS: u128>(input: &[u8], at: usize) -> usize {
    let mut rest = input.get(at..).unwrap_or_default();
    if let Some(stop) = pass::<STOPS, { Register::STRIDE }>(&mut rest) {
        return input.len() - rest.len() + stop;
    }
    if let Some(stop) = pass::<STOPS, { Register::COUNT }>(&mut rest) {
        return input.len() - rest.len() + stop;
    }
    let last = last_bytes(input, rest.len());
    let stops = stops_among::<STOPS>(
        Register::load(&last.to_le_bytes()),
        Register::load(&(last >> 8).to_le_bytes()),
    );
    input.len() - rest.len() + Register::first(stops).min(rest.len())
}

/// The last `count` bytes of `input`, at most 16, with zeros after them.
#[inline]
fn last_bytes(input: &[u8], count: usize) -> u128 {
    let last = match input.last_chunk() {
        Some(chunk) => u128::from_le_bytes(*chunk),
        None => input.iter().fold(0, |bytes, &byte| bytes >> 8 | u128::from(byte) << 120),
    };
    last.checked_shr(8 * (16 - count as u32)).unwrap_or(0)
}

/// Drops `STRIDE` bytes from `rest` at a time, and returns the place in it of the first stop that it meets.
#[inline(always)]
fn pass<const STOPS: u128, const STRIDE: usize>(rest: &mut &[u8]) -> Option<usize> {
    loop {
        match find_stops::<STOPS, STRIDE>(rest.get(..STRIDE + 1)?) {
            0 => *rest = &rest[STRIDE..],
            stops => return Some(Register::first(stops)),
        }
    }
}

/// A mask of the stops among the first `MOST` of `bytes`, or among a stride. It has one byte more.
#[inline(always)]
fn find_stops<const STOPS: u128, const MOST: usize>(bytes: &[u8]) -> u64 {
    Register::gather::<MOST>(
        #[inline(always)]
        |at| stops_among::<STOPS>(Register::load(&bytes[at..]), Register::load(&bytes[at + 1..])),
    )
}

#[inline(always)]
fn stops_among<const STOPS: u128>(elements: Register, following: Register) -> u64 {
    let Stops { are_inside, pair, .. } = const { Stops::decode(STOPS) };
    let mut inside = match pair {
        Some([first, second]) => {
            elements.within(first, first).and(following.within(second, second))
        }
        None => Register::load(&[0; 16]),
    };
    const { assert!(Stops::MOST_RANGES == 6) };
    unrolled!(RANGE in [0 1 2 3 4 5] {
        if const { RANGE < Stops::decode(STOPS).count } {
            let [low, high] = const { Stops::decode(STOPS).ranges[RANGE] };
            let tested = match const { RANGE == 0 && Stops::decode(STOPS).ignores_case } {
                true => elements.or(Register::load(&[CASE_BIT; 16])),
                false => elements,
            };
            inside = inside.or(tested.within(low, high));
        }
    });
    inside.mask(are_inside)
}

/// Like [`run`], for stops too scattered for ranges: `table` is nonzero at them.
#[inline]
pub fn run_by_table(input: &[u8], from: usize, table: &[u8; 256], meter: &mut impl Meter) -> usize {
    let mut at = from;
    while at < input.len() && table[input[at] as usize] == 0 {
        at += 1;
    }
    meter.run(from, at)
}

/// Like [`run_by_table`], where `STOPS` has those of `table` and a few more.
#[inline(always)]
pub fn run_by_both<const STOPS: u128, const FIRST: usize>(
    input: &[u8],
    mut at: usize,
    table: &[u8; 256],
    meter: &mut impl Meter,
) -> usize {
    // Without vectors, so many ranges take longer than the table.
    if Register::COUNT < 16 {
        return run_by_table(input, at, table, meter);
    }
    loop {
        at = run::<STOPS, FIRST>(input, at, meter);
        if at >= input.len() || table[usize::from(byte_at(input, at, meter))] != 0 {
            return at;
        }
        at += 1;
    }
}
