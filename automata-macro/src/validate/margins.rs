//! Finds what the byte after a margin of spaces says about its line.
//!
//! In Python a token that starts with `#` or a line end never counts, one that starts with a letter
//! always does, and `\` could be a skip or an error. Where the byte tells, the scanner can settle the
//! layout without finding the token first.

use automata_core::lexer::{ActionId, ByteSet, Grammar, ModeId, Rule};

use super::{Origin, Outcome};

/// The first bytes of what has a width of its own: a tab, a form feed and a byte-order mark.
const MEASURED: [u8; 3] = [b'\t', b'\x0C', 0xEF];

/// By byte, whether the match that it starts in `main` counts, where that is sure. It is empty
/// unless the spaces before it are sure to be skipped.
pub(super) fn leads(grammar: &Grammar, origins: &[Origin]) -> Vec<Option<bool>> {
    let live =
        grammar.rules.iter().zip(origins).filter(|(rule, _)| rule.modes.contains(&ModeId::new(0)));
    let [mut may_count, mut may_not_count, mut matched] = [ByteSet::EMPTY; 3];
    let mut in_margin = ByteSet::from_iter(MEASURED);
    for (rule, Origin { action, .. }) in live {
        let firsts = rule.pattern.first_bytes();
        if firsts.contains(b' ') {
            if rule.action != ActionId::SKIP {
                return Vec::new();
            }
            in_margin |= rule.pattern.all_bytes();
        }
        let is_trivia =
            action.is_trivia || matches!(action.outcome, Outcome::Skip | Outcome::LineEnd);
        // A fast path may pass over a plain skip, and give the match after it.
        if !is_trivia || rule.action == ActionId::SKIP {
            may_count |= firsts;
        }
        if is_trivia || action.callback.is_some() {
            may_not_count |= firsts;
        }
        matched |= firsts.iter().filter(|&byte| always_matches(rule, byte)).collect();
    }
    // Unmatched text counts.
    may_count |= !matched;
    let lead = |byte: u8| {
        let is_sure =
            !in_margin.contains(byte) && may_count.contains(byte) != may_not_count.contains(byte);
        is_sure.then(|| may_count.contains(byte))
    };
    if matched.contains(b' ') { (0..=u8::MAX).map(lead).collect() } else { Vec::new() }
}

fn always_matches(rule: &Rule, byte: u8) -> bool {
    let conditions = [&rule.followed_by, &rule.not_followed_by, &rule.except];
    conditions.iter().all(|condition| condition.is_none()) && rule.pattern.always_matches(byte)
}
