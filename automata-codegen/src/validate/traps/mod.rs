//! Warns of grammars that build, and give other tokens than their authors expect.

mod delimiters;
mod flex;
mod time;

use automata_core::lexer::{Compiled, Grammar, Interner, Stump};
use proc_macro2::Span;

use super::findings::{Warning, is_silenced};
use super::{Lexer, Origin, Outcome, WrittenId};
use crate::parse::{Bracket, Flavor, Literal, RuleKind};

struct Traps<'a> {
    lexer: &'a Lexer<'a>,
    grammar: &'a Grammar,
    found: Vec<Warning>,
    /// The rule and the kind of each.
    known: Interner<(WrittenId, &'static str)>,
}

pub(crate) fn warnings(lexer: &Lexer, grammar: &Grammar, compiled: &Compiled) -> Vec<Warning> {
    let mut traps = Traps { lexer, grammar, found: Vec::new(), known: Interner::new() };
    traps.line_ends(compiled);
    traps.openers(compiled);
    for index in 0..grammar.rules.len() {
        traps.closer(&lexer.origins[index]);
        traps.nesting(index);
        traps.idle_quantifier(index);
        traps.flex_spelling(&lexer.origins[index]);
    }
    traps.catch_alls(compiled);
    traps.stumps(compiled);
    traps.rereaders(compiled);
    traps.found
}

impl<'a> Traps<'a> {
    fn warn(&mut self, origin: &'a Origin, kind: &'static str, span: Span, problem: &str) {
        if !is_silenced(self.lexer, origin) && self.known.insert((origin.id, kind)) {
            let message = format!("{} {problem}", origin.describe());
            self.found.push(Warning { kind, span, message });
        }
    }

    fn line_ends(&mut self, compiled: &Compiled) {
        let (origins, rules) = (&self.lexer.origins, &self.grammar.rules);
        let is_line_end = |rule: usize| origins[rule].rule.kind == RuleKind::LineEnd;
        let mut modes = Interner::new();
        for mode in
            (0..rules.len()).filter(|&rule| is_line_end(rule)).flat_map(|rule| &rules[rule].modes)
        {
            // Another mode may do without line ends: all of them, or those between its brackets.
            let enters = |origin: &&Origin| {
                origin.action.shift.is_some_and(|shift| shift.change.targets().contains(&mode))
            };
            let is_meant = || {
                !self.lexer.modes.is_outermost(*mode)
                    && (compiled.winner(*mode, "\n").is_some_and(|rule| !is_line_end(rule.index()))
                        || origins
                            .iter()
                            .filter(enters)
                            .all(|origin| origin.action.layout.bracket == Some(Bracket::Opens))
                            && origins.iter().any(|origin| enters(&origin)))
            };
            if !modes.insert(mode) || is_meant() {
                continue;
            }
            for (rule, example) in compiled.line_end_takers(*mode) {
                let origin @ Origin { action, .. } = &origins[rule.index()];
                let is_dropped = matches!(action.outcome, Outcome::Skip)
                    || action.seems_to_skip()
                    || action.layout.is_trivia;
                if is_dropped && action.closer.is_none() && !action.gives_back {
                    let problem = format!(
                        "swallows the line break in {example}, so no `newline` token comes there. Keep line breaks out of it, for example by writing `[ \\t]` instead of `\\s`"
                    );
                    self.warn(origin, "SkippedLineEnd", origin.rule.pattern.span(), &problem);
                }
            }
        }
    }

    fn stumps(&mut self, compiled: &Compiled) {
        for Stump { rule, example, token } in compiled.stumps() {
            let origin = &self.lexer.origins[rule.index()];
            let problem = format!(
                "does not refuse {example}, but matches {token} in it, since a shorter match meets its condition. Add the characters that the rule repeats to its `not_followed_by`, or `reject` the whole text"
            );
            self.warn(origin, "ShortenedMatch", origin.rule.pattern.span(), &problem);
        }
    }

    fn idle_quantifier(&mut self, index: usize) {
        let (origin, rule) = (&self.lexer.origins[index], &self.grammar.rules[index]);
        if !rule.is_conditional() && rule.pattern.has_idle_quantifier() {
            // logos reads a lazy quantifier as a greedy one, so the rule would quietly match less than it did.
            let before = if self.lexer.definition.flavor == Flavor::Logos {
                ", where logos takes the most"
            } else {
                ""
            };
            let problem = format!(
                "has a lazy quantifier with nothing after it that must match, so it takes the least that it can{before}. Remove the `?` that makes it lazy"
            );
            self.warn(origin, "IdleQuantifier", origin.rule.pattern.span(), &problem);
        }
    }
}

fn text_of(literal: &Literal) -> String {
    String::from_utf8_lossy(literal.text.as_bytes()).into_owned()
}
