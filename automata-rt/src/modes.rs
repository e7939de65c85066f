//! Modes, and the stack that holds them.

use core::fmt;

pub(crate) use crate::context::Modes;
use crate::context::{Parts, assign_stack};
use crate::{Lexer, Scanner};

/// How many pushes can be outstanding at once.
pub const MAX_MODE_DEPTH: usize = 256;

/// A lexer with modes. The derive implements it where a rule names one.
pub trait Modal<'s>: Lexer<'s, __Modes: Parts<Stack = ModeStack>> {
    /// The generated enum of modes. For an enum `Token` it is called `TokenMode`.
    type Mode: Copy + Eq + fmt::Debug + 'static;

    #[doc(hidden)]
    const __MODES: &'static [Self::Mode];
    #[doc(hidden)]
    fn __mode_index(mode: Self::Mode) -> ModeIndex;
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
        Token::__MODES[usize::from(self.modes.current().0)]
    }

    /// How many pushes are outstanding. Above 0 at the end of the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        usize::from(self.modes.stack().depth)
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

/// A mode, by its place in the generated enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModeIndex(pub u8);

impl ModeIndex {
    pub(crate) const MAIN: Self = Self(0);
}

/// The present mode, and those to go back to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ModeStack {
    current: ModeIndex,
    /// How many of the items that a mode can have at the end of the input have had their turn.
    farewells: u8,
    depth: u16,
    /// Those past `depth` are `MAIN`, so that equal stacks compare equal.
    outer: [ModeIndex; MAX_MODE_DEPTH],
}

impl Modes for ModeStack {
    const NEW: Self = Self {
        current: ModeIndex::MAIN,
        farewells: 0,
        depth: 0,
        outer: [ModeIndex::MAIN; MAX_MODE_DEPTH],
    };

    #[inline(always)]
    fn current(&self) -> ModeIndex {
        self.current
    }

    #[inline(always)]
    fn forget_place(&mut self) {
        self.farewells = 0;
    }

    #[inline(always)]
    fn assign(&mut self, from: &Self) {
        let Self { current, farewells, depth, ref outer } = *from;
        assign_stack(&mut self.outer, outer, self.depth.max(depth).into());
        (self.current, self.farewells, self.depth) = (current, farewells, depth);
    }
}

impl fmt::Debug for ModeStack {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = self.outer[..self.depth.into()].iter().chain([&self.current]);
        out.debug_list().entries(modes.map(|mode| mode.0)).finish()
    }
}

/// The present mode.
#[inline(always)]
pub fn current_mode<'s, Token: Lexer<'s>>(scanner: &Scanner<'s, Token>) -> ModeIndex {
    scanner.modes.current()
}

/// [`Scanner::push_mode`], by index.
#[inline]
pub fn push_mode<'s, Token: Modal<'s>>(
    scanner: &mut Scanner<'s, Token>,
    mode: ModeIndex,
) -> Result<(), ModeError> {
    let stack = scanner.modes.stack_mut();
    *stack.outer.get_mut(usize::from(stack.depth)).ok_or(ModeError::TooDeep)? = stack.current;
    stack.depth += 1;
    switch_mode(scanner, mode);
    Ok(())
}

/// [`Scanner::pop_mode`].
#[inline]
pub fn pop_mode<'s, Token: Modal<'s>>(scanner: &mut Scanner<'s, Token>) -> Result<(), ModeError> {
    let stack = scanner.modes.stack_mut();
    stack.depth = stack.depth.checked_sub(1).ok_or(ModeError::NothingToPop)?;
    let outer = core::mem::replace(&mut stack.outer[usize::from(stack.depth)], ModeIndex::MAIN);
    switch_mode(scanner, outer);
    Ok(())
}

/// [`Scanner::switch_mode`], by index.
#[inline]
pub fn switch_mode<'s, Token: Modal<'s>>(scanner: &mut Scanner<'s, Token>, mode: ModeIndex) {
    // Each mode cuts its windows differently.
    if mode != scanner.modes.current() {
        scanner.cursor.window.close();
    }
    scanner.modes.stack_mut().current = mode;
}

/// Gives back the character that an `otherwise` has matched, for the new mode to try.
#[inline]
pub fn try_again<'s, Token: Lexer<'s>>(scanner: &mut Scanner<'s, Token>) {
    scanner.go_back_to_start();
}

/// What a mode can yield at the end of the input, in the order that they come.
#[derive(Clone, Copy)]
pub enum Farewell {
    /// Its `unclosed` error.
    Unclosed = 1,
    /// Its own `eof`.
    Eof,
}

/// The mode in which the input has ended, unless `farewell` has had its turn.
#[inline]
pub fn last_mode<'s, Token: Modal<'s>>(
    scanner: &mut Scanner<'s, Token>,
    farewell: Farewell,
) -> Option<ModeIndex> {
    let stack = scanner.modes.stack_mut();
    (stack.farewells < farewell as u8).then(|| {
        stack.farewells = farewell as u8;
        stack.current
    })
}

impl<'s, Token: Lexer<'s>> Scanner<'s, Token> {
    /// Undoes the present match, whose text is then lexed again.
    #[inline]
    pub(crate) fn go_back_to_start(&mut self) {
        let start = self.cursor.end() - self.span().len();
        self.cursor.window.close();
        self.cursor.set(start, start);
    }
}
