//! The table engine: the longest match, in one loop that never recurses.

use automata_tables::Action;
use automata_tables::engine::{
    Cue, EngineTables, EntryId, Guard, Leap, NONE, Neighbor, StateId, StateRecord,
};

use super::attempt::{Attempt, Found, ModeIndex, Starved, Trial};
use super::candidates::next_candidate;
use super::meter::Meter;
use super::recall::{MaybeMemory, Offers};

/// What an attempt runs over, and where it keeps its notes.
pub struct Search<'a, R, M> {
    pub(crate) tables: &'a EngineTables,
    pub(crate) input: &'a [u8],
    /// Whether more input may follow.
    pub(crate) partial: bool,
    pub(crate) recall: &'a mut R,
    pub(crate) meter: &'a mut M,
}

/// The last condition that was tried at one place. A lazy rule asks for the same again, once it has stopped.
pub(super) struct Known {
    entry: u16,
    is_met: bool,
}

impl Known {
    pub(super) const NOTHING: Self = Self { entry: NONE, is_met: false };
}

impl<R: MaybeMemory, M: Meter> Search<'_, R, M> {
    /// The attempt at a token that starts at `at`.
    #[inline(always)]
    pub(crate) fn begin(&mut self, mode: ModeIndex, at: usize) -> Attempt {
        if let Some(memory) = self.recall.memory() {
            memory.offers = Offers::none(at);
        }
        self.begin_at(EntryId(mode.0.into()), at)
    }

    #[inline(always)]
    pub(super) fn begin_at(&self, entry: EntryId, at: usize) -> Attempt {
        let state = self.tables.start(entry, self.input, at);
        Attempt { state, at, best: None, best_state: StateId::DEAD, trial: None }
    }

    /// Walks on until no longer match is possible, and returns whether the input sufficed for that.
    #[inline(always)]
    pub(crate) fn advance(&mut self, attempt: &mut Attempt) -> bool {
        self.advance_unless::<false>(attempt, |_, _| false)
    }

    /// Like [`advance`](Self::advance). If `WATCHED`, `is_doomed` is asked after every byte.
    #[inline(always)]
    pub(crate) fn advance_unless<const WATCHED: bool>(
        &mut self,
        resumed: &mut Attempt,
        mut is_doomed: impl FnMut(&mut Self, &Attempt) -> bool,
    ) -> bool {
        let (tables, input) = (self.tables, self.input);
        // After some bytes no rule can start. The dead state loops, but must take nothing.
        if resumed.state == StateId::DEAD {
            return true;
        }
        let mut attempt = Attempt { trial: None, ..*resumed };
        let is_decided = loop {
            let mut state = tables.state(attempt.state);
            let (next, accepted);
            if !tables.lists.is_empty() && state.is_guarded() {
                let (mut left, mut cued) = (attempt.state, None);
                if !tables.leaps.is_empty() && resumed.trial.is_none() {
                    if let Some(leap) = Leap::find(tables.leaps, left).filter(|_| !WATCHED) {
                        attempt.at = self.leap(leap, attempt.at);
                    }
                    cued = self.by_cue(left, state, attempt.at);
                }
                let own = match cued {
                    Some((id, action)) => {
                        left = id;
                        Ok(action)
                    }
                    None => self.guarded_action(&mut left, attempt.at, &mut resumed.trial),
                };
                (attempt.state, state) = (left, tables.state(left));
                next =
                    input.get(attempt.at).map_or(StateId::DEAD, |&byte| tables.next(state, byte));
                accepted = match own {
                    // An offer is never shorter than this match, which stands in for it until the attempt is settled.
                    Ok(own) if R::IS_USED && state.is_guarded() => self
                        .compete(state, attempt.at, &mut resumed.trial)
                        .map(|has_offer| own.or(has_offer.then_some(Action::UNSETTLED))),
                    own => own,
                };
            } else {
                next = match WATCHED {
                    true => input
                        .get(attempt.at)
                        .map_or(StateId::DEAD, |&byte| tables.next(state, byte)),
                    false => pass_loop(tables, input, attempt.state, state, &mut attempt.at),
                };
                accepted = Ok(state.action());
            }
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
            if WATCHED && is_doomed(self, &attempt) {
                break true;
            }
        };
        self.meter.step(attempt.at - resumed.at + 1);
        *resumed = Attempt { trial: resumed.trial, ..attempt };
        is_decided
    }

    /// What [`try_guards`](Self::try_guards) would make of `id`, if its cue tells.
    #[inline(always)]
    fn by_cue(
        &self,
        id: StateId,
        state: StateRecord,
        at: usize,
    ) -> Option<(StateId, Option<Action>)> {
        let (cue, ahead) =
            (Cue::of(self.tables.cues, state.list)?, self.input.get(at..)?.first_chunk()?);
        if cue.starts(*ahead) { cue.outcome(id) } else { Some((id, state.action())) }
    }

    /// The first place from `at` where the state of a `leap` may do more than fail its guards and loop.
    #[inline(never)]
    fn leap(&mut self, leap: &[u8; Leap::SIZE], at: usize) -> usize {
        let Leap { is_single, mut stops, .. } = Leap::decode(leap);
        if let Some(memory) = self.recall.memory() {
            for stop in &mut stops {
                let Some(own) = stop.resolved(|name| memory.texts.get(name)) else { return at };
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
    pub(super) fn step(&mut self, mut id: StateId, at: usize) -> StateId {
        let tables = self.tables;
        let may_stop = !tables.lists.is_empty()
            && tables.guards(tables.state(id)).next().is_some_and(Guard::prunes);
        if may_stop && self.guarded_action(&mut id, at, &mut None).is_err() {
            return StateId::DEAD;
        }
        tables.next(tables.state(id), self.input[at])
    }

    /// Whether it is sure that no match ends at `at` in the state `id`.
    #[inline(always)]
    pub(super) fn accepts_nothing(&mut self, mut id: StateId, at: usize) -> bool {
        if self.tables.lists.is_empty() {
            return self.tables.state(id).action().is_none();
        }
        matches!(self.guarded_action(&mut id, at, &mut None), Ok(None))
            && (!R::IS_USED || matches!(self.offer(self.tables.state(id), at, false), Ok(false)))
    }

    /// [`try_guards`](Self::try_guards), out of line.
    #[inline(never)]
    fn guarded_action(
        &mut self,
        id: &mut StateId,
        at: usize,
        paused: &mut Option<Trial>,
    ) -> Result<Option<Action>, Starved> {
        self.try_guards(id, at, paused)
    }

    /// What the state `id` accepts at `at`. Where a rule stops, `id` becomes what is left without that.
    /// A condition that runs out of input is left in `paused`.
    #[inline(always)]
    pub(super) fn try_guards(
        &mut self,
        id: &mut StateId,
        at: usize,
        paused: &mut Option<Trial>,
    ) -> Result<Option<Action>, Starved> {
        let (tables, mut known) = (self.tables, Known::NOTHING);
        'pruned: loop {
            let state = tables.state(*id);
            let mut first = paused.map_or(0, |trial| trial.guard);
            for guard in tables.guards(state) {
                let holds = match self.recalls(guard) {
                    _ if guard.index < first || self.rival(guard).is_some() => continue,
                    true if R::IS_USED => guard.prunes() && self.is_recalled(guard, at)?,
                    _ => self.holds(guard, at, &mut known, paused)?,
                };
                match guard.action {
                    Action::GATE if !holds => first = guard.index + 2,
                    _ if !holds => {}
                    Action::GATE => {}
                    Action(entry @ Action::PRUNED..) => {
                        // Its start is the same after any byte.
                        *id = tables.start_after(EntryId(entry as u16), Neighbor::Other);
                        continue 'pruned;
                    }
                    action => return Ok(Some(action)),
                }
            }
            return Ok(state.action());
        }
    }

    /// Whether the text at `at` is as `guard` asks.
    #[inline(always)]
    pub(super) fn holds(
        &mut self,
        guard: Guard,
        at: usize,
        known: &mut Known,
        paused: &mut Option<Trial>,
    ) -> Result<bool, Starved> {
        if !guard.allows_anything() && !guard.allows(self.byte(at)?) {
            return Ok(false);
        }
        let mut is_negative =
            guard.followed_by == NONE || paused.is_some_and(|trial| trial.is_negative);
        loop {
            let entry = if is_negative { guard.not_followed_by } else { guard.followed_by };
            if entry == NONE {
                return Ok(true);
            } else if entry != known.entry {
                let (mut state, mut at) = match paused.take() {
                    Some(trial) => (trial.state, trial.at),
                    None => (self.tables.start(EntryId(entry), self.input, at), at),
                };
                let Ok(is_met) = self.is_met(&mut state, &mut at) else {
                    *paused = Some(Trial { guard: guard.index, is_negative, state, at });
                    return Err(Starved);
                };
                *known = Known { entry, is_met };
            }
            if is_negative || !known.is_met {
                return Ok(known.is_met != is_negative);
            }
            is_negative = true;
        }
    }

    /// Walks on from `id` and `at` until it is known whether the text starts with a match of the condition.
    #[inline(always)]
    fn is_met(&mut self, id: &mut StateId, at: &mut usize) -> Result<bool, Starved> {
        let tables = self.tables;
        while *id != StateId::DEAD {
            let state = tables.state(*id);
            if state.action().is_some() {
                return Ok(true);
            }
            if state.is_guarded() {
                for guard in tables.guards(state) {
                    let holds = match self.recalls(guard) {
                        true if R::IS_USED => self.is_recalled(guard, *at)?,
                        _ => guard.allows(self.byte(*at)?),
                    };
                    if holds || guard.is_last && !state.has_edges() {
                        return Ok(holds);
                    }
                }
            }
            let Some(byte) = self.byte(*at)? else { break };
            self.meter.condition_step();
            (*id, *at) = (tables.next(state, byte), *at + 1);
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

/// Moves `at` past the bytes that lead from `id` back to it, and returns the state after the next.
///
/// Each round starts from the same record, so the processor need not wait for the last one's loads.
#[inline(always)]
fn pass_loop(
    tables: &EngineTables,
    input: &[u8],
    id: StateId,
    state: StateRecord,
    at: &mut usize,
) -> StateId {
    while *at < input.len() {
        let next = tables.next(state, input[*at]);
        if next != id {
            return next;
        }
        *at += 1;
    }
    StateId::DEAD
}
