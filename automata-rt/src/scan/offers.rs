//! The engine's part in [`\k`](super::recall): comparing the text, and making offers.

use automata_tables::engine::{Guard, Rank, State};

use super::attempt::{Starved, Trial};
use super::engine::{Known, Search};
use super::meter::Meter;
use super::recall::{Lent, Offer, Offers, Recalling};
use super::trails::{Tail, Walked};

impl<R: Lent> Search<'_, R> {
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

    /// Makes the offers of `state` at `at`. Where the longest so far ends there, the state's rivals make theirs too.
    /// Returns whether there are any. A rival's condition that runs out of input is left in `paused`.
    #[inline(never)]
    pub(super) fn compete(
        &self,
        state: State,
        at: usize,
        paused: &mut Option<Trial>,
        meter: &mut impl Meter,
    ) -> Result<bool, Starved> {
        let mut has_offer = self.offer(state, at, true, meter)?;
        let Some(Recalling { offers, .. }) = self.recall.get() else { return Ok(has_offer) };
        if offers.get().end == at {
            let (first, mut known) = (paused.map_or(0, |trial| trial.guard), Known::NOTHING);
            for guard in self.tables.guards(state).filter(|guard| guard.index >= first) {
                let Some(rank) = self.rival(guard) else { continue };
                has_offer = true;
                if self.holds(guard, at, &mut known, paused, meter)? {
                    let offer = Offer { action: guard.action, rank, text: [at; 2] };
                    offers.set(offers.get().with(offer, at));
                }
            }
        }
        Ok(has_offer)
    }

    /// Tries the rules whose part before `\k` ends in `state` at `at`, and returns whether any matches. They count
    /// only if `is_meant`.
    #[inline(never)]
    pub(super) fn offer(
        &self,
        state: State,
        at: usize,
        is_meant: bool,
        meter: &mut impl Meter,
    ) -> Result<bool, Starved> {
        let mut has_offer = false;
        for guard in self.tables.guards(state).filter(|&guard| self.recalls(guard)) {
            let (Some(recalling), Some(recall)) = (self.recall.get(), self.tables.recall(guard))
            else {
                break;
            };
            let Some(rank) = recall.rank else { continue };
            let (Walked { end, reach }, mut offers) =
                (self.try_text(guard, at, meter)?, recalling.offers.get());
            if let Some(end) = end.filter(|&end| end > offers.start) {
                let text = [at, at + recalling.texts.get(recall.name.into()).len()];
                offers = offers.with(Offer { action: guard.action, rank, text }, end);
                has_offer = true;
            }
            if is_meant {
                recalling.offers.set(Offers { reach: offers.reach.max(reach), ..offers });
            }
        }
        Ok(has_offer)
    }

    /// Whether the text of `guard` and its tail follow at `at`. A rule's match must not be empty as a whole.
    pub(super) fn is_recalled(
        &self,
        guard: Guard,
        at: usize,
        meter: &mut impl Meter,
    ) -> Result<bool, Starved> {
        let start = self
            .recall
            .get()
            .filter(|_| guard.prunes())
            .map(|recalling| recalling.offers.get().start);
        Ok(self.try_text(guard, at, meter)?.end > start)
    }

    #[inline(never)]
    fn try_text(&self, guard: Guard, at: usize, meter: &mut impl Meter) -> Result<Walked, Starved> {
        let failed = |reach: usize| Ok(Walked { end: None, reach });
        let (Some(recalling), Some(recall), Some(entry)) =
            (self.recall.get(), self.tables.recall(guard), self.tables.tail(guard))
        else {
            return failed(at);
        };
        if !guard.allows_anything() && !guard.allows(self.byte(at)?) {
            return failed(at);
        }
        let text = recalling.texts.get(recall.name.into());
        let is_same = |(one, other): &(&u8, &u8)| {
            one == other || recall.folds && one.eq_ignore_ascii_case(other)
        };
        let reach =
            meter.run(at, at + text.iter().zip(&self.input[at..]).take_while(is_same).count());
        if reach < at + text.len() {
            return self.byte(reach).and(failed(reach));
        }
        self.walk_tail(recalling.tails, Tail { entry, is_steady: recall.is_steady }, reach, meter)
    }
}
