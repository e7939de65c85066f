//! How far the items at the end of the input have come.

use super::maybe::{Maybe, is_there};

/// The items that close the input, in the order that they come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum EndItem {
    /// The `unclosed` error of the innermost mode that has one.
    Unclosed,
    /// The mode's own `eof`.
    EofOfMode,
    /// The last `newline` and the dedents, which the layout counts.
    Layout,
    /// The `eof` that names no mode.
    Eof,
}

/// The last of them that was given. It holds only at its place, so that any text which is lexed
/// afterwards gets closing items of its own, and no token has to reset it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ending {
    given: Option<EndItem>,
    place: usize,
}

impl Maybe<Self> for Ending {
    const NEW: Self = Self { given: None, place: 0 };
    is_there!(Self);
}

impl Ending {
    #[inline(always)]
    pub(super) fn carry(&mut self, from: usize, to: usize) {
        *self = Self { given: self.given.filter(|_| self.place == from), place: to };
    }

    /// Whether `item` is still to come at `place`, the end of the input. It has then come.
    #[inline]
    pub(crate) fn reach(&mut self, item: EndItem, place: usize) -> bool {
        self.carry(place, place);
        let is_due = self.given < Some(item);
        self.given = self.given.max(Some(item));
        is_due
    }
}
