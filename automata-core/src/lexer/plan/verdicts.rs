//! What a state accepts, as far as the next byte tells.
//!
//! With the rules `Name` and `Call`, which is a name `followed_by = r"\("`, the state after `f`
//! usually accepts `Name`, and before `(` it accepts `Call`. With `r" *\("`, a blank is undecided.

use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::sort_by_key;
use crate::lexer::automaton::{Acceptance, Automaton, Check};
use crate::lexer::grammar::ActionId;
use crate::lexer::ranking::Guard;
use crate::nfa::look::Neighbor;

pub(super) struct Verdicts {
    /// The action before all bytes but the following.
    pub(super) usual: Option<ActionId>,
    /// Each other action, with the bytes before which it holds.
    pub(super) others: Vec<(Option<ActionId>, ByteSet)>,
    /// The bytes that do not tell.
    pub(super) undecided: ByteSet,
    /// All that are in `others` or `undecided`.
    pub(super) unusual: ByteSet,
}

impl Verdicts {
    pub(super) fn new(automaton: &Automaton, acceptance: &Acceptance, utf8: bool) -> Self {
        if acceptance.needs_engine() {
            let undecided = ByteSet::ALL;
            return Self { usual: None, others: Vec::new(), undecided, unusual: undecided };
        }
        let mut open = ByteSet::ALL;
        let mut decided: Vec<(Option<ActionId>, ByteSet)> = Vec::new();
        let mut undecided = ByteSet::EMPTY;
        for &(action, guard) in &acceptance.guarded {
            let mut held = ByteSet::EMPTY;
            for byte in open.iter() {
                match holds_before(automaton, guard, &[byte], utf8) {
                    Some(true) => held.insert(byte),
                    Some(false) => {}
                    None => undecided.insert(byte),
                }
            }
            held.join(&mut decided, Some(action));
            open = open - held - undecided;
        }
        open.join(&mut decided, acceptance.otherwise);

        if decided.len() > 1 {
            // Blanks and punctuation are what usually follows a token.
            let common = ByteSet::matching(|byte| byte == b' ' || byte.is_ascii_punctuation());
            sort_by_key(&mut decided, |&(_, bytes)| (bytes & common).len());
        }
        let (usual, bytes) = decided.pop().unwrap_or_default();
        decided.retain(|(_, bytes)| !bytes.is_empty());
        Self { usual, others: decided, undecided, unusual: !bytes }
    }

    /// The action before each of `bytes`, if it is known and the same.
    pub(super) fn before(&self, bytes: ByteSet) -> Option<Option<ActionId>> {
        let other = self.others.iter().find(|&&(_, known)| (bytes - known).is_empty());
        other.map(|other| other.0).or((bytes & self.unusual).is_empty().then_some(self.usual))
    }
}

/// Whether `guard` holds before `text`, where that alone decides it. If `utf8`, its last byte starts a character.
pub(super) fn holds_before(
    automaton: &Automaton,
    guard: Guard,
    text: &[u8],
    utf8: bool,
) -> Option<bool> {
    let (&first, &last) = text.first().zip(text.last())?;
    let rest = if utf8 { last.leading_ones().saturating_sub(1) } else { 0 };
    let is_met = |start: StateId| match automaton.check_all(start, text) {
        Check::Decided(met) => Some(met),
        Check::Open(state) => is_met_by_any(automaton, state, rest).then_some(true),
    };
    let mut holds = Some(guard.before.contains(Neighbor::of(first)));
    for (entry, wanted) in guard.wishes() {
        let starts = automaton.starts(entry);
        let met = is_met(starts[0]);
        match met.filter(|_| starts[1..].iter().all(|&start| is_met(start) == met)) {
            Some(met) if met != wanted => return Some(false),
            Some(_) => {}
            None => holds = holds.filter(|&holds| !holds),
        }
    }
    holds
}

/// Whether a condition in `state` is met by whichever `rest` bytes end the character.
fn is_met_by_any(automaton: &Automaton, state: StateId, rest: u32) -> bool {
    let mut last = StateId::DEAD;
    automaton.acceptance(state).otherwise.is_some()
        || rest > 0
            && (0x80..0xC0).map(|byte| automaton.dfa.next(state, byte)).all(|next| {
                !next.is_dead()
                    && (std::mem::replace(&mut last, next) == next
                        || is_met_by_any(automaton, next, rest - 1))
            })
}
