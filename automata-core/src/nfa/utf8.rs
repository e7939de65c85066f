//! A Unicode class as a small acyclic automaton over its UTF-8 bytes.
//!
//! The encodings form a trie. Equal subtrees are stored once, so the suffix "any two continuation
//! bytes", which thousands of characters end in, is two states in all.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::Edge;
use crate::StateId;
use crate::collections::{Gather, Interner};

/// The edges of each state. State 0 is the exit, the last is the entry, and edges lead downwards.
pub(crate) type Fragment = Vec<Vec<Edge>>;

pub(crate) fn fragment(class: &ClassUnicode) -> Fragment {
    let mut sequences: Vec<Utf8Sequence> = Vec::new();
    for range in class.iter() {
        Utf8Sequences::new(range.start(), range.end()).gather_into(&mut sequences);
    }
    let mut states = Interner::of(Vec::new());
    let entry = edges_at(&sequences, 0, &mut states);
    states.values.push(entry);
    states.values
}

/// The edges for byte `depth` of sorted `sequences` that agree on all bytes before it.
fn edges_at(
    sequences: &[Utf8Sequence],
    depth: usize,
    states: &mut Interner<Vec<Edge>>,
) -> Vec<Edge> {
    let mut edges = Vec::new();
    for group in sequences.chunk_by(|left, right| left.as_slice()[depth] == right.as_slice()[depth])
    {
        let ranges = group[0].as_slice();
        let target = if ranges.len() == depth + 1 {
            0
        } else {
            let rest = edges_at(group, depth + 1, states);
            states.intern(rest)
        };
        let Utf8Range { start: low, end: high } = ranges[depth];
        edges.push(Edge { low, high, target: StateId::new(target) });
    }
    edges
}
