//! Letters beyond ASCII as a bit set, so that direct code need not hold a Unicode class's states.

use super::view::View;
use crate::StateId;
use crate::hash::{FastMap, Interner};

/// The characters of two or three bytes that lead from one state into an identifier's loop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Letters {
    /// For each 64 characters, the number of their word (1 byte); then the words (8 each).
    pub table: Vec<u8>,
}

impl Letters {
    /// The looping state, among the successors of `state`, that most such characters lead to.
    pub(super) fn find(
        view: &View,
        state: StateId,
        successors: impl Iterator<Item = StateId>,
    ) -> Option<(StateId, Self)> {
        // The state before the last byte of each block of 64 characters.
        let before_last = |block: u16| match block {
            0..2 => StateId::DEAD,
            2..32 => view.next(state, 0xC0 | block as u8),
            _ => view.next(view.next(state, 0xE0 | (block >> 6) as u8), 0x80 | (block & 63) as u8),
        };
        let blocks: Vec<StateId> = (0..1024).map(before_last).collect();
        let words = |target: StateId| -> Vec<u64> {
            let word = |from: StateId| {
                (0..64).map(|low| u64::from(view.next(from, 0x80 | low) == target) << low).sum()
            };
            let mut known: FastMap<StateId, u64> = FastMap::default();
            blocks.iter().map(|&from| *known.entry(from).or_insert_with(|| word(from))).collect()
        };
        let loops = successors
            .filter(|&target| view.action(target).is_some() && !view.self_loop(target).is_empty());
        let candidates = loops
            .map(|target| (target, words(target)))
            .filter(|(_, words)| words.iter().any(|&word| word != 0));
        let (target, words) = candidates
            .max_by_key(|(_, words)| words.iter().map(|word| word.count_ones()).sum::<u32>())?;

        let mut distinct = Interner::new();
        let mut table = words
            .iter()
            .map(|&word| u8::try_from(distinct.intern(word)).ok())
            .collect::<Option<Vec<u8>>>()?;
        table.extend(distinct.values.iter().flat_map(|word| word.to_le_bytes()));
        Some((target, Self { table }))
    }
}
