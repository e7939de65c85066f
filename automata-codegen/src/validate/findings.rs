//! Puts into words what the automaton shows: ties, rules that cannot do what they say, and limits that were passed.

use automata_core::lexer::{Bulk, Gather, Interner, Remedy, Shadow, Tie, groups};
use automata_core::{Error, RuleId};
use proc_macro2::Span;
use syn::{Attribute, Meta};

use super::{Blueprint, Origin};
use crate::errors::Errors;
use crate::trees::is_word;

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

/// Whether two rules may overlap. They may where they give the same item, and the first written then wins.
fn agree(lexer: &Blueprint, one: RuleId, other: RuleId) -> bool {
    let action = &lexer.origin(one).action;
    let names = action.groups_in_use();
    let pattern = |rule: RuleId| &lexer.grammar.rules[rule.index()].pattern;
    let names = names.iter().map(String::as_str).gather();
    action.effect() == lexer.origin(other).action.effect()
        && (names.is_empty() || groups::agree([pattern(one), pattern(other)], &names))
}

pub(crate) fn report_ties(lexer: &Blueprint, ties: &[Tie], errors: &mut Errors) {
    let mut known = Interner::new();
    for Tie { rules, example, overlap, remedies } in ties {
        let pair = [lexer.origin(rules[0]), lexer.origin(rules[1])];
        // Two rules may tie in several tiers. The first written wins, and those of `otherwise` are last.
        if !known.insert((pair[0].id, pair[1].id))
            || pair[1].action.gives_back
            || agree(lexer, rules[0], rules[1])
        {
            continue;
        }
        let priority = lexer.grammar.rules[rules[0].index()].priority;
        for side in 0..2 {
            let (here, other) = (pair[side].rule, pair[1 - side].rule);
            let mut message = format!(
                "{here} and {other} both match {example}, and both have priority {priority}"
            );
            if let Some(overlap) = overlap {
                message += &format!("\nnote: both match all of `{overlap}`");
            }
            if let Some(remedy) = &remedies[side] {
                message += &advice(lexer, pair[side], remedy);
            }
            errors.at(here.pattern.span(), message);
        }
    }
}

fn advice(lexer: &Blueprint, winner: &Origin, remedy: &Remedy) -> String {
    let Remedy { rule, priority, side_effects } = remedy;
    let Origin { id, rule: changed, .. } = lexer.origin(*rule);
    let whom = if *id == winner.id { String::from("it") } else { changed.to_string() };
    let is_affected = |(third, _): &&(RuleId, String)| {
        !lexer.origin(*third).action.gives_back && !agree(lexer, *third, *rule)
    };
    let side_effects = side_effects.iter().filter(is_affected).gather();
    let mut advice =
        format!("\nhelp: for {} to win, give {whom} `priority = {priority}`", winner.rule);
    for (third, example) in side_effects.iter().take(MOST_VICTORS) {
        let third = lexer.origin(*third).rule;
        advice += &format!(
            "\nnote: that also changes whether {changed} beats {third}, as on {example}, unless you adjust that rule's priority too"
        );
    }
    if let more @ 1.. = side_effects.len().saturating_sub(MOST_VICTORS) {
        advice += &format!("\nnote: and likewise to {more} more");
    }
    advice
}

pub(crate) fn shadow_warnings(lexer: &Blueprint, shadows: &[Shadow]) -> Vec<Warning> {
    let warn = |Shadow { rule, victors }: &Shadow| {
        let origin = lexer.origin(*rule);
        let is_allowed = origin.rule.allow_shadowed.or(lexer.definition.options.allow_shadowed);
        if is_allowed.unwrap_or_else(|| is_silenced(lexer, origin)) {
            return None;
        }
        // A rule that is in several tiers need win in only one.
        let is_copy = |index: &usize| lexer.origins[*index].id == origin.id;
        let wins = |index: usize| shadows.iter().all(|shadow| shadow.rule.index() != index);
        let is_first = !rule.index().checked_sub(1).is_some_and(|before| is_copy(&before));
        if !is_first || (rule.index() + 1..lexer.origins.len()).take_while(is_copy).any(wins) {
            return None;
        }
        if victors.iter().any(|(victor, _)| agree(lexer, *victor, *rule)) {
            return None;
        }
        let beaten_by = |(victor, example): &(RuleId, String)| {
            format!("{} takes {example}", lexer.origin(*victor).rule)
        };
        let reasons = victors.iter().take(MOST_VICTORS).map(beaten_by).gather();
        let advice = match reasons[..] {
            [] => String::from("it matches nothing. Fix its pattern"),
            _ => format!(
                "other rules take everything that it matches. For example, {}. Give it a higher `priority`",
                reasons.join(" and ")
            ),
        };
        let message =
            format!("{} can never win: {advice}, or add `allow_shadowed` to it", origin.rule);
        Some(Warning { kind: "ShadowedRule", span: origin.rule.pattern.span(), message })
    };
    shadows.iter().filter_map(warn).gather()
}

/// A macro can warn only through the `deprecated` lint, so allowing that must work too.
pub(super) fn is_silenced(lexer: &Blueprint, origin: &Origin) -> bool {
    let own = lexer.definition.owner(origin.rule).map_or(&[][..], |variant| &variant.attributes);
    lexer.definition.attributes.iter().any(allows_the_lint) || own.iter().any(allows_the_lint)
}

fn allows_the_lint(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    let names_it = |tree| is_word(&tree, "deprecated") || is_word(&tree, "warnings");
    list.path.is_ident("allow") && list.tokens.clone().into_iter().any(names_it)
}

pub(crate) fn report_limit(lexer: &Blueprint, error: &Error, errors: &mut Errors) {
    let Error::TooLarge { rule: Some(rule), .. } = error else {
        return errors.at(lexer.definition.name.span(), error);
    };
    let (written, blamed) = (lexer.origin(*rule).rule, &lexer.grammar.rules[rule.index()]);
    let conditions = [&blamed.except, &blamed.followed_by, &blamed.not_followed_by];
    let mut patterns = conditions.iter().filter_map(|pattern| pattern.as_ref()).gather();
    patterns.extend(&blamed.stop_at);
    patterns.push(&blamed.pattern);
    let bulk = patterns.iter().map(|own| own.bulk()).find(|&bulk| bulk != Bulk::Ambiguity);
    let help = match bulk {
        Some(Bulk::UnicodeClass { states }) => &format!(
            "a Unicode class in it takes {states} states, and is written out for each use and each step of a counted repetition; use an ASCII class such as `(?-u:\\w)`, or use `+` and check the length in a callback"
        ),
        Some(_) => {
            "a counted repetition is written out in full; use `+` or `*`, and check the length in a callback"
        }
        None => {
            "a counted repetition after another repetition that can match the same text doubles the states with each step; match more loosely, and check in a callback"
        }
    };
    let message = format!("{error}\nnote: most come from {written}\nhelp: {help}");
    errors.at(written.pattern.span(), message);
}
