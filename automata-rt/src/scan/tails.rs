//! Keeps the walks of the tails after `\k` linear.
//!
//! A tail is walked from each place where its text stands. So the last few long walks are kept as *trails*, and a
//! walk that meets one in the same state ends as that did.
//!
//! ```text
//! \k<tag>[^;]*;     with the text a
//!
//! a···a···a···
//!  ^^^^^^^^^^^      the first walk fails at the end, and leaves a trail
//!      ^            the second meets that after one byte, and so fails too
//! ```
//!
//! A trail is one point on its walk, which is moved on by walking again. To forget one is always safe.

use super::attempt::{Found, SHORTEST_REMEMBERED, Starved};
use super::engine::Search;
use super::meter::Meter;
use super::recall::MaybeMemory;
use super::trails::{Tail, Tails, Trail, Walked};

impl<R: MaybeMemory, M: Meter> Search<'_, R, M> {
    #[inline(never)]
    pub(super) fn walk_tail(&mut self, tail: Tail, from: usize) -> Result<Walked, Starved> {
        let (mut tails, fresh) = (self.memory().tails, self.begin_at(tail.entry, from));
        let paused = tails.paused.take_if(|&mut (state, at, _)| (state, at) == (fresh.state, from));
        // To follow a rule's trail may take the walk of a condition's tail, which must not follow that trail in turn.
        let is_own = |trail: &Trail| trail.tail.entry.0 == tail.entry.0;
        for trail in tails.trails.iter_mut().filter(|trail| trail.as_ref().is_some_and(is_own)) {
            *trail = self.follow(*trail, from);
        }
        self.memory().tails = tails;
        let (mut walk, mut trails) = match paused {
            // Each read of a stream would have to follow the trails all the way again.
            Some((.., walk)) => (walk, Tails::NONE.trails),
            None => (fresh, tails.trails.map(|trail| trail.filter(is_own))),
        };
        let mut joined = None;
        let is_decided = self.advance_unless::<true>(&mut walk, |search, walk| {
            for trail in trails.iter_mut().filter(|trail| trail.is_some()) {
                *trail = search.follow(*trail, walk.at);
                let met = trail.filter(|trail| (trail.state, trail.at) == (walk.state, walk.at));
                joined = joined.or(met.map(|trail| trail.outcome));
            }
            joined.is_some()
        });
        if !is_decided {
            self.memory().tails.paused = Some((fresh.state, from, walk));
            return Err(Starved);
        }
        let end = joined.and_then(|earlier| earlier.end).filter(|&end| end >= walk.at);
        let outcome = Walked {
            end: end.or(walk.best.map(|Found(_, end)| end)),
            reach: joined.map_or(walk.at, |earlier| earlier.reach),
        };
        if walk.at - from >= SHORTEST_REMEMBERED {
            let trail = Trail { tail, state: fresh.state, at: from, stop: walk.at, outcome };
            self.memory().tails.remember(trail);
        }
        Ok(outcome)
    }

    /// Moves `trail` on to `place`, unless it is past that. It is lost if it stops before, or if a stream's limit
    /// now hides what its walk has read.
    fn follow(&mut self, trail: Option<Trail>, place: usize) -> Option<Trail> {
        let mut trail =
            trail.filter(|trail| place <= trail.stop && trail.outcome.reach <= self.input.len())?;
        while trail.at < place {
            trail.state = self.step(trail.state, trail.at);
            trail.at += 1;
            self.meter.step(1);
        }
        Some(trail)
    }
}
