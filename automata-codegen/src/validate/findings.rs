//! Puts into words what the automaton shows: ties, rules that cannot do what they say, and limits that were passed.

use automata_core::lexer::groups;
use automata_core::lexer::{Bulk, Grammar, Remedy, Shadow, Tie};
use automata_core::{Error, RuleId};
use proc_macro2::Span;
use syn::Attribute;

use super::{Lexer, Origin};
use crate::errors::Errors;
use crate::parse::{Rule, RuleKind, Variant};

const MOST_VICTORS: usize = 3;

/// A grammar builds, but may not do what is meant.
pub struct Warning {
    /// The compiler shows it, as the name of a type.
    pub kind: &'static str,
    /// Where.
    pub span: Span,
    /// What, and how to mend it.
    pub message: String,
}

impl Origin<'_> {
    pub(super) fn describe(&self) -> String {
        Self::description_of(self.variant, self.rule)
    }

    pub(super) fn description_of(variant: Option<&Variant>, rule: &Rule) -> String {
        let (name, spelling) = (Self::name_of(variant, rule), rule.pattern.spelling());
        match variant {
            Some(_) => format!("`{name}` ({spelling})"),
            None if rule.kind == RuleKind::Otherwise => String::from("`otherwise`"),
            None => format!("the {name} {spelling}"),
        }
    }
}

/// Whether two rules may overlap. They may where they give the same item, and the first written then wins.
fn agree(lexer: &Lexer, grammar: &Grammar, rules: [RuleId; 2]) -> bool {
    let [one, other] = rules.map(|rule| &lexer.origins[rule.index()].action);
    let names = one.groups_in_use();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    one.effect() == other.effect()
        && (names.is_empty()
            || groups::agree(rules.map(|rule| &grammar.rules[rule.index()].pattern), &names))
}

pub(crate) fn report_ties(lexer: &Lexer, grammar: &Grammar, ties: &[Tie], errors: &mut Errors) {
    for (index, Tie { rules, example, overlap, remedies }) in ties.iter().enumerate() {
        let written = |rules: [RuleId; 2]| rules.map(|rule| lexer.origins[rule.index()].id);
        // Two rules may tie in several tiers.
        if ties[..index].iter().any(|earlier| written(earlier.rules) == written(*rules)) {
            continue;
        }
        let [first, second] = rules.map(|rule| &lexer.origins[rule.index()]);
        // The first written wins, and those of `otherwise` are last.
        if second.rule.kind == RuleKind::Otherwise || agree(lexer, grammar, *rules) {
            continue;
        }
        let priority = grammar.rules[rules[0].index()].priority;
        let overlap = overlap
            .as_ref()
            .map_or_else(String::new, |overlap| format!("\nnote: both match all of `{overlap}`"));
        for ((here, other), remedy) in [(first, second), (second, first)].into_iter().zip(remedies)
        {
            let help = remedy
                .as_ref()
                .map_or_else(String::new, |remedy| advice(lexer, grammar, here, remedy));
            let problem = format!(
                "{} and {} both match {example}, and both have priority {priority}",
                here.describe(),
                other.describe()
            );
            errors.at(here.rule.pattern.span(), format!("{problem}{overlap}{help}"));
        }
    }
}

fn advice(lexer: &Lexer, grammar: &Grammar, winner: &Origin, remedy: &Remedy) -> String {
    let Remedy { rule, priority, side_effects } = remedy;
    let changed = &lexer.origins[rule.index()];
    let whom = if changed.id == winner.id { String::from("it") } else { changed.describe() };
    let is_affected = |(third, _): &&(RuleId, String)| {
        lexer.origins[third.index()].rule.kind != RuleKind::Otherwise
            && !agree(lexer, grammar, [*third, *rule])
    };
    let side_effects: Vec<&(RuleId, String)> = side_effects.iter().filter(is_affected).collect();
    let mut advice =
        format!("\nhelp: for {} to win, give {whom} `priority = {priority}`", winner.describe());
    for (third, example) in side_effects.iter().take(MOST_VICTORS) {
        advice += &format!(
            "\nnote: that also changes whether {} beats {}, as on {example}, unless you adjust that rule's priority too",
            changed.describe(),
            lexer.origins[third.index()].describe(),
        );
    }
    if let more @ 1.. = side_effects.len().saturating_sub(MOST_VICTORS) {
        advice += &format!("\nnote: and likewise to {more} more");
    }
    advice
}

