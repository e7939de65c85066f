//! Byte classes: bytes that an automaton never tells apart share one column of its table.

use crate::Nfa;
use crate::byte_set::ByteSet;
use crate::collections::Interner;
use crate::nfa::look::Neighbor;

/// A partition of the 256 bytes. Classes are numbered in the order of their lowest bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ByteClasses {
    pub(crate) of_byte: [u8; 256],
    /// The lowest byte of each class.
    pub(crate) firsts: Vec<u8>,
}

impl ByteClasses {
    /// Puts bytes with equal keys in one class.
    pub(crate) fn by_key(key: &mut dyn FnMut(u8) -> usize) -> Self {
        let mut keys = Interner::new();
        let mut classes = Self { of_byte: [0; 256], firsts: Vec::new() };
        for byte in 0..=u8::MAX {
            let class = keys.intern(key(byte));
            classes.of_byte[byte as usize] = class as u8;
            if class == classes.firsts.len() {
                classes.firsts.push(byte);
            }
        }
        classes
    }

    /// Classes that are intervals, so that each edge of `nfa` covers consecutive ones.
    pub(crate) fn intervals(nfa: &Nfa) -> Self {
        let mut opens = [false; 257];
        let mut has_looks = false;
        for state in &nfa.states {
            has_looks |= state.look.is_some();
            for edge in &state.edges {
                opens[edge.low as usize] = true;
                opens[edge.high as usize + 1] = true;
            }
        }
        let mut interval = 0usize;
        Self::by_key(&mut |byte| {
            let new_kind = has_looks && Neighbor::of(byte) != Neighbor::of(byte.saturating_sub(1));
            interval += usize::from(opens[byte as usize] || new_kind);
            interval
        })
    }

    #[inline(always)]
    pub(crate) fn of(&self, byte: u8) -> usize {
        self.of_byte[byte as usize] as usize
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.firsts.len()
    }

    /// The bytes of each class.
    pub(crate) fn members(&self) -> Vec<ByteSet> {
        let mut members = vec![ByteSet::EMPTY; self.len()];
        for byte in 0..=u8::MAX {
            members[self.of(byte)].insert(byte);
        }
        members
    }
}
