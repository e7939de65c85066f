//! What lets the engine pass over text in which no condition holds: [`Leap`]s and [`Cue`]s.

use crate::records::{StateId, optional};
use crate::{Action, record_at, u16_at, u64_at};

/// A delimiter's first byte, and a later one. Two bytes at a fixed distance are far rarer than one.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    /// The first.
    pub first: u8,
    /// The later one.
    pub last: u8,
    /// How far apart they are.
    pub distance: usize,
}

impl Ends {
    /// No delimiter of a [`Leap`] has this distance.
    const RECALLED: usize = u8::MAX as usize;

    /// What stands in a leap for the recalled text of this `name`, until [`resolved`](Self::resolved). A text that
    /// `folds` takes two, one for each case of its first letter.
    pub fn recalled(name: u8, folds: bool) -> impl Iterator<Item = Self> {
        let cases = if folds { &b"aA"[..] } else { b"=" };
        cases.iter().map(move |&last| Self { first: name, last, distance: Self::RECALLED })
    }

    /// Itself, or those of the `text` that it stands for. `None` if that is empty, and so is everywhere.
    #[inline]
    pub fn resolved<'t>(self, text: impl Fn(usize) -> &'t [u8]) -> Option<Self> {
        if self.distance != Self::RECALLED {
            return Some(self);
        }
        let text = text(self.first.into());
        let first = match self.last {
            b'a' => text.first()?.to_ascii_lowercase(),
            b'A' => text.first()?.to_ascii_uppercase(),
            _ => {
                let distance = text.len().checked_sub(1)?;
                return Some(Self { first: text[0], last: text[distance], distance });
            }
        };
        Some(Self { first, last: first, distance: 0 })
    }
}

/// A state that loops, and whose guards fail, at each place but where one of the `stops` is.
#[derive(Clone, Copy, Debug)]
pub struct Leap {
    /// Its number.
    pub state: u16,
    /// Whether the first of them is the only one.
    pub is_single: bool,
    /// With repeats, where there are fewer.
    pub stops: [Ends; Self::MOST_STOPS],
}

impl Leap {
    /// The bytes in a record.
    pub const SIZE: usize = 4 + 3 * Self::MOST_STOPS;
    /// A state with more stops has no leap.
    pub const MOST_STOPS: usize = 4;

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let ([low, high], mut record) = (self.state.to_le_bytes(), [0; Self::SIZE]);
        record[..3].copy_from_slice(&[low, high, self.is_single.into()]);
        for (fields, Ends { first, last, distance }) in record[3..].chunks_mut(3).zip(self.stops) {
            fields.copy_from_slice(&[first, last, distance as u8]);
        }
        record
    }

    /// The record of `state`, if `table` has one.
    #[inline(always)]
    pub fn find(table: &[u8], state: StateId) -> Option<&[u8; Self::SIZE]> {
        table.chunks_exact(Self::SIZE).find(|record| u16_at(record, 0) == state.0)?.first_chunk()
    }

    /// The opposite of [`encode`](Self::encode).
    #[inline(always)]
    pub fn decode(record: &[u8; Self::SIZE]) -> Self {
        let stop = |index: usize| {
            let &[first, last, distance] = record_at(record, 1 + index);
            Ends { first, last, distance: distance.into() }
        };
        Self {
            state: u16_at(record, 0),
            is_single: record[2] != 0,
            stops: core::array::from_fn(stop),
        }
    }
}

/// A text that must come next for any guard of one list to hold. One comparison then stands in for them all.
#[derive(Clone, Copy, Debug)]
pub struct Cue {
    /// Its first byte is the lowest.
    pub text: u64,
    /// In bytes. A list without such a text has the empty one.
    pub length: u8,
    /// Whether the text alone decides the guards, so that the next two are their result.
    pub decides: bool,
    /// The state that is left once rules have stopped, or [`NONE`](crate::engine::NONE) if none does.
    pub pruned: u16,
    /// What is accepted, likewise.
    pub action: u16,
}

impl Cue {
    /// The bytes in a record.
    pub const SIZE: usize = 16;
    /// The most bytes in a text.
    pub const LONGEST: usize = 8;

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let ([a, b], [c, d]) = (self.pruned.to_le_bytes(), self.action.to_le_bytes());
        let mut record = [0; Self::SIZE];
        record[..8].copy_from_slice(&self.text.to_le_bytes());
        record[8..14].copy_from_slice(&[a, b, c, d, self.length, self.decides.into()]);
        record
    }

    /// That of the `list`, unless `table` is empty.
    #[inline(always)]
    pub fn of(table: &[u8], list: u16) -> Option<Self> {
        let record: &[u8; Self::SIZE] =
            table.get(Self::SIZE * usize::from(list)..)?.first_chunk()?;
        let (text, pruned, action) = (u64_at(record, 0), u16_at(record, 4), u16_at(record, 5));
        Some(Self { text, pruned, action, length: record[12], decides: record[13] != 0 })
    }

    /// Whether the bytes `ahead` start with its text.
    #[inline(always)]
    pub fn starts(self, ahead: [u8; Self::LONGEST]) -> bool {
        (u64::from_le_bytes(ahead) ^ self.text).trailing_zeros() >= 8 * u32::from(self.length)
    }

    /// What is left of the state `id` before its text, and what that accepts, if the text decides it.
    #[inline(always)]
    pub fn outcome(self, id: StateId) -> Option<(StateId, Option<Action>)> {
        let action = optional(self.action).map(|action| Action(action.into()));
        self.decides.then_some((optional(self.pruned).map_or(id, StateId), action))
    }
}
