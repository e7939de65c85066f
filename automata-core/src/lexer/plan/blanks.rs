//! Blanks: bytes that can be stepped over at the start of a token without asking the DFA.

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::Interner;
use crate::lexer::grammar::ActionId;

/// A proof that needs more pairs of states than this is given up.
const MOST_PAIRS: usize = 2_000;

/// The ASCII bytes such that lexing from one gives the same tokens as lexing from just after it.
pub(super) fn droppable(view: &View) -> ByteSet {
    let mut proofs: Vec<((StateId, StateId), bool)> = Vec::new();
    let is_droppable = |&byte: &u8| {
        let pair = (view.next(view.start, byte), view.start_after(byte));
        if view.action(pair.0) != Some(ActionId::SKIP) || view.is_guarded(pair.0) {
            return false;
        }
        proofs.iter().find(|&&(known, _)| known == pair).map(|&(_, proved)| proved).unwrap_or_else(
            || {
                proofs.push((pair, restart_agrees(view, pair)));
                proofs[proofs.len() - 1].1
            },
        )
    };
    (ByteSet::ASCII - view.contextual).iter().filter(is_droppable).collect()
}

/// Runs the attempt that began at the blank beside one that begins after it. Wherever the first
/// can accept again, it must be a skip, and both must be in the same state.
fn restart_agrees(view: &View, (after_blank, restart): (StateId, StateId)) -> bool {
    let bytes = view.representatives(ByteSet::ALL);
    let mut pairs = Interner::new();
    pairs.intern((after_blank, restart));
    let mut done = 0;
    while let Some(&(going_on, restarted)) = pairs.values.get(done) {
        for &byte in &bytes {
            let pair = (view.next(going_on, byte), view.next(restarted, byte));
            if pair.0.is_dead() {
                continue;
            }
            if view
                .automaton
                .acceptance(pair.0)
                .actions()
                .any(|action| action != ActionId::SKIP || pair.0 != pair.1)
            {
                return false;
            }
            pairs.intern(pair);
        }
        done += 1;
        if done > MOST_PAIRS {
            return false;
        }
    }
    true
}
