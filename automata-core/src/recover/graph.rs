//! A DFA as a graph whose edges are expressions, with UTF-8 sequences read as characters.

use super::Budget;
use super::expression::Expression;
use crate::collections::{Interner, Map};
use crate::symbols::{Alphabet, Symbols};
use crate::{Dfa, Error, Limits, StateId};

/// Inclusive ranges of symbols, each with the state that it leads to.
type ByteEdges = Vec<(u32, u32, StateId)>;

/// Node 0 is the start, and the last is the only exit.
pub(super) struct Graph {
    pub(super) alphabet: Alphabet,
    /// The edges of each node, in the order of their targets.
    pub(super) edges: Vec<Vec<(usize, Expression)>>,
    /// The nodes with an edge to each node, in order.
    pub(super) sources: Vec<Vec<usize>>,
}

impl Graph {
    /// `dfa` must be minimal, so that each live state is on the way to an accepting one.
    pub(super) fn new(dfa: &Dfa, budget: &mut Budget) -> Result<Self, Error> {
        let limits = Limits { dfa_states: usize::MAX, ..Limits::default() };
        let is_utf8 = !dfa.difference(&Dfa::from_pattern("(?s).*", &limits)?, &limits)?.has_label();
        let alphabet = if is_utf8 { Alphabet::Chars } else { Alphabet::Bytes };
        let mut graph = Self { alphabet, edges: Vec::new(), sources: Vec::new() };
        let (mut reader, mut states) =
            (Reader { dfa, suffixes: Map::new() }, Interner::of(dfa.start()));
        while let Some(state) = states.visit() {
            let mut by_target: Map<usize, Vec<(u32, u32)>> = Map::new();
            let moves = reader.moves(state, alphabet);
            budget.spend(moves.len())?;
            for (low, high, target) in moves {
                by_target.get_or_insert_with(states.intern(target), Vec::new).push((low, high));
            }
            let from = states.intern(state);
            for (target, ranges) in by_target.into_entries() {
                graph.put(from, target, Expression::Set(Symbols::new(alphabet, ranges)));
            }
        }
        graph.grow(states.len());
        for node in (0..states.len()).filter(|&node| dfa.label(states.values[node]).is_some()) {
            graph.put(node, states.len(), Expression::EMPTY);
        }
        Ok(graph)
    }

    pub(super) fn exit(&self) -> usize {
        self.edges.len() - 1
    }

    /// Adds the nodes up to `last`.
    fn grow(&mut self, last: usize) {
        while self.edges.len() <= last {
            self.edges.push(Vec::new());
            self.sources.push(Vec::new());
        }
    }

    /// Adds an edge where there is none.
    pub(super) fn put(&mut self, from: usize, to: usize, path: Expression) {
        self.grow(from.max(to));
        let (edges, sources) = (&mut self.edges[from], &mut self.sources[to]);
        edges.insert(edges.partition_point(|edge| edge.0 < to), (to, path));
        sources.insert(sources.partition_point(|&source| source < from), from);
    }

    /// Removes an edge, if there is one.
    pub(super) fn take(&mut self, from: usize, to: usize) -> Option<Expression> {
        let at = self.edges[from].iter().position(|edge| edge.0 == to)?;
        self.sources[to].retain(|&source| source != from);
        Some(self.edges[from].remove(at).1)
    }

    /// Adds `path` as one more way from `from` to `to`.
    pub(super) fn add_path(
        &mut self,
        from: usize,
        to: usize,
        path: Expression,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let all = match self.take(from, to) {
            Some(known) => known.or(path),
            None => path,
        };
        budget.admit(&all)?;
        self.put(from, to, all);
        Ok(())
    }

    /// Puts a way to each target of `node` in place of the edge to it from `source`. `around` comes between the two.
    pub(super) fn bypass(
        &mut self,
        source: usize,
        node: usize,
        around: &Expression,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Some(into) = self.take(source, node) else { return Ok(()) };
        let through = into.then(around.clone());
        for (target, out) in self.edges[node].clone() {
            self.add_path(source, target, through.clone().then(out), budget)?;
        }
        Ok(())
    }
}

struct Reader<'a> {
    dfa: &'a Dfa,
    /// For a state inside a character, the values of the remaining bits.
    suffixes: Map<StateId, ByteEdges>,
}

impl Reader<'_> {
    fn moves(&mut self, state: StateId, alphabet: Alphabet) -> ByteEdges {
        let mut moves = ByteEdges::new();
        for byte in 0..=u8::MAX {
            let is_lead = alphabet == Alphabet::Chars && (0xC2..=0xF4).contains(&byte);
            let owed = if is_lead { byte.leading_ones() - 1 } else { 0 };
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
            for byte in 0x80..0xC0 {
                let next = self.dfa.next(state, byte);
                self.extend(&mut suffix, u32::from(byte & 0x3F), next, owed - 1);
            }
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
