//! The table engine: the longest match, in one loop that never recurses.

use automata_tables::Action;
use automata_tables::engine::{EngineTables, EntryId, Guard, Leap, State, StateId};

use super::attempt::{Attempt, Found, ModeIndex, Starved, Trial};
use super::candidates::next_candidate;
use super::meter::Meter;
use super::recall::Lent;

/// What an attempt runs over.
pub struct Search<'a, R> {
    pub(crate) tables: &'a EngineTables,
    pub(crate) input: &'a [u8],
    /// Whether more input may follow.
    pub(crate) partial: bool,
    pub(crate) recall: R,
}

impl<R: Lent> Search<'_, R> {
    #[inline(always)]
    pub(crate) fn begin(&self, mode: ModeIndex, at: usize) -> Attempt {
        self.begin_at(EntryId(mode.0.into()), at)
    }

    #[inline(always)]
    pub(super) fn begin_at(&self, entry: EntryId, at: usize) -> Attempt {
        Attempt {
            state: self.tables.start(entry, self.input, at),
            at,
            best: None,
            best_state: StateId::DEAD,
            trial: None,
        }
    }

    /// Walks on until no longer match is possible, and returns whether the input sufficed for that.
    #[inline(always)]
    pub(crate) fn advance(&self, attempt: &mut Attempt, meter: &mut impl Meter) -> bool {
        self.advance_unless::<false, _>(attempt, meter, |_, _| false)
    }

    /// Like [`advance`](Self::advance). If `WATCHED`, `is_doomed` is asked after every byte.
    #[inline(always)]
    pub(crate) fn advance_unless<const WATCHED: bool, M: Meter>(
        &self,
        resumed: &mut Attempt,
        meter: &mut M,
        mut is_doomed: impl FnMut(&Attempt, &mut M) -> bool,
    ) -> bool {
        let (tables, input) = (self.tables, self.input);
        // After some bytes no rule can start. The dead state loops, but must take nothing.
        if resumed.state == StateId::DEAD {
            return true;
        }
        let mut attempt = Attempt { trial: None, ..*resumed };
        let is_decided = loop {
            let state = tables.state(attempt.state);
            let is_guarded = !tables.lists.is_empty() && state.is_guarded();
            if !WATCHED && is_guarded && !tables.leaps.is_empty() && resumed.trial.is_none() {
                attempt.at = self.leap(attempt.state, attempt.at);
            }
            let next = if WATCHED || is_guarded {
                input.get(attempt.at).map_or(StateId::DEAD, |&byte| tables.next(state, byte))
            } else {
                self.pass_loop(attempt.state, state, &mut attempt.at)
            };
            let accepted = if is_guarded {
                match self.guarded_action(state, attempt.at, &mut resumed.trial, meter) {
                    Ok(Some(Action(entry @ Action::PRUNED..Action::UNCLOSED))) => {
                        attempt.state = tables.start(EntryId(entry as u16), input, attempt.at);
                        if attempt.state == StateId::DEAD {
                            break true;
                        }
                        continue;
                    }
                    // An offer is never shorter than this match, which stands in for it until the attempt is settled.
                    Ok(own) if R::IS_USED => self
                        .compete(state, attempt.at, &mut resumed.trial, meter)
                        .map(|has_offer| own.or(has_offer.then_some(Action::UNSETTLED))),
                    accepted => accepted,
                }
            } else {
                Ok(state.action())
            };
            match accepted {
                Ok(Some(action)) => {
                    (attempt.best, attempt.best_state) =
                        (Some(Found(action, attempt.at)), attempt.state)
                }
                Ok(None) => {}
                Err(Starved) => break false,
            }
            if attempt.at >= input.len() {
                break !(self.partial && state.has_edges());
            }
            if next == StateId::DEAD {
                break true;
            }
            (attempt.state, attempt.at) = (next, attempt.at + 1);
            if WATCHED && is_doomed(&attempt, meter) {
                break true;
            }
        };
        meter.step(attempt.at - resumed.at + 1);
        *resumed = Attempt { trial: resumed.trial, ..attempt };
        is_decided
    }

    /// Moves `at` past the bytes that lead from `id` back to it, and returns the state after the next.
    ///
    /// Each round starts from the same record, so the processor need not wait for the last one's
    /// loads.
    #[inline(always)]
    fn pass_loop(&self, id: StateId, state: State, at: &mut usize) -> StateId {
        let (tables, input) = (self.tables, self.input);
        while *at < input.len() {
            let next = tables.next(state, input[*at]);
            if next != id {
                return next;
            }
            *at += 1;
        }
        StateId::DEAD
    }

    /// The first place from `at` where the state `id` may do more than fail its guards and loop.
    #[inline(never)]
    fn leap(&self, id: StateId, at: usize) -> usize {
        let Some(Leap { is_single, mut stops, .. }) = self.tables.leap(id) else { return at };
        if let Some(recalling) = self.recall.get() {
            for stop in &mut stops {
                let Some(own) = stop.resolved(|name| recalling.texts.get(name)) else { return at };
                *stop = own;
            }
        }
        let end = match is_single {
            true => next_candidate(self.input, at, [stops[0]]),
            false => next_candidate(self.input, at, stops),
        };
        if end < self.input.len() || !self.partial {
            return end;
        }
        // Partial input may end inside a character.
        (at..end)
            .rev()
            .take(4)
            .find(|&at| self.input[at] & 0xC0 != 0x80)
            .unwrap_or(at.max(end.saturating_sub(4)))
    }

    /// The state after `id` and the byte at `at`, for one who retraces a walk and must take the same turns.
    /// It is dead where the input is too short to tell.
    #[inline(always)]
    pub(super) fn step(&self, id: StateId, at: usize, meter: &mut impl Meter) -> StateId {
        self.tables.next(self.tables.state(self.pruned(id, at, meter)), self.input[at])
    }

    /// What is left of `id` at `at`, without the rules that stop there.
    #[inline(always)]
    pub(super) fn pruned(&self, mut id: StateId, at: usize, meter: &mut impl Meter) -> StateId {
        let tables = self.tables;
        while !tables.lists.is_empty()
            && tables.guards(tables.state(id)).next().is_some_and(Guard::prunes)
        {
            id = match self.guarded_action(tables.state(id), at, &mut None, meter) {
                Ok(Some(Action(entry @ Action::PRUNED..Action::UNCLOSED))) => {
                    tables.start(EntryId(entry as u16), self.input, at)
                }
                Ok(_) => break,
                Err(Starved) => StateId::DEAD,
            };
        }
        id
    }

    /// Whether it is sure that no match ends at `at` in the state `id`.
    #[inline(always)]
    pub(super) fn accepts_nothing(&self, id: StateId, at: usize, meter: &mut impl Meter) -> bool {
        let state = self.tables.state(id);
        if self.tables.lists.is_empty() {
            return state.action().is_none();
        }
        matches!(self.guarded_action(state, at, &mut None, meter), Ok(None))
            && (!R::IS_USED || matches!(self.offer(state, at, false, meter), Ok(false)))
    }

    /// [`try_guards`](Self::try_guards), out of line.
    #[inline(never)]
    pub(super) fn guarded_action(
        &self,
        state: State,
        at: usize,
        paused: &mut Option<Trial>,
        meter: &mut impl Meter,
    ) -> Result<Option<Action>, Starved> {
        self.try_guards(state, at, paused, meter)
    }

    /// What `state` accepts at `at`. A condition that runs out of input is left in `paused`.
    #[inline(always)]
    pub(super) fn try_guards(
        &self,
        state: State,
        at: usize,
        paused: &mut Option<Trial>,
        meter: &mut impl Meter,
    ) -> Result<Option<Action>, Starved> {
        let first = paused.map_or(0, |trial| trial.guard);
        let mut is_shut = false;
        for (index, guard) in self.tables.guards(state).enumerate().skip(first) {
            if self.recalls(guard) {
                if guard.prunes() && self.is_recalled(guard, at, meter)? {
                    return Ok(Some(guard.action));
                }
                continue;
            }
            let holds = !is_shut
                && self.rival(guard).is_none()
                && self.holds((index, guard), at, paused, meter)?;
            if holds && guard.action != Action::GATE {
                return Ok(Some(guard.action));
            }
            is_shut = !holds && guard.action == Action::GATE;
        }
        Ok(state.action())
    }

    /// Whether the text at `at` is as `guard` asks, which is at `index` in its list.
    #[inline(always)]
    pub(super) fn holds(
        &self,
        (index, guard): (usize, Guard),
        at: usize,
        paused: &mut Option<Trial>,
        meter: &mut impl Meter,
    ) -> Result<bool, Starved> {
        let mut holds = guard.allows_anything() || guard.allows(self.byte(at)?);
        for (entry, is_negative) in guard.conditions().into_iter().zip([false, true]) {
            let has_held = paused.is_some_and(|trial| trial.is_negative && !is_negative);
            let Some(entry) = entry.filter(|_| holds && !has_held) else { continue };
            let state = self.tables.start(entry, self.input, at);
            let trial = paused.get_or_insert(Trial { guard: index, is_negative, state, at });
            holds = self.is_met(trial, meter)? != is_negative;
            *paused = None;
        }
        Ok(holds)
    }

    /// Walks on until it is known whether the text starts with a match of the condition.
    #[inline(always)]
    fn is_met(&self, trial: &mut Trial, meter: &mut impl Meter) -> Result<bool, Starved> {
        while trial.state != StateId::DEAD {
            let state = self.tables.state(trial.state);
            if state.action().is_some() {
                return Ok(true);
            }
            let is_guarded = state.is_guarded();
            if R::IS_USED && is_guarded {
                for guard in self.tables.guards(state).filter(|&guard| self.recalls(guard)) {
                    if self.is_recalled(guard, trial.at, meter)? {
                        return Ok(true);
                    } else if !state.has_edges() {
                        return Ok(false);
                    }
                }
            }
            let next = self.byte(trial.at)?;
            meter.condition_step();
            let allows = |guard: Guard| guard.allows(next) && !self.recalls(guard);
            if is_guarded && self.tables.guards(state).any(allows) {
                return Ok(true);
            }
            trial.state = next.map_or(StateId::DEAD, |byte| self.tables.next(state, byte));
            trial.at += 1;
        }
        Ok(false)
    }

    #[inline]
    pub(super) fn byte(&self, at: usize) -> Result<Option<u8>, Starved> {
        match self.input.get(at) {
            None if self.partial => Err(Starved),
            byte => Ok(byte.copied()),
        }
    }
}
