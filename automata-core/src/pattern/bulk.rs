//! Why a pattern takes so many states.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::Pattern;
use crate::nfa::utf8;

/// From this many states, a pattern's own size explains a passed limit.
const LARGE: usize = 5_000;

/// What makes a pattern's automaton large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bulk {
    /// Copies of a class whose UTF-8 encodings take many states.
    UnicodeClass {
        /// How many states the largest such class takes.
        states: usize,
    },
    /// Counted repetitions, written out.
    Copies,
    /// The pattern is small, but the DFA must remember many ways through it.
    Ambiguity,
}

impl Pattern {
    /// The likeliest cause, where this pattern has passed a limit.
    pub fn bulk(&self) -> Bulk {
        let mut states = 0;
        let with_classes = size(&self.hir, &mut |class| {
            states = states.max(class);
            class
        });
        let without = size(&self.hir, &mut |_| 1);
        match with_classes {
            ..LARGE => Bulk::Ambiguity,
            _ if without >= LARGE || with_classes / 4 < without => Bulk::Copies,
            _ => Bulk::UnicodeClass { states },
        }
    }
}

/// About the number of NFA states, where `weigh` turns those of a Unicode class into what they count for.
fn size(hir: &Hir, weigh: &mut dyn FnMut(usize) -> usize) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => weigh(utf8::fragment(class).len() - 1),
        HirKind::Repetition(repetition) => {
            let copies = repetition.max.unwrap_or(repetition.min).max(1);
            size(&repetition.sub, weigh).saturating_mul(copies as usize)
        }
        kind => {
            kind.subs().iter().map(|sub| size(sub, weigh)).fold(0, usize::saturating_add).max(1)
        }
    }
}
