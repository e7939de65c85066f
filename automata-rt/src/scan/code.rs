//! The direct code that the derive writes, and how it gives its result.

use automata_tables::Action;

use super::attempt::{Found, SHORTEST_REMEMBERED};
use super::meter::Meter;

/// The direct code of one mode.
pub trait Direct {
    /// Whether the code is short, and so the harder for a window to beat.
    const IS_SHORT: bool;

    /// For each byte that is a whole token, its action. Any other has `u8::MAX`.
    const SINGLES: &'static [u8; 256] = &[u8::MAX; 256];

    /// The first place from `at` that is not a blank which can be stepped over.
    fn skip_blanks(input: &[u8], at: usize, meter: &mut impl Meter) -> usize;

    /// The match at `start`, which may be [`Action::AT_END`], or else [`Action::UNMATCHED`] or [`Action::UNSETTLED`].
    fn scan(input: &[u8], start: usize, meter: &mut impl Meter) -> Found;
}

/// What direct code gives where it can go no further than `at`, and the `last` match is behind it.
#[inline(always)]
pub fn fall_back(last: Found, at: usize) -> Found {
    match last {
        Found(Action::UNMATCHED, _) => Found(Action::UNMATCHED, at),
        Found(_, end) if at - end < SHORTEST_REMEMBERED => last,
        _ => Found(Action::UNSETTLED, at),
    }
}

/// What direct code gives for a match that the end of the input has stopped.
#[inline(always)]
pub fn at_end(Found(Action(number), end): Found) -> Found {
    Found(Action(number + Action::AT_END), end)
}
