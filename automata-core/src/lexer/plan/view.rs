//! One mode of the DFA as the fast paths see it: without context, and without conditions.
//!
//! Whatever depends on the text around a token becomes a set of bytes at which they give up.

use regex_syntax::utf8::Utf8Sequences;

use crate::StateId;
use crate::byte_set::ByteSet;
use crate::lexer::grammar::{ActionId, EntryId, ModeId};
use crate::lexer::outcome::{Automaton, Check, Guard, Outcome};
use crate::nfa::look::Neighbor;

pub(super) struct View<'a> {
    pub(super) automaton: &'a Automaton,
    entry: EntryId,
    pub(super) utf8: bool,
    /// The start state after a byte of no special kind.
    pub(super) start: StateId,
    /// The first bytes whose meaning depends on the byte before them.
    pub(super) contextual: ByteSet,
    class_members: Vec<ByteSet>,
    /// For each outcome: its action before most bytes, and the other bytes.
    verdicts: Vec<(Option<ActionId>, ByteSet)>,
}

impl<'a> View<'a> {
    pub(super) fn new(automaton: &'a Automaton, mode: ModeId, utf8: bool) -> Self {
        let entry = EntryId::new(mode.index());
        let dfa = &automaton.dfa;
        let start = automaton.start(entry, Neighbor::Other);
        let starts = Neighbor::ALL.map(|previous| automaton.start(entry, previous));
        Self {
            automaton,
            entry,
            utf8,
            start,
            contextual: ByteSet::matching(|byte| {
                starts.iter().any(|&other| dfa.next(other, byte) != dfa.next(start, byte))
            }),
            class_members: dfa.classes.members(),
            verdicts: automaton
                .outcomes
                .iter()
                .map(|outcome| usual_verdict(automaton, outcome))
                .collect(),
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.automaton.dfa.labels.len()
    }

    pub(super) fn start_after(&self, byte: u8) -> StateId {
        self.automaton.start(self.entry, Neighbor::of(byte))
    }

    #[inline(always)]
    pub(super) fn next(&self, state: StateId, byte: u8) -> StateId {
        self.automaton.dfa.next(state, byte)
    }

    pub(super) fn walk(&self, state: StateId, input: &[u8]) -> StateId {
        input.iter().fold(state, |state, &byte| self.next(state, byte))
    }

    /// What `state` accepts, unless the next byte is one of its [`doubtful`](Self::doubtful) ones.
    pub(super) fn action(&self, state: StateId) -> Option<ActionId> {
        self.verdicts[self.automaton.dfa.label(state)?.index()].0
    }

    pub(super) fn doubtful(&self, state: StateId) -> ByteSet {
        self.automaton
            .dfa
            .label(state)
            .map_or(ByteSet::EMPTY, |outcome| self.verdicts[outcome.index()].1)
    }

    pub(super) fn is_guarded(&self, state: StateId) -> bool {
        !self.automaton.outcome(state).guarded.is_empty()
    }

    /// The bytes on which `state` does not die.
    pub(super) fn live(&self, state: StateId) -> ByteSet {
        let mut live = ByteSet::EMPTY;
        let (row, members) = (self.automaton.dfa.row(state), &self.class_members[..]);
        let mut class = 0;
        while class < row.len() {
            if !row[class].is_dead() {
                live |= members[class];
            }
            class += 1;
        }
        live
    }

    /// The live successors of `state`, each with the bytes that lead to it.
    pub(super) fn successors(&self, state: StateId) -> Vec<(StateId, ByteSet)> {
        self.automaton.dfa.successors(state, &self.class_members)
    }

    /// The bytes that lead from a live `state` back to it.
    pub(super) fn self_loop(&self, state: StateId) -> ByteSet {
        self.successors(state)
            .into_iter()
            .find(|&(target, _)| target == state)
            .map_or(ByteSet::EMPTY, |(_, bytes)| bytes)
    }

    /// The lowest byte of `bytes` in each class.
    pub(super) fn representatives(&self, bytes: ByteSet) -> Vec<u8> {
        self.class_members.iter().filter_map(|&members| (members & bytes).iter().next()).collect()
    }

    /// The live state that every character beyond ASCII leads to from `state`, if they agree.
    pub(super) fn after_any_wide_char(&self, state: StateId) -> Option<StateId> {
        let mut common = None;
        for sequence in Utf8Sequences::new('\u{80}', char::MAX) {
            // In a minimal DFA, bytes that end in the same state lead through the same states.
            let end = sequence.as_slice().iter().try_fold(state, |state, range| {
                let target = self.next(state, range.start);
                (range.start..=range.end)
                    .all(|byte| self.next(state, byte) == target)
                    .then_some(target)
            })?;
            if end.is_dead() || *common.get_or_insert(end) != end {
                return None;
            }
        }
        common
    }
}

fn usual_verdict(automaton: &Automaton, outcome: &Outcome) -> (Option<ActionId>, ByteSet) {
    if outcome.guarded.is_empty() {
        return (outcome.otherwise, ByteSet::EMPTY);
    }
    // The outer `None` stands for "one byte does not tell".
    let verdict_before = |byte: u8| -> Option<Option<ActionId>> {
        for &(action, guard) in &outcome.guarded {
            if holds_before(automaton, guard, byte)? {
                return Some(Some(action));
            }
        }
        Some(outcome.otherwise)
    };
    let verdicts: Vec<Option<Option<ActionId>>> = (0..=u8::MAX).map(verdict_before).collect();
    // Blanks and punctuation are what usually follows a token.
    let support = |&action: &Option<ActionId>| {
        (b' '..=b'~')
            .filter(|&byte| {
                !byte.is_ascii_alphanumeric() && verdicts[byte as usize] == Some(action)
            })
            .count()
    };
    let usual = outcome.actions().map(Some).chain([None]).max_by_key(support).flatten();
    (usual, ByteSet::matching(|byte| verdicts[byte as usize] != Some(usual)))
}

/// Whether `guard` holds before `byte`, where that byte alone decides it.
fn holds_before(automaton: &Automaton, guard: Guard, byte: u8) -> Option<bool> {
    let is_met = |entry: EntryId| {
        let verdicts = Neighbor::ALL.map(|previous| {
            match automaton.check(automaton.start(entry, previous), Some(byte)) {
                Check::Decided(met) => Some(met),
                Check::Open(state) => automaton.outcome(state).otherwise.map(|_| true),
            }
        });
        verdicts[0].filter(|_| verdicts.iter().all(|&verdict| verdict == verdicts[0]))
    };
    let parts = [
        Some(guard.before.contains(Neighbor::of(byte))),
        guard.followed_by.map_or(Some(true), is_met),
        guard.not_followed_by.map_or(Some(true), |entry| is_met(entry).map(|met| !met)),
    ];
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        (!parts.contains(&None)).then_some(true)
    }
}
