//! The records in the [engine's tables](crate::engine).

use crate::{Action, record_at, u16_at};

/// In a field of 16 bits, nothing.
pub const NONE: u16 = u16::MAX;

#[inline(always)]
pub(crate) fn optional(number: u16) -> Option<u16> {
    if number == NONE { None } else { Some(number) }
}

/// A state of the DFA, by its number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u16);

impl StateId {
    /// No match lies beyond it.
    pub const DEAD: Self = Self(0);
}

/// A way into the DFA: a mode, or a look-ahead condition.
#[derive(Clone, Copy)]
pub struct EntryId(pub u16);

/// All that an assertion can ask about the byte on one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// None of the following.
    Other,
    /// An ASCII letter or digit, or `_`.
    Word,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// The start or the end of the input.
    Edge,
}

impl Neighbor {
    /// In the order of their numbers.
    pub const ALL: [Self; Self::COUNT] =
        [Self::Other, Self::Word, Self::LineFeed, Self::CarriageReturn, Self::Edge];
    /// How many there are.
    pub const COUNT: usize = 5;

    /// The kind of `byte`.
    #[inline(always)]
    pub const fn of(byte: u8) -> Self {
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' => Self::Word,
            b'\n' => Self::LineFeed,
            b'\r' => Self::CarriageReturn,
            _ => Self::Other,
        }
    }

    /// The kind of the byte at `at`, or the edge if there is none.
    #[inline(always)]
    pub const fn at(input: &[u8], at: usize) -> Self {
        if at < input.len() { Self::of(input[at]) } else { Self::Edge }
    }
}

/// The record of one state.
#[derive(Clone, Copy, Debug)]
pub struct StateRecord {
    /// The cell of its stretch.
    pub own: u32,
    /// The cell of its template.
    pub template: u32,
    /// The first class of its stretch.
    pub first_class: u8,
    /// The classes in its stretch.
    pub length: u8,
    /// What it accepts where none of its guards holds, or [`NONE`].
    pub action: u16,
    /// The number of its list of guards, or [`NONE`].
    pub list: u16,
    /// Its place among the risky states, or [`NONE`].
    pub risk: u16,
}

impl StateRecord {
    /// The bytes in a record.
    pub const SIZE: usize = 16;

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let ([a, b, c, d], [e, f, g, h]) = (self.own.to_le_bytes(), self.template.to_le_bytes());
        let ([k, l], [m, n]) = (self.action.to_le_bytes(), self.list.to_le_bytes());
        let [o, p] = self.risk.to_le_bytes();
        [a, b, c, d, e, f, g, h, self.first_class, self.length, k, l, m, n, o, p]
    }

    /// The opposite of [`encode`](Self::encode).
    #[inline(always)]
    pub const fn decode(record: &[u8; Self::SIZE]) -> Self {
        let [a, b, c, d, e, f, g, h, first_class, length, k, l, m, n, o, p] = *record;
        Self {
            own: u32::from_le_bytes([a, b, c, d]),
            template: u32::from_le_bytes([e, f, g, h]),
            first_class,
            length,
            action: u16::from_le_bytes([k, l]),
            list: u16::from_le_bytes([m, n]),
            risk: u16::from_le_bytes([o, p]),
        }
    }

    /// What it accepts where none of its guards holds.
    #[inline(always)]
    pub fn action(self) -> Option<Action> {
        optional(self.action).map(|action| Action(action.into()))
    }

    /// Whether it has guards.
    #[inline(always)]
    pub fn is_guarded(self) -> bool {
        self.list != NONE
    }

    /// Its place among the states in which failures are remembered.
    #[inline]
    pub fn risky_index(self) -> Option<usize> {
        optional(self.risk).map(usize::from)
    }

    /// Whether any byte leads to a live state.
    #[inline(always)]
    pub const fn has_edges(&self) -> bool {
        self.length != 0 || self.template != 0
    }
}

/// A match that depends on the text after it.
#[derive(Clone, Copy, Debug)]
pub struct Guard {
    /// What it does.
    pub action: Action,
    /// The entry of the condition that must hold after it, or [`NONE`].
    pub followed_by: u16,
    /// The entry of the one that must not, or [`NONE`].
    pub not_followed_by: u16,
    /// A bit for each [`Neighbor`] that may follow.
    pub neighbors: u8,
    /// Whether it ends its list.
    pub is_last: bool,
    /// Its place in the table, which is also that of its [`RecallRecord`].
    pub index: usize,
}

