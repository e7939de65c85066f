//! A DFA as a graph whose edges are expressions, with UTF-8 sequences read as characters.

use std::collections::BTreeMap;

use super::Budget;
use super::expression::Expression;
use crate::collections::{Interner, Map};
use crate::symbols::{Alphabet, Symbols};
use crate::{Dfa, Error, StateId};

/// Inclusive ranges of symbols, each with the state that it leads to.
type ByteEdges = Vec<(u32, u32, StateId)>;

pub(super) struct Graph {
    pub(super) alphabet: Alphabet,
    /// The edges of each node, by target. Node 0 is the start, and the last is the only exit.
    pub(super) edges: Vec<BTreeMap<usize, Expression>>,
}

impl Graph {
    /// `dfa` must be minimal, so that each live state is on the way to an accepting one.
    pub(super) fn new(dfa: &Dfa<()>, budget: &mut Budget) -> Result<Self, Error> {
        let alphabet = if accepts_only_utf8(dfa) { Alphabet::Chars } else { Alphabet::Bytes };
        let mut reader = Reader { dfa, suffixes: Map::new() };
        let mut states = Interner::new();
        states.intern(dfa.start());
        let mut edges: Vec<BTreeMap<usize, Expression>> = Vec::new();
        while let Some(&state) = states.values.get(edges.len()) {
            let mut by_target: Map<usize, Vec<(u32, u32)>> = Map::new();
            let moves = reader.moves(state, alphabet);
            budget.spend(moves.len())?;
            moves.into_iter().for_each(|(low, high, target)| {
                by_target.get_or_insert_with(states.intern(target), Vec::new).push((low, high))
            });
            let mut node = BTreeMap::new();
            for (target, ranges) in by_target.into_entries() {
                node.insert(target, Expression::Set(Symbols::new(alphabet, ranges)));
            }
            edges.push(node);
        }
        let exit = edges.len();
        for (node, _) in
            edges.iter_mut().zip(&states.values).filter(|&(_, &state)| dfa.label(state).is_some())
        {
            node.insert(exit, Expression::EMPTY);
        }
        edges.push(BTreeMap::new());
        Ok(Self { alphabet, edges })
    }

    pub(super) fn exit(&self) -> usize {
        self.edges.len() - 1
    }

    /// The nodes with an edge to each node.
    pub(super) fn sources(&self) -> Vec<std::collections::BTreeSet<usize>> {
        let mut sources = vec![std::collections::BTreeSet::new(); self.edges.len()];
        for (node, edges) in self.edges.iter().enumerate() {
            edges.keys().for_each(|&target| _ = sources[target].insert(node));
        }
        sources
    }

    /// Adds `path` as one more way from `from` to `to`.
    pub(super) fn add_path(
        &mut self,
        from: usize,
        to: usize,
        path: Expression,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let all = match self.edges[from].remove(&to) {
            Some(known) => known.or(path),
            None => path,
        };
        budget.admit(&all)?;
        self.edges[from].insert(to, all);
        Ok(())
    }
}

/// The continuation bytes that `lead` asks for, and the range of the first of them.
fn shape(lead: u8) -> Option<(u32, u8, u8)> {
    match lead {
        0x00..=0x7F => Some((0, 0x80, 0xBF)),
        0xC2..=0xDF => Some((1, 0x80, 0xBF)),
        0xE0 => Some((2, 0xA0, 0xBF)),
        0xED => Some((2, 0x80, 0x9F)),
        0xE1..=0xEF => Some((2, 0x80, 0xBF)),
        0xF0 => Some((3, 0x90, 0xBF)),
        0xF1..=0xF3 => Some((3, 0x80, 0xBF)),
        0xF4 => Some((3, 0x80, 0x8F)),
        _ => None,
    }
}

fn accepts_only_utf8(dfa: &Dfa<()>) -> bool {
    let mut places = Interner::new();
    places.intern((dfa.start(), (0, 0x80, 0xBF)));
    let mut done = 0;
    while let Some(&(state, (owed, low, high))) = places.values.get(done) {
        if owed > 0 && dfa.label(state).is_some() {
            return false;
        }
        for byte in (0..=u8::MAX).filter(|&byte| !dfa.next(state, byte).is_dead()) {
            let after = if owed == 0 {
                shape(byte)
            } else {
                (low..=high).contains(&byte).then_some((owed - 1, 0x80, 0xBF))
            };
            let Some(after) = after else { return false };
            places.intern((dfa.next(state, byte), after));
        }
        done += 1;
    }
    true
}

struct Reader<'a> {
    dfa: &'a Dfa<()>,
    /// For a state inside a character, the values of the remaining bits.
    suffixes: Map<StateId, ByteEdges>,
}

impl Reader<'_> {
    fn moves(&mut self, state: StateId, alphabet: Alphabet) -> ByteEdges {
        let mut moves = ByteEdges::new();
        for byte in 0..=u8::MAX {
            let owed =
                shape(byte).filter(|_| alphabet == Alphabet::Chars).map_or(0, |(owed, ..)| owed);
            let bits = if owed == 0 { byte } else { byte & (0x3F >> owed) };
            self.extend(&mut moves, bits.into(), self.dfa.next(state, byte), owed);
        }
        moves
    }

    /// Appends the symbols that start with `bits`, and go on for `owed` more bytes from `state`.
    fn extend(&mut self, moves: &mut ByteEdges, bits: u32, state: StateId, owed: u32) {
        if state.is_dead() {
            return;
        }
        if owed > 0 && self.suffixes.get(&state).is_none() {
            let mut suffix = ByteEdges::new();
            (0x80..=0xBF).for_each(|byte| {
                self.extend(
                    &mut suffix,
                    u32::from(byte & 0x3F),
                    self.dfa.next(state, byte),
                    owed - 1,
                )
            });
            self.suffixes.get_or_insert_with(state, || suffix);
        }
        let whole = [(0, 0, state)];
        for &(low, high, target) in if owed == 0 { &whole[..] } else { &self.suffixes[&state] } {
            let base = bits << (6 * owed);
            match moves.last_mut() {
                Some(last) if last.1 + 1 == base + low && last.2 == target => last.1 = base + high,
                _ => moves.push((base + low, base + high, target)),
            }
        }
    }
}
