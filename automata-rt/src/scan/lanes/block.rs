//! Walks a block of text in eight lanes, without a branch.
//!
//! One walk waits for each load, so eight run interleaved. The later ones guess that a token starts a few
//! bytes before them, and have mostly fallen into step by their own first byte. One that has not is walked
//! again from the true state, until the two walks meet. With numbers of up to three digits:
//!
//! ```text
//! lanes     It was a dark an|d cold 12345|67890 rain
//! guessed   ^ ^   ^ ^    ^  | ^    ^^  ^ |  ^  ^
//! mended    ^ ^   ^ ^    ^  | ^    ^^  ^ | ^  ^^
//! ```

use automata_tables::lanes::{GIVES_UP, Lane, LaneRow, report};
use automata_tables::u64_at;

use crate::scan::meter::Meter;
use crate::vector::{Register, Vector};

pub(super) const LANE: usize = 64;
pub(super) const LANES: usize = 8;
pub(super) const BLOCK: usize = LANES * LANE;
/// How far before its own bytes a lane starts.
const RUN_UP: usize = 4;

/// Writes the `reports` of the first block of `text`, with which a token starts.
#[inline(always)]
pub(super) fn report_on(
    rows: &[&LaneRow; 256],
    text: &[u8],
    reports: &mut [u8; BLOCK],
    meter: &mut impl Meter,
) {
    match text.first_chunk() {
        Some(block) => step_lanes::<LANE>(rows, block, reports, meter),
        None => {
            // Every state has a cell for this byte, also within a character.
            let mut block = [0x80; BLOCK];
            block[..text.len()].copy_from_slice(text);
            if text.len() <= BLOCK / 2 {
                step_lanes::<{ LANE / 2 }>(rows, &block, reports, meter);
            } else {
                step_lanes::<LANE>(rows, &block, reports, meter);
            }
            reports[text.len()..].fill(0);
        }
    }
}

/// Walks the start of `block`, in lanes of `LENGTH`.
#[inline(never)]
fn step_lanes<const LENGTH: usize>(
    rows: &[&LaneRow; 256],
    block: &[u8; BLOCK],
    reports: &mut [u8; BLOCK],
    meter: &mut impl Meter,
) {
    let mut lanes = [Lane::NEW; LANES];
    for at in LENGTH - RUN_UP..LENGTH {
        unrolled!(N in [0 1 2 3 4 5 6] {
            lanes[N + 1].step(rows, block[N * LENGTH + at]);
        });
    }
    let guesses = lanes;
    // Loads and stores bound this loop, so two reports share a store.
    for pair in 0..LENGTH / 2 {
        unrolled!(N in [0 1 2 3 4 5 6 7] {
            let at = N * LENGTH + 2 * pair;
            let first = u16::from(lanes[N].step(rows, block[at]));
            let second = u16::from(lanes[N].step(rows, block[at + 1]));
            reports[at..at + 2].copy_from_slice(&(first | second << 8).to_le_bytes());
        });
    }
    meter.step(LANES * LENGTH + (LANES - 1) * RUN_UP);
    let mut known = lanes[0];
    for lane in 1..LANES {
        let (mut guessed, mut at) = (guesses[lane], lane * LENGTH);
        while known.state() != guessed.state() && at < (lane + 1) * LENGTH {
            meter.step(2);
            reports[at] = known.step(rows, block[at]);
            guessed.step(rows, block[at]);
            at += 1;
        }
        known = if known.state() == guessed.state() { lanes[lane] } else { known };
    }
}

/// A bit for each of a lane's `reports` that is not 0.
#[inline(always)]
pub(super) fn present(reports: &[u8; LANE]) -> u64 {
    if Register::BITS == 1 {
        return Register::gather::<LANE>(
            #[inline(always)]
            |at| Register::load(&reports[at..]).within(0, 0).mask(false),
        );
    }
    let mut bits = 0;
    unrolled!(N in [0 1 2 3 4 5 6 7] {
        // The product gathers the top bits of eight bytes in its highest one.
        let tops = u64_at(reports, N) & u64::from_le_bytes([0x80; 8]);
        bits |= tops.wrapping_mul(0x0002_0408_1020_4081) >> 56 << (8 * N);
    });
    bits
}

/// Whether the table has given up anywhere.
#[inline(always)]
pub(super) fn gives_up(reports: &[u8; BLOCK]) -> bool {
    const GAP: u8 = report(GIVES_UP, 0);
    let mut gaps = Register::load(&[0; 16]);
    for part in reports.chunks_exact(Register::COUNT) {
        gaps = gaps.or(Register::load(part).within(GAP, GAP));
    }
    gaps.mask(true) != 0
}
