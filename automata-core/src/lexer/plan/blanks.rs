//! Blanks: bytes that can be stepped over at the start of a token without asking the DFA.

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Interner, Map};
use crate::lexer::grammar::ActionId;

/// A proof that needs more pairs of states than this is given up.
const MOST_PAIRS: usize = 2_000;

/// The ASCII bytes such that lexing from one gives the same tokens as lexing from just after it.
pub(super) fn droppable(view: &View) -> ByteSet {
    let mut proofs = Map::new();
    let is_droppable = |&byte: &u8| {
        let pair = (view.next(view.start, byte), view.start_after(byte));
        view.action(pair.0) == Some(ActionId::SKIP)
            && !view.is_guarded(pair.0)
            && *proofs.get_or_insert_with(pair, || restart_agrees(view, pair))
    };
    (ByteSet::ASCII - view.contextual).iter().filter(is_droppable).collect()
}

/// Runs the attempt that began at the blank beside one that begins after it. Wherever the first
/// can accept again, it must be a skip, and both must be in the same state.
fn restart_agrees(view: &View, first: (StateId, StateId)) -> bool {
    let (bytes, mut pairs) = (view.representatives(ByteSet::ALL), Interner::of(first));
    while let Some((going_on, restarted)) = pairs.visit() {
        for &byte in &bytes {
            let pair = (view.next(going_on, byte), view.next(restarted, byte));
            if pair.0.is_dead() {
                continue;
            }
            pairs.intern(pair);
            let differs = |action| action != ActionId::SKIP || pair.0 != pair.1;
            if view.automaton.acceptance(pair.0).actions().any(differs) || pairs.len() > MOST_PAIRS
            {
                return false;
            }
        }
    }
    true
}
