//! Finds the rules that take a text which was meant for another, or only a part of what was meant for them.

use crate::byte_set::ByteSet;
use crate::collections::Gather;
use crate::dfa::examples::{Examples, quoted, readable_bytes};
use crate::lexer::grammar::EntryId;
use crate::lexer::{Compiled, findings};
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};

/// A rule that matches this many of the 95 printable ASCII characters is for whatever is left. `\w` has 63.
const CHARACTERS_OF_A_CATCH_ALL: usize = 64;

/// A text on which a catch-all beats a narrower rule, only because it is written first.
pub struct Theft {
    /// The catch-all.
    pub thief: RuleId,
    /// The other rule.
    pub victim: RuleId,
    /// The text, as a Rust literal.
    pub example: String,
}

/// A text in which a rule stops inside a word, since its `not_followed_by` fails at the word's end.
pub struct Stump {
    /// The rule.
    pub rule: RuleId,
    /// The text, as a Rust literal.
    pub example: String,
    /// The rule's token in that, likewise.
    pub token: String,
}

impl Compiled<'_> {
    /// Those by the rules for which `is_suspect` holds.
    pub fn thefts(&self, is_suspect: &dyn Fn(RuleId) -> bool) -> Vec<Theft> {
        let (grammar, mut thefts) = (self.grammar, Vec::new());
        for (ranking, text) in findings::examples(self) {
            for &(victim, thief) in ranking.beaten.iter().filter(|&&(_, thief)| is_suspect(thief)) {
                let ((tier, priority, _), theirs) =
                    (grammar.rank(thief, victim), grammar.rank(victim, thief));
                let (taken, wanted) = (self.characters_of(thief), self.characters_of(victim));
                let is_wider = (taken - wanted).is_empty() && taken != wanted;
                if (tier, priority) == (theirs.0, theirs.1)
                    && grammar.rule(thief).action != grammar.rule(victim).action
                    && taken.len() >= CHARACTERS_OF_A_CATCH_ALL
                    && !is_wider
                    && !self.is_stopped(thief, &text)
                {
                    thefts.push(Theft { thief, victim, example: quoted(&text) });
                }
            }
        }
        thefts
    }

    /// The printable ASCII characters that `rule` matches alone.
    fn characters_of(&self, rule: RuleId) -> ByteSet {
        let start = self.start_of(self.grammar.rule(rule).modes[0]);
        let matches = |&byte: &u8| self.accepting(self.subsets.next(start, byte)).contains(&rule);
        (b' '..0x7F).filter(matches).collect()
    }

    /// One for each rule that has any.
    pub fn stumps(&self) -> Vec<Stump> {
        let rules = self.grammar.rules.iter().enumerate();
        let suspects =
            rules.filter(|(_, rule)| rule.not_followed_by.is_some() && rule.pattern.is_unbounded());
        suspects.filter_map(|(index, _)| self.stump(RuleId::new(index))).gather()
    }

    fn stump(&self, rule: RuleId) -> Option<Stump> {
        let mode = *self.grammar.rule(rule).modes.first()?;
        let condition = |state| self.ranking(state)?.guard_of(rule)?.not_followed_by;
        let examples = Examples::new(&self.subsets, &[self.start_of(mode)]);
        let refused =
            self.shortest_match(examples.order.iter().find_map(|&state| condition(state))?)?;
        let is_of_word = |byte: &u8| Neighbor::of(*byte) == Neighbor::Word;
        let letters: Vec<u8> =
            readable_bytes(&self.subsets.classes).into_iter().filter(is_of_word).gather();
        for &state in examples.order.iter().filter(|&&state| condition(state).is_some()) {
            let token = examples.input_for(state);
            let goes_on = |&&letter: &&u8| condition(self.subsets.next(state, letter)).is_some();
            for &letter in letters.iter().filter(goes_on) {
                let rest = [&[letter], &refused[..]].concat();
                let text = [&token[..], &rest].concat();
                // It is meant where the letter starts the next token, as in `HTTPServer`.
                if token.last().is_some_and(is_of_word)
                    && self.longest(mode, &text) == Some((rule, token.len()))
                    && self.longest(mode, &rest).is_none_or(|(_, length)| length == 1)
                {
                    return Some(Stump { rule, example: quoted(&text), token: quoted(&token) });
                }
            }
        }
        None
    }

    fn shortest_match(&self, condition: EntryId) -> Option<Vec<u8>> {
        let automaton = &self.automaton;
        let examples = Examples::new(&automaton.dfa, &[automaton.start(condition, Neighbor::Word)]);
        let is_met = |&&state: &&StateId| automaton.acceptance(state).otherwise.is_some();
        Some(examples.input_for(*examples.order.iter().find(is_met)?))
    }
}
