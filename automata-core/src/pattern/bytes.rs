//! The bytes that a pattern's matches can hold. Both sets may be too large, and are never too small.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::{Pattern, shortest_path};
use crate::byte_set::ByteSet;

impl Pattern {
    /// The bytes that a match can start with.
    pub fn first_bytes(&self) -> ByteSet {
        bytes(&self.hir, true)
    }

    /// The bytes that can be anywhere in a match.
    pub fn all_bytes(&self) -> ByteSet {
        bytes(&self.hir, false)
    }

    /// Whether a text that starts with `byte` is sure to have a match, whatever is round it.
    pub fn always_matches(&self, byte: u8) -> bool {
        matches_alone(&self.hir, byte)
    }
}

fn bytes(hir: &Hir, only_first: bool) -> ByteSet {
    let lead = |c: char| c.encode_utf8(&mut [0; 4]).as_bytes()[0];
    match hir.kind() {
        HirKind::Literal(literal) if only_first => literal.0[..1].iter().copied().collect(),
        HirKind::Literal(literal) => literal.0.iter().copied().collect(),
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().flat_map(|range| range.start()..=range.end()).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let leads = class.iter().flat_map(|range| lead(range.start())..=lead(range.end()));
            leads.chain((0x80..0xC0).filter(|_| !only_first && !class.is_ascii())).collect()
        }
        kind => {
            let parts = kind.subs();
            let is_sequence = only_first && matches!(kind, HirKind::Concat(_));
            let last = parts.iter().position(|part| is_sequence && shortest_path(part) > 0);
            let reached = parts.iter().take(last.map_or(parts.len(), |last| last + 1));
            reached.fold(ByteSet::EMPTY, |all, part| all | bytes(part, only_first))
        }
    }
}

fn matches_alone(hir: &Hir, byte: u8) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => *literal.0 == [byte],
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| (range.start()..=range.end()).contains(&byte))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let mut near = class.iter().take_while(|range| range.start() <= byte.into());
            byte.is_ascii() && near.any(|range| range.end() >= byte.into())
        }
        HirKind::Repetition(repetition) => {
            repetition.min == 1 && matches_alone(&repetition.sub, byte)
        }
        HirKind::Capture(group) => matches_alone(&group.sub, byte),
        HirKind::Alternation(branches) => branches.iter().any(|branch| matches_alone(branch, byte)),
        HirKind::Concat(parts) => {
            let is_optional =
                |part: &Hir| shortest_path(part) == 0 && part.properties().look_set().is_empty();
            matches_alone(&parts[0], byte) && parts[1..].iter().all(is_optional)
        }
        _ => false,
    }
}
