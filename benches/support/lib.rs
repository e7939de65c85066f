//! What the benchmarks share: consumers of tokens, side-by-side timing, and packages that are written to be run.

pub mod consumers;
pub mod duel;
#[cfg(target_arch = "wasm32")]
pub mod host;
pub mod scratch;
pub mod timing;

pub use timing::{geometric_mean, median, megabytes_per_second, over, race, speedup};
