//! Grammars that build, and give other tokens than their authors expect.

mod outruns;
mod rereads;

use super::Compiled;
use super::acceptance::Ranking;
use super::grammar::ModeId;
use crate::dfa::examples::quoted;
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};
pub use outruns::Outrun;

/// No automaton tells a comment that eats its line end from MATLAB's `...`, which is there to do so.
const COMMENT_OPENERS: [&str; 12] =
    ["#", "//", "--", ";", "%", "!", "'", "\"", "*", "::", "rem", "REM"];

impl Compiled<'_> {
    fn ranking(&self, state: StateId) -> Option<&Ranking> {
        self.subsets.label(state).map(|set| &self.rankings[set.index()])
    }

    fn start_of(&self, mode: ModeId) -> StateId {
        self.subsets.starts[mode.index() * Neighbor::COUNT]
    }

    /// The rule that wins on all of `text` in `mode`, whatever follows.
    pub fn winner(&self, mode: ModeId, text: &str) -> Option<RuleId> {
        let ranking = self.ranking(
            text.bytes().fold(self.start_of(mode), |state, byte| self.subsets.next(state, byte)),
        )?;
        ranking.certain_winners().next().filter(|&rule| rule == ranking.contenders[0].0)
    }

    /// The rules that take a line end in `mode` in passing, each with such a text as a Rust literal: after
    /// blanks, as `\s+` does, or after a comment, as `#.*\n` does. Any other is taken to join lines.
    pub fn line_end_takers(&self, mode: ModeId) -> Vec<(RuleId, String)> {
        let comments = COMMENT_OPENERS.map(|opener| format!("{opener} a\n"));
        let texts =
            ["\n", " \n", "\t\n", "\n\n"].into_iter().chain(comments.iter().map(String::as_str));
        texts.filter_map(|text| Some((self.winner(mode, text)?, quoted(text.as_bytes())))).collect()
    }
}
