//! Counts work, so that tests can show linear time and which layer ran without a clock.
//!
//! Only a lexer with the hidden option `__meter` counts anything.

use super::Plain;
use crate::{Lexer, Scanner};

#[derive(Clone, Copy)]
pub enum Layer {
    Window,
    Direct,
    Engine,
}

pub trait Meter: Plain {
    const NEW: Self;

    #[inline(always)]
    fn step(&mut self, _bytes: usize) {}

    #[inline(always)]
    fn token(&mut self, _: Layer) {}

    #[inline(always)]
    fn window(&mut self) {}
}

impl Meter for () {
    const NEW: Self = ();
}

/// The work that a scanner has done.
#[derive(Clone, Copy, Debug)]
pub struct Counts {
    /// Bytes looked at, each time that they were, but for look-ahead conditions.
    pub steps: usize,
    /// Matches settled by windows, by direct code and by the engine.
    pub matches: [usize; 3],
    /// Windows cut.
    pub windows: usize,
}

impl Meter for Counts {
    const NEW: Self = Self { steps: 0, matches: [0; 3], windows: 0 };

    fn step(&mut self, bytes: usize) {
        self.steps += bytes;
    }

    fn token(&mut self, layer: Layer) {
        self.matches[layer as usize] += 1;
    }

    fn window(&mut self) {
        self.steps += automata_tables::cuts::WIDTH;
        self.windows += 1;
    }
}

/// The work that `scanner` has done.
pub fn counts<'s, Token: Lexer<'s, __Meter = Counts>>(scanner: &Scanner<'s, Token>) -> Counts {
    scanner.meter
}
