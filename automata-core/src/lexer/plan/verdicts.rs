//! What a state accepts, as far as the next byte tells.
//!
//! With the rules `Name` and `Call`, which is a name `followed_by = r"\("`, the state after `f`
//! usually accepts `Name`, and before `(` it accepts `Call`. With `r" *\("`, a blank is undecided.

use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::sort_by_key;
use crate::lexer::acceptance::{Acceptance, Automaton, Check, Guard};
use crate::lexer::grammar::{ActionId, EntryId};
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
            return Self {
                usual: None,
                others: Vec::new(),
                undecided: ByteSet::ALL,
                unusual: ByteSet::ALL,
            };
        }
        let mut open = ByteSet::ALL;
        let mut decided: Vec<(Option<ActionId>, ByteSet)> = Vec::new();
        let mut decide = |action: Option<ActionId>, bytes: ByteSet| match decided
            .iter_mut()
            .find(|(known, _)| *known == action)
        {
            Some((_, known)) => *known |= bytes,
            None => decided.push((action, bytes)),
        };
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
            decide(Some(action), held);
            open = open - held - undecided;
        }
        decide(acceptance.otherwise, open);

        if decided.len() > 1 {
            // Blanks and punctuation are what usually follows a token.
            let common = ByteSet::matching(|byte| byte == b' ' || byte.is_ascii_punctuation());
            sort_by_key(&mut decided, |&(_, bytes)| (bytes & common).len());
        }
        let (usual, bytes) = decided.pop().unwrap_or_default();
        decided.retain(|(_, bytes)| !bytes.is_empty());
        Self { usual, others: decided, undecided, unusual: !bytes }
    }

    /// Each action, with the bytes before which it is known to hold.
    pub(super) fn all(&self) -> impl Iterator<Item = (Option<ActionId>, ByteSet)> {
        self.others.iter().copied().chain([(self.usual, !self.unusual)])
    }

    /// The action before each of `bytes`, if it is known and the same.
    pub(super) fn before(&self, bytes: ByteSet) -> Option<Option<ActionId>> {
        self.all().find(|&(_, known)| (bytes - known).is_empty()).map(|(action, _)| action)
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
    let is_met = |entry: EntryId| {
        let verdicts = Neighbor::ALL.map(|previous| {
            let step = |check: Check, &byte: &u8| match check {
                Check::Open(state) => automaton.check(state, Some(byte)),
                decided => decided,
            };
            match text.iter().fold(Check::Open(automaton.start(entry, previous)), step) {
                Check::Decided(met) => Some(met),
                Check::Open(state) => {
                    let rest = if utf8 { last.leading_ones().saturating_sub(1) } else { 0 };
                    is_met_by_any(automaton, state, rest).then_some(true)
                }
            }
        });
        verdicts[0].filter(|_| verdicts.iter().all(|&verdict| verdict == verdicts[0]))
    };
    let mut parts = vec![Some(guard.before.contains(Neighbor::of(first)))];
    parts.extend(guard.wishes().map(|(entry, wanted)| Some(is_met(entry)? == wanted)));
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        (!parts.contains(&None)).then_some(true)
    }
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
