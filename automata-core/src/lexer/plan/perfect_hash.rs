//! Finds a multiplier for each length, so that no two literals' keys share a slot.
//!
//! The lengths are placed one after another, each among the slots that are left. That succeeds in a
//! far smaller table than one multiplier for all would.

use std::cmp::Reverse;

use automata_tables::cuts::WIDTH;
use automata_tables::pieces::{Hash, multiplier_unit};

use crate::byte_set::ByteSet;
use crate::collections::{Gather, sort_by_key};
use crate::hash::mix;

const MOST_UNDISPLACED_BITS: u32 = 10;
const MULTIPLIER_TRIES: usize = 2_000;
const DISPLACED_TRIES: u64 = 20;

/// By length, the distinct first eight bytes of the literals.
pub(super) type Heads = Vec<Vec<u64>>;

pub(super) struct PerfectHash {
    pub(super) hash: Hash,
    /// By length.
    pub(super) multipliers: [u64; WIDTH + 1],
    /// See [`Hash::slot`].
    pub(super) displacements: Vec<u8>,
}

pub(super) struct HashSearch<'a> {
    pub(super) heads: &'a Heads,
    /// The bytes that the head of a long piece can hold.
    pub(super) alphabet: ByteSet,
}

impl HashSearch<'_> {
    /// The search is seeded, so the same literals always give the same function.
    pub(super) fn run(&self) -> Option<PerfectHash> {
        let count: usize = self.heads.iter().map(Vec::len).sum();
        let fewest_bits = (count + count / 4).max(2).next_power_of_two().trailing_zeros();
        let undisplaced = (fewest_bits..=MOST_UNDISPLACED_BITS)
            .find_map(|slot_bits| self.undisplaced(Hash { slot_bits }));
        undisplaced.or_else(|| {
            (fewest_bits.max(8)..=15).find_map(|slot_bits| {
                (0..DISPLACED_TRIES).find_map(|seed| self.displaced(Hash { slot_bits }, seed))
            })
        })
    }

    /// The lengths that some literal has, with their heads.
    fn groups(&self) -> Vec<(usize, &Vec<u64>)> {
        self.heads.iter().enumerate().filter(|(_, heads)| !heads.is_empty()).gather()
    }

    fn undisplaced(&self, hash: Hash) -> Option<PerfectHash> {
        // The large groups are placed while there is room. Those of eight bytes restrict the longer ones.
        let mut groups: Vec<(usize, &Vec<u64>)> = self.groups();
        sort_by_key(&mut groups, |&(length, heads)| {
            (length != 1, length != 8, Reverse(heads.len()))
        });
        let mut found = PerfectHash::without_literals(hash);
        let (mut taken, mut used) = (vec![false; hash.slots()], 0);
        for (length, heads) in groups {
            // A try succeeds with a chance of about exp(-collisions).
            let collisions = heads.len() * (used + heads.len() / 2) / hash.slots();
            let mut slots: Vec<usize> = Vec::new();
            let fits = |&multiplier: &u64| {
                slots.clear();
                heads.iter().all(|head| {
                    let (slot, _) = hash.split(head.wrapping_mul(multiplier));
                    let is_free = !taken[slot] && !slots.contains(&slot);
                    slots.push(slot);
                    is_free
                }) && self.is_sound(&found, length, multiplier)
            };
            let tries = if collisions < 8 { MULTIPLIER_TRIES } else { 0 };
            found.multipliers[length] = multipliers(length, 0).take(tries).find(fits)?;
            slots.into_iter().for_each(|slot| taken[slot] = true);
            used += heads.len();
        }
        Some(found)
    }

    /// Places the fullest buckets first, each at the first displacement where it fits.
    fn displaced(&self, hash: Hash, seed: u64) -> Option<PerfectHash> {
        let mut found = PerfectHash::without_literals(hash);
        let slots = hash.slots();
        let mut buckets: Vec<(usize, Vec<usize>)> =
            (0..slots / 2).map(|bucket| (bucket, Vec::new())).gather();
        for (length, heads) in self.groups() {
            let is_sound = |&multiplier: &u64| self.is_sound(&found, length, multiplier);
            found.multipliers[length] =
                multipliers(length, seed).take(MULTIPLIER_TRIES).find(is_sound)?;
            for &head in heads {
                let (slot, bucket) = hash.split(found.key(head, length));
                if buckets[bucket].1.contains(&slot) {
                    return None;
                }
                buckets[bucket].1.push(slot);
            }
        }
        sort_by_key(&mut buckets, |(_, members)| Reverse(members.len()));
        let (mut taken, mut displacements) = (vec![false; slots], vec![[0; 2]; slots / 2]);
        for (bucket, members) in buckets {
            let displacement = (0..slots)
                .find(|displacement| members.iter().all(|slot| !taken[slot ^ displacement]))?;
            members.iter().for_each(|slot| taken[slot ^ displacement] = true);
            displacements[bucket] = (displacement as u16).to_le_bytes();
        }
        Some(PerfectHash { displacements: displacements.into_flattened(), ..found })
    }

    /// Whether no piece of `length` gets the key of a literal of eight bytes. Shorter literals' keys
    /// end in a zero byte, and longer literals are compared in full.
    fn is_sound(&self, found: &PerfectHash, length: usize, multiplier: u64) -> bool {
        if length <= 8 {
            return true;
        }
        // Each round of Newton's method doubles the bits that are right.
        let inverse = (0..5).fold(multiplier, |guess, _| {
            guess.wrapping_mul(2u64.wrapping_sub(multiplier.wrapping_mul(guess)))
        });
        self.heads[8].iter().all(|&head| {
            let impostor = found.key(head, 8).wrapping_mul(inverse).to_le_bytes();
            !impostor.into_iter().all(|byte| self.alphabet.contains(byte))
        })
    }
}

impl PerfectHash {
    fn without_literals(hash: Hash) -> Self {
        Self { hash, multipliers: [0; WIDTH + 1], displacements: Vec::new() }
    }

    pub(super) fn key(&self, head: u64, length: usize) -> u64 {
        head.wrapping_mul(self.multipliers[length])
    }

    pub(super) fn slot(&self, key: u64) -> usize {
        self.hash.slot(key, &self.displacements)
    }
}

fn multipliers(length: usize, seed: u64) -> impl Iterator<Item = u64> {
    let stream = mix(seed, length as u64);
    (0..).map(move |index| (mix(mix(stream, index), 2) | 1).wrapping_mul(multiplier_unit(length)))
}
