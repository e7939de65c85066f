//! Which rule with named groups has matched last, and where.

use super::Part;

/// Other rules leave it, and its start shows that it is stale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Matched {
    pub(crate) action: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Part for Matched {
    const NEW: Self = Self { action: 0, start: 0, end: 0 };

    #[inline(always)]
    fn note(&mut self, matched: Matched) {
        *self = matched;
    }

    #[inline(always)]
    fn last_match(&self) -> Option<Matched> {
        (self.start < self.end).then_some(*self)
    }
}
