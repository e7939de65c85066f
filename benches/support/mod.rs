//! What the benchmarks share: real inputs, consumers of tokens, and side-by-side timing.
#![allow(dead_code, unused_imports)]

pub mod consumers;
pub mod cutting;
pub mod duel;
pub mod inputs;
pub mod scratch;
pub mod timing;

pub use timing::{geometric_mean, median, megabytes_per_second, over, race, speedup};
