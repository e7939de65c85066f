//! The table engine: the longest match, in one loop that never recurses.

use super::tables::{EntryId, Guard, State, StateId, Tables};
use super::{Action, Found};
use crate::modes::ModeIndex;

/// What an attempt runs over.
pub struct Search<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) input: &'a [u8],
    /// Whether more input may follow.
    pub(crate) partial: bool,
}

/// A walk from the start of a token. It can pause at the end of partial input, and go on later.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub(crate) state: StateId,
    pub(crate) at: usize,
    /// The longest match so far.
    pub(crate) best: Option<Found>,
    /// The state in which `best` ended.
    pub(crate) best_state: StateId,
}

/// The input is partial, and too short to tell.
struct Starved;

impl Search<'_> {
    #[inline]
    pub(crate) fn begin(&self, mode: ModeIndex, at: usize) -> Attempt {
        Attempt {
            state: self.tables.start(EntryId(mode.0.into()), self.input, at),
            at,
            best: None,
            best_state: StateId::DEAD,
        }
    }

    /// Walks on until no longer match is possible, and returns whether the input sufficed for that.
    #[inline]
    pub(crate) fn advance(&self, attempt: &mut Attempt) -> bool {
        self.advance_unless::<false>(attempt, |_| false)
    }

    /// Like [`advance`](Self::advance). If `WATCHED`, `is_doomed` is asked after every byte.
    #[inline(always)]
    pub(crate) fn advance_unless<const WATCHED: bool>(
        &self,
        resumed: &mut Attempt,
        mut is_doomed: impl FnMut(&Attempt) -> bool,
    ) -> bool {
        let (tables, input) = (self.tables, self.input);
        // After some bytes no rule can start. The dead state loops, but must take nothing.
        if resumed.state == StateId::DEAD {
            return true;
        }
        let mut attempt = *resumed;
        let is_decided = loop {
            let state = tables.state(attempt.state);
            let next = if WATCHED || state.is_guarded() {
                input.get(attempt.at).map_or(StateId::DEAD, |&byte| tables.next(state, byte))
            } else {
                self.pass_loop(attempt.state, state, &mut attempt.at)
            };
            let accepted = if state.is_guarded() {
                self.guarded_action(state, attempt.at)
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
            if WATCHED && is_doomed(&attempt) {
                break true;
            }
        };
        *resumed = attempt;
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

    #[inline(never)]
    fn guarded_action(&self, state: State, at: usize) -> Result<Option<Action>, Starved> {
        for guard in self.tables.guards(state) {
            if self.neighbor_fits(guard, at)?
                && guard.followed_by.map_or(Ok(true), |entry| self.starts_with(entry, at))?
                && !guard.not_followed_by.map_or(Ok(false), |entry| self.starts_with(entry, at))?
            {
                return Ok(Some(guard.action));
            }
        }
        Ok(state.action())
    }

    fn neighbor_fits(&self, guard: Guard, at: usize) -> Result<bool, Starved> {
        Ok(guard.allows_anything() || guard.allows(self.byte(at)?))
    }

    /// Whether the text at `at` starts with a match of the condition at `entry`.
    fn starts_with(&self, entry: EntryId, mut at: usize) -> Result<bool, Starved> {
        let mut id = self.tables.start(entry, self.input, at);
        while id != StateId::DEAD {
            let state = self.tables.state(id);
            if state.action().is_some() {
                return Ok(true);
            }
            let next = self.byte(at)?;
            if self.tables.guards(state).any(|guard| guard.allows(next)) {
                return Ok(true);
            }
            id = next.map_or(StateId::DEAD, |byte| self.tables.next(state, byte));
            at += 1;
        }
        Ok(false)
    }

    fn byte(&self, at: usize) -> Result<Option<u8>, Starved> {
        match self.input.get(at) {
            None if self.partial => Err(Starved),
            byte => Ok(byte.copied()),
        }
    }
}
