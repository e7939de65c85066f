//! Shortest inputs that reach each state, spelt with the most readable bytes.

use super::Dfa;
use super::classes::ByteClasses;
use crate::StateId;
use crate::collections::{Gather, sort_by_key};

/// A breadth-first search tree over a DFA.
pub(crate) struct Examples {
    /// The reachable states, nearest first.
    pub(crate) order: Vec<StateId>,
    parents: Vec<Option<(StateId, u8)>>,
}

impl Examples {
    pub(crate) fn new<Label: Copy>(dfa: &Dfa<Label>, starts: &[StateId]) -> Self {
        Self::with_jumps(dfa, starts, &|_| Vec::new())
    }

    /// Likewise, where a state also leads to its `jumps` without a byte.
    pub(crate) fn with_jumps<Label: Copy>(
        dfa: &Dfa<Label>,
        starts: &[StateId],
        jumps: &dyn Fn(StateId) -> Vec<StateId>,
    ) -> Self {
        let bytes = readable_bytes(&dfa.classes);
        let mut seen = vec![false; dfa.labels.len()];
        seen[0] = true;
        let mut first_visit = |state: StateId| !std::mem::replace(&mut seen[state.index()], true);
        let mut order: Vec<StateId> =
            starts.iter().copied().filter(|&start| first_visit(start)).gather();
        let mut parents = vec![None; dfa.labels.len()];
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for target in jumps(state).into_iter().filter(|&target| first_visit(target)) {
                parents[target.index()] = parents[state.index()];
                order.push(target);
            }
            for &byte in &bytes {
                let target = dfa.next(state, byte);
                if first_visit(target) {
                    parents[target.index()] = Some((state, byte));
                    order.push(target);
                }
            }
            done += 1;
        }
        Self { order, parents }
    }

    /// A shortest input that ends in `state`.
    pub(crate) fn input_for(&self, mut state: StateId) -> Vec<u8> {
        let mut input = Vec::new();
        while let Some((parent, byte)) = self.parents[state.index()] {
            input.push(byte);
            state = parent;
        }
        input.reverse();
        input
    }
}

/// The most readable byte of each class, the most readable first.
pub(crate) fn readable_bytes(classes: &ByteClasses) -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).gather();
    sort_by_key(&mut bytes, |byte| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' => 1,
        b'A'..=b'Z' => 2,
        b'!'..=b'~' => 3,
        b' ' => 4,
        b'\n' | b'\t' => 5,
        // These make printable characters of Latin-1, where the lowest bytes make controls.
        0xA1..=0xBF | 0xC3.. => 6,
        _ => 7,
    });
    let mut taken = [false; 256];
    bytes.retain(|&byte| !std::mem::replace(&mut taken[classes.of(byte)], true));
    bytes
}

/// `input` as a Rust literal.
pub(crate) fn quoted(input: &[u8]) -> String {
    match std::str::from_utf8(input) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", input.escape_ascii()),
    }
}
