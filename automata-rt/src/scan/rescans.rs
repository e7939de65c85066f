//! Keeps the longest match linear, without a heap.
//!
//! With the rules `<` and `<[^>]*>`, each token of `<<<<…` would scan to the end and fail. But an
//! attempt that is in the same state at the same place as a failed one must fail too. So the states
//! of the failed attempts at one place are kept as a bit set, a [`Frontier`]. A [`Probe`] advances a copy
//! of it behind the new attempt, which stops when the probe sees that it has joined them.
//!
//! ```text
//! place       0  1  2     3     4
//! input       <  <  <     <     <
//! attempt 0   .  <  tag   tag   tag   fails at the end, and leaves the front {tag} at 2
//! attempt 1      .  <     tag         is in {tag} at 3, and stops
//! ```
//!
//! Advancing a set costs a step for each of its states, which must not be paid for each byte of each
//! attempt. So a probe earns its steps from the attempt, and falls behind if its set is large. And
//! the place of the last join is kept as a second front, since the next is likely to be close by.
//!
//! Where the scanner has gone far back, so does the first front: a state is doomed one byte sooner if it
//! accepts nothing there, and that byte leads it to a doomed state.
//!
//! Invariant: from each state of a front, at its place, no match can be reached. To forget one
//! is always safe.
//!
//! With `S` watched states, the guard adds at most `3 S` steps for each byte of input, and one for
//! each step of an attempt, and `S` for each byte gone back over. An attempt runs on for about `4 S` bytes at most, for each that no failed
//! attempt walked in the same state. So a byte costs a small multiple of `S` where attempts join at
//! once, never, or near the last join, and of `S²` at worst.

use core::mem::{replace, take};

use automata_tables::engine::{EngineTables, StateId};

use super::attempt::{Attempt, Found, SHORTEST_REMEMBERED};
use super::engine::Search;
use super::meter::Meter;
use super::recall::MaybeMemory;
use crate::inert::Inert;

/// The bytes that an attempt walks for each state that a probe may advance.
const BYTES_PER_PROBE_STEP: usize = 4;

/// What a scanner keeps of failed attempts: [`Doomed`], or nothing if its grammar cannot rescan.
pub trait Rescans: Inert {
    /// With none.
    const NEW: Self;

    /// Whether a remembered attempt got past `at`.
    #[inline(always)]
    fn covers(&self, _at: usize) -> bool {
        false
    }

    /// Forgets the failures in the watched states from `index` up.
    fn forget_from(&mut self, _index: usize) {}

    /// `Search::advance`, for an attempt that has just begun.
    #[inline(always)]
    fn advance(
        &mut self,
        search: &mut Search<impl MaybeMemory, impl Meter>,
        attempt: &mut Attempt,
    ) -> bool {
        search.advance(attempt)
    }
}

impl Rescans for () {
    const NEW: Self = ();
}

/// What is known of failed attempts.
#[derive(Clone, Copy)]
pub struct Doomed<const WORDS: usize> {
    /// Keeps up with the scanner, and holds every failure that is remembered.
    near: Frontier<WORDS>,
    /// Where an attempt last joined the others.
    far: Frontier<WORDS>,
    /// The furthest that any of them got.
    horizon: usize,
    /// How many attempts in a row were not seen to join.
    misses: usize,
    /// The bytes that they walked, and that no probe has been given yet.
    savings: usize,
}

impl<const WORDS: usize> Rescans for Doomed<WORDS> {
    const NEW: Self =
        Self { near: Frontier::EMPTY, far: Frontier::EMPTY, horizon: 0, misses: 0, savings: 0 };

    #[inline(always)]
    fn covers(&self, at: usize) -> bool {
        at < self.horizon
    }

    fn forget_from(&mut self, index: usize) {
        for front in [&mut self.near, &mut self.far] {
            for (word, bits) in front.states.iter_mut().enumerate() {
                *bits &= u64::MAX
                    .checked_shl(index.saturating_sub(64 * word) as u32)
                    .map_or(u64::MAX, |lost| !lost);
            }
        }
    }

    #[inline(always)]
    fn advance(
        &mut self,
        search: &mut Search<impl MaybeMemory, impl Meter>,
        attempt: &mut Attempt,
    ) -> bool {
        let is_decided = if self.covers(attempt.at) {
            self.advance_probing(search, attempt)
        } else {
            search.advance(attempt)
        };
        let has_failed_far =
            |best: &Found| is_decided && attempt.at - best.1 >= SHORTEST_REMEMBERED;
        if let Some(Found(_, end)) = attempt.best.filter(has_failed_far) {
            self.remember(search, attempt, end);
        }
        is_decided
    }
}

