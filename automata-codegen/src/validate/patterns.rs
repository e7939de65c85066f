//! Parses the patterns of rules, and refuses those that no scanner could use.

use std::rc::Rc;

use automata_core::lexer::groups::{Groups, MAX_GROUP_STEPS};
use automata_core::lexer::{self, ActionId, Folding, Interner, Pattern, PatternText, Subpatterns};
use syn::ext::IdentExt;

use super::closer::Closer;
use crate::errors::Errors;

use crate::parse::{Definition, Literal, Rule, RuleKind};
use crate::settings::Flavor;

pub(super) struct Patterns {
    subpatterns: Subpatterns,
    flavor: Flavor,
    pub(super) utf8: bool,
    pub(super) first_wins: bool,
    /// Whether this is a byte lexer written for logos 0.13 to 0.15.
    has_byte_loops: bool,
}

/// A rule whose patterns are sound.
pub(super) struct Parsed<'a> {
    pub(super) rule: &'a Rule,
    /// As the grammar will have it, but for its action, its modes and its tier.
    pub(super) clauses: lexer::Rule,
    pub(super) groups: Option<Rc<Groups>>,
    pub(super) closer: Option<Rc<Closer>>,
}

impl Patterns {
    pub(super) fn new(definition: &Definition, errors: &mut Errors) -> Self {
        let options = &definition.options;
        let mut subpatterns = Subpatterns::default();
        let mut names = Interner::new();
        for (name, literal) in &options.subpatterns {
            if !names.insert(name.to_string()) {
                errors.at(name.span(), format!("the subpattern `{name}` is defined twice"));
                continue;
            }
            let name = name.unraw().to_string();
            match literal {
                None => subpatterns.define_as_faulty(&name),
                Some(literal) => subpatterns
                    .define(&name, &literal.text)
                    .unwrap_or_else(|error| errors.at(literal.span(), error)),
            }
        }
        let (flavor, utf8) = (definition.flavor, options.utf8 != Some(false));
        let has_byte_loops = flavor == Flavor::Logos && options.names_source && !utf8;
        let first_wins = options.first_wins == Some(true);
        Self { subpatterns, flavor, utf8, first_wins, has_byte_loops }
    }

    /// `None` if a pattern is at fault, or rests on a subpattern that is.
    pub(super) fn of<'a>(&self, rule: &'a Rule, errors: &mut Errors) -> Option<Parsed<'a>> {
        let before = errors.count();
        let mut is_sound = true;
        let mut regex = |literal: Option<&Literal>| {
            let literal = literal?;
            is_sound &= !self.subpatterns.is_faulty_in(&literal.text);
            let mut pattern = Pattern::regex(&literal.text, rule.folding, &self.subpatterns);
            if self.has_byte_loops {
                pattern = pattern.and_then(Pattern::with_byte_loops);
            }
            pattern.map_err(|error| errors.at(literal.span(), error)).ok()
        };
        let pattern = match rule.kind {
            RuleKind::Token | RuleKind::LineEnd => {
                Some(Pattern::literal(&rule.pattern.text, rule.folding))
            }
            RuleKind::Otherwise if !self.utf8 => {
                let any_byte = PatternText::Bytes(rule.pattern.text.as_bytes().to_vec());
                Pattern::regex(&any_byte, Folding::Exact, &self.subpatterns).ok()
            }
            _ => regex(Some(&rule.pattern)),
        };
        let followed_by = regex(rule.followed_by.as_ref());
        let not_followed_by = regex(rule.not_followed_by.as_ref());
        let except = regex(rule.except.as_ref());
        let (pattern, span) = (pattern.filter(|_| is_sound)?, rule.pattern.span());
        let stop_at = self.stops(rule, &pattern, errors)?;
        let too_many = |_| {
            errors.at(span, format!("this pattern is too long to find groups in: the limit is {MAX_GROUP_STEPS} steps\nhelp: match more loosely, or take the names off its groups"))
        };
        let groups = Groups::of(&pattern).map_err(too_many).ok()?.map(Rc::new);
        let closer = Closer::of(rule, &pattern, groups.as_deref(), self.utf8, errors).map(Rc::new);

        let recalls = |pattern: &Pattern| pattern.recall.is_some();
        if let (Some(literal), Some(except)) = (&rule.except, &except) {
            if recalls(except) || recalls(&pattern) {
                errors.at(literal.span(), "`except` is computed at compile time, so it cannot be combined with `\\k` in either pattern\nhelp: give the text that is to be left out a rule of its own, with a higher `priority`");
            }
        }
        if pattern.matches_empty() && !except.as_ref().is_some_and(Pattern::always_matches_empty) {
            errors.at(span, "this rule can match the empty string, so the lexer would never move on\nhelp: make it take at least one character, as with `+` in place of `*`");
        }
        if self.utf8 && !pattern.is_utf8() {
            let attribute = self.flavor.attribute();
            let older = match self.flavor {
                Flavor::Logos => {
                    ", or `#[logos(source = [u8])]` if it was written for logos 0.13 to 0.15"
                }
                Flavor::Native => "",
            };
            errors.at(span, format!("this rule can match bytes that are not UTF-8, but the lexer reads `str`\nhelp: to lex `[u8]`, add `#[{attribute}(utf8 = false)]` to the enum{older}"));
        }
        let is_literal = rule.kind.is_literal();
        let priority = match rule.priority {
            Some(given) => given,
            None if self.first_wins => 0,
            // logos counts a literal's bytes, and the characters of a regex.
            None if is_literal => 2 * rule.pattern.text.as_bytes().len(),
            None => pattern.default_priority(),
        };
        let clauses = lexer::Rule {
            name: rule.name(),
            spelling: rule.pattern.to_string(),
            priority,
            is_literal,
            action: ActionId::SKIP,
            modes: Vec::new(),
            tier: 0,
            pattern,
            followed_by,
            not_followed_by,
            except,
            stop_at,
        };
        (errors.count() == before).then_some(Parsed { rule, clauses, groups, closer })
    }

    /// The branches of the `stop_at` of `rule`, which matches `pattern`.
    fn stops(&self, rule: &Rule, pattern: &Pattern, errors: &mut Errors) -> Option<Vec<Pattern>> {
        let Some(literal) = &rule.stop_at else { return Some(Vec::new()) };
        let stops = Pattern::branches(&literal.text, rule.folding, &self.subpatterns)
            .map_err(|error| errors.at(literal.span(), error))
            .ok()?;
        if pattern.recall.is_some() {
            errors.at(literal.span(), "`stop_at` cannot be combined with `\\k` in the rule's own pattern\nhelp: match the `\\k` as one token, and what comes before or after it as another");
        } else if stops.iter().any(Pattern::always_matches_empty) {
            errors.at(literal.span(), "this matches the empty string, so the rule would stop at its start and never match\nhelp: make it take at least one character, as with `+` in place of `*`");
        }
        (!self.subpatterns.is_faulty_in(&literal.text)).then_some(stops)
    }
}
