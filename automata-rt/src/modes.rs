//! Modes, and the stack that holds them.

use core::fmt;

use crate::scan::Plain;
use crate::{Lexer, Scanner};

/// How many pushes can be outstanding at once.
pub const MAX_MODE_DEPTH: usize = 256;

/// A lexer with modes. The derive implements it where a rule names one.
pub trait Modal<'s>: Lexer<'s, __Modes = ModeStack> {
    /// The generated enum of modes. For an enum `Token` it is called `TokenMode`.
    type Mode: Copy + Eq + fmt::Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> u8;
}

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

impl<'s, Token: Modal<'s>> Scanner<'s, Token> {
    /// The mode in which the next token will be lexed.
    #[inline]
    pub fn mode(&self) -> Token::Mode {
        Token::__MODES[usize::from(self.modes.current)]
    }

    /// How many pushes are outstanding. Above 0 at the end of the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        usize::from(self.modes.depth)
    }

    /// Enters `mode`, and remembers the present one.
    ///
    /// # Errors
    ///
    /// If [`MAX_MODE_DEPTH`] pushes are outstanding.
    #[inline]
    pub fn push_mode(&mut self, mode: Token::Mode) -> Result<(), ModeError> {
        push_mode(self, Token::__mode_index(mode))
    }

    /// Goes back to the mode before the last outstanding push.
    ///
    /// # Errors
    ///
    /// If no push is outstanding.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), ModeError> {
        pop_mode(self)
    }

    /// Replaces the present mode with `mode`.
    #[inline]
    pub fn switch_mode(&mut self, mode: Token::Mode) {
        switch_mode(self, Token::__mode_index(mode));
    }
}

/// What a scanner keeps of modes: a [`ModeStack`], or nothing.
pub trait Modes: Plain {
    const NEW: Self;
    fn current(&self) -> u8;
}

impl Modes for () {
    const NEW: Self = ();

    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }
}

/// The present mode, and those to go back to.
#[derive(Clone, Copy)]
pub struct ModeStack {
    current: u8,
    depth: u16,
    outer: [u8; MAX_MODE_DEPTH],
}

impl Modes for ModeStack {
    const NEW: Self = Self { current: 0, depth: 0, outer: [0; MAX_MODE_DEPTH] };

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }
}

/// The index of the present mode.
#[inline(always)]
pub fn current_mode<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> u8 {
    scanner.modes.current()
}

/// [`Scanner::push_mode`], by index.
#[inline]
pub fn push_mode<'s, Token: Modal<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mode: u8,
) -> Result<(), ModeError> {
    let stack = &mut scanner.modes;
    *stack.outer.get_mut(usize::from(stack.depth)).ok_or(ModeError::TooDeep)? = stack.current;
    stack.depth += 1;
    switch_mode(scanner, mode);
    Ok(())
}

/// [`Scanner::pop_mode`].
#[inline]
pub fn pop_mode<'s, Token: Modal<'s>>(scanner: &mut Scanner<'s, Token>) -> Result<(), ModeError> {
    let stack = &mut scanner.modes;
    stack.depth = stack.depth.checked_sub(1).ok_or(ModeError::NothingToPop)?;
    let outer = stack.outer[usize::from(stack.depth)];
    switch_mode(scanner, outer);
    Ok(())
}

/// [`Scanner::switch_mode`], by index.
#[inline]
pub fn switch_mode<'s, Token: Modal<'s>>(scanner: &mut Scanner<'s, Token>, mode: u8) {
    // Each mode cuts its windows differently.
    if mode != scanner.modes.current {
        scanner.cursor.window.close();
    }
    scanner.modes.current = mode;
}
