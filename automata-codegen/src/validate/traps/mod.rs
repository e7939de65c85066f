//! Warns of grammars that build, and give other tokens than their authors expect.

mod delimiters;
mod flex;
mod time;

use automata_core::lexer::{Compiled, Gather, Grammar, Interner, ModeId, Stump};
use proc_macro2::Span;

use super::findings::{Warning, is_silenced};
use super::{Blueprint, Origin, WrittenId};
use crate::parse::{Literal, RuleKind};
use crate::settings::Flavor;

struct Traps<'a> {
    lexer: &'a Blueprint<'a>,
    grammar: &'a Grammar,
    compiled: &'a Compiled<'a>,
    found: Vec<Warning>,
    /// The rule and the kind of each.
    known: Interner<(WrittenId, &'static str)>,
}

pub(crate) fn warnings(lexer: &Blueprint, compiled: &Compiled) -> Vec<Warning> {
    let grammar = &lexer.grammar;
    let mut traps = Traps { lexer, grammar, compiled, found: Vec::new(), known: Interner::new() };
    traps.line_ends();
    traps.openers();
    for (index, origin) in lexer.origins.iter().enumerate() {
        traps.closer(origin);
        traps.nesting(index);
        traps.idle_quantifier(index);
        traps.flex_spelling(origin);
    }
    traps.catch_alls();
    traps.stumps();
    traps.rereaders();
    traps.found
}

impl Traps<'_> {
    /// Warns at the pattern of `origin`.
    fn warn(&mut self, origin: &Origin, kind: &'static str, problem: &str) {
        self.warn_at(origin.rule.pattern.span(), origin, kind, problem);
    }

    fn warn_at(&mut self, span: Span, origin: &Origin, kind: &'static str, problem: &str) {
        if !is_silenced(self.lexer, origin) && self.known.insert((origin.id, kind)) {
            self.found.push(Warning { kind, span, message: format!("{} {problem}", origin.rule) });
        }
    }

    /// Whether `mode` may well do without line ends: all of them, or those between its brackets.
    fn needs_no_line_ends(&self, mode: ModeId) -> bool {
        let enters = |origin: &&Origin| origin.action.shift.targets().contains(&mode);
        let ways_in = self.lexer.origins.iter().filter(enters).gather();
        let is_users = |rule| self.lexer.origin(rule).rule.kind != RuleKind::LineEnd;
        !self.lexer.modes.is_outermost(mode)
            && (self.compiled.winner(mode, "\n").is_some_and(is_users)
                || !ways_in.is_empty() && ways_in.iter().all(|way| way.action.layout.bracket > 0))
    }

    fn line_ends(&mut self) {
        let (origins, mut modes) = (&self.lexer.origins, Interner::new());
        let line_ends =
            (0..origins.len()).filter(|&rule| origins[rule].rule.kind == RuleKind::LineEnd);
        for mode in line_ends.flat_map(|rule| &self.grammar.rules[rule].modes) {
            if !modes.insert(mode.index()) || self.needs_no_line_ends(*mode) {
                continue;
            }
            for (rule, example) in self.compiled.line_end_takers(*mode) {
                let origin @ Origin { action, .. } = &origins[rule.index()];
                let is_dropped = action.drops_text() || action.layout.is_trivia;
                if is_dropped && action.closer.is_none() && !action.gives_back {
                    let problem = format!(
                        "swallows the line break in {example}, so no `newline` token comes there. Keep line breaks out of it, for example by writing `[ \\t]` instead of `\\s`"
                    );
                    self.warn(origin, "SkippedLineEnd", &problem);
                }
            }
        }
    }

    fn stumps(&mut self) {
        for Stump { rule, example, token } in self.compiled.stumps() {
            let origin = &self.lexer.origins[rule.index()];
            let problem = format!(
                "does not refuse {example}, but matches {token} in it, since a shorter match meets its condition. Add the characters that the rule repeats to its `not_followed_by`, or `reject` the whole text"
            );
            self.warn(origin, "ShortenedMatch", &problem);
        }
    }

    fn idle_quantifier(&mut self, index: usize) {
        let (origin, rule) = (&self.lexer.origins[index], &self.grammar.rules[index]);
        if !rule.is_conditional() && rule.pattern.has_idle_quantifier() {
            // logos reads a lazy quantifier as a greedy one, so the rule would quietly match less than it did.
            let is_logos = self.lexer.definition.flavor == Flavor::Logos;
            let before = if is_logos { ", where logos takes the most" } else { "" };
            let problem = format!(
                "has a lazy quantifier with nothing after it that must match, so it takes the least that it can{before}. Remove the `?` that makes it lazy"
            );
            self.warn(origin, "IdleQuantifier", &problem);
        }
    }
}

fn text_of(literal: &Literal) -> String {
    String::from_utf8_lossy(literal.text.as_bytes()).into_owned()
}
