//! Counts work, so that tests can show linear time and which layer ran without a clock.
//!
//! Only a lexer with the hidden option `__meter` counts anything.
#![allow(missing_docs)]

use crate::inert::Inert;

#[derive(Clone, Copy)]
pub enum Layer {
    Windows,
    Lanes,
    Direct,
    Walk,
    Engine,
}

/// What stands before the engine. A metered lexer has each, so that a test need derive it only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Plan,
    Walk,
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
    fn cut(&mut self) {}

    #[inline(always)]
    fn tabled_word(&mut self) {}

    #[inline(always)]
    fn route(&self) -> Route {
        Route::Plan
    }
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
    /// The matches that each layer has settled.
    pub by_windows: usize,
    pub by_lanes: usize,
    pub by_direct_code: usize,
    pub by_walk: usize,
    pub by_engine: usize,
    /// Windows cut, or blocks that lanes took up.
    pub cuts: usize,
    /// The words whose end direct code has found by its word table.
    pub tabled_words: usize,
    pub route: Route,
}

impl Meter for Counts {
    const NEW: Self = Self {
        steps: 0,
        condition_steps: 0,
        by_windows: 0,
        by_lanes: 0,
        by_direct_code: 0,
        by_walk: 0,
        by_engine: 0,
        cuts: 0,
        tabled_words: 0,
        route: Route::Plan,
    };

    fn step(&mut self, bytes: usize) {
        self.steps += bytes;
    }

    fn condition_step(&mut self) {
        self.steps += 1;
        self.condition_steps += 1;
    }

    fn token(&mut self, layer: Layer) {
        *match layer {
            Layer::Windows => &mut self.by_windows,
            Layer::Lanes => &mut self.by_lanes,
            Layer::Direct => &mut self.by_direct_code,
            Layer::Walk => &mut self.by_walk,
            Layer::Engine => &mut self.by_engine,
        } += 1;
    }

    fn cut(&mut self) {
        self.steps += automata_tables::cuts::WIDTH;
        self.cuts += 1;
    }

    fn tabled_word(&mut self) {
        self.tabled_words += 1;
    }

    fn route(&self) -> Route {
        self.route
    }
}
