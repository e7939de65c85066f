//! Side-by-side timing.

use std::hint::black_box;

#[cfg(target_arch = "wasm32")]
use crate::host::seconds as now;

#[cfg(not(target_arch = "wasm32"))]
fn now() -> f64 {
    static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed().as_secs_f64()
}

/// Runs each contestant once a round, rotating which goes first. Returns each one's seconds by round.
pub fn race(rounds: usize, contestants: &mut [&mut dyn FnMut() -> u64]) -> Vec<Vec<f64>> {
    let mut seconds = vec![Vec::new(); contestants.len()];
    for round in 0..rounds {
        for turn in 0..contestants.len() {
            let index = (round + turn) % contestants.len();
            let start = now();
            black_box(contestants[index]());
            seconds[index].push(now() - start);
        }
    }
    seconds
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median over the rounds of how many times faster `ours` was.
pub fn speedup(ours: &[f64], theirs: &[f64]) -> f64 {
    median(ours.iter().zip(theirs).map(|(ours, theirs)| theirs / ours))
}

pub fn megabytes_per_second(bytes: usize, seconds: &[f64]) -> f64 {
    bytes as f64 / 1e6 / median(seconds.iter().copied())
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Runs `consume` on each input, and mixes the results.
pub fn over(inputs: &[String], consume: impl Fn(&str) -> u64) -> u64 {
    inputs.iter().fold(0, |sum, input| sum.rotate_left(7) ^ consume(black_box(input)))
}
