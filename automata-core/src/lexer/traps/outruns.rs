//! Finds a more general rule that runs on past an opener, as `--[^\n]*` does past `--[[`.
//!
//! A search goes on from where the opener has matched, beside its conditions, to a state in which a
//! rival wins. One that always starts with the opener, as `/**/` does, is meant to. So a second search
//! goes back from the rival's matches, for a way to the start that avoids the opener's.

use crate::collections::{Gather, Interner};
use crate::dfa::examples::{Examples, quoted, readable_bytes};
use crate::lexer::Compiled;
use crate::lexer::automaton::Check;
use crate::lexer::grammar::EntryId;
use crate::lexer::ranking::Guard;
use crate::nfa::look::Neighbor;
use crate::{RuleId, StateId};

/// A rule that takes text with which an opener has matched.
pub struct Outrun {
    /// The rule with a closer.
    pub opener: RuleId,
    /// The rule that wins.
    pub rival: RuleId,
    /// A shortest such text, as a Rust literal.
    pub example: String,
}

/// Where the first search stands.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Past {
    state: StateId,
    /// The opener's `followed_by` and `not_followed_by`.
    conditions: [Check; 2],
    /// The rule that has beaten the opener on its own text, as an heir's does. No other is then to blame.
    victor: Option<RuleId>,
}

/// What the searches for all openers share.
struct OutrunSearch<'a> {
    compiled: &'a Compiled<'a>,
    examples: Examples,
    bytes: Vec<u8>,
    /// By rule, the states in which it accepts, nearest first.
    matches: Vec<Vec<StateId>>,
    /// By state, those that lead to it.
    sources: Vec<Vec<StateId>>,
    openers: &'a [RuleId],
}

impl Compiled<'_> {
    /// A shortest match of each of `openers`, and the rules that outrun them.
    pub fn outruns(&self, openers: &[RuleId]) -> (Vec<Vec<u8>>, Vec<Outrun>) {
        if openers.is_empty() {
            return Default::default();
        }
        let (dfa, rules) = (&self.subsets, self.grammar.rules.len());
        let mut search = OutrunSearch {
            compiled: self,
            examples: Examples::new(dfa, self.grammar.starts(dfa)),
            bytes: readable_bytes(&dfa.classes),
            matches: vec![Vec::new(); rules],
            sources: dfa.sources(),
            openers,
        };

        for &state in &search.examples.order {
            for rule in self.accepting(state) {
                search.matches[rule.index()].push(state);
            }
        }
        let shortest = |opener: &RuleId| match search.matches[opener.index()].first() {
            Some(&state) => search.examples.input_for(state),
            None => Vec::new(),
        };
        let outruns = openers.iter().filter_map(|&opener| search.outrun(opener)).gather();
        (openers.iter().map(shortest).gather(), outruns)
    }
}

impl OutrunSearch<'_> {
    fn outrun(&self, opener: RuleId) -> Option<Outrun> {
        let mut is_opened = vec![false; self.sources.len()];
        self.matches[opener.index()].iter().for_each(|state| is_opened[state.index()] = true);
        let (mut seen, mut texts) = (Interner::new(), Vec::new());
        for &state in &self.matches[opener.index()] {
            let text = self.examples.input_for(state);
            let last = *text.last()?;
            let (guard, from) = self.leaving(opener, state, Neighbor::of(last))?;
            // A rule that only lengthens the opener's last word is meant to.
            let is_of_word = |byte: u8| Neighbor::of(byte) == Neighbor::Word || !byte.is_ascii();
            for &byte in &self.bytes {
                let may_follow = guard.before.contains(Neighbor::of(byte))
                    && !(is_of_word(last) && is_of_word(byte));
                if may_follow
                    && self.step(from, byte, &is_opened).is_some_and(|next| seen.insert(next))
                {
                    texts.push([&text[..], &[byte]].concat());
                }
            }
        }
        let (mut judged, mut done) = (Interner::new(), 0);
        while let Some(&past) = seen.values.get(done) {
            for &(rival, _) in self.compiled.contenders(past.state) {
                let is_suspect = !self.openers.contains(&rival)
                    && past.victor.is_none_or(|victor| victor == rival)
                    && !self.compiled.is_stopped(rival, &texts[done]);
                if is_suspect && judged.insert(rival) && self.is_general(rival, opener, &is_opened)
                {
                    return Some(Outrun { opener, rival, example: quoted(&texts[done]) });
                }
            }
            for &byte in &self.bytes {
                if self.step(past, byte, &is_opened).is_some_and(|next| seen.insert(next)) {
                    texts.push([&texts[done][..], &[byte]].concat());
                }
            }
            done += 1;
        }
        None
    }

    /// The guard of `opener` in `state`, and the search before its first byte.
    fn leaving(&self, opener: RuleId, state: StateId, last: Neighbor) -> Option<(Guard, Past)> {
        let ranking = self.compiled.ranking(state)?;
        let own = ranking.guard_of(opener);
        let beaten = ranking.beaten.iter().find(|&&(rule, _)| rule == opener && own.is_none());
        let guard = own.unwrap_or(Guard::ALWAYS);
        let check = |entry: Option<EntryId>, wanted: bool| match entry {
            Some(entry) => Check::Open(self.compiled.automaton.start(entry, last)),
            None => Check::Decided(wanted),
        };
        let conditions = [check(guard.followed_by, true), check(guard.not_followed_by, false)];
        Some((guard, Past { state, conditions, victor: beaten.map(|&(_, victor)| victor) }))
    }

    /// `None` where no rule goes on, the opener matches again, or its conditions fail.
    fn step(&self, past: Past, byte: u8, is_opened: &[bool]) -> Option<Past> {
        let (automaton, state) =
            (&self.compiled.automaton, self.compiled.subsets.next(past.state, byte));
        if state.is_dead() || is_opened[state.index()] {
            return None;
        }
        let advance = |check: Check| match automaton.advance(check, Some(byte)) {
            Check::Open(next) if automaton.acceptance(next).otherwise.is_some() => {
                Check::Decided(true)
            }
            next => next,
        };
        let conditions = [advance(past.conditions[0]), advance(past.conditions[1])];
        let may_hold =
            conditions[0] != Check::Decided(false) && conditions[1] != Check::Decided(true);
        may_hold.then_some(Past { state, conditions, ..past })
    }

    /// Whether `rival` matches some text that does not start with `opener`, in one of its modes.
    fn is_general(&self, rival: RuleId, opener: RuleId, is_opened: &[bool]) -> bool {
        let modes = &self.compiled.grammar.rule(opener).modes;
        let starts: Vec<StateId> = modes.iter().map(|&mode| self.compiled.start_of(mode)).gather();
        let mut is_done = is_opened.to_vec();
        let mut pending = self.matches[rival.index()].clone();
        pending.reverse();
        while let Some(state) = pending.pop() {
            if starts.contains(&state) {
                return true;
            } else if !std::mem::replace(&mut is_done[state.index()], true) {
                self.sources[state.index()].iter().rev().copied().gather_into(&mut pending);
            }
        }
        false
    }
}
