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

use super::{ClassId, Groups, Instruction, InstructionId, Mark};
use crate::byte_set::ByteSet;
use crate::collections::Interner;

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

/// A way from a step to one that takes input, or with `None` to the end of the pattern.
type Way = (Vec<Mark>, Option<(ClassId, InstructionId)>);

impl Splitter {
    /// The pass for `groups`.
    pub fn new(groups: &Groups) -> Self {
        let mut states = Interner::new();
        states.intern(groups.start);
        let mut splits = Vec::new();
        while let Some(&step) = states.values.get(splits.len()) {
            splits.push(match ways(groups, step) {
                Some(ways) => Split::new(groups, &ways, &mut states),
                None => {
                    Split { moves: vec![(!ByteSet::EMPTY, None)], at_end: None, skips_rest: false }
                }
            });
        }
        let ends: Vec<_> = (0..splits.len()).map(|state| only_marks_left(&splits, state)).collect();
        for (split, marks) in splits.iter_mut().zip(ends) {
            if marks.is_some() {
                *split = Split { moves: Vec::new(), at_end: marks, skips_rest: true };
            }
        }
        Self(splits)
    }
}

impl Split {
    fn new(groups: &Groups, ways: &[Way], states: &mut Interner<InstructionId>) -> Self {
        let mut moves: Vec<(ByteSet, Option<Move>)> = Vec::new();
        for byte in 0..=u8::MAX {
            let mut open = ways.iter().filter_map(|(marks, take)| {
                let (class, next) = (*take)?;
                Some((marks, groups.classes[class.index()].length_from(byte)?, next))
            });
            let Some((marks, length, next)) = open.next() else { continue };
            let has_room = states.values.len() < MOST_STATES || states.values.contains(&next);
            let only = (open.next().is_none() && has_room).then(|| Move {
                marks: marks.clone(),
                length,
                next: states.intern(next),
            });
            match moves.iter_mut().find(|(_, known)| *known == only) {
                Some((bytes, _)) => bytes.insert(byte),
                None => moves.push((ByteSet::from_iter([byte]), only)),
            }
        }
        let at_end = ways.iter().find(|(_, take)| take.is_none()).map(|(marks, _)| marks.clone());
        Self { moves, at_end, skips_rest: false }
    }
}

/// The preferred way to each step. `None` if which that is depends on an assertion, or on a recalled text.
fn ways(groups: &Groups, from: InstructionId) -> Option<Vec<Way>> {
    let mut seen = vec![false; groups.steps.len()];
    let (mut has_assertion, mut has_join) = (false, false);
    let mut ways = Vec::new();
    let mut pending = vec![(from, Vec::new())];
    while let Some((id, mut marks)) = pending.pop() {
        if std::mem::replace(&mut seen[id.index()], true) {
            has_join = true;
            continue;
        }
        match groups.steps[id.index()] {
            Instruction::Take(class, next) => ways.push((marks, Some((class, next)))),
            Instruction::Recall(_) => return None,
            Instruction::Accept => ways.push((marks, None)),
            Instruction::Fork(first, second) => {
                pending.extend([(second, marks.clone()), (first, marks)])
            }
            Instruction::Mark(mark, next) => {
                if let Err(index) = marks.binary_search(&mark) {
                    marks.insert(index, mark);
                }
                pending.push((next, marks));
            }
            Instruction::Assert(_, next) => {
                has_assertion = true;
                pending.push((next, marks));
            }
        }
    }
    (!(has_assertion && has_join)).then_some(ways)
}

/// The marks at the end of the text, if every way on from `from` sets just those.
fn only_marks_left(splits: &[Split], from: usize) -> Option<Vec<Mark>> {
    let mut reached = vec![from];
    let (mut done, mut last): (usize, Option<&Vec<Mark>>) = (0, None);
    while let Some(split) = reached.get(done).map(|&state| &splits[state]) {
        if split.at_end.as_ref().is_some_and(|marks| *last.get_or_insert(marks) != marks) {
            return None;
        }
        for (_, way) in &split.moves {
            let next = way.as_ref().filter(|way| way.marks.is_empty())?.next;
            if !reached.contains(&next) {
                reached.push(next);
            }
        }
        done += 1;
    }
    last.cloned()
}
