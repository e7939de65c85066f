//! Counts work, so that tests can show linear time and which layer ran without a clock.
//!
//! Only a lexer with the hidden option `__meter` counts anything.
#![allow(missing_docs)]

use super::Inert;

#[derive(Clone, Copy)]
pub enum Layer {
    Window,
    Direct,
    Engine,
}

pub trait Meter: Inert {
    const NEW: Self;

    #[inline(always)]
    fn step(&mut self, _bytes: usize) {}

    /// Counts a run from `from` up to its stop at `to`, and returns that.
    #[inline(always)]
    fn run(&mut self, from: usize, to: usize) -> usize {
        self.step(to - from + 1);
        to
    }

    #[inline(always)]
    fn condition_step(&mut self) {}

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
    /// Bytes read, each time that they were, by any layer.
    pub steps: usize,
    /// Those of them that conditions read, for which linear time is not promised.
    pub condition_steps: usize,
    /// Matches settled by windows or lanes, by direct code and by the engine.
    pub matches: [usize; 3],
    /// Windows cut, or blocks that lanes walked.
    pub windows: usize,
}

impl Meter for Counts {
    const NEW: Self = Self { steps: 0, condition_steps: 0, matches: [0; 3], windows: 0 };

    fn step(&mut self, bytes: usize) {
        self.steps += bytes;
    }

    fn condition_step(&mut self) {
        self.steps += 1;
        self.condition_steps += 1;
    }

    fn token(&mut self, layer: Layer) {
        self.matches[layer as usize] += 1;
    }

    fn window(&mut self) {
        self.steps += automata_tables::cuts::WIDTH;
        self.windows += 1;
    }
}
