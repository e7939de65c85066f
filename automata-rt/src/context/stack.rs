//! The stack of modes.

use core::fmt;
use core::hash::{Hash, Hasher};

use automata_tables::family::Cell;
use automata_tables::row::Change;

use super::maybe::{Maybe, assign_stack, is_there};
use crate::scan::attempt::ModeIndex;

/// How many pushes can be outstanding at once.
pub const MAX_MODE_DEPTH: usize = 256;

/// Why the mode stack could not change. It is left as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModeError {
    /// [`MAX_MODE_DEPTH`] pushes are already outstanding.
    TooDeep,
    /// There is no mode to go back to.
    NothingToPop,
}

impl fmt::Display for ModeError {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => write!(out, "modes are nested more than {MAX_MODE_DEPTH} deep"),
            Self::NothingToPop => out.write_str("there is no mode to go back to"),
        }
    }
}

impl core::error::Error for ModeError {}

/// As a depth, the greatest. It is so far from the others that one test keeps [`ModeStack::try_shift`] off a full stack.
const FULL: u32 = 2 * MAX_MODE_DEPTH as u32;

/// The present mode, and those to go back to.
#[derive(Clone, Copy)]
pub struct ModeStack {
    /// A [`ModeIndex`]. Each token reads what the last has stored, which is quicker for a word than for a byte.
    pub(crate) current: u32,
    /// How many there are to go back to, or [`FULL`].
    depth: u32,
    /// From the second slot on, so that the last of them is at `depth`. Those past it mean nothing.
    outer: [ModeIndex; MAX_MODE_DEPTH + 1],
}

impl ModeStack {
    #[inline(always)]
    pub(crate) fn mode(&self) -> ModeIndex {
        ModeIndex(self.current as u8)
    }

    #[inline(always)]
    pub(crate) fn switch(&mut self, mode: ModeIndex) {
        self.current = mode.0.into();
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        MAX_MODE_DEPTH.min(self.depth as usize)
    }

    /// The modes to go back to, the latest last.
    #[inline]
    pub(crate) fn outer_modes(&self) -> &[ModeIndex] {
        &self.outer[1..=self.depth()]
    }

    /// Makes the change of a `cell` with no branch on its kind: each reads the top slot, and writes to the one past it.
    /// It does nothing if there is nothing to pop, or if the stack is full before or after.
    #[inline(always)]
    pub(crate) fn try_shift(&mut self, cell: Cell) -> bool {
        let (old, new) = (
            self.depth as usize % MAX_MODE_DEPTH,
            self.depth.wrapping_add_signed(cell.depth.into()),
        );
        let fits = (new as usize) < MAX_MODE_DEPTH;
        if fits {
            self.outer[old + 1] = ModeIndex(cell.saved);
            (self.current, self.depth) = ((self.outer[old].0 & cell.back | cell.next).into(), new);
        }
        fits
    }

    /// Makes any `change`. Where it cannot, nothing changes.
    #[inline(always)]
    pub(crate) fn change(
        &mut self,
        Change { depth, saved, next }: Change,
    ) -> Result<(), ModeError> {
        let (old, mode) = (self.depth(), self.mode());
        let new = old.wrapping_add_signed(depth.into());
        if new > MAX_MODE_DEPTH {
            return Err(if depth < 0 { ModeError::NothingToPop } else { ModeError::TooDeep });
        }
        if let Some(slot) = self.outer.get_mut(old + 1) {
            *slot = saved.map_or(mode, ModeIndex);
        }
        self.switch(next.map_or(if depth < 0 { self.outer[old] } else { mode }, ModeIndex));
        self.depth = if new == MAX_MODE_DEPTH { FULL } else { new as u32 };
        Ok(())
    }
}

impl Maybe<Self> for ModeStack {
    const NEW: Self = Self { current: 0, depth: 0, outer: [ModeIndex::START; MAX_MODE_DEPTH + 1] };
    is_there!(Self);

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        // A wide read of what the last change has stored would stall.
        if from.depth > 0 {
            assign_stack(&mut self.outer, &from.outer, from.depth as usize + 1);
        }
        (self.current, self.depth) = (from.current, from.depth);
    }
}

impl PartialEq for ModeStack {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (self.current, self.outer_modes()) == (other.current, other.outer_modes())
    }
}

impl Eq for ModeStack {}

impl Hash for ModeStack {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.current, self.outer_modes()).hash(state);
    }
}

impl fmt::Debug for ModeStack {
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list()
            .entries(self.outer_modes().iter().chain([&self.mode()]).map(|mode| mode.0))
            .finish()
    }
}
