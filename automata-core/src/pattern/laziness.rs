//! Lazy quantifiers.

use regex_syntax::hir::{Hir, HirKind};

use super::shortest_path;

pub(super) fn occurs_in(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(occurs_in)
}

/// Whether one has nothing after it that must match, as in `//.*?\n?`, and so takes the least it can.
pub(super) fn is_idle_in(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(repetition) => {
            !repetition.greedy && repetition.max != Some(repetition.min)
                || repetition.min <= 1 && is_idle_in(&repetition.sub)
        }
        HirKind::Concat(parts) => {
            let is_needed =
                |part: &Hir| shortest_path(part) > 0 || !part.properties().look_set().is_empty();
            parts[parts.iter().rposition(is_needed).unwrap_or(0)..].iter().any(is_idle_in)
        }
        kind => kind.subs().iter().any(is_idle_in),
    }
}
