//! A set of byte values.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not, Sub};

/// A set of byte values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    low: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { low: 0, high: 0 };
    /// Every byte.
    pub const ALL: Self = Self { low: !0, high: !0 };
    /// The bytes below 0x80.
    pub const ASCII: Self = Self { low: !0, high: 0 };

    /// The bytes that pass `test`.
    pub fn matching(test: impl Fn(u8) -> bool) -> Self {
        Self::ALL.filter(&test)
    }

    /// The set of `byte` alone.
    pub(crate) fn of(byte: u8) -> Self {
        let mut set = Self::EMPTY;
        set.insert(byte);
        set
    }

    /// The members that pass `test`.
    pub(crate) fn filter(self, test: &dyn Fn(u8) -> bool) -> Self {
        self.iter().filter(|&byte| test(byte)).collect()
    }

    /// Adds the members to the group with `key`, which may be a new one.
    pub(crate) fn join<K: PartialEq>(self, groups: &mut Vec<(K, Self)>, key: K) {
        match groups.iter_mut().rfind(|(known, _)| *known == key) {
            Some((_, bytes)) => *bytes |= self,
            None => groups.push((key, self)),
        }
    }

    /// Adds `byte`.
    pub fn insert(&mut self, byte: u8) {
        let half = if byte < 128 { &mut self.low } else { &mut self.high };
        *half |= 1 << (byte & 127);
    }

    /// Whether `byte` is a member.
    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        (if byte < 128 { self.low } else { self.high }) >> (byte & 127) & 1 == 1
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.low | self.high == 0
    }

    /// A bit for each ASCII member.
    pub(crate) fn ascii_bits(self) -> u128 {
        self.low
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        (self.low.count_ones() + self.high.count_ones()) as usize
    }

    /// The members, in ascending order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            let (half, base) =
                if self.low != 0 { (&mut self.low, 0) } else { (&mut self.high, 128) };
            let rest = half.checked_sub(1)?;
            let byte = base + half.trailing_zeros() as u8;
            *half &= rest;
            Some(byte)
        })
    }

    /// The members as the fewest inclusive ranges.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::EMPTY;
        for byte in bytes {
            set.insert(byte);
        }
        set
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { low: self.low | other.low, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        self.low |= other.low;
        self.high |= other.high;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self { low: self.low & other.low, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self { low: !self.low, high: !self.high }
    }
}

impl Sub for ByteSet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self & !other
    }
}
