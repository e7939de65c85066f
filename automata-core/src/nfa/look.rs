//! Assertions such as `^`, `$` and `\b`, which depend on the bytes on either side of a position.

pub(crate) use automata_tables::engine::Neighbor;
use regex_syntax::hir::Look;

/// A set of [`Neighbor`]s, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Neighbors(pub(crate) u8);

impl Neighbors {
    pub(crate) const ANY: Self = Self((1 << Neighbor::COUNT) - 1);

    pub(crate) fn only(neighbor: Neighbor) -> Self {
        Self(1 << neighbor as u8)
    }

    pub(crate) fn contains(self, neighbor: Neighbor) -> bool {
        self.0 & Self::only(neighbor).0 != 0
    }
}

pub(crate) fn holds(look: Look, before: Neighbor, after: Neighbor) -> bool {
    use Neighbor::{CarriageReturn, Edge, LineFeed, Word};
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        // Parsing refuses the Unicode forms.
        Look::WordAscii | Look::WordUnicode => (before == Word) != (after == Word),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => (before == Word) == (after == Word),
        Look::WordStartAscii | Look::WordStartUnicode => before != Word && after == Word,
        Look::WordEndAscii | Look::WordEndUnicode => before == Word && after != Word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => before != Word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => after != Word,
    }
}
