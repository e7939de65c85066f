//! Finds a hash function with no collisions on a set of keys.

use crate::hash::mix;

const MOST_PLAIN_BITS: u32 = 10;
const PLAIN_TRIES: usize = 400;
const DISPLACED_TRIES: usize = 20;

/// `slot(key)` is the top bits of a product. For large sets, the next bits choose a bucket,
/// whose displacement is mixed in. `automata-rt` computes the same.
#[derive(Debug)]
pub(super) struct PerfectHash {
    pub(super) multiplier: u64,
    pub(super) slot_bits: u32,
    /// Empty, or a power of two long.
    pub(super) displacements: Vec<u16>,
}

impl PerfectHash {
    /// The search is seeded, so the same keys always give the same function.
    pub(super) fn find(keys: &[u64]) -> Option<Self> {
        let fewest_bits = (keys.len() + keys.len() / 4).max(2).next_power_of_two().trailing_zeros();
        let multipliers = || (0..).map(|seed| mix(mix(seed, 1), 2) | 1);
        // A random function works with a chance of exp(-n² / 2m).
        let is_likely = |bits: &u32| keys.len().pow(2) <= 12 << bits;
        let plain = (fewest_bits..=MOST_PLAIN_BITS).filter(is_likely).find_map(|slot_bits| {
            let candidate = |multiplier| Self { multiplier, slot_bits, displacements: Vec::new() };
            multipliers().take(PLAIN_TRIES).map(candidate).find(|hash| hash.separates(keys))
        });
        plain.or_else(|| {
            (fewest_bits..=15).find_map(|slot_bits| {
                multipliers()
                    .take(DISPLACED_TRIES)
                    .find_map(|multiplier| Self::displaced(keys, multiplier, slot_bits))
            })
        })
    }

    pub(super) fn slot(&self, key: u64) -> usize {
        let (slot, bucket) = self.split(key);
        slot ^ self.displacements.get(bucket).map_or(0, |&displacement| displacement as usize)
    }

    fn split(&self, key: u64) -> (usize, usize) {
        let product = key.wrapping_mul(self.multiplier);
        (
            (product >> (64 - self.slot_bits)) as usize,
            (product >> 32) as usize & self.displacements.len().saturating_sub(1),
        )
    }

    fn separates(&self, keys: &[u64]) -> bool {
        let mut taken = [false; 1 << MOST_PLAIN_BITS];
        keys.iter().all(|&key| !std::mem::replace(&mut taken[self.slot(key)], true))
    }

    /// Places the fullest buckets first, each at the first displacement where it fits.
    fn displaced(keys: &[u64], multiplier: u64, slot_bits: u32) -> Option<Self> {
        let slots = 1usize << slot_bits;
        let mut hash = Self { multiplier, slot_bits, displacements: vec![0; slots / 2] };
        let mut buckets: Vec<(usize, Vec<usize>)> =
            (0..slots / 2).map(|bucket| (bucket, Vec::new())).collect();
        for &key in keys {
            let (slot, bucket) = hash.split(key);
            if buckets[bucket].1.contains(&slot) {
                return None;
            }
            buckets[bucket].1.push(slot);
        }
        buckets.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
        let mut taken = vec![false; slots];
        for (bucket, members) in buckets {
            let displacement = (0..slots)
                .find(|displacement| members.iter().all(|slot| !taken[slot ^ displacement]))?;
            members.iter().for_each(|slot| taken[slot ^ displacement] = true);
            hash.displacements[bucket] = displacement as u16;
        }
        Some(hash)
    }
}
