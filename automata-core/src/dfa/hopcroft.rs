//! Hopcroft's minimisation, in O(m log n) for m edges.
//!
//! States start in one block for each label. A block is used to split every block of which only
//! some states have an edge into it on one class. Of the two halves only the smaller need be
//! used again, so no state is in a splitter more than log n times.

use std::hash::Hash;

use super::Dfa;
use crate::StateId;
use crate::collections::{Gather, Interner, sort_by_key};

impl<Label: Copy + Eq + Hash> Dfa<Label> {
    /// The equivalent DFA with the fewest states, by Hopcroft's algorithm.
    ///
    /// The result is canonical: DFAs that give every input the same label minimise to equal values.
    ///
    /// ```
    /// # use automata_core::{Dfa, Limits, Nfa};
    /// let limits = Limits::default();
    /// let dfa = Dfa::from_nfa(&Nfa::from_pattern("a|aa+", &limits)?, &limits)?;
    /// assert_eq!(dfa.minimize(), Dfa::from_pattern("a+", &limits)?);
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        let mut labels = Interner::new();
        let kinds: Vec<Option<usize>> =
            self.labels.iter().map(|label| label.map(|label| labels.intern(label))).gather();
        self.quotient(&equivalence(&self.table, self.classes.len(), &kinds))
    }
}

/// The block of each state. Block 0 holds those that cannot reach an accepting state.
fn equivalence(table: &[StateId], width: usize, labels: &[Option<usize>]) -> Vec<usize> {
    let incoming = Incoming::new(table, width, labels.len());
    let useful = incoming.reaching(labels);
    let initial =
        |state: usize| if useful[state] { labels[state].map_or(1, |label| label + 2) } else { 0 };
    let mut partition = Partition::new((0..labels.len()).map(initial).gather());

    // All blocks but one must be splitters. Leaving out block 0 leaves out every dead edge.
    let mut splitters: Vec<usize> = (1..partition.blocks.len()).gather();
    let mut sources: Vec<Vec<u32>> = vec![Vec::new(); width];
    let mut classes: Vec<usize> = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            for &(source, class) in incoming.of(state as usize) {
                let bucket = &mut sources[class as usize];
                if bucket.is_empty() {
                    classes.push(class as usize);
                }
                bucket.push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split_off(&sources[class], &mut splitters);
            sources[class].clear();
        }
    }
    partition.block_of
}

/// The live edges as `(source, class)`, grouped by target.
struct Incoming {
    offsets: Vec<usize>,
    edges: Vec<(u32, u8)>,
}

impl Incoming {
    fn new(table: &[StateId], width: usize, states: usize) -> Self {
        let mut offsets = vec![0; states + 1];
        let counts = &mut offsets[..];
        for target in table {
            if !target.is_dead() {
                counts[target.index()] += 1;
            }
        }
        for state in 1..=states {
            counts[state] += counts[state - 1];
        }
        let mut edges = vec![(0, 0); counts[states]];
        let mut cell = 0;
        while cell < table.len() {
            if !table[cell].is_dead() {
                let free = &mut counts[table[cell].index()];
                *free -= 1;
                edges[*free] = ((cell / width) as u32, (cell % width) as u8);
            }
            cell += 1;
        }
        Self { offsets, edges }
    }

    fn of(&self, state: usize) -> &[(u32, u8)] {
        &self.edges[self.offsets[state]..self.offsets[state + 1]]
    }

    /// Which states can reach a labelled one.
    fn reaching(&self, labels: &[Option<usize>]) -> Vec<bool> {
        let mut useful: Vec<bool> = labels.iter().map(Option::is_some).gather();
        let mut pending: Vec<usize> = (0..labels.len()).filter(|&state| useful[state]).gather();
        let flags = &mut useful[..];
        while let Some(state) = pending.pop() {
            for &(source, _) in self.of(state) {
                if !flags[source as usize] {
                    flags[source as usize] = true;
                    pending.push(source as usize);
                }
            }
        }
        useful
    }
}

/// States in one array, each block a run of it, so that a split only swaps elements.
struct Partition {
    states: Vec<u32>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

/// `start..marked` are the members picked for the next split, and `marked..end` the others.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    fn new(block_of: Vec<usize>) -> Self {
        let mut states: Vec<u32> = (0..block_of.len() as u32).gather();
        sort_by_key(&mut states, |&state| block_of[state as usize]);
        let mut position = vec![0; states.len()];
        let mut blocks: Vec<Block> = Vec::new();
        for (at, &state) in states.iter().enumerate() {
            position[state as usize] = at;
            let block = block_of[state as usize];
            blocks.resize(block + 1, Block { start: at, marked: at, end: at });
            blocks[block].end = at + 1;
        }
        Self { states, position, block_of, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Parts `chosen` from the rest of their blocks. Each smaller half is a new block and a splitter.
    fn split_off(&mut self, chosen: &[u32], splitters: &mut Vec<usize>) {
        let (states, position) = (&mut self.states[..], &mut self.position[..]);
        let (block_of, blocks) = (&mut self.block_of[..], &mut self.blocks[..]);
        for &state in chosen {
            let id = block_of[state as usize];
            let block = &mut blocks[id];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == block.start {
                self.touched.push(id);
            }
            let (from, displaced) = (position[state as usize], states[block.marked]);
            (states[from], position[displaced as usize]) = (displaced, from);
            (states[block.marked], position[state as usize]) = (state, block.marked);
            block.marked += 1;
        }
        while let Some(id) = self.touched.pop() {
            let Block { start, marked, end } = self.blocks[id];
            let mut halves =
                [Block { start, marked: start, end: marked }, Block { start: marked, marked, end }];
            if marked - start < end - marked {
                halves.reverse();
            }
            let [larger, smaller] = halves;
            self.blocks[id] = larger;
            if smaller.start < smaller.end {
                for &state in &states[smaller.start..smaller.end] {
                    block_of[state as usize] = self.blocks.len();
                }
                splitters.push(self.blocks.len());
                self.blocks.push(smaller);
            }
        }
    }
}
