//! Whether two patterns give some groups the same text, wherever both match.
//!
//! Their programs run side by side over every text. `(?<n>[0-9]+)px` and `(?<n>[0-9]+)[a-z]+` pass
//! the marks of `n` at the same places on each way to their ends. `(?<n>[0-9])[0-9]*px` does not, on `12px`.

use super::{Class, Groups, Instruction, InstructionId, Mark};
use crate::collections::{Interner, sort};
use crate::pattern::Pattern;

/// A proof that takes more steps than this is given up.
const MOST_WORK: usize = 200_000;

/// Whether it is sure that `patterns` capture the groups of these `names` alike.
pub fn agree(patterns: [&Pattern; 2], names: &[&str]) -> bool {
    let [Ok(one), Ok(other)] = patterns.map(|pattern| {
        let mut wanted = Interner::new();
        names.iter().for_each(|&name| _ = wanted.intern(name));
        Groups::with(pattern, wanted)
    }) else {
        return false;
    };
    // One program can have several ways through a text, which the search below would hold against it.
    if (&one.steps, one.start, &one.classes) == (&other.steps, other.start, &other.classes) {
        return true;
    }
    // Each pair of steps, with whether the ways to them have differed.
    let mut pairs = Interner::new();
    pairs.intern((one.start, other.start, false));
    let (mut done, mut work) = (0, 0);
    while let Some(&(left, right, have_differed)) = pairs.values.get(done) {
        let (lefts, rights) = (ways(&one, left, &mut work), ways(&other, right, &mut work));
        work += lefts.len().saturating_mul(rights.len());
        if work > MOST_WORK {
            return false;
        }
        for (left, left_marks) in &lefts {
            for (right, right_marks) in &rights {
                let differ = have_differed || left_marks != right_marks;
                match (*left, *right) {
                    (Instruction::Accept, Instruction::Accept) if differ => return false,
                    (Instruction::Take(first, left), Instruction::Take(second, right)) => {
                        match overlap(&one.classes[first.index()], &other.classes[second.index()]) {
                            Some(true) => _ = pairs.intern((left, right, differ)),
                            Some(false) => {}
                            None => return false,
                        }
                    }
                    _ => {}
                }
            }
        }
        done += 1;
    }
    true
}

/// The steps that take text or accept, and that `from` leads to, each with the marks on the way.
fn ways(groups: &Groups, from: InstructionId, work: &mut usize) -> Vec<(Instruction, Vec<Mark>)> {
    let (mut seen, mut found) = (Interner::new(), Vec::new());
    let mut pending = vec![(from, Vec::new())];
    while let Some((id, mut marks)) = pending.pop().filter(|_| *work <= MOST_WORK) {
        *work += 1;
        match groups.steps[id.index()] {
            _ if !seen.insert((id, marks.clone())) => {}
            Instruction::Fork(first, second) => {
                pending.extend([(first, marks.clone()), (second, marks)])
            }
            Instruction::Assert(_, next) => pending.push((next, marks)),
            Instruction::Mark(mark, next) => {
                marks.push(mark);
                sort(&mut marks);
                marks.dedup();
                pending.push((next, marks));
            }
            step => found.push((step, marks)),
        }
    }
    found
}

/// Whether the two have a member in common. A byte beyond ASCII and a character do not compare.
fn overlap(one: &Class, other: &Class) -> Option<bool> {
    let is_wide = |class: &Class| class.ranges.last().is_some_and(|&(_, last)| last > 0x7F);
    let meets = |&(low, high): &(u32, u32)| {
        let index = other.ranges.partition_point(|&(_, last)| last < low);
        other.ranges.get(index).is_some_and(|&(first, _)| first <= high)
    };
    (one.is_unicode == other.is_unicode || !is_wide(one) || !is_wide(other))
        .then(|| one.ranges.iter().any(meets))
}
