//! The stack of modes.

use core::fmt;
use core::hash::{Hash, Hasher};

use automata_tables::row::Change;

use super::maybe::{Maybe, assign_stack, is_there};
use crate::scan::attempt::ModeIndex;
use crate::vector::keep_apart;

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
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooDeep => write!(out, "modes are nested more than {MAX_MODE_DEPTH} deep"),
            Self::NothingToPop => out.write_str("there is no mode to go back to"),
        }
    }
}

impl core::error::Error for ModeError {}

/// The modes to go back to, and on top of them the present one.
#[derive(Clone, Copy)]
pub struct ModeStack {
    /// The place of the top.
    depth: u32,
    /// Those past the top mean nothing.
    modes: [ModeIndex; MAX_MODE_DEPTH + 1],
}

impl ModeStack {
    /// The top's place. The bound only spares the callers a panic.
    #[inline(always)]
    fn top(&self) -> usize {
        if self.depth as usize > MAX_MODE_DEPTH { MAX_MODE_DEPTH } else { self.depth as usize }
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> ModeIndex {
        self.modes[self.top()]
    }

    #[inline(always)]
    pub(crate) fn mode_mut(&mut self) -> &mut ModeIndex {
        &mut self.modes[self.top()]
    }

    #[inline]
    pub(crate) fn modes(&self) -> &[ModeIndex] {
        &self.modes[..=self.top()]
    }

    /// Whether one more push fits.
    #[inline(always)]
    pub(crate) fn has_room(&self) -> bool {
        (self.depth as usize) < MAX_MODE_DEPTH
    }

    /// Writes the `top` slot and the one past it, and adds to the `depth`. That makes a push, a pop or a switch, with
    /// no branch on which. It must [have room](Self::has_room), and does nothing if there is nothing to pop.
    #[inline(always)]
    pub(crate) fn try_shift(&mut self, top: [u8; 2], depth: i8) -> bool {
        let (old, new) = (self.depth as usize, self.depth.wrapping_add_signed(depth.into()));
        // Two branches take fewer instructions than one on this test and the caller's.
        keep_apart();
        let fits = new as i32 >= 0;
        if fits {
            self.modes[old..old + 2].copy_from_slice(&top.map(ModeIndex));
            self.depth = new;
        }
        fits
    }

    /// Makes any `change`. Where it cannot, nothing changes.
    #[inline(always)]
    pub(crate) fn change(
        &mut self,
        Change { depth, saved, next }: Change,
    ) -> Result<(), ModeError> {
        let (old, new) = (self.top(), self.top().wrapping_add_signed(depth.into()));
        if new > MAX_MODE_DEPTH {
            return Err(if depth < 0 { ModeError::NothingToPop } else { ModeError::TooDeep });
        }
        self.modes[old] = saved.map_or(self.modes[old], ModeIndex);
        self.modes[new] = next.map_or(self.modes[new], ModeIndex);
        self.depth = new as u32;
        Ok(())
    }
}

impl Maybe<Self> for ModeStack {
    const NEW: Self = Self { depth: 0, modes: [ModeIndex::MAIN; MAX_MODE_DEPTH + 1] };
    is_there!(Self);

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        assign_stack(&mut self.modes, &from.modes, from.depth as usize + 1);
        self.depth = from.depth;
    }
}

impl PartialEq for ModeStack {
    fn eq(&self, other: &Self) -> bool {
        self.modes() == other.modes()
    }
}

impl Eq for ModeStack {}

impl Hash for ModeStack {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.modes().hash(state);
    }
}

impl fmt::Debug for ModeStack {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.modes().iter().map(|mode| mode.0)).finish()
    }
}
