//! The stack of modes.

use core::fmt;
use core::mem::replace;

use super::{Part, assign_stack};
use crate::scan::ModeIndex;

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ModeStack {
    pub(crate) current: ModeIndex,
    pub(crate) depth: u16,
    /// Those past `depth` are `MAIN`, so that equal stacks compare equal.
    outer: [ModeIndex; MAX_MODE_DEPTH],
}

impl ModeStack {
    /// Remembers `mode`, to go back to.
    #[inline]
    pub(crate) fn push(&mut self, mode: ModeIndex) -> Result<(), ModeError> {
        *self.outer.get_mut(usize::from(self.depth)).ok_or(ModeError::TooDeep)? = mode;
        self.depth += 1;
        Ok(())
    }

    /// Takes off the mode that was remembered last.
    #[inline]
    pub(crate) fn pop(&mut self) -> Result<ModeIndex, ModeError> {
        self.depth = self.depth.checked_sub(1).ok_or(ModeError::NothingToPop)?;
        Ok(replace(&mut self.outer[usize::from(self.depth)], ModeIndex::MAIN))
    }
}

impl Part for ModeStack {
    const NEW: Self =
        Self { current: ModeIndex::MAIN, depth: 0, outer: [ModeIndex::MAIN; MAX_MODE_DEPTH] };

    #[inline(always)]
    fn mode(&self) -> ModeIndex {
        self.current
    }

    fn outer_modes(&self) -> &[ModeIndex] {
        &self.outer[..self.depth.into()]
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        assign_stack(&mut self.outer, &from.outer, self.depth.max(from.depth).into());
        (self.current, self.depth) = (from.current, from.depth);
    }
}

impl fmt::Debug for ModeStack {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.outer_modes().iter().chain([&self.current]);
        out.debug_list().entries(modes.map(|mode| mode.0)).finish()
    }
}
