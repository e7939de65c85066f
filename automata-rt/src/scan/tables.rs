//! The DFA as the derive emits it. Numbers are little-endian, and `0xFFFF` stands for none.
//!
//! The tables are byte strings because the compiler handles one literal far faster than thousands
//! of numbers. Every read is checked, so wrong tables can panic but never misread memory.

use super::Action;

const NONE: u16 = u16::MAX;

/// A state of the DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct StateId(u16);

impl StateId {
    pub(crate) const DEAD: Self = Self(0);
}

/// A way into the DFA: a mode, or a look-ahead condition.
#[derive(Clone, Copy)]
pub(crate) struct EntryId(pub(crate) u16);

/// The tables of one lexer.
pub struct Tables {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// 16 bytes for each state: the cell of its own stretch (4), the cell of its template row (4),
    /// the stretch's first class (1) and length (1), its action (2), its list of guards (2), and
    /// its place in `risky` (2).
    pub states: &'static [u8],
    /// States, 2 bytes each. The first row is all dead.
    pub cells: &'static [u8],
    /// For each entry, its start state after each of the five kinds of neighbour.
    pub starts: &'static [u8],
    /// The offset of each list (4), then the lists. A guard is its action (2), the entries that
    /// must and must not follow (2 each), the neighbours that may follow (1), and whether it is last (1).
    pub guards: &'static [u8],
    /// The states in which failures are remembered.
    pub risky: &'static [u8],
}

/// The record of one state.
#[derive(Clone, Copy)]
pub(crate) struct State(&'static [u8; 16]);

/// A match that depends on the text after it.
#[derive(Clone, Copy)]
pub(crate) struct Guard {
    pub(crate) action: Action,
    pub(crate) followed_by: Option<EntryId>,
    pub(crate) not_followed_by: Option<EntryId>,
    neighbors: u8,
}

impl Guard {
    pub(crate) fn allows(self, next: Option<u8>) -> bool {
        self.neighbors >> neighbor(next) & 1 == 1
    }

    pub(crate) fn allows_anything(self) -> bool {
        self.neighbors == 0b1_1111
    }
}

/// All that an assertion can ask about a byte, numbered as `automata-core` does.
#[inline]
pub(crate) fn neighbor(byte: Option<u8>) -> usize {
    match byte {
        Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') => 1,
        Some(b'\n') => 2,
        Some(b'\r') => 3,
        Some(_) => 0,
        None => 4,
    }
}

#[inline(always)]
pub(crate) fn u16_at(table: &[u8], index: usize) -> u16 {
    u16::from_le_bytes(table.as_chunks().0[index])
}

#[inline(always)]
pub(crate) fn u32_at(table: &[u8], index: usize) -> u32 {
    u32::from_le_bytes(table.as_chunks().0[index])
}

#[inline(always)]
pub(crate) fn u64_at(table: &[u8], index: usize) -> u64 {
    u64::from_le_bytes(table.as_chunks().0[index])
}

#[inline(always)]
fn optional(table: &[u8], index: usize) -> Option<u16> {
    let number = u16_at(table, index);
    if number == NONE { None } else { Some(number) }
}

impl Tables {
    #[inline]
    pub(crate) fn start(&self, entry: EntryId, input: &[u8], at: usize) -> StateId {
        let previous = input.get(at.wrapping_sub(1)).copied();
        StateId(u16_at(self.starts, usize::from(entry.0) * 5 + neighbor(previous)))
    }

    #[inline(always)]
    pub(crate) fn state(&self, id: StateId) -> State {
        State(&self.states.as_chunks().0[id.0 as usize])
    }

    #[inline(always)]
    pub(crate) fn next(&self, state: State, byte: u8) -> StateId {
        let class = self.classes[byte as usize];
        let offset = class.wrapping_sub(state.0[8]);
        let (own, inherited) = (
            u32_at(state.0, 0) as usize + offset as usize,
            u32_at(state.0, 1) as usize + class as usize,
        );
        StateId(u16_at(
            self.cells,
            core::hint::select_unpredictable(offset < state.0[9], own, inherited),
        ))
    }

    pub(crate) fn guards(&self, state: State) -> impl Iterator<Item = Guard> {
        let list = optional(state.0, 6).map(|list| u32_at(self.guards, list.into()) as usize);
        let mut more = true;
        let records = list.map_or(&[][..], |offset| self.guards[offset..].as_chunks::<8>().0);
        records.iter().take_while(move |record| core::mem::replace(&mut more, record[7] == 0)).map(
            |record| Guard {
                action: Action(u16_at(record, 0).into()),
                followed_by: optional(record, 1).map(EntryId),
                not_followed_by: optional(record, 2).map(EntryId),
                neighbors: record[6],
            },
        )
    }

    pub(crate) fn risky_state(&self, index: usize) -> StateId {
        StateId(u16_at(self.risky, index))
    }
}

impl State {
    /// What the state accepts where none of its guards holds.
    #[inline(always)]
    pub(crate) fn action(self) -> Option<Action> {
        optional(self.0, 5).map(|action| Action(action.into()))
    }

    #[inline(always)]
    pub(crate) fn is_guarded(self) -> bool {
        u16_at(self.0, 6) != NONE
    }

    pub(crate) fn has_edges(self) -> bool {
        self.0[9] != 0 || u32_at(self.0, 1) != 0
    }

    #[inline]
    pub(crate) fn risky_index(self) -> Option<usize> {
        optional(self.0, 7).map(usize::from)
    }
}
