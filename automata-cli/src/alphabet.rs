//! The bytes that some lexers tell apart, and which of them can come next in UTF-8.

use std::collections::HashMap;

use automata_rt::__private::tables::closers::{Kind, Segment};
use automata_rt::__private::tables::engine::Neighbor;
use automata_rt::__private::tables::loaded::Program;

/// The most readable byte of each kind, the most readable first. Where a program compares texts, each kind has two.
pub(crate) fn symbols(programs: &[&Program]) -> Vec<u8> {
    let mut special: Vec<u8> = b" \t\x0C".to_vec();
    let mut copies =
        1 + usize::from(programs.iter().any(|program| !program.effects.text_names.is_empty()));
    for closer in
        programs.iter().flat_map(|program| program.actions).filter_map(|action| action.closer)
    {
        for segment in closer.segments {
            match segment {
                Segment::Text(text) => special.extend(*text),
                Segment::Group(_) => copies = 2,
            }
        }
        special.extend(if let Kind::Nested(opener) = closer.kind { opener } else { &[] });
    }
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' => 4,
        b'\n' | b'\t' => 5,
        // These make printable characters of Latin-1.
        0xA1..=0xBF | 0xC3.. => 6,
        _ => 7,
    });
    let mut counts = HashMap::new();
    bytes.retain(|&byte| {
        let classes: Vec<u8> =
            programs.iter().map(|program| program.tables.classes[usize::from(byte)]).collect();
        let in_utf8 = (Rest::NONE.after(byte), [0x80, 0x90, 0xA0, 0xC0].map(|bound| byte < bound));
        let count = counts
            .entry((classes, Neighbor::of(byte), in_utf8, special.contains(&byte).then_some(byte)))
            .or_insert(0);
        *count += 1;
        *count <= if byte.is_ascii() { copies } else { 1 }
    });
    bytes
}

/// The bytes that a character still lacks, and the range of the next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Rest {
    count: u8,
    next: (u8, u8),
}

impl Rest {
    /// Between two characters.
    pub(crate) const NONE: Self = Self { count: 0, next: (0x80, 0xBF) };

    /// `None` if `byte` cannot come here.
    pub(crate) fn after(self, byte: u8) -> Option<Self> {
        let (count, next) = match byte {
            _ if self.count > 0 => (self.next.0..=self.next.1)
                .contains(&byte)
                .then_some((self.count - 1, Self::NONE.next))?,
            ..0x80 => return Some(self),
            0xC2..=0xDF => (1, self.next),
            0xE0 => (2, (0xA0, 0xBF)),
            0xED => (2, (0x80, 0x9F)),
            0xE1..=0xEF => (2, self.next),
            0xF0 => (3, (0x90, 0xBF)),
            0xF1..=0xF3 => (3, self.next),
            0xF4 => (3, (0x80, 0x8F)),
            _ => return None,
        };
        Some(Self { count, next })
    }

    /// The same, in a lexer that reads `str` only if `utf8`.
    pub(crate) fn after_in(self, utf8: bool, byte: u8) -> Option<Self> {
        if utf8 { self.after(byte) } else { Some(self) }
    }
}
