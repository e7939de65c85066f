//! The tables of `automata_tables::engine`, with a type for each kind of number.
#![allow(missing_docs)]

use automata_tables::engine::{self, Leap, NONE, Neighbor, Recall};
use automata_tables::{record_at, u16_at, u32_at};

use super::Action;
use crate::unlikely;
use crate::vector::select;

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(super) u16);

impl StateId {
    pub const DEAD: Self = Self(0);
}

/// A way into the DFA: a mode, or a look-ahead condition.
#[derive(Clone, Copy)]
pub struct EntryId(pub u16);

/// The tables of one lexer.
pub struct Tables(pub engine::Tables);

#[derive(Clone, Copy)]
pub struct State(engine::State);

/// A match that depends on the text after it, and its number.
#[derive(Clone, Copy)]
pub struct Guard(engine::Guard, usize);

impl Guard {
    #[inline]
    pub fn action(self) -> Action {
        self.0.action
    }

    /// Whether it accepts nothing, but moves to a pruned state.
    #[inline]
    pub fn prunes(self) -> bool {
        self.0.action.0 >= Action::PRUNED
    }

    /// Its `followed_by` and its `not_followed_by`.
    #[inline]
    pub fn conditions(self) -> [Option<EntryId>; 2] {
        [self.0.followed_by, self.0.not_followed_by].map(|entry| optional(entry).map(EntryId))
    }

    #[inline]
    pub fn allows(self, next: Option<u8>) -> bool {
        self.0.neighbors >> next.map_or(Neighbor::Edge, Neighbor::of) as u8 & 1 == 1
    }

    #[inline]
    pub fn allows_anything(self) -> bool {
        self.0.neighbors == (1 << Neighbor::COUNT) - 1
    }
}

#[inline(always)]
fn optional(number: u16) -> Option<u16> {
    if number == NONE { None } else { Some(number) }
}

/// No index is out of range. But a panic here would bring the code that prints it into the smallest program.
#[inline(always)]
fn record<const SIZE: usize>(table: &[u8], index: usize) -> &[u8; SIZE] {
    match table.get(SIZE * index..SIZE * index + SIZE).and_then(<[u8]>::first_chunk) {
        Some(record) => record,
        None => {
            unlikely();
            &[0; SIZE]
        }
    }
}

#[inline(always)]
fn cell(table: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(*record(table, index))
}

impl Tables {
    #[inline(always)]
    pub fn start(&self, entry: EntryId, input: &[u8], at: usize) -> StateId {
        self.start_after(entry, Neighbor::at(input, at.wrapping_sub(1)))
    }

    #[inline(always)]
    pub fn start_after(&self, entry: EntryId, previous: Neighbor) -> StateId {
        StateId(cell(self.0.starts, usize::from(entry.0) * Neighbor::COUNT + previous as usize))
    }

    #[inline(always)]
    pub fn state(&self, id: StateId) -> State {
        State(engine::State::decode(record(self.0.states, id.0 as usize)))
    }

    #[inline(always)]
    pub fn next(&self, State(state): State, byte: u8) -> StateId {
        let class = self.0.classes[byte as usize];
        let offset = class.wrapping_sub(state.first_class);
        let own = state.own as usize + offset as usize;
        let inherited = state.template as usize + class as usize;
        StateId(cell(self.0.cells, select(offset < state.length, own, inherited)))
    }

    #[inline]
    pub fn guards(&self, State(state): State) -> impl Iterator<Item = Guard> {
        let mut next = optional(state.list).map(|list| u32_at(self.0.lists, list.into()) as usize);
        core::iter::from_fn(
            #[inline(always)]
            move || {
                let index = next?;
                let guard = engine::Guard::decode(record_at(self.0.guards, index));
                next = (!guard.is_last).then_some(index + 1);
                Some(Guard(guard, index))
            },
        )
    }

    #[inline]
    pub fn recall(&self, guard: Guard) -> Option<Recall> {
        Recall::of(self.0.recalls, guard.1)
    }

    #[inline]
    pub fn tail(&self, guard: Guard) -> Option<EntryId> {
        optional(self.recall(guard)?.tail).map(EntryId)
    }

    #[inline]
    pub fn leap(&self, id: StateId) -> Option<Leap> {
        Leap::of(self.0.leaps, id.0)
    }

    #[inline]
    pub fn risky_count(&self) -> usize {
        self.0.risky.len() / 2
    }

    #[inline]
    pub fn risky_state(&self, index: usize) -> StateId {
        StateId(u16_at(self.0.risky, index))
    }
}

impl State {
    /// What the state accepts where none of its guards holds.
    #[inline(always)]
    pub fn action(self) -> Option<Action> {
        optional(self.0.action).map(|action| Action(action.into()))
    }

    #[inline(always)]
    pub fn is_guarded(self) -> bool {
        self.0.list != NONE
    }

    #[inline(always)]
    pub fn has_edges(self) -> bool {
        self.0.has_edges()
    }

    #[inline]
    pub fn risky_index(self) -> Option<usize> {
        optional(self.0.risk).map(usize::from)
    }
}
