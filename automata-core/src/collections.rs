//! A set, a map, a sort and a `collect` that keep their work apart from their types.
//!
//! Every user of the derive builds this crate, and those of `std` are compiled anew for each type.

use std::cmp::Ordering;
use std::hash::Hash;
use std::ops::Index;

use crate::hash::hash_of;

/// In place of `collect` and `extend`, which bring some ten functions for each type of iterator.
pub trait Gather: Iterator + Sized {
    /// The items.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        self.gather_into(&mut items);
        items
    }

    /// Appends the items to `items`.
    fn gather_into(self, items: &mut Vec<Self::Item>) {
        for item in self {
            items.push(item);
        }
    }
}

impl<I: Iterator> Gather for I {}

/// The bytes of each of the `items`, one after another.
pub fn table<T, B: AsRef<[u8]>>(items: &[T], encode: impl Fn(&T) -> B) -> Vec<u8> {
    let mut bytes = Vec::new();
    for item in items {
        bytes.extend_from_slice(encode(item).as_ref());
    }
    bytes
}

/// Numbers distinct values in the order in which they are first seen.
///
/// It is also the queue of a breadth-first search, which hands out each value once.
pub struct Interner<T> {
    table: Slots,
    visited: usize,
    pub(crate) values: Vec<T>,
}

impl<T: Eq + Hash> Interner<T> {
    /// Without any.
    pub fn new() -> Self {
        Self { table: Slots::default(), visited: 0, values: Vec::new() }
    }

    pub(crate) fn of(first: T) -> Self {
        let mut all = Self::new();
        all.intern(first);
        all
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// The oldest value that this has not yet given.
    pub(crate) fn visit(&mut self) -> Option<T>
    where
        T: Clone,
    {
        let value = self.values.get(self.visited)?.clone();
        self.visited += 1;
        Some(value)
    }

    /// The number of `value`.
    pub fn intern(&mut self, value: T) -> usize {
        let hash = hash_of(&value);
        if let Some(number) = self.table.find(hash, &|number| self.values[number] == value) {
            return number;
        }
        self.table.push(hash);
        self.values.push(value);
        self.values.len() - 1
    }

    /// Whether `value` is new.
    pub fn insert(&mut self, value: T) -> bool {
        self.values.len() == self.intern(value)
    }

    pub(crate) fn contains(&self, value: &T) -> bool {
        self.find(value).is_some()
    }

    /// The number of `value`, if it has one.
    pub fn find(&self, value: &T) -> Option<usize> {
        self.table.find(hash_of(value), &|number| self.values[number] == *value)
    }
}

impl<T: Eq + Hash> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// A map that keeps its entries in the order in which they came.
pub(crate) struct Map<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub(crate) fn new() -> Self {
        Self { keys: Interner::new(), values: Vec::new() }
    }

    pub(crate) fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[self.keys.find(key)?])
    }

    pub(crate) fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[number]
    }

    pub(crate) fn keys(&self) -> &[K] {
        &self.keys.values
    }

    pub(crate) fn into_entries(self) -> Vec<(K, V)> {
        self.keys.values.into_iter().zip(self.values).gather()
    }
}

impl<K: Eq + Hash, V> Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the map holds the key")
    }
}

/// Finds the numbers of values by their hashes, with linear probing.
#[derive(Default)]
struct Slots {
    /// A number plus one, or 0. At most half are in use.
    slots: Vec<u32>,
    /// By number.
    hashes: Vec<u64>,
}

impl Slots {
    fn find(&self, hash: u64, is_wanted: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, hashes) = (self.slots.as_slice(), self.hashes.as_slice());
        let mut slot = (hash as usize).checked_rem(slots.len())?;
        while slots[slot] != 0 {
            let number = slots[slot] as usize - 1;
            if hashes[number] == hash && is_wanted(number) {
                return Some(number);
            }
            slot = (slot + 1) % slots.len();
        }
        None
    }

    /// Gives the next number to a value with `hash`.
    fn push(&mut self, hash: u64) {
        let mut placed = self.hashes.len();
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.slots.len() {
            (self.slots, placed) = (vec![0; (4 * self.slots.len()).max(16)], 0);
        }
        let (slots, hashes) = (self.slots.as_mut_slice(), self.hashes.as_slice());
        while placed < hashes.len() {
            let mut slot = hashes[placed] as usize % slots.len();
            while slots[slot] != 0 {
                slot = (slot + 1) % slots.len();
            }
            placed += 1;
            slots[slot] = placed as u32;
        }
    }
}

/// Equal items keep their order.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    let swaps = swaps_that_sort(items.len(), &|left, right| items[left].cmp(&items[right]));
    swap_each(items, &swaps);
}

/// Items with equal keys keep their order.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let compare = |left: usize, right: usize| key(&items[left]).cmp(&key(&items[right]));
    let swaps = swaps_that_sort(items.len(), &compare);
    swap_each(items, &swaps);
}

/// For each place in turn, the one to swap it with. For `c a b` that is 1, 2, 2.
fn swaps_that_sort(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if count < 2 {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).gather();
    sources.sort_by(|&left, &right| compare(left, right));
    let mut places: Vec<usize> = (0..count).gather();
    let mut holders = places.clone();
    for (place, source) in sources.iter_mut().enumerate() {
        *source = places[*source];
        holders[*source] = holders[place];
        places[holders[place]] = *source;
    }
    sources
}

fn swap_each<T>(items: &mut [T], swaps: &[usize]) {
    for (place, &other) in swaps.iter().enumerate() {
        items.swap(place, other);
    }
}
