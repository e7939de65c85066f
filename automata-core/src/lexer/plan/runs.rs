//! A run of bytes, and the few ranges by which a vector finds its end.
//!
//! Where its stops are too scattered for those, some rare bytes are made stops too, and the run goes on after
//! each. In text up to one of `!#<>`, stopping at `"` and `=` as well leaves two ranges of four.

use automata_tables::Stops;
use automata_tables::pieces::CASE_BIT;

use crate::byte_set::ByteSet;

/// A stretch of input that leaves the state as it is.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// The bytes that end it.
    pub stops: ByteSet,
    /// Two bytes that end it only together, as `*/` does.
    pub pair: Option<[u8; 2]>,
    /// Whether it is passed a byte at a time, which takes the least code.
    pub is_plain: bool,
}

impl Run {
    /// The stops or the other bytes, whichever are cheaper to test for, unless they are too scattered.
    pub fn ranges(&self) -> Option<Stops> {
        let (stops, others) = (fold_case(self.stops), fold_case(!self.stops));
        let cost = |(ranges, _): &(Vec<(u8, u8)>, bool)| -> usize {
            ranges.iter().map(|(low, high)| if low == high { 3 } else { 4 }).sum()
        };
        let are_inside = self.pair.is_some() || cost(&stops) < cost(&others);
        let (listed, ignores_case) = if are_inside { stops } else { others };
        let ranges =
            std::array::from_fn(|index| listed.get(index).copied().unwrap_or_default().into());
        (listed.len() <= Stops::MOST_RANGES).then_some(Stops {
            ranges,
            count: listed.len(),
            ignores_case,
            are_inside,
            pair: self.pair,
        })
    }

    /// [`ranges`](Self::ranges) that hold the stops and some punctuation besides, if that makes them fit.
    pub fn wider_ranges(&self) -> Option<Stops> {
        let mut wider = Self { ..*self };
        while wider.ranges().is_none() {
            let gaps = (!wider.stops).ranges().into_iter();
            let (_, low, high) =
                gaps.filter_map(|(low, high)| Some((frequency(low, high)?, low, high))).min()?;
            wider.stops |= (low..=high).collect();
        }
        wider.ranges()
    }
}

/// The ranges of `bytes`, and whether the first stands for its capitals too. `0-9A-Fa-f` has `a-f` and `0-9`.
fn fold_case(bytes: ByteSet) -> (Vec<(u8, u8)>, bool) {
    let mut ranges = bytes.ranges();
    let has_capitals = |&(low, high): &(u8, u8)| {
        low.is_ascii_lowercase()
            && high.is_ascii_lowercase()
            && ranges.contains(&(low ^ CASE_BIT, high ^ CASE_BIT))
    };
    let Some(index) = ranges.iter().position(has_capitals) else { return (ranges, false) };
    let (low, high) = ranges.remove(index);
    ranges.retain(|&(first, _)| first != low ^ CASE_BIT);
    ranges.insert(0, (low, high));
    (ranges, true)
}

/// How often text has the bytes from `low` to `high`, roughly. `None` if a run would stop all the time.
fn frequency(low: u8, high: u8) -> Option<usize> {
    let of = |byte: u8| match byte {
        b'.' | b',' | b'-' | b'_' | b'\t' | b'\n' => Some(8),
        _ if byte.is_ascii_punctuation() => Some(1),
        _ => byte.is_ascii_control().then_some(0),
    };
    (low..=high).map(of).sum()
}