pub(crate) fn shadow_warnings(
    lexer: &Lexer,
    grammar: &Grammar,
    shadows: &[Shadow],
) -> Vec<Warning> {
    let definition = lexer.definition;
    let warn = |Shadow { rule, victors }: &Shadow| {
        let origin = &lexer.origins[rule.index()];
        if origin
            .rule
            .allow_shadowed
            .or(definition.options.allow_shadowed)
            .unwrap_or_else(|| is_silenced(lexer, origin))
        {
            return None;
        }
        // A rule that is in several tiers need win in only one.
        let is_copy = |index: &usize| lexer.origins[*index].id == origin.id;
        let wins = |index: usize| shadows.iter().all(|shadow| shadow.rule.index() != index);
        let is_first = !rule.index().checked_sub(1).is_some_and(|before| is_copy(&before));
        if !is_first || (rule.index() + 1..lexer.origins.len()).take_while(is_copy).any(wins) {
            return None;
        }
        if victors.iter().any(|(victor, _)| agree(lexer, grammar, [*victor, *rule])) {
            return None;
        }
        let beaten_by = |(victor, example): &(RuleId, String)| {
            format!("{} takes {example}", lexer.origins[victor.index()].describe())
        };
        let reasons: Vec<String> = victors.iter().take(MOST_VICTORS).map(beaten_by).collect();
        let advice = match reasons[..] {
            [] => String::from("it matches nothing. Fix its pattern"),
            _ => format!(
                "other rules take everything that it matches. For example, {}. Give it a higher `priority`",
                reasons.join(" and ")
            ),
        };
        let message =
            format!("{} can never win: {advice}, or add `allow_shadowed` to it", origin.describe());
        Some(Warning { kind: "ShadowedRule", span: origin.rule.pattern.span(), message })
    };
    shadows.iter().filter_map(warn).collect()
}

/// A macro can warn only through the `deprecated` lint, so allowing that must work too.
pub(super) fn is_silenced(lexer: &Lexer, origin: &Origin) -> bool {
    let own = origin.variant.map_or(&[][..], |variant| &variant.attributes);
    lexer.definition.attributes.iter().chain(own).any(allows_the_lint)
}

fn allows_the_lint(attribute: &Attribute) -> bool {
    let names_it = |list: &syn::MetaList| {
        list.tokens
            .clone()
            .into_iter()
            .any(|tree| ["deprecated", "warnings"].contains(&tree.to_string().as_str()))
    };
    attribute.path().is_ident("allow") && attribute.meta.require_list().is_ok_and(names_it)
}

pub(crate) fn report_limit(lexer: &Lexer, grammar: &Grammar, error: &Error, errors: &mut Errors) {
    let Error::TooLarge { rule: Some(rule), .. } = error else {
        return errors.at(lexer.definition.name.span(), error);
    };
    let origin = &lexer.origins[rule.index()];
    let blamed = &grammar.rules[rule.index()];
    let others = [&blamed.except, &blamed.followed_by, &blamed.not_followed_by];
    let bulk = (others.into_iter().flatten().chain(&blamed.stop_at).chain([&blamed.pattern]))
        .map(|pattern| pattern.bulk())
        .find(|&bulk| bulk != Bulk::Ambiguity);
    let help = match bulk {
        Some(Bulk::UnicodeClass { states }) => format!(
            "a Unicode class in it takes {states} states, and is written out for each use and each step of a counted repetition; use an ASCII class such as `(?-u:\\w)`, or use `+` and check the length in a callback"
        ),
        Some(_) => String::from(
            "a counted repetition is written out in full; use `+` or `*`, and check the length in a callback",
        ),
        None => String::from(
            "a counted repetition after another repetition that can match the same text doubles the states with each step; match more loosely, and check in a callback",
        ),
    };
    errors.at(
        origin.rule.pattern.span(),
        format!("{error}\nnote: most come from {}\nhelp: {help}", origin.describe()),
    );
}
