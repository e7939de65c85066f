//! Parses the patterns of rules, and refuses those that no scanner could use.

use std::rc::Rc;

use automata_core::lexer::groups::{Groups, MAX_GROUP_STEPS};
use automata_core::lexer::{Folding, Interner, Pattern, Subpatterns, Text};
use syn::ext::IdentExt;

use super::closer::Closer;
use crate::errors::Errors;
use crate::parse::{Definition, Flavor, Literal, Rule, RuleKind};

pub(super) struct Patterns {
    subpatterns: Subpatterns,
    flavor: Flavor,
    pub(super) utf8: bool,
    /// Whether this is a byte lexer written for logos 0.13 to 0.15.
    has_byte_loops: bool,
}

#[derive(Clone)]
pub(super) struct Clauses {
    pub(super) pattern: Pattern,
    pub(super) followed_by: Option<Pattern>,
    pub(super) not_followed_by: Option<Pattern>,
    pub(super) except: Option<Pattern>,
    /// The branches of `stop_at`.
    pub(super) stop_at: Vec<Pattern>,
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
        Self { subpatterns, flavor, utf8, has_byte_loops }
    }

    /// `None` if a pattern is at fault, or rests on a subpattern that is.
    pub(super) fn of(&self, rule: &Rule, errors: &mut Errors) -> Option<Clauses> {
        let before = errors.count();
        let mut is_sound = true;
        let mut regex =
            |literal: &Literal, folding: Folding| {
                is_sound &= !self.subpatterns.is_faulty_in(&literal.text);
                Pattern::regex(&literal.text, folding, &self.subpatterns)
                    .and_then(|pattern| {
                        if self.has_byte_loops { pattern.with_byte_loops() } else { Ok(pattern) }
                    })
                    .map_err(|error| errors.at(literal.span(), error))
                    .ok()
            };
        let pattern = match rule.kind {
            RuleKind::Token | RuleKind::LineEnd => {
                Some(Pattern::literal(&rule.pattern.text, rule.folding))
            }
            RuleKind::Otherwise if !self.utf8 => {
                let any_byte = Text::Bytes(rule.pattern.text.as_bytes().to_vec());
                Pattern::regex(&any_byte, Folding::Exact, &self.subpatterns).ok()
            }
            _ => regex(&rule.pattern, rule.folding),
        };
        let [followed_by, not_followed_by, except] =
            [&rule.followed_by, &rule.not_followed_by, &rule.except]
                .map(|literal| regex(literal.as_ref()?, rule.folding));
        let (pattern, span) = (pattern.filter(|_| is_sound)?, rule.pattern.span());
        let stop_at = self.stops(rule, &pattern, errors)?;
        let too_many = |_| {
            errors.at(span, format!("this pattern is too long to find groups in: the limit is {MAX_GROUP_STEPS} steps\nhelp: match more loosely, or take the names off its groups"))
        };
        let groups = Groups::of(&pattern).map_err(too_many).ok()?.map(Rc::new);
        let closer = Closer::of(rule, &pattern, groups.as_deref(), self.utf8, errors).map(Rc::new);
        let clauses =
            Clauses { pattern, followed_by, not_followed_by, except, stop_at, groups, closer };

        let recalls = |pattern: &Pattern| pattern.recall.is_some();
        if let (Some(literal), Some(except)) = (&rule.except, &clauses.except) {
            if recalls(except) || recalls(&clauses.pattern) {
                errors.at(literal.span(), "`except` is computed at compile time, so it cannot be combined with `\\k` in either pattern\nhelp: give the text that is to be left out a rule of its own, with a higher `priority`");
            }
        }
        if clauses.pattern.matches_empty()
            && !clauses.except.as_ref().is_some_and(Pattern::always_matches_empty)
        {
            errors.at(span, "this rule can match the empty string, so the lexer would never move on\nhelp: make it take at least one character, as with `+` in place of `*`");
        }
        if self.utf8 && !clauses.pattern.is_utf8() {
            let attribute = self.flavor.attribute();
            let older = match self.flavor {
                Flavor::Logos => {
                    ", or `#[logos(source = [u8])]` if it was written for logos 0.13 to 0.15"
                }
                Flavor::Native => "",
            };
            errors.at(span, format!("this rule can match bytes that are not UTF-8, but the lexer reads `str`\nhelp: to lex `[u8]`, add `#[{attribute}(utf8 = false)]` to the enum{older}"));
        }
        (errors.count() == before).then_some(clauses)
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
