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
    /// How many are known to match at the present place.
    known: usize,
}

impl TwoWay {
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
        Self { split, shift, overlap, known: 0 }
    }

    /// Whether the search may jump ahead without losing what keeps it linear.
    pub(super) fn knows_nothing(&self) -> bool {
        self.known == 0
    }

    /// Whether `window` is the needle, and how far the search can then move on.
    pub(super) fn compare(
        &mut self,
        needle: &Needle,
        window: &[u8],
        meter: &mut impl Meter,
    ) -> (bool, usize) {
        let mut differs = |&index: &usize| {
            meter.step(1);
            needle.byte(index) != window[index]
        };
        let known = core::mem::take(&mut self.known);
        if let Some(index) = (self.split.max(known)..needle.len()).find(&mut differs) {
            return (false, index - self.split + 1);
        }
        self.known = self.overlap;
        ((known..self.split).rfind(differs).is_none(), self.shift)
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
