//! The stack of modes.

use core::fmt;
use core::hash::{Hash, Hasher};

use automata_tables::actions::Move;

use super::{Part, assign_stack};
use crate::scan::ModeIndex;
use crate::unlikely;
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

/// The present mode, and those to go back to.
#[derive(Clone, Copy)]
pub struct ModeStack {
    /// A [`ModeIndex`]. Each token reads what the last has stored, which is quicker for a word than for a byte.
    current: u32,
    pub(crate) depth: u32,
    /// Those past `depth` mean nothing.
    outer: [ModeIndex; MAX_MODE_DEPTH],
}

impl ModeStack {
    #[inline(always)]
    pub(crate) fn switch(&mut self, mode: ModeIndex) {
        self.current = mode.0.into();
    }

    /// Makes `change` with no branch on its kind, unless the stack is full or it fails.
    #[inline(always)]
    pub(crate) fn try_shift(&mut self, change: Move) -> bool {
        let old = self.depth as usize;
        if old >= MAX_MODE_DEPTH {
            return false;
        }
        // Two branches take fewer instructions than one on both tests.
        keep_apart();
        let depth = old.wrapping_add_signed(change.depth.into());
        let fits = depth as isize >= 0;
        if fits {
            self.move_to([old, depth], change);
        }
        fits
    }

    /// Any change reads the top slot and writes to the one past it. Neither place depends on `change`, which
    /// depends on the last token's.
    #[inline(always)]
    fn move_to(&mut self, [old, depth]: [usize; 2], change: Move) {
        let back = self.outer[old.wrapping_sub(1) % MAX_MODE_DEPTH];
        if let Some(slot) = self.outer.get_mut(old) {
            *slot = ModeIndex(change.saved);
        }
        (self.current, self.depth) = (u32::from(back.0 & change.back | change.next), depth as u32);
    }
}

impl PartialEq for ModeStack {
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

impl Part for ModeStack {
    const NEW: Self = Self { current: 0, depth: 0, outer: [ModeIndex::MAIN; MAX_MODE_DEPTH] };

    #[inline(always)]
    fn mode(&self) -> ModeIndex {
        ModeIndex(self.current as u8)
    }

    fn outer_modes(&self) -> &[ModeIndex] {
        &self.outer[..self.depth as usize]
    }

    #[inline(always)]
    fn shift(&mut self, change: Move) -> Result<(), ModeError> {
        if self.try_shift(change) {
            return Ok(());
        }
        unlikely();
        match (self.depth as usize).checked_add_signed(change.depth.into()) {
            None => return Err(ModeError::NothingToPop),
            Some(depth) if depth > MAX_MODE_DEPTH => return Err(ModeError::TooDeep),
            Some(depth) => self.move_to([self.depth as usize, depth], change),
        }
        Ok(())
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        assign_stack(&mut self.outer, &from.outer, from.depth as usize);
        (self.current, self.depth) = (from.current, from.depth);
    }
}

impl fmt::Debug for ModeStack {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.outer_modes().iter().copied().chain([self.mode()]);
        out.debug_list().entries(modes.map(|mode| mode.0)).finish()
    }
}
