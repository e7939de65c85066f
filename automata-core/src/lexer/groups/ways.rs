//! The ways from a step of the program to those that take text or accept.

use automata_tables::groups::Instruction;

use super::{Class, GroupId, Groups, Mark};
use crate::collections::Interner;

/// The ways from one step.
pub(super) struct Onward {
    /// The last step of each, with the marks on the way to it in order. The preferred way comes first.
    pub(super) ends: Vec<(Instruction, Vec<Mark>)>,
    /// Whether an assertion may decide which way comes to some step first.
    pub(super) is_uncertain: bool,
}

impl Groups {
    /// Of the ways to a step, only the first is followed, or with `by_marks` the first for each set of marks.
    /// Each step takes one from `fuel`, and the search stops short once that is gone.
    pub(super) fn ways(&self, from: u16, by_marks: bool, fuel: &mut usize) -> Onward {
        let (mut seen, mut ends) = (Interner::new(), Vec::new());
        let (mut has_assertion, mut has_join) = (false, false);
        let mut pending: Vec<(u16, Vec<Mark>)> = vec![(from, Vec::new())];
        while let Some((id, mut marks)) = pending.pop().filter(|_| *fuel > 0) {
            *fuel -= 1;
            let step = self.steps[usize::from(id)];
            match step {
                _ if !seen.insert((id, if by_marks { marks.clone() } else { Vec::new() })) => {
                    has_join = true
                }
                Instruction::Fork(first, second) => {
                    pending.push((second.0, marks.clone()));
                    pending.push((first.0, marks));
                }
                Instruction::Assert(_, next) => {
                    has_assertion = true;
                    pending.push((next.0, marks));
                }
                Instruction::Open(group, next) | Instruction::Close(group, next) => {
                    let end = if matches!(step, Instruction::Open(..)) {
                        Mark::Open
                    } else {
                        Mark::Close
                    };
                    let mark = end(GroupId::new(group.into()));
                    if let Err(index) = marks.binary_search(&mark) {
                        marks.insert(index, mark);
                    }
                    pending.push((next.0, marks));
                }
                _ => ends.push((step, marks)),
            }
        }
        Onward { ends, is_uncertain: has_assertion && has_join }
    }

    /// The class that `step` takes, and the step after it.
    pub(super) fn taken_by(&self, step: Instruction) -> Option<(&Class, u16)> {
        let (Instruction::Byte(class, next) | Instruction::Char(class, next)) = step else {
            return None;
        };
        Some((&self.classes[usize::from(class)], next.0))
    }
}
