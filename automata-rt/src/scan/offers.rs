//! The engine's part in [`\k`](super::recall): comparing the text, and making offers.

use automata_tables::engine::{Guard, Rank, StateRecord};

use super::attempt::{Attempt, Found, Starved, Trial};
use super::engine::{Known, Search};
use super::meter::Meter;
use super::recall::{MaybeMemory, Memory, Offer};
use super::trails::{Tail, Walked};

impl<R: MaybeMemory, M: Meter> Search<'_, R, M> {
    #[inline(always)]
    pub(super) fn memory(&mut self) -> &mut Memory {
        self.recall.memory().expect("only a lexer with a memory recalls texts")
    }

    /// The rank of `guard`, if it is a rival.
    #[inline(always)]
    pub(super) fn rival(&self, guard: Guard) -> Option<Rank> {
        if R::IS_USED && !self.recalls(guard) { self.tables.recall(guard)?.rank } else { None }
    }

    /// Whether `guard` stands where the part before a `\k` ends.
    #[inline(always)]
    pub(super) fn recalls(&self, guard: Guard) -> bool {
        R::IS_USED && self.tables.tail(guard).is_some()
    }

    /// The winner between the match of `attempt` and its offers, and how far they have all read.
    #[inline(always)]
    pub(crate) fn settle(&mut self, attempt: &Attempt) -> (Option<Found>, usize) {
        let Some(Memory { offers, place_in_match, .. }) = self.recall.memory() else {
            return (attempt.best, attempt.at);
        };
        let mut best = attempt.best;
        if best.is_some_and(|Found(_, end)| end <= offers.end) {
            if let Some(offer) = offers.best.iter().flatten().max_by_key(|offer| offer.rank.order) {
                *place_in_match = offer.text.map(|at| at - offers.start);
                best = Some(Found(offer.action, offers.end));
            }
        }
        (best, attempt.at.max(offers.reach))
    }

    /// Makes the offers of `state` at `at`. Where the longest so far ends there, the state's rivals make theirs too.
    /// Returns whether there are any. A rival's condition that runs out of input is left in `paused`.
    #[inline(never)]
    pub(super) fn compete(
        &mut self,
        state: StateRecord,
        at: usize,
        paused: &mut Option<Trial>,
    ) -> Result<bool, Starved> {
        let (tables, mut has_offer) = (self.tables, self.offer(state, at, true)?);
        if self.memory().offers.end == at {
            let (first, mut known) = (paused.map_or(0, |trial| trial.guard), Known::NOTHING);
            for guard in tables.guards(state).filter(|guard| guard.index >= first) {
                let Some(rank) = self.rival(guard) else { continue };
                has_offer = true;
                if self.holds(guard, at, &mut known, paused)? {
                    let offer = Offer { action: guard.action, rank, text: [at; 2] };
                    self.memory().offers.add(offer, at);
                }
            }
        }
        Ok(has_offer)
    }

    /// Tries the rules whose part before `\k` ends in `state` at `at`, and returns whether any matches. They count
    /// only if `is_meant`.
    #[inline(never)]
    pub(super) fn offer(
        &mut self,
        state: StateRecord,
        at: usize,
        is_meant: bool,
    ) -> Result<bool, Starved> {
        let (tables, mut has_offer) = (self.tables, false);
        for guard in tables.guards(state).filter(|&guard| tables.tail(guard).is_some()) {
            let Some(recall) = tables.recall(guard) else { break };
            let Some(rank) = recall.rank else { continue };
            let Walked { end, reach } = self.try_text(guard, at)?;
            let Memory { texts, offers, .. } = self.memory();
            let end = end.filter(|&end| end > offers.start);
            has_offer |= end.is_some();
            if is_meant {
                offers.reach = offers.reach.max(reach);
                if let Some(end) = end {
                    let text = [at, at + texts.get(recall.name.into()).len()];
                    offers.add(Offer { action: guard.action, rank, text }, end);
                }
            }
        }
        Ok(has_offer)
    }

    /// Whether the text of `guard` and its tail follow at `at`. A rule's match must not be empty as a whole.
    pub(super) fn is_recalled(&mut self, guard: Guard, at: usize) -> Result<bool, Starved> {
        let start = guard.prunes().then_some(self.memory().offers.start);
        Ok(self.try_text(guard, at)?.end > start)
    }

    #[inline(never)]
    fn try_text(&mut self, guard: Guard, at: usize) -> Result<Walked, Starved> {
        let failed = |reach: usize| Ok(Walked { end: None, reach });
        let Some((recall, entry)) = self.tables.recall(guard).zip(self.tables.tail(guard)) else {
            return failed(at);
        };
        if !guard.allows_anything() && !guard.allows(self.byte(at)?) {
            return failed(at);
        }
        let (rest, text) = (&self.input[at..], self.memory().texts.get(recall.name.into()));
        let is_same = |(one, other): &(&u8, &u8)| {
            one == other || recall.folds && one.eq_ignore_ascii_case(other)
        };
        let reach = at + text.iter().zip(rest).take_while(is_same).count();
        let is_whole = reach == at + text.len();
        self.meter.run(at, reach);
        if !is_whole {
            return self.byte(reach).and(failed(reach));
        }
        self.walk_tail(Tail { entry, is_steady: recall.is_steady }, reach)
    }
}