impl Guard {
    /// The bytes in a record.
    pub const SIZE: usize = 8;

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let [[a, b], [c, d], [e, f]] =
            [self.action.0 as u16, self.followed_by, self.not_followed_by].map(u16::to_le_bytes);
        [a, b, c, d, e, f, self.neighbors, u8::from(self.is_last) | u8::from(self.prunes()) << 1]
    }

    /// Whether it accepts nothing, but moves to a pruned state.
    #[inline]
    pub fn prunes(self) -> bool {
        self.action.0 >= Action::PRUNED
    }

    /// Its `followed_by` and its `not_followed_by`.
    #[inline]
    pub fn conditions(self) -> [Option<EntryId>; 2] {
        [self.followed_by, self.not_followed_by].map(|entry| optional(entry).map(EntryId))
    }

    /// Whether that byte, or the end of the input, may follow.
    #[inline]
    pub fn allows(self, next: Option<u8>) -> bool {
        self.neighbors >> next.map_or(Neighbor::Edge, Neighbor::of) as u8 & 1 == 1
    }

    /// Whether all may.
    #[inline]
    pub fn allows_anything(self) -> bool {
        self.neighbors == (1 << Neighbor::COUNT) - 1
    }

    /// That at `index` in `table`.
    #[inline]
    pub fn of(table: &[u8], index: usize) -> Self {
        let record: &[u8; Self::SIZE] = record_at(table, index);
        Self {
            index,
            action: Action(
                u32::from(u16_at(record, 0)) + u32::from(record[7] >> 1) * Action::PRUNED,
            ),
            followed_by: u16_at(record, 1),
            not_followed_by: u16_at(record, 2),
            neighbors: record[6],
            is_last: record[7] & 1 == 1,
        }
    }
}

/// How many bytes the texts that `\k` recalls may have together.
pub const MOST_RECALLED_BYTES: usize = 512;
/// How many different groups one lexer may recall.
pub const MOST_RECALLED_NAMES: usize = 32;

/// Where a rule stands among those whose matches end together. The greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank {
    /// It puts a mode's own rules above inherited ones. A rule for every mode has [`NONE`], and meets the
    /// best of the others by `order` alone.
    pub tier: u16,
    /// By priority and all that settles equal ones, from 1.
    pub order: u16,
}

/// What `\k` adds to a [`Guard`].
///
/// The DFA holds `\n *\k<tag>;` in two parts. The guard is where `\n *` ends, and `;` is its *tail*.
/// A guard with a rank and no tail is a *rival*: an ordinary rule, which is tried only where a match with `\k` ends
/// at the same place. Rivals come last in their list.
#[derive(Clone, Copy, Debug)]
pub struct RecallRecord {
    /// That of its rule, if it is a rival or makes offers.
    pub rank: Option<Rank>,
    /// The entry of the tail, or [`NONE`].
    pub tail: u16,
    /// The number of the text that must come before the tail.
    pub name: u8,
    /// Whether its ASCII letters match in either case.
    pub folds: bool,
    /// Whether the tail ends alike for any text, since its rule has no condition with `\k`.
    pub is_steady: bool,
}

impl RecallRecord {
    /// The bytes in a record.
    pub const SIZE: usize = 8;

    /// As the table holds it.
    #[inline]
    pub fn encode(self) -> [u8; Self::SIZE] {
        let Rank { tier, order } = self.rank.unwrap_or(Rank { tier: 0, order: 0 });
        let [[a, b], [c, d], [e, f]] = [tier, order, self.tail].map(u16::to_le_bytes);
        [a, b, c, d, e, f, self.name, u8::from(self.folds) | u8::from(self.is_steady) << 1]
    }

    /// That of the guard at `index`, unless `table` is empty.
    #[inline]
    pub fn of(table: &[u8], index: usize) -> Option<Self> {
        let record: &[u8; Self::SIZE] = table.get(Self::SIZE * index..)?.first_chunk()?;
        let [tier, order, tail] = [0, 1, 2].map(|field| u16_at(record, field));
        let rank = (order != 0).then_some(Rank { tier, order });
        let [folds, is_steady] = [1, 2].map(|bit| record[7] & bit != 0);
        Some(Self { rank, tail, name: record[6], folds, is_steady })
    }
}
