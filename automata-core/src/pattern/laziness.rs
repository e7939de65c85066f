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

#[test]
fn a_quantifier_is_idle_where_the_match_may_end_after_it() {
    let is_idle = |pattern: &str| is_idle_in(&regex_syntax::parse(pattern).unwrap());
    for pattern in [r"//[^\n]*?(\r\n|\n)?", "a+?", "x|(a.??)", "(a.*?)+b*", "a{2,3}?"] {
        assert!(is_idle(pattern), "{pattern}");
    }
    for pattern in [r"/\*.*?\*/", "a*", "a.*?$", "(a.*?)+b", "a{2}?", "a.*?(b|c)d?"] {
        assert!(!is_idle(pattern), "{pattern}");
    }
}
