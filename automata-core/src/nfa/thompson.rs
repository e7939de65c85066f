//! Thompson's construction.
//!
//! Each part of a pattern is built knowing the state that follows it, so nothing needs patching
//! but loops. `a(b|c)*` becomes `0 -a-> 1`, `1 -> 2 or accept`, `2 -[bc]-> 1`.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use super::utf8::{self, Fragment};
use super::{Edge, Nfa, NfaState, Proviso};
use crate::collections::{Gather, Map};
use crate::pattern::Pattern;
use crate::{Error, Limit, Limits, RuleId, StateId};

pub(crate) struct Thompson {
    nfa: Nfa,
    allowed: usize,
    size: usize,
    /// What every state of the rule being built starts from.
    blank: NfaState,
    fragments: Map<Vec<(char, char)>, Fragment>,
    /// The size of the largest finished rule.
    largest: Option<(usize, RuleId)>,
}

impl Thompson {
    pub(crate) fn new(limits: &Limits) -> Self {
        Self {
            nfa: Nfa { states: Vec::new(), starts: Vec::new(), stops: Vec::new() },
            allowed: limits.nfa_size,
            size: 0,
            blank: NfaState::default(),
            fragments: Map::new(),
            largest: None,
        }
    }

    /// Adds the states of one rule, and returns its first.
    pub(crate) fn add_rule(
        &mut self,
        pattern: &Pattern,
        rule: RuleId,
        proviso: Option<Proviso>,
    ) -> Result<StateId, Error> {
        self.blank = NfaState { owner: Some(rule), lazy: pattern.lazy, ..NfaState::default() };
        let before = self.size;
        let accept = self.nfa.push(NfaState { accept: Some(rule), proviso, ..self.blank.clone() });
        let start = self.build(&pattern.hir, accept);
        self.largest = self.largest.max(Some((self.size - before, rule)));
        start.map_err(|error| error.blaming(self.largest.map(|(_, rule)| rule)))
    }

    /// Gives the NFA one start state for each list of rules' first states.
    pub(crate) fn finish(mut self, entries: Vec<Vec<StateId>>) -> Nfa {
        for epsilons in entries {
            let start = match epsilons[..] {
                [only] => only,
                _ => self.nfa.push(NfaState { epsilons, ..NfaState::default() }),
            };
            self.nfa.starts.push(start);
        }
        // Built from the end, the states would read backwards in a picture.
        let last = self.nfa.states.len() - 1;
        let mirror = |id: &mut StateId| *id = StateId::new(last - id.index());
        self.nfa.states.reverse();
        self.nfa.starts.iter_mut().for_each(mirror);
        for state in &mut self.nfa.states {
            state.edges.iter_mut().for_each(|edge| mirror(&mut edge.target));
            state.epsilons.iter_mut().for_each(mirror);
        }
        self.nfa
    }

    fn build(&mut self, hir: &Hir, next: StateId) -> Result<StateId, Error> {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Literal(literal) => literal.0.iter().rev().try_fold(next, |target, &byte| {
                self.consume(vec![Edge { low: byte, high: byte, target }])
            }),
            HirKind::Class(Class::Bytes(class)) => {
                let ends = class.iter().map(|range| (range.start(), range.end()));
                self.consume(ends.map(|(low, high)| Edge { low, high, target: next }).gather())
            }
            HirKind::Class(Class::Unicode(class)) => self.unicode_class(class, next),
            HirKind::Look(look) => {
                self.add(NfaState { look: Some(*look), epsilons: vec![next], ..self.blank.clone() })
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            HirKind::Alternation(branches) => {
                let mut firsts = Vec::new();
                for branch in branches {
                    firsts.push(self.build(branch, next)?);
                }
                self.choose(firsts)
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn repetition(&mut self, repetition: &Repetition, exit: StateId) -> Result<StateId, Error> {
        let body = &*repetition.sub;
        let again_or_exit =
            |again: StateId| if repetition.greedy { vec![again, exit] } else { vec![exit, again] };
        let mut required = repetition.min;
        let mut first = exit;
        if let Some(max) = repetition.max {
            for _ in required..max {
                let again = self.build(body, first)?;
                first = self.choose(again_or_exit(again))?;
            }
        } else {
            let turn = self.choose(Vec::new())?;
            let again = self.build(body, turn)?;
            self.nfa.states[turn.index()].epsilons = again_or_exit(again);
            first = if required > 0 {
                required -= 1;
                again
            } else if body.properties().minimum_len().is_some_and(|length| length > 0) {
                turn
            } else {
                // As `(x+)?`, which gives an empty `x` the preference that the `regex` crate gives it.
                self.choose(again_or_exit(again))?
            };
        }
        (0..required).try_fold(first, |next, _| self.build(body, next))
    }

    fn unicode_class(&mut self, class: &ClassUnicode, next: StateId) -> Result<StateId, Error> {
        let key = class.iter().map(|range| (range.start(), range.end())).gather();
        let fragment = self.fragments.get_or_insert_with(key, || utf8::fragment(class)).clone();
        let mut copies = vec![next];
        for edges in &fragment[1..] {
            let mut edges = edges.clone();
            for edge in &mut edges {
                edge.target = copies[edge.target.index()];
            }
            copies.push(self.consume(edges)?);
        }
        Ok(copies[copies.len() - 1])
    }

    fn consume(&mut self, edges: Vec<Edge>) -> Result<StateId, Error> {
        self.add(NfaState { edges, epsilons: Vec::new(), ..self.blank })
    }

    fn choose(&mut self, epsilons: Vec<StateId>) -> Result<StateId, Error> {
        self.add(NfaState { edges: Vec::new(), epsilons, ..self.blank })
    }

    fn add(&mut self, state: NfaState) -> Result<StateId, Error> {
        self.size += 1 + state.edges.len() + state.epsilons.len();
        if self.size > self.allowed {
            return Err(Error::too_large(Limit::NfaSize, self.allowed));
        }
        Ok(self.nfa.push(state))
    }
}
