//! Grammars that build, and give other tokens than their authors expect.

mod outruns;
mod rereads;
mod thefts;

use super::Compiled;
use super::automaton::Check;
use super::grammar::{EntryId, ModeId};
use super::ranking::{Guard, Ranking};
use crate::collections::Gather;
use crate::dfa::examples::quoted;
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};
pub use outruns::Outrun;
pub use rereads::{Reread, Sequel};
pub use thefts::{Stump, Theft};

/// No automaton tells a comment that eats its line end from MATLAB's `...`, which is there to do so.
const COMMENT_OPENERS: [&str; 12] =
    ["#", "//", "--", ";", "%", "!", "'", "\"", "*", "::", "rem", "REM"];

impl Compiled<'_> {
    pub(super) fn ranking(&self, state: StateId) -> Option<&Ranking> {
        self.subsets.label(state).map(|set| &self.rankings[set.index()])
    }

    fn contenders(&self, state: StateId) -> &[(RuleId, Guard)] {
        self.ranking(state).map_or(&[], |ranking| &ranking.contenders)
    }

    fn accepting(&self, state: StateId) -> Vec<RuleId> {
        self.ranking(state).map_or_else(Vec::new, Ranking::accepting)
    }

    fn start_of(&self, mode: ModeId) -> StateId {
        self.entry(mode.index(), Neighbor::Other)
    }

    fn entry(&self, index: usize, last: Neighbor) -> StateId {
        self.subsets.entry(index)[last as usize]
    }

    /// The first token's rule and length, where `text` is all of the input. It is good enough to confirm
    /// a trap: rules with `\k` never win, and a lazy rule with a condition is taken for a greedy one.
    pub fn longest(&self, mode: ModeId, text: &[u8]) -> Option<(RuleId, usize)> {
        let (mut state, mut best) = (self.start_of(mode), None);
        for (at, &byte) in text.iter().enumerate() {
            state = self.subsets.next(state, byte);
            let winner = self.contenders(state).iter().find(|&&(rule, guard)| {
                self.holds(guard, byte, &text[at + 1..]) && !self.is_stopped(rule, &text[..=at])
            });
            best = winner.map(|&(rule, _)| (rule, at + 1)).or(best);
        }
        best
    }

    /// Whether the `stop_at` of `rule` keeps it from matching all of `text`.
    fn is_stopped(&self, rule: RuleId, text: &[u8]) -> bool {
        self.grammar.rule(rule).stop_at.iter().any(|stop| {
            let guard = Guard::at(self.grammar.entries()(stop));
            let last = |at: usize| text[..at].last().map_or(b' ', |&byte| byte);
            (0..text.len()).any(|at| self.holds(guard, last(at), &text[at..]))
        })
    }

    fn holds(&self, guard: Guard, last: u8, rest: &[u8]) -> bool {
        let is_met = |entry: EntryId| {
            let check =
                self.automaton.check_all(self.automaton.start(entry, Neighbor::of(last)), rest);
            self.automaton.advance(check, None) == Check::Decided(true)
        };
        guard.before.contains(rest.first().map_or(Neighbor::Edge, |&byte| Neighbor::of(byte)))
            && guard.wishes().iter().all(|&(entry, wanted)| is_met(entry) == wanted)
    }

    /// The rule that wins on all of `text` in `mode`, whatever follows.
    pub fn winner(&self, mode: ModeId, text: &str) -> Option<RuleId> {
        let end = self.subsets.after(self.start_of(mode), text.as_bytes());
        let &(rule, _) = self.contenders(end).first()?;
        let is_certain = self.ranking(end)?.certain_winners().next() == Some(rule);
        (is_certain && !self.is_stopped(rule, text.as_bytes())).then_some(rule)
    }

    /// The rules that take a line end in `mode` in passing, each with such a text as a Rust literal: after
    /// blanks, as `\s+` does, or after a comment, as `#.*\n` does. Any other is taken to join lines.
    pub fn line_end_takers(&self, mode: ModeId) -> Vec<(RuleId, String)> {
        let mut texts = ["\n", " \n", "\t\n", "\n\n"].iter().map(|&text| text.to_owned()).gather();
        COMMENT_OPENERS.iter().map(|opener| format!("{opener} a\n")).gather_into(&mut texts);
        let taker = |text: &String| Some((self.winner(mode, text)?, quoted(text.as_bytes())));
        texts.iter().filter_map(taker).gather()
    }
}
