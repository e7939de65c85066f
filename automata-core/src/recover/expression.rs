//! Regular expressions whose constructors simplify as they build.

use crate::collections::{Gather, sort};
use crate::symbols::Symbols;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Expression {
    Set(Symbols),
    /// With no parts, the empty string.
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        min: usize,
        max: Option<usize>,
    },
}
use Expression::{Choice, Repeat, Sequence, Set};

impl Expression {
    pub(super) const EMPTY: Self = Sequence(Vec::new());

    pub(super) fn star(self) -> Self {
        self.repeat(0, None)
    }

    pub(super) fn then(self, next: Self) -> Self {
        let mut parts = self.into_parts();
        next.into_parts().into_iter().for_each(|part| push_part(&mut parts, part));
        Self::sequence(parts)
    }

    pub(super) fn or(self, other: Self) -> Self {
        let mut branches: Vec<Self> = Vec::new();
        let mut optional = false;
        let mut pending = vec![other, self];
        while let Some(branch) = pending.pop() {
            match branch {
                Sequence(parts) if parts.is_empty() => optional = true,
                Choice(mut inner) => pending.append(&mut inner),
                Repeat { body, min: 0, max: Some(1) } => {
                    pending.append(&mut vec![*body, Self::EMPTY])
                }
                _ => {
                    let joined = |at: usize| Some((at, join(&branches[at], &branch)?));
                    match (0..branches.len()).find_map(joined) {
                        Some((at, joined)) => {
                            branches.remove(at);
                            pending.push(joined);
                        }
                        None => branches.push(branch),
                    }
                }
            }
        }
        sort(&mut branches);
        let choice = match branches.len() {
            0 => return Self::EMPTY,
            1 => branches.remove(0),
            _ => Choice(branches),
        };
        if optional { choice.repeat(0, Some(1)) } else { choice }
    }

    fn repeat(self, min: usize, max: Option<usize>) -> Self {
        match self {
            _ if (min, max) == (1, Some(1)) || self == Self::EMPTY => self,
            // Counts multiply without gaps where the inner one starts at 0 or 1.
            Repeat { body, min: inner_min @ (0 | 1), max: inner_max } => {
                body.repeat(min * inner_min, max.zip(inner_max).map(|(outer, inner)| outer * inner))
            }
            _ => Repeat { body: Box::new(self), min, max },
        }
    }

    fn sequence(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Sequence(parts) }
    }

    fn into_parts(self) -> Vec<Self> {
        match self {
            Sequence(parts) => parts,
            single => vec![single],
        }
    }

    fn parts(&self) -> &[Self] {
        match self {
            Sequence(parts) => parts,
            single => std::slice::from_ref(single),
        }
    }

    fn counted(&self) -> (&Self, usize, Option<usize>) {
        match self {
            Repeat { body, min, max } => (body, *min, *max),
            single => (single, 1, Some(1)),
        }
    }

    /// The number of sets in it, and its depth.
    pub(super) fn measure(&self) -> (usize, usize) {
        let inner = match self {
            Set(_) => return (1, 1),
            Sequence(inner) | Choice(inner) => inner,
            Repeat { body, .. } => std::slice::from_ref(&**body),
        };
        let measures = inner.iter().map(Self::measure);
        measures.fold((0, 1), |(size, depth), inner| (size + inner.0, depth.max(inner.1 + 1)))
    }

    pub(super) fn spell(&self) -> String {
        let grouped = |inner: &Self| format!("({})", inner.spell());
        match self {
            Set(symbols) => symbols.spell(),
            Sequence(parts) if parts.is_empty() => String::from("()"),
            Sequence(parts) => parts
                .iter()
                .map(|part| if matches!(part, Choice(_)) { grouped(part) } else { part.spell() })
                .collect(),
            Choice(branches) => branches.iter().map(Self::spell).gather().join("|"),
            Repeat { body, min, max } => {
                let atom = if matches!(**body, Set(_)) { body.spell() } else { grouped(body) };
                match (*min, *max) {
                    (0, None) => atom + "*",
                    (1, None) => atom + "+",
                    (0, Some(1)) => atom + "?",
                    (min, None) => format!("{atom}{{{min},}}"),
                    (min, Some(max)) if min != max => format!("{atom}{{{min},{max}}}"),
                    (count, _) if atom.len() * count <= atom.len() + 2 => atom.repeat(count),
                    (count, _) => format!("{atom}{{{count}}}"),
                }
            }
        }
    }
}

/// Appends `part`, merging `x x*` into `x+` and the like.
fn push_part(parts: &mut Vec<Expression>, part: Expression) {
    let (body, min, max) = part.counted();
    let more = |extra_min: usize, extra_max: Option<usize>| {
        body.clone().repeat(min + extra_min, max.zip(extra_max).map(|(own, extra)| own + extra))
    };
    let (replaced, merged) = match (parts.last().map(Expression::counted), body) {
        (Some((last, last_min, last_max)), _) if last == body => (1, more(last_min, last_max)),
        (_, Sequence(inner)) if parts.ends_with(inner) => (inner.len(), more(1, Some(1))),
        _ => {
            parts.push(part);
            return fold_last_round(parts);
        }
    };
    parts.truncate(parts.len() - replaced);
    push_part(parts, merged);
}

/// Turns `(ab)* a b` into `(ab)+`, and `a (ba)* b` too.
fn fold_last_round(parts: &mut Vec<Expression>) {
    const LONGEST_ROUND: usize = 16;
    for at in (parts.len().saturating_sub(LONGEST_ROUND)..parts.len() - 1).rev() {
        let Repeat { body, min, max } = &parts[at] else { continue };
        let Sequence(round) = &**body else { continue };
        let (before, after) = (&parts[..at], &parts[at + 1..]);
        if let Some(rest) = round.strip_prefix(after).filter(|rest| before.ends_with(rest)) {
            let merged = Sequence([rest, after].concat()).repeat(min + 1, max.map(|max| max + 1));
            parts.truncate(at - rest.len());
            return push_part(parts, merged);
        }
    }
}

/// One expression for two branches of a choice, if they have something in common.
fn join(left: &Expression, right: &Expression) -> Option<Expression> {
    if let (Set(left), Set(right)) = (left, right) {
        return Some(Set(left.union(right)));
    }
    let ((body, left_min, left_max), (right_body, right_min, right_max)) =
        (left.counted(), right.counted());
    let reaches = |max: Option<usize>, min: usize| max.is_none_or(|max| max + 1 >= min);
    if body == right_body && reaches(left_max, right_min) && reaches(right_max, left_min) {
        let max = left_max.zip(right_max).map(|(left, right)| left.max(right));
        return Some(body.clone().repeat(left_min.min(right_min), max));
    }
    let (left, right) = (left.parts(), right.parts());
    let shorter = left.len().min(right.len());
    let head = (0..shorter).take_while(|&at| left[at] == right[at]).count();
    let is_in_tail = |&back: &usize| left[left.len() - 1 - back] == right[right.len() - 1 - back];
    let tail = (0..shorter - head).take_while(is_in_tail).count();
    let sequence = |parts: &[Expression]| Expression::sequence(parts.to_vec());
    let middle = |parts: &[Expression]| sequence(&parts[head..parts.len() - tail]);
    (head + tail > 0).then(|| {
        sequence(&left[..head])
            .then(middle(left).or(middle(right)))
            .then(sequence(&left[left.len() - tail..]))
    })
}
