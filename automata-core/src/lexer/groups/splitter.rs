//! The fast path to groups: one pass with one thread, for as long as each byte leaves only one way on.
//!
//! The text is known to match, so a byte need only tell the ways apart, and the pass can stop once
//! nothing is left to mark but the end. `(?<digits>[0-9]+)(?<suffix>[iu][0-9]+)?` becomes:
//!
//! ```text
//! 0: [0-9] open digits, go to 1
//! 1: [0-9] stay;  [iu] close digits, open suffix, go to 2;  at the end, close digits
//! 2: skip to the end, and close suffix
//! ```

use automata_tables::groups::Instruction;

use super::{Groups, Mark};
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};

/// More would be slow to compile, and the program can take over.
const MOST_STATES: usize = 32;

/// The states of the pass. It starts in the first.
#[derive(Debug)]
pub struct Splitter(pub Vec<Split>);

/// One state.
#[derive(Debug)]
pub struct Split {
    /// What each byte that can come does, or `None` where the pass gives up.
    pub moves: Vec<(ByteSet, Option<Move>)>,
    /// The marks to set if the text ends here, or `None` to give up.
    pub at_end: Option<Vec<Mark>>,
    /// Whether the rest of the text can be skipped, so that only `at_end` counts.
    pub skips_rest: bool,
}

/// Sets marks, takes a byte or a character, and goes on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Move {
    /// The marks to set before it.
    pub marks: Vec<Mark>,
    /// Its length.
    pub length: u8,
    /// The index of the next state.
    pub next: usize,
}

impl Splitter {
    /// The pass for `groups`.
    pub fn new(groups: &Groups) -> Self {
        let (mut states, mut splits) = (Interner::of(groups.start.0), Vec::new());
        while let Some(step) = states.visit() {
            splits.push(Split::new(groups, step, &mut states));
        }
        let ends: Vec<_> = (0..splits.len()).map(|state| only_marks_left(&splits, state)).gather();
        for (split, marks) in splits.iter_mut().zip(ends) {
            if marks.is_some() {
                *split = Split { moves: Vec::new(), at_end: marks, skips_rest: true };
            }
        }
        Self(splits)
    }
}

impl Split {
    fn new(groups: &Groups, step: u16, states: &mut Interner<u16>) -> Self {
        let mut fuel = usize::MAX;
        let ways = groups.ways(step, false, &mut fuel);
        if ways.is_uncertain || ways.ends.iter().any(|end| matches!(end.0, Instruction::Recall(_)))
        {
            return Self { moves: vec![(ByteSet::ALL, None)], at_end: None, skips_rest: false };
        }
        let mut moves: Vec<(Option<Move>, ByteSet)> = Vec::new();
        for byte in ByteSet::ALL.iter() {
            let mut open = ways.ends.iter().filter_map(|(step, marks)| {
                let (class, next) = groups.taken_by(*step)?;
                Some((marks, class.length_from(byte)?, next))
            });
            let Some((marks, length, next)) = open.next() else { continue };
            let has_room = states.len() < MOST_STATES || states.contains(&next);
            let only = (open.next().is_none() && has_room).then(|| Move {
                marks: marks.clone(),
                length,
                next: states.intern(next),
            });
            ByteSet::of(byte).join(&mut moves, only);
        }
        let moves = moves.into_iter().map(|(way, bytes)| (bytes, way)).gather();
        let at_end =
            ways.ends.iter().find(|end| end.0 == Instruction::Accept).map(|end| end.1.clone());
        Self { moves, at_end, skips_rest: false }
    }
}

/// The marks at the end of the text, if every way on from `from` sets just those.
fn only_marks_left(splits: &[Split], from: usize) -> Option<Vec<Mark>> {
    let (mut reached, mut last) = (Interner::of(from), None);
    while let Some(split) = reached.visit().map(|state| &splits[state]) {
        if split.at_end.as_ref().is_some_and(|marks| *last.get_or_insert(marks) != marks) {
            return None;
        }
        for (_, way) in &split.moves {
            reached.insert(way.as_ref().filter(|way| way.marks.is_empty())?.next);
        }
    }
    last.cloned()
}
