//! Sets of characters or of bytes, and how a pattern spells them.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::byte_set::ByteSet;
use crate::collections::{Gather, sort};

const FIRST_SURROGATE: u32 = 0xD800;
const SURROGATES: u32 = 0x800;
/// Classes too long to list, which are spelt by name.
const NAMED: [&str; 9] =
    [r"\w", r"\W", r"\d", r"\D", r"\s", r"\S", r"\p{L}", r"\p{XID_Start}", r"\p{XID_Continue}"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Alphabet {
    Bytes,
    Chars,
}

/// Characters are numbered with the surrogates' gap closed, so that ranges across it merge.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Symbols {
    /// Inclusive, sorted, and not touching.
    ranges: Vec<(u32, u32)>,
    alphabet: Alphabet,
}

impl Symbols {
    /// `ranges` are of bytes or code points.
    pub(crate) fn new(alphabet: Alphabet, mut ranges: Vec<(u32, u32)>) -> Self {
        let close_gap = |code: u32| if code >= FIRST_SURROGATE { code - SURROGATES } else { code };
        for (low, high) in &mut ranges {
            (*low, *high) = (close_gap(*low), close_gap(*high));
        }
        Self::merged(alphabet, ranges)
    }

    pub(crate) fn of_bytes(bytes: ByteSet) -> Self {
        let ranges = bytes.ranges().iter().map(|&(low, high)| (low.into(), high.into())).gather();
        Self::new(Alphabet::Bytes, ranges)
    }

    fn merged(alphabet: Alphabet, mut ranges: Vec<(u32, u32)>) -> Self {
        sort(&mut ranges);
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            kept.1 = if touches { kept.1.max(next.1) } else { kept.1 };
            touches
        });
        Self { ranges, alphabet }
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::merged(self.alphabet, [&self.ranges[..], &other.ranges[..]].concat())
    }

    fn others(&self) -> Vec<(u32, u32)> {
        let count =
            if self.alphabet == Alphabet::Bytes { 256 } else { char::MAX as u32 + 1 - SURROGATES };
        let lows = [0].into_iter().chain(self.ranges.iter().map(|&(_, high)| high + 1));
        let ends = self.ranges.iter().map(|&(low, _)| low).chain([count]);
        lows.zip(ends).filter(|(low, end)| low < end).map(|(low, end)| (low, end - 1)).gather()
    }

    /// The shortest of a literal, a class, a negated class and a name.
    pub(crate) fn spell(&self) -> String {
        let others = self.others();
        match (&self.ranges[..], &others[..]) {
            (&[(low, high)], _) if low == high => self.spell_one(low, r"\.+*?()|[]{}^$"),
            (_, []) => String::from("(?s:.)"),
            (_, [(0x0A, 0x0A)]) => String::from("."),
            _ => self.name().map_or_else(|| self.spell_class(&others), str::to_owned),
        }
    }

    fn name(&self) -> Option<&'static str> {
        let is_named = |name: &&str| match regex_syntax::parse(name).map(Hir::into_kind) {
            Ok(HirKind::Class(class)) => *self == Self::new(Alphabet::Chars, ranges_of(&class)),
            _ => false,
        };
        let is_long = self.alphabet == Alphabet::Chars && self.ranges.len() > 8;
        if is_long { NAMED.iter().copied().find(is_named) } else { None }
    }

    fn spell_class(&self, others: &[(u32, u32)]) -> String {
        let (listed, negated) = (self.spell_ranges(&self.ranges), self.spell_ranges(others));
        if negated.len() < listed.len() { format!("[^{negated}]") } else { format!("[{listed}]") }
    }

    fn spell_ranges(&self, ranges: &[(u32, u32)]) -> String {
        let one = |symbol: u32| self.spell_one(symbol, r"\[]^-&~");
        let spell = |&(low, high): &(u32, u32)| match high - low {
            0 => one(low),
            // `regex-syntax` misnegates the two characters beside the gap unless they are one range.
            1 if high != FIRST_SURROGATE => one(low) + &one(high),
            _ => format!("{}-{}", one(low), one(high)),
        };
        ranges.iter().map(spell).collect()
    }

    fn spell_one(&self, symbol: u32, special: &str) -> String {
        let code = if symbol >= FIRST_SURROGATE { symbol + SURROGATES } else { symbol };
        match char::from_u32(code).unwrap_or(char::MAX) {
            '\n' => String::from(r"\n"),
            '\r' => String::from(r"\r"),
            '\t' => String::from(r"\t"),
            plain @ ' '..='~' if special.contains(plain) => format!("\\{plain}"),
            plain @ ' '..='~' => plain.to_string(),
            letter if self.alphabet == Alphabet::Chars && letter.is_alphanumeric() => {
                letter.to_string()
            }
            _ if code < 256 => format!("\\x{code:02X}"),
            _ => format!("\\u{{{code:X}}}"),
        }
    }
}

/// The first and last byte or code point of each range.
pub(crate) fn ranges_of(class: &Class) -> Vec<(u32, u32)> {
    match class {
        Class::Bytes(bytes) => {
            bytes.iter().map(|one| (one.start().into(), one.end().into())).gather()
        }
        Class::Unicode(chars) => {
            chars.iter().map(|one| (one.start().into(), one.end().into())).gather()
        }
    }
}
