//! Which rule with named groups has matched last, and where.

use super::maybe::{Maybe, is_there};

/// Other rules leave it, and its start shows that it is stale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Matched {
    pub(crate) action: u32,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Maybe<Self> for Matched {
    const NEW: Self = Self { action: 0, start: 0, end: 0 };
    is_there!(Self);
}
