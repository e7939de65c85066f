//! Grammars that build, and give other tokens than their authors expect.

use super::Compiled;
use super::acceptance::{Check, Ranking};
use super::grammar::{EntryId, ModeId};
use crate::collections::Interner;
use crate::dfa::examples::{Examples, quoted, readable_bytes};
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};

/// A search over pairs of states gives up at this many, and finds nothing.
const MOST_PAIRS: usize = 5_000;

/// A rule that takes text with which an opener has matched.
pub struct Outrun {
    /// The rule with a closer.
    pub opener: RuleId,
    /// The rule that wins.
    pub rival: RuleId,
    /// A shortest such text, as a Rust literal.
    pub example: String,
}

impl Compiled<'_> {
    fn ranking(&self, state: StateId) -> Option<&Ranking> {
        self.subsets.label(state).map(|set| &self.rankings[set.index()])
    }

    /// The rule that wins in `state` whatever follows.
    fn winner(&self, state: StateId) -> Option<RuleId> {
        let ranking = self.ranking(state)?;
        ranking.certain_winners().next().filter(|&rule| rule == ranking.contenders[0].0)
    }

    fn accepts(&self, state: StateId, rule: RuleId) -> bool {
        self.ranking(state).is_some_and(|ranking| ranking.accepting().any(|other| other == rule))
    }

    fn start_of(&self, mode: ModeId) -> StateId {
        self.subsets.starts[mode.index() * Neighbor::COUNT]
    }

    /// The rules that take a line end in `mode` in passing, each with such a text as a Rust literal.
    /// They could stop before it, as `\s+` could, or take any text before it, as `#.*\n` does. One that
    /// joins lines, as `\\\n` does, is none of these.
    pub fn line_end_takers(&self, mode: ModeId) -> Vec<(RuleId, String)> {
        let (dfa, start) = (&self.subsets, self.start_of(mode));
        let examples = Examples::new(dfa, &[start]);
        let mut takers: Vec<(RuleId, String)> = Vec::new();
        for &state in &examples.order {
            let after = |state: StateId| self.winner(dfa.next(state, b'\n'));
            let Some(rule) = after(state) else { continue };
            let is_in_passing = state == start
                || self.accepts(state, rule)
                || after(dfa.next(state, b'a')) == Some(rule);
            if is_in_passing && takers.iter().all(|&(known, _)| known != rule) {
                takers.push((rule, quoted(&[&examples.input_for(state)[..], b"\n"].concat())));
            }
        }
        takers
    }

    /// For each of `openers`, a more general rule that runs on past it, as `--[^\n]*` does past `--[[`.
    /// One that always starts with the opener, or only lengthens its last word, is meant to.
    pub fn outruns(&self, openers: &[RuleId]) -> Vec<Outrun> {
        if openers.is_empty() {
            return Vec::new();
        }
        let (dfa, bytes) = (&self.subsets, readable_bytes(&self.subsets.classes));
        let examples = Examples::new(dfa, self.grammar.starts(dfa));
        let is_of_word = |byte: u8| Neighbor::of(byte) == Neighbor::Word || !byte.is_ascii();
        let outrun = |&opener: &RuleId| {
            let mut past = Vec::new();
            for &state in examples.order.iter().filter(|&&state| self.winner(state) == Some(opener))
            {
                let text = examples.input_for(state);
                let ends_in_word = text.last().is_some_and(|&last| is_of_word(last));
                for &byte in bytes.iter().filter(|&&byte| !(ends_in_word && is_of_word(byte))) {
                    past.push((dfa.next(state, byte), [&text[..], &[byte]].concat()));
                }
            }
            let rivals = self.winners_from(past, opener, &bytes);
            let mut rivals =
                rivals.into_iter().filter(|(rival, _)| !openers.contains(rival)).peekable();
            rivals.peek()?;
            let starts = self
                .grammar
                .rule(opener)
                .modes
                .iter()
                .map(|&mode| (self.start_of(mode), Vec::new()));
            let general = self.winners_from(starts.collect(), opener, &bytes);
            let (rival, text) =
                rivals.find(|(rival, _)| general.iter().any(|(other, _)| other == rival))?;
            Some(Outrun { opener, rival, example: quoted(&text) })
        };
        openers.iter().filter_map(outrun).collect()
    }

    /// The rules that win on the ways from `pending` on which `avoided` does not match, each with its first text.
    fn winners_from(
        &self,
        mut pending: Vec<(StateId, Vec<u8>)>,
        avoided: RuleId,
        bytes: &[u8],
    ) -> Vec<(RuleId, Vec<u8>)> {
        let mut seen = vec![false; self.subsets.labels.len()];
        let mut is_new = |state: StateId| {
            !state.is_dead()
                && !std::mem::replace(&mut seen[state.index()], true)
                && !self.accepts(state, avoided)
        };
        pending.retain(|&(state, _)| is_new(state));
        let (mut winners, mut done) = (Vec::<(RuleId, Vec<u8>)>::new(), 0);
        while let Some((state, text)) =
            pending.get_mut(done).map(|(state, text)| (*state, std::mem::take(text)))
        {
            for &byte in bytes {
                let next = self.subsets.next(state, byte);
                pending.extend(is_new(next).then(|| (next, [&text[..], &[byte]].concat())));
            }
            let winner =
                self.winner(state).filter(|&rule| winners.iter().all(|&(known, _)| known != rule));
            winners.extend(winner.map(|rule| (rule, text)));
            done += 1;
        }
        winners
    }

    /// The lazy rules whose look-ahead is tried again and again within the text that an earlier try
    /// has read, as `\s*;` is after `<.*?` on a run of blanks.
    pub fn rereaders(&self) -> Vec<RuleId> {
        let mut conditions: Vec<(RuleId, EntryId)> = Vec::new();
        for &(rule, guard, _) in self.rankings.iter().flat_map(|ranking| &ranking.prunings) {
            for entry in [guard.followed_by, guard.not_followed_by].into_iter().flatten() {
                conditions.extend((!conditions.contains(&(rule, entry))).then_some((rule, entry)));
            }
        }
        conditions.retain(|&(rule, entry)| self.rereads(rule, entry));
        conditions.into_iter().map(|(rule, _)| rule).collect()
    }

    /// Walks the rule and its undecided condition side by side, and looks for a cycle in which the rule tries anew.
    fn rereads(&self, rule: RuleId, condition: EntryId) -> bool {
        let (dfa, bytes) = (&self.subsets, readable_bytes(&self.subsets.classes));
        let tries = |state: StateId| {
            self.ranking(state)
                .is_some_and(|ranking| ranking.prunings.iter().any(|&(own, ..)| own == rule))
        };
        let start = self.automaton.start(condition, Neighbor::Other);
        let mut pairs = Interner::new();
        dfa.states()
            .filter(|&state| tries(state))
            .for_each(|state| _ = pairs.intern((state, start)));
        let mut successors: Vec<Vec<usize>> = Vec::new();
        while let Some(&(state, trial)) = pairs.values.get(successors.len()) {
            if successors.len() == MOST_PAIRS {
                return false;
            }
            let step =
                |&byte: &u8| match (dfa.next(state, byte), self.automaton.check(trial, Some(byte)))
                {
                    (next, Check::Open(trial)) if !next.is_dead() => {
                        Some(pairs.intern((next, trial)))
                    }
                    _ => None,
                };
            let mut next: Vec<usize> = bytes.iter().filter_map(step).collect();
            next.dedup();
            successors.push(next);
        }
        (0..successors.len()).filter(|&pair| tries(pairs.values[pair].0)).any(|pair| {
            let (mut seen, mut pending) = (vec![false; successors.len()], successors[pair].clone());
            while let Some(other) = pending.pop().filter(|_| !seen[pair]) {
                if !std::mem::replace(&mut seen[other], true) {
                    pending.extend(&successors[other]);
                }
            }
            seen[pair]
        })
    }
}
