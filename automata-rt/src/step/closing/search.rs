//! The search for a token's closer.
//!
//! The search can pause at the end of partial input and go on later, so a stream reads a long token
//! in linear time. It only ever passes places at which no delimiter can start:
//!
//! ```text
//! /* a /* b */ c *|        `at` waits before the last `*`, with one closer outstanding
//! ```

use core::slice;

use automata_tables::closers::{MOST_IN_A_CLOSER, Occurrence, Segment};
use automata_tables::engine::Ends;

use super::needle::Needle;
use super::two_way::TwoWay;
use crate::scan::candidates::next_candidate;
use crate::scan::meter::Meter;
use crate::step::groups::bounds::{Bounds, Opener};

/// A longer closer may fail late at every place, and so is compared by [`TwoWay`].
const LONGEST_SHORT: usize = 16;
const LINE_ENDS: [Ends; 2] = [
    Ends { first: b'\n', last: b'\n', distance: 0 },
    Ends { first: b'\r', last: b'\r', distance: 0 },
];

/// A search for a closer.
#[derive(Clone, Copy)]
pub struct Closing {
    /// With none, it awaits only the next byte, on which the rule's groups depend.
    segments: &'static [Segment],
    groups: [Bounds; MOST_IN_A_CLOSER],
    kind: Occurrence,
    /// The openers after the first that are still open.
    depth: usize,
    at: usize,
    /// Where the present line starts, if it may be the closer.
    line: Option<usize>,
    two_way: Option<TwoWay>,
}

impl Closing {
    /// A search from the end of `opener`, for `segments` that name `groups`.
    #[inline(always)]
    pub fn new(
        opener: Opener,
        segments: &'static [Segment],
        named: &[Bounds],
        kind: Occurrence,
    ) -> Self {
        let mut groups = [Bounds::NONE; MOST_IN_A_CLOSER];
        groups[..named.len()].copy_from_slice(named);
        let is_by_line = matches!(kind, Occurrence::Line | Occurrence::IndentedLine);
        let line =
            (is_by_line && b"\r\n".contains(&opener.input[opener.end - 1])).then_some(opener.end);
        Self { segments, groups, kind, depth: 0, at: opener.end, line, two_way: None }
    }

    /// Searches on, and returns the end of the closer if `input` holds it.
    #[inline(always)]
    pub(crate) fn advance(
        &mut self,
        input: &[u8],
        partial: bool,
        meter: &mut impl Meter,
    ) -> Option<usize> {
        match (self.kind, self.segments) {
            // Most closers are such, and most comments end before the search for any other would have begun.
            (Occurrence::First, &[Segment::Text(text)])
                if (1..=LONGEST_SHORT).contains(&text.len()) =>
            {
                self.at = meter.run(self.at, find_short(input, self.at, text));
                Some(self.at + text.len()).filter(|&end| end <= input.len())
            }
            _ => self.search(input, partial, meter),
        }
    }

    #[inline(never)]
    fn search(&mut self, input: &[u8], partial: bool, meter: &mut impl Meter) -> Option<usize> {
        let (from, groups) = (self.at, self.groups);
        let closer = Needle::new(self.segments, &groups, input);
        let end = match self.kind {
            Occurrence::Line | Occurrence::IndentedLine => {
                self.find_line(&closer, input, partial, meter)
            }
            _ if closer.len() == 0 => {
                let is_starved = self.segments.is_empty() && partial && self.at >= input.len();
                (!is_starved).then_some(self.at)
            }
            Occurrence::Nested(opener) => self.balance(&closer, opener, input, partial, meter),
            Occurrence::First => self.find(&closer, input, meter),
        };
        meter.step(self.at - from);
        end
    }

    fn find(&mut self, closer: &Needle, input: &[u8], meter: &mut impl Meter) -> Option<usize> {
        let ends = [closer.ends()];
        loop {
            self.at = next_candidate(input, self.at, ends);
            if self.is_at(closer, input, meter)? {
                return Some(self.at + closer.len());
            }
            self.at += 1;
        }
    }

    /// Goes from line end to line end, and compares each line's last bytes.
    #[inline(never)]
    fn find_line(
        &mut self,
        closer: &Needle,
        input: &[u8],
        partial: bool,
        meter: &mut impl Meter,
    ) -> Option<usize> {
        let is_indented = matches!(self.kind, Occurrence::IndentedLine);
        loop {
            self.at = next_candidate(input, self.at, LINE_ENDS);
            let is_last = self.at >= input.len();
            if is_last && partial {
                return None;
            }
            let line = self
                .line
                .filter(|_| !input[self.at - 1..].starts_with(b"\r\n"))
                .map(|start| &input[start..self.at]);
            let is_closer = |line: &[u8]| {
                meter.step(line.len());
                let (margin, text) = line.split_at(line.len().saturating_sub(closer.len()));
                margin.iter().all(|byte| is_indented && b" \t".contains(byte))
                    && closer.common_prefix(text) == closer.len()
            };
            if line.is_some_and(is_closer) {
                return Some(self.at);
            } else if is_last {
                return None;
            }
            self.at += 1;
            self.line = Some(self.at);
        }
    }

    /// The opener is a constant, so comparing it at each place takes constant time.
    #[inline]
    fn balance(
        &mut self,
        closer: &Needle,
        opener: &'static [u8],
        input: &[u8],
        partial: bool,
        meter: &mut impl Meter,
    ) -> Option<usize> {
        let segment = Segment::Text(opener);
        let opener = Needle::new(slice::from_ref(&segment), &[], input);
        let ends = [closer.ends(), opener.ends()];
        loop {
            self.at = next_candidate(input, self.at, ends);
            let rest = input.get(self.at..).filter(|rest| !rest.is_empty())?;
            let opens = match opener.common_prefix(rest) {
                matched if matched == opener.len() => matched,
                matched if matched == rest.len() && partial => return None,
                _ => 0,
            };
            meter.step(opener.len());
            let closes = if self.is_at(closer, input, meter)? { closer.len() } else { 0 };
            // Where one delimiter starts with the other, the longer is meant.
            self.at += closes.max(opens).max(1);
            if opens > closes {
                self.depth += 1;
            } else if closes > 0 {
                let Some(depth) = self.depth.checked_sub(1) else { return Some(self.at) };
                self.depth = depth;
            }
        }
    }

    /// Whether `closer` starts here, or `None` if the input has no room for it. A group can make it long.
    #[inline(always)]
    fn is_at(&mut self, closer: &Needle, input: &[u8], meter: &mut impl Meter) -> Option<bool> {
        let here = input.get(self.at..self.at + closer.len())?;
        if closer.len() > LONGEST_SHORT {
            let two_way = self.two_way.get_or_insert_with(|| TwoWay::new(closer));
            return Some(two_way.is_at(closer, input, self.at, meter));
        }
        let matched = closer.common_prefix(here);
        meter.step(matched);
        Some(matched == closer.len())
    }
}

/// The first place from `at` where `text` stands, or where the input is too short to tell.
#[inline]
fn find_short(input: &[u8], mut at: usize, text: &[u8]) -> usize {
    let distance = text.len() - 1;
    loop {
        at = next_candidate(input, at, [Ends { first: text[0], last: text[distance], distance }]);
        match input.get(at..at + text.len()) {
            Some(found) if found.iter().ne(text) => at += 1,
            _ => return at,
        }
    }
}
