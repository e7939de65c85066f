//! The DFA, as the table engine reads it.
//!
//! A state's row is stored as the one *stretch* of classes in which it differs from a *template* row.
//! So the state after `whi`, which is an identifier's but for `l`, costs one cell.

use crate::hint::{select, unlikely};
pub use crate::leaps::*;
pub use crate::records::*;
use crate::{u16_at, u32_at};

/// The tables of one lexer. The generator owns its `Bytes`.
#[derive(Clone, Copy, Debug)]
pub struct EngineTables<Bytes = &'static [u8]> {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// A [`StateRecord`] for each number. State 0 is dead.
    pub states: Bytes,
    /// The stretches and templates, as numbers of states. The first row is all dead.
    pub cells: Bytes,
    /// For each entry, its start state after each [`Neighbor`].
    pub starts: Bytes,
    /// For each list of guards, the number of its first, as a `u32`.
    pub lists: Bytes,
    /// The lists of [`Guard`]s, one after another.
    pub guards: Bytes,
    /// The states in which failures are remembered.
    pub risky: Bytes,
    /// How many of those come before the first whose future depends on a recalled text.
    pub steady: usize,
    /// The [`Leap`]s.
    pub leaps: Bytes,
    /// A [`Cue`] for each list of guards, or none in a lexer without leaps.
    pub cues: Bytes,
    /// A [`RecallRecord`] for each guard, or none in a lexer without `\k`.
    pub recalls: Bytes,
}

impl<Bytes> EngineTables<Bytes> {
    /// The same, with each table converted.
    pub fn map<B>(&self, mut convert: impl FnMut(&Bytes) -> B) -> EngineTables<B> {
        EngineTables {
            classes: self.classes,
            states: convert(&self.states),
            cells: convert(&self.cells),
            starts: convert(&self.starts),
            lists: convert(&self.lists),
            guards: convert(&self.guards),
            risky: convert(&self.risky),
            steady: self.steady,
            leaps: convert(&self.leaps),
            cues: convert(&self.cues),
            recalls: convert(&self.recalls),
        }
    }
}

impl<Bytes: AsRef<[u8]>> EngineTables<Bytes> {
    /// The number of states in which failures are remembered.
    #[inline]
    pub fn risky_count(&self) -> usize {
        self.risky.as_ref().len() / 2
    }
}

impl EngineTables {
    /// Those of no lexer.
    pub const NONE: Self = Self {
        classes: [0; 256],
        states: &[],
        cells: &[],
        starts: &[],
        lists: &[],
        guards: &[],
        risky: &[],
        steady: 0,
        leaps: &[],
        cues: &[],
        recalls: &[],
    };

    /// Where `entry` starts at the place `at` in `input`.
    #[inline(always)]
    pub fn start(&self, entry: EntryId, input: &[u8], at: usize) -> StateId {
        self.start_after(entry, Neighbor::at(input, at.wrapping_sub(1)))
    }

    /// Where it starts after a `previous` byte.
    #[inline(always)]
    pub fn start_after(&self, entry: EntryId, previous: Neighbor) -> StateId {
        StateId(cell(self.starts, usize::from(entry.0) * Neighbor::COUNT + previous as usize))
    }

    /// The record of `id`.
    #[inline(always)]
    pub fn state(&self, id: StateId) -> StateRecord {
        StateRecord::decode(record(self.states, id.0 as usize))
    }

    /// Where `byte` leads from `state`.
    #[inline(always)]
    pub fn next(&self, state: StateRecord, byte: u8) -> StateId {
        let class = self.classes[byte as usize];
        let offset = class.wrapping_sub(state.first_class);
        let own = state.own as usize + offset as usize;
        let inherited = state.template as usize + class as usize;
        StateId(cell(self.cells, select(offset < state.length, own, inherited)))
    }

    /// Those of `state`, in the order that they are tried.
    #[inline]
    pub fn guards(&self, state: StateRecord) -> impl Iterator<Item = Guard> {
        let mut next = optional(state.list).map(|list| u32_at(self.lists, list.into()) as usize);
        core::iter::from_fn(
            #[inline(always)]
            move || {
                let guard = Guard::of(self.guards, next?);
                next = (!guard.is_last).then_some(guard.index + 1);
                Some(guard)
            },
        )
    }

    /// What `\k` adds to `guard`.
    #[inline]
    pub fn recall(&self, guard: Guard) -> Option<RecallRecord> {
        RecallRecord::of(self.recalls, guard.index)
    }

    /// The entry of the part after `\k`, if `guard` stands before that.
    #[inline]
    pub fn tail(&self, guard: Guard) -> Option<EntryId> {
        optional(self.recall(guard)?.tail).map(EntryId)
    }

    /// The state at `index` among those in which failures are remembered.
    #[inline]
    pub fn risky_state(&self, index: usize) -> StateId {
        StateId(u16_at(self.risky, index))
    }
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

/// The DFA again, in the form that is quickest to walk. Only unoptimised builds have it.
#[derive(Clone, Copy, Debug)]
pub struct WalkTables<Bytes = &'static [u8]> {
    /// The number of classes.
    pub width: usize,
    /// For each state, the next one for each class. The low bytes are apart from the high ones, so
    /// that one index finds both.
    pub cells: [Bytes; 2],
    /// For each state, what it accepts whatever follows, or [`NONE`]. It is split likewise.
    pub actions: [Bytes; 2],
}
