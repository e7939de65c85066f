//! Keeps the longest match linear, without a heap.
//!
//! With the rules `<` and `<[^>]*>`, each token of `<<<<…` would scan to the end and fail. But an
//! attempt that is in the same state at the same place as a failed one must fail too. So the states
//! of the failed attempts are kept as a bit set and advanced beside the new attempt, which stops
//! when it joins them. No state is then tried twice at one place.

use super::engine::{Attempt, Search};
use super::meter::Meter;
use super::tables::{StateId, Tables};
use super::{Found, Plain};

/// Shorter failures cost at most this much for each token, and are not worth leaving the fast paths for.
const SHORTEST_REMEMBERED: usize = 32;

/// What a scanner keeps of failed attempts: [`Doomed`], or nothing if its grammar cannot rescan.
pub trait Rescans: Plain {
    const NEW: Self;

    /// Whether a remembered attempt got past `at`.
    fn covers(&self, at: usize) -> bool;

    /// [`Search::advance`], for an attempt that has just begun.
    fn advance(&mut self, search: &Search, attempt: &mut Attempt, meter: &mut impl Meter) -> bool;
}

impl Rescans for () {
    const NEW: Self = ();

    #[inline(always)]
    fn covers(&self, _: usize) -> bool {
        false
    }

    #[inline(always)]
    fn advance(&mut self, search: &Search, attempt: &mut Attempt, _: &mut impl Meter) -> bool {
        search.advance(attempt)
    }
}

/// The states that failed attempts hold at one place.
#[derive(Clone, Copy)]
pub struct Doomed<const WORDS: usize> {
    states: [u64; WORDS],
    at: usize,
    /// The furthest that any of them got.
    horizon: usize,
}

impl<const WORDS: usize> Rescans for Doomed<WORDS> {
    const NEW: Self = Self { states: [0; WORDS], at: 0, horizon: 0 };

    #[inline(always)]
    fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }

    #[inline]
    fn advance(&mut self, search: &Search, attempt: &mut Attempt, meter: &mut impl Meter) -> bool {
        let is_decided = if self.covers(attempt.at) {
            self.advance_beside(search, attempt, meter)
        } else {
            search.advance(attempt)
        };
        if let (true, Some(Found(_, end))) = (is_decided, attempt.best)
            && attempt.at - end >= SHORTEST_REMEMBERED
        {
            self.remember(search, attempt, end, meter);
        }
        is_decided
    }
}

impl<const WORDS: usize> Doomed<WORDS> {
    #[cold]
    fn advance_beside(
        &mut self,
        search: &Search,
        attempt: &mut Attempt,
        meter: &mut impl Meter,
    ) -> bool {
        self.catch_up(search, attempt.at + 1, meter);
        let mut beside = *self;
        search.advance_unless::<true>(attempt, |attempt| {
            beside.catch_up(search, attempt.at, meter);
            // With no match yet, the walk goes on: where it dies is the end of the error.
            let risky = search.tables.state(attempt.state).risky_index();
            attempt.best.is_some()
                && risky.is_some_and(|index| beside.states[index / 64] >> (index % 64) & 1 == 1)
        })
    }

    /// Adds the part of `attempt` after its match, which ended at `end`.
    #[cold]
    fn remember(&mut self, search: &Search, attempt: &Attempt, end: usize, meter: &mut impl Meter) {
        let tables = search.tables;
        self.catch_up(search, end + 1, meter);
        self.insert(tables, tables.next(tables.state(attempt.best_state), search.input[end]));
        self.horizon = self.horizon.max(attempt.at);
    }

    fn insert(&mut self, tables: &Tables, state: StateId) {
        if let Some(index) = tables.state(state).risky_index() {
            self.states[index / 64] |= 1 << (index % 64);
        }
    }

    fn catch_up(&mut self, search: &Search, place: usize, meter: &mut impl Meter) {
        let tables = search.tables;
        while self.at < place && self.states != [0; WORDS] {
            for (word, mut bits) in
                core::mem::replace(&mut self.states, [0; WORDS]).into_iter().enumerate()
            {
                while bits != 0 {
                    let state = tables.risky_state(word * 64 + bits.trailing_zeros() as usize);
                    self.insert(tables, tables.next(tables.state(state), search.input[self.at]));
                    meter.step(1);
                    bits &= bits - 1;
                }
            }
            self.at += 1;
        }
        self.at = place;
    }
}
