//! One mode of the DFA as the fast paths see it: with one byte of context on either side.
//!
//! Whatever depends on more of the text around a token becomes a set of bytes at which they give up.

use regex_syntax::utf8::Utf8Sequences;

use super::verdicts::Verdicts;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::lexer::automaton::Automaton;
use crate::lexer::grammar::{ActionId, EntryId, ModeId};
use crate::nfa::look::Neighbor;

pub(super) struct View<'a> {
    pub(super) automaton: &'a Automaton,
    entry: EntryId,
    pub(super) utf8: bool,
    /// The start state after a byte of no special kind.
    pub(super) start: StateId,
    /// The first bytes whose meaning depends on the byte before them.
    pub(super) contextual: ByteSet,
    /// The start state after a line feed, if that is another, and no byte leads back to either.
    pub(super) line_start: Option<StateId>,
    /// Whether a recalled text may come first. Every byte is then contextual.
    pub(super) starts_with_recall: bool,
    class_members: Vec<ByteSet>,
    /// The classes that hold a byte beyond ASCII.
    wide_classes: Vec<usize>,
    /// By acceptance.
    verdicts: Vec<Verdicts>,
}

impl<'a> View<'a> {
    pub(super) fn new(automaton: &'a Automaton, mode: ModeId, utf8: bool) -> Self {
        let entry = EntryId::new(mode.index());
        let dfa = &automaton.dfa;
        let start = automaton.start(entry, Neighbor::Other);
        let starts = automaton.starts(entry);
        let starts_with_recall =
            starts.iter().any(|&start| automaton.acceptance(start).needs_engine());
        let is_only_a_start = |&own: &StateId| {
            own != start
                && !own.is_dead()
                && !starts_with_recall
                && dfa.label(own).is_none()
                && !dfa.table[dfa.classes.len()..].iter().any(|&next| next == own || next == start)
        };
        let line_start = Some(automaton.start(entry, Neighbor::of(b'\n'))).filter(is_only_a_start);
        let class_members = dfa.classes.members();
        let is_wide = |&class: &usize| !(class_members[class] - ByteSet::ASCII).is_empty();
        let verdicts = |acceptance| Verdicts::new(automaton, acceptance, utf8);
        Self {
            automaton,
            entry,
            utf8,
            start,
            contextual: ByteSet::matching(|byte| {
                starts_with_recall
                    || starts.iter().any(|&other| dfa.next(other, byte) != dfa.next(start, byte))
            }),
            line_start,
            starts_with_recall,
            wide_classes: (0..class_members.len()).filter(is_wide).gather(),
            class_members,
            verdicts: automaton.acceptances.iter().map(verdicts).gather(),
        }
    }

    /// Those of the first `modes` modes.
    pub(super) fn of_each(automaton: &'a Automaton, modes: usize, utf8: bool) -> Vec<Self> {
        (0..modes).map(|mode| Self::new(automaton, ModeId::new(mode), utf8)).gather()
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

    pub(super) fn after(&self, state: StateId, input: &[u8]) -> StateId {
        self.automaton.dfa.after(state, input)
    }

    /// `firsts`, and the states that any string of `bytes` leads to from those.
    pub(super) fn reached(&self, firsts: &[StateId], bytes: ByteSet) -> Vec<StateId> {
        let (mut states, bytes) = (Interner::new(), self.representatives(bytes));
        for &first in firsts {
            states.insert(first);
        }
        while let Some(state) = states.visit() {
            let mut last = state;
            for &byte in &bytes {
                let next = self.next(state, byte);
                if next.index() != last.index() {
                    last = next;
                    states.insert(next);
                }
            }
        }
        states.values
    }

    #[inline(always)]
    pub(super) fn verdicts(&self, state: StateId) -> &Verdicts {
        match self.automaton.dfa.label(state) {
            Some(acceptance) => &self.verdicts[acceptance.index()],
            None => &self.verdicts[0],
        }
    }

    /// What `state` accepts before most bytes.
    pub(super) fn action(&self, state: StateId) -> Option<ActionId> {
        self.verdicts(state).usual
    }

    pub(super) fn is_guarded(&self, state: StateId) -> bool {
        self.automaton.acceptance(state).is_guarded()
    }

    /// The action of `state`, if its token ends there whatever follows.
    pub(super) fn last_action(&self, state: StateId) -> Option<ActionId> {
        self.action(state).filter(|_| !self.is_guarded(state) && self.live(state).is_empty())
    }

    /// Whether direct code can have the conditions of `state` tried, without the rest of the engine.
    pub(super) fn can_ask(&self, state: StateId) -> bool {
        let acceptance = self.automaton.acceptance(state);
        acceptance.is_guarded() && !acceptance.needs_engine()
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

    /// The bytes beyond ASCII that lead from the two states to different ones.
    pub(super) fn wide_differences(&self, left: StateId, right: StateId) -> ByteSet {
        let (left, right) = (self.automaton.dfa.row(left), self.automaton.dfa.row(right));
        let mut differences = ByteSet::EMPTY;
        for &class in &self.wide_classes {
            if left[class].index() != right[class].index() {
                differences |= self.class_members[class];
            }
        }
        differences - ByteSet::ASCII
    }

    /// The live successors of `state`, each with the bytes that lead to it.
    pub(super) fn successors(&self, state: StateId) -> Vec<(StateId, ByteSet)> {
        self.automaton.dfa.successors(state, &self.class_members)
    }

    /// The bytes that lead from a live `state` back to it.
    pub(super) fn self_loop(&self, state: StateId) -> ByteSet {
        bytes_to(&self.successors(state), state)
    }

    /// The lowest byte of `bytes` in each class.
    pub(super) fn representatives(&self, bytes: ByteSet) -> Vec<u8> {
        self.class_members.iter().filter_map(|&members| (members & bytes).iter().next()).gather()
    }

    /// The live state that every character beyond ASCII leads to from `state`, if they agree.
    pub(super) fn after_any_wide_char(&self, state: StateId) -> Option<StateId> {
        let mut common = None;
        for sequence in Utf8Sequences::new('\u{80}', char::MAX) {
            // In a minimal DFA, bytes that end in the same state lead through the same states.
            let end = sequence.as_slice().iter().try_fold(state, |state, range| {
                let target = self.next(state, range.start);
                let is_alike =
                    (range.start..range.end + 1).all(|byte| self.next(state, byte) == target);
                is_alike.then_some(target)
            })?;
            if end.is_dead() || *common.get_or_insert(end) != end {
                return None;
            }
        }
        common
    }
}

/// The bytes of the one of `moves` that leads to `target`.
pub(super) fn bytes_to(moves: &[(StateId, ByteSet)], target: StateId) -> ByteSet {
    moves.iter().find(|&&(known, _)| known == target).map_or(ByteSet::EMPTY, |&(_, bytes)| bytes)
}