impl<const WORDS: usize> Doomed<WORDS> {
    #[cold]
    fn advance_probing(
        &mut self,
        search: &mut Search<impl MaybeMemory, impl Meter>,
        attempt: &mut Attempt,
    ) -> bool {
        let start = attempt.at;
        // Over a short way it is cheaper to walk up to the front, and over a long one to learn it again.
        let (way, states) = (self.near.at.saturating_sub(start + 1), search.tables.risky_count());
        let is_long = way > states && way.saturating_mul(states) > self.horizon - start;
        if is_long || self.near.at > search.input.len() {
            *self = Self::NEW;
        } else if way > states {
            self.near.go_back(search, start + 1);
        }
        self.near.catch_up(search, start + 1);
        // A join may cost more to see than one attempt earns, so savings are staked at doubling intervals.
        let stake = if self.misses.is_power_of_two() { take(&mut self.savings) } else { 0 };
        let mut probes = [Probe::new(self.near, stake), Probe::new(self.far, 0)];
        let mut joined = None;
        let is_decided = search.advance_unless::<true>(attempt, |search, attempt| {
            joined = probes.iter_mut().find_map(|probe| probe.follow(search, attempt));
            joined.is_some()
        });
        if let Some(front) = joined {
            (self.far, self.misses, self.savings) = (front, 0, 0);
        } else if attempt.at - start >= SHORTEST_REMEMBERED {
            self.misses += 1;
            self.savings = self.savings.saturating_add(attempt.at - start);
        }
        is_decided
    }

    /// Adds the part of `attempt` after its match, which ended at `end`.
    #[cold]
    fn remember(
        &mut self,
        search: &mut Search<impl MaybeMemory, impl Meter>,
        attempt: &Attempt,
        end: usize,
    ) {
        self.near.catch_up(search, end + 1);
        let passed = end..search.meter.run(end, self.near.at);
        let state = passed.fold(attempt.best_state, |state, at| search.step(state, at));
        self.near.insert(search.tables, state);
        self.horizon = self.horizon.max(attempt.at);
    }
}

/// States that failed attempts hold at one place.
#[derive(Clone, Copy)]
struct Frontier<const WORDS: usize> {
    states: [u64; WORDS],
    at: usize,
}

impl<const WORDS: usize> Frontier<WORDS> {
    const EMPTY: Self = Self { states: [0; WORDS], at: 0 };

    fn len(&self) -> usize {
        self.states.iter().map(|word| word.count_ones() as usize).sum()
    }

    fn contains(&self, tables: &EngineTables, state: StateId) -> bool {
        let index = tables.state(state).risky_index();
        index.is_some_and(|index| self.states[index / 64] >> (index % 64) & 1 == 1)
    }

    fn insert(&mut self, tables: &EngineTables, state: StateId) {
        if let Some(index) = tables.state(state).risky_index() {
            self.states[index / 64] |= 1 << (index % 64);
        }
    }

    /// Moves back to `place`, unless it is before that.
    fn go_back(&mut self, search: &mut Search<impl MaybeMemory, impl Meter>, place: usize) {
        let tables = search.tables;
        while self.at > place {
            let after = *self;
            *self = Self { at: after.at - 1, ..Self::EMPTY };
            for state in (0..tables.risky_count()).map(|index| tables.risky_state(index)) {
                search.meter.step(1);
                if after.contains(tables, search.step(state, self.at))
                    && search.accepts_nothing(state, self.at)
                {
                    self.insert(tables, state);
                }
            }
        }
    }

    /// Moves on to `place`, unless it is past that.
    fn catch_up(&mut self, search: &mut Search<impl MaybeMemory, impl Meter>, place: usize) {
        while self.at < place && self.states != [0; WORDS] {
            let before = replace(&mut self.states, [0; WORDS]);
            for (word, mut bits) in before.into_iter().enumerate() {
                while bits != 0 {
                    let state =
                        search.tables.risky_state(word * 64 + bits.trailing_zeros() as usize);
                    self.insert(search.tables, search.step(state, self.at));
                    search.meter.step(1);
                    bits &= bits - 1;
                }
            }
            self.at += 1;
        }
        self.at = self.at.max(place);
    }
}

/// A copy of a front that follows an attempt, from where the attempt passes it.
struct Probe<const WORDS: usize> {
    front: Frontier<WORDS>,
    /// The attempt's state at the front's place, once it has been there.
    shadow: Option<StateId>,
    /// What it has earned, and what the front's next byte costs, in bytes of the attempt.
    credit: usize,
    price: usize,
}

impl<const WORDS: usize> Probe<WORDS> {
    /// Most attempts join within a byte of a front, so that byte is free.
    fn new(front: Frontier<WORDS>, credit: usize) -> Self {
        Self { front, shadow: None, credit, price: 0 }
    }

    /// Called after each byte of `attempt`. Returns the front, if the attempt is now known to have joined it after its
    /// last match. With no match yet it must go on, since where it dies is the end of the error.
    fn follow(
        &mut self,
        search: &mut Search<impl MaybeMemory, impl Meter>,
        attempt: &Attempt,
    ) -> Option<Frontier<WORDS>> {
        let state = match self.shadow {
            None if attempt.at == self.front.at => attempt.state,
            None => return None,
            Some(_) if self.credit < self.price => {
                self.credit += 1;
                return None;
            }
            Some(state) => {
                let state = search.step(state, self.front.at);
                self.front.catch_up(search, self.front.at + 1);
                self.credit -= self.price;
                self.price = match self.front.len() {
                    0 => usize::MAX,
                    states => BYTES_PER_PROBE_STEP * states,
                };
                state
            }
        };
        self.shadow = Some(state);
        let Found(_, end) = attempt.best?;
        (end < self.front.at && self.front.contains(search.tables, state)).then_some(self.front)
    }
}
