//! Crochemore and Perrin's two-way search, which is linear and needs no table.
//!
//! A closer such as `aaab` in the text `aaaaaa…` fails late at every place. So it is split at its
//! greatest suffix, here `aaa|b`, and the right half is compared first. A mismatch there moves the
//! search on by as many bytes as were compared, and one on the left by the needle's period.

use core::cmp::Ordering;

use super::needle::Needle;
use crate::scan::meter::Meter;

#[derive(Clone, Copy)]
pub(super) struct TwoWay {
    split: usize,
    /// How far to move when the right half matches and the left does not.
    shift: usize,
    /// How many of the needle's first bytes are sure to match after that move.
    overlap: usize,
    /// The first place that has not been ruled out.
    place: usize,
    /// How many bytes are known to match there.
    known: usize,
}

impl TwoWay {
    #[cold]
    #[inline]
    pub(super) fn new(needle: &Needle) -> Self {
        let [one, other] =
            [Ordering::Less, Ordering::Greater].map(|order| greatest_suffix(needle, order));
        let (split, period) = if one.0 > other.0 { one } else { other };
        let is_periodic = (0..split).all(|index| needle.byte(index) == needle.byte(index + period));
        let (shift, overlap) = match is_periodic {
            true => (period, needle.len() - period),
            false => (split.max(needle.len() - split) + 1, 0),
        };
        Self { split, shift, overlap, place: 0, known: 0 }
    }

    /// Whether the needle starts `at` a place in `input` that has room for it, and is past the last one asked for.
    #[inline(never)]
    pub(super) fn is_at(
        &mut self,
        needle: &Needle,
        input: &[u8],
        at: usize,
        meter: &mut impl Meter,
    ) -> bool {
        while self.place <= at {
            // A jump would lose what is known, which keeps the search linear.
            let known = core::mem::take(&mut self.known);
            let place = if known == 0 { at } else { self.place };
            let mut differs = |&index: &usize| {
                meter.step(1);
                needle.byte(index) != input[place + index]
            };
            if let Some(index) = (self.split.max(known)..needle.len()).find(&mut differs) {
                self.place = place + index - self.split + 1;
                continue;
            }
            (self.place, self.known) = (place + self.shift, self.overlap);
            if place == at {
                return (known..self.split).rfind(differs).is_none();
            }
        }
        false
    }
}

/// The start and the period of the suffix that comes last, where bytes that compare as `earlier` come first.
#[inline]
fn greatest_suffix(needle: &Needle, earlier: Ordering) -> (usize, usize) {
    let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
    while rival + matched < needle.len() {
        match needle.byte(rival + matched).cmp(&needle.byte(best + matched)) {
            Ordering::Equal if matched + 1 < period => matched += 1,
            Ordering::Equal => (rival, matched) = (rival + period, 0),
            order if order == earlier => {
                (rival, matched) = (rival + matched + 1, 0);
                period = rival - best;
            }
            _ => (best, rival, matched, period) = (rival, rival + 1, 0, 1),
        }
    }
    (best, period)
}
