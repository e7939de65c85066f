//! What direct code calls to pass over the bytes on which a state loops.

use crate::vector::Lanes;

/// The byte at `at`.
#[inline(always)]
pub fn byte_at(input: &[u8], at: usize) -> Option<u8> {
    if at < input.len() { Some(input[at]) } else { None }
}

/// The first place from `at` whose byte is within `ranges` (if `are_stops`) or outside them (if not),
/// or the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const N: usize>(
    input: &[u8],
    mut at: usize,
    are_stops: bool,
    ranges: [(u8, u8); N],
) -> usize {
    loop {
        let (lanes, past_end) = load(input, at);
        let inside = within_any(lanes, ranges);
        let stops = past_end | if are_stops { inside } else { inside ^ 0xFFFF };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
}

/// Like [`run`] up to `stops`, but also stops where the two bytes of `pair` stand together.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_to_pair<const N: usize>(
    input: &[u8],
    mut at: usize,
    stops: [(u8, u8); N],
    pair: [u8; 2],
) -> usize {
    let find = |lanes: Lanes, byte: u8| lanes.within(byte, byte).bits(7);
    while let Some(chunk) = input.get(at..).and_then(<[u8]>::first_chunk::<33>) {
        let mut found = 0;
        for half in [0, 16] {
            let [here, next] = [half, half + 1].map(|from| load(chunk, from).0);
            found |= (within_any(here, stops) | find(here, pair[0]) & find(next, pair[1])) << half;
        }
        if found != 0 {
            return at + found.trailing_zeros() as usize;
        }
        at += 32;
    }
    let is_stop = |at: usize| {
        stops.iter().any(|&(low, high)| (low..=high).contains(&input[at]))
            || input[at..].starts_with(&pair)
    };
    (at..input.len()).find(|&at| is_stop(at)).unwrap_or(input.len())
}

/// Like [`run`], for stops too scattered for ranges: `table` is nonzero at them.
#[inline]
pub fn run_by_table(input: &[u8], mut at: usize, table: &[u8; 256]) -> usize {
    while at < input.len() && table[input[at] as usize] == 0 {
        at += 1;
    }
    at
}

#[inline(always)]
fn within_any<const N: usize>(lanes: Lanes, ranges: [(u8, u8); N]) -> u32 {
    let mut inside = Lanes::load(&[0; 16]);
    let mut index = 0;
    while index < N {
        inside = inside.or(lanes.within(ranges[index].0, ranges[index].1));
        index += 1;
    }
    inside.bits(7)
}

/// The sixteen bytes at `at`. Where the input ends among them, also a bit for that place.
#[inline(always)]
fn load(input: &[u8], at: usize) -> (Lanes, u32) {
    match input.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        Some(chunk) => (Lanes::load(chunk), 0),
        None => {
            (Lanes::load(&last_bytes(input, at).to_le_bytes()), 1 << input.len().saturating_sub(at))
        }
    }
}

/// The bytes from `at`, of which there are fewer than sixteen, with zeros after them.
#[cold]
#[inline(never)]
pub(crate) fn last_bytes(input: &[u8], at: usize) -> u128 {
    let rest = input.get(at..).unwrap_or_default();
    match input.last_chunk() {
        Some(chunk) => u128::from_le_bytes(*chunk).unbounded_shr(8 * (16 - rest.len() as u32)),
        None => rest.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
    }
}
