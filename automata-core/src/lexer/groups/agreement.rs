//! Whether two patterns give some groups the same text, wherever both match.
//!
//! Their programs run side by side over every text. `(?<n>[0-9]+)px` and `(?<n>[0-9]+)[a-z]+` pass
//! the marks of `n` at the same places on each way to their ends. `(?<n>[0-9])[0-9]*px` does not, on `12px`.

use automata_tables::groups::Instruction;

use super::{Class, Groups};
use crate::collections::Interner;
use crate::pattern::Pattern;

/// A proof that takes more steps than this is given up.
const MOST_WORK: usize = 200_000;

/// Whether it is sure that `patterns` capture the groups of these `names` alike.
pub fn agree(patterns: [&Pattern; 2], names: &[&str]) -> bool {
    let program = |pattern| {
        let mut wanted = Interner::new();
        names.iter().for_each(|&name| _ = wanted.intern(name));
        Groups::with(pattern, wanted)
    };
    let (Ok(one), Ok(other)) = (program(patterns[0]), program(patterns[1])) else { return false };
    // One program can have several ways through a text, which the search below would hold against it.
    if (&one.steps, one.start, &one.classes) == (&other.steps, other.start, &other.classes) {
        return true;
    }
    // Each pair of steps, with whether the ways to them have differed.
    let mut pairs = Interner::of((one.start.0, other.start.0, false));
    let mut fuel = MOST_WORK + 1;
    while let Some((left, right, have_differed)) = pairs.visit() {
        let lefts = one.ways(left, true, &mut fuel).ends;
        let rights = other.ways(right, true, &mut fuel).ends;
        fuel = fuel.saturating_sub(lefts.len().saturating_mul(rights.len()));
        if fuel == 0 {
            return false;
        }
        for (left, left_marks) in &lefts {
            for (right, right_marks) in &rights {
                let differ = have_differed || left_marks != right_marks;
                if let (Some(left), Some(right)) = (one.taken_by(*left), other.taken_by(*right)) {
                    match overlap(left.0, right.0) {
                        Some(true) => _ = pairs.intern((left.1, right.1, differ)),
                        Some(false) => {}
                        None => return false,
                    }
                } else if differ && [*left, *right] == [Instruction::Accept; 2] {
                    return false;
                }
            }
        }
    }
    true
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
