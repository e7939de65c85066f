//! What the option `kinds` makes of each variant, and the options that need it.

use std::collections::{BTreeMap, BTreeSet};

use syn::Ident;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::parse::{Definition, Literal, MarkerKind, Variant};

/// Their numbers are `u16`s.
const MAX_KINDS: usize = 1 << 16;

pub(crate) struct Kinds<'a> {
    /// In the enum's order.
    pub(crate) all: Vec<Kind<'a>>,
    /// By the name of each set, the places of its kinds.
    pub(crate) sets: BTreeMap<String, BTreeSet<usize>>,
    /// Whether no variant has a field, so that the enum is its own kind.
    pub(crate) is_own_kind: bool,
}

pub(crate) struct Kind<'a> {
    pub(crate) variant: &'a Variant,
    /// The text of its tokens, if they have only one.
    pub(crate) literal: Option<&'a Literal>,
    pub(crate) is_trivia: bool,
}

impl<'a> Kinds<'a> {
    pub(super) fn new(definition: &'a Definition, errors: &mut Errors) -> Option<Self> {
        let variants = &definition.variants;
        if definition.options.kinds.is_none() {
            report_options_without_kinds(definition, errors);
            return None;
        } else if let Some(excess) = variants.get(MAX_KINDS) {
            errors.at(excess.name.span(), format!("too many kinds: the limit is {MAX_KINDS}"));
            return None;
        }
        let kind = |variant| Kind {
            variant,
            literal: only_literal(variant),
            is_trivia: is_trivia(variant, errors),
        };
        let all = variants.iter().map(kind).collect();
        let is_own_kind = variants.iter().all(|variant| variant.fields.is_empty());
        Some(Self { all, sets: sets(variants, is_own_kind, errors), is_own_kind })
    }
}

fn report_options_without_kinds(definition: &Definition, errors: &mut Errors) {
    let attribute = definition.flavor.attribute();
    for variant in &definition.variants {
        if let (Some(name), None) = (&variant.display_name, definition.options.display) {
            errors.at(name.span(), format!("`name` is for `display` and `kinds`, and the enum has neither option\nhelp: add `#[{attribute}(display)]` or `#[{attribute}(kinds)]` to the enum"));
        }
    }
    // One mend serves them all.
    if let Some(set) = definition.variants.iter().find_map(|variant| variant.sets.first()) {
        errors.at(set.span(), format!("`set` makes a set of kinds, and the enum has no kinds\nhelp: add `#[{attribute}(kinds)]` to the enum"));
    }
}

fn only_literal(variant: &Variant) -> Option<&Literal> {
    let literals = variant.literals();
    let first = literals.first().filter(|_| variant.markers.is_empty())?;
    literals.iter().all(|other| other.text.as_bytes() == first.text.as_bytes()).then_some(first)
}

/// A cursor tells trivia by its kind, so all that gives a variant must agree.
fn is_trivia(variant: &Variant, errors: &mut Errors) -> bool {
    let (trivial, markers): (Vec<_>, Vec<_>) =
        variant.markers.iter().partition(|marker| marker.kind == MarkerKind::OtherNewline);
    if trivial.is_empty() && variant.rules.iter().all(|rule| rule.trivia.is_none()) {
        return false;
    }
    let name = &variant.name;
    let why = "note: with `kinds`, a variant is either trivia or not";
    if let Some(rule) = variant.rules.iter().find(|rule| rule.trivia.is_none()) {
        errors.at(rule.pattern.span(), format!("`{name}` has other rules with `trivia`, but this one lacks it\nhelp: add `trivia` to this rule, or give it a variant of its own\n{why}"));
    }
    if let Some(word) = markers.first().map(|marker| &marker.word) {
        errors.at(word.span(), format!("`{name}` is `trivia` elsewhere, but this `{word}` is not\nhelp: give the `{word}` a variant of its own\n{why}"));
    }
    true
}

fn sets(
    variants: &[Variant],
    is_own_kind: bool,
    errors: &mut Errors,
) -> BTreeMap<String, BTreeSet<usize>> {
    let mut sets: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for (place, variant) in variants.iter().enumerate() {
        for set in &variant.sets {
            let name = set.unraw().to_string();
            let is_new = !sets.contains_key(&name);
            if let Some(owner) = is_new.then(|| namesake(set, variants, is_own_kind)).flatten() {
                errors.at(set.span(), format!("the set `{name}` has the name of {owner}\nhelp: give the set another name, such as `{name}_KINDS`"));
            }
            if !sets.entry(name).or_default().insert(place) {
                errors.at(set.span(), format!("`{}` is already in the set `{set}`", variant.name));
            }
        }
    }
    sets
}

/// What else a path to `set` would mean. The compiler would silently choose one of the two.
fn namesake(set: &Ident, variants: &[Variant], is_own_kind: bool) -> Option<&'static str> {
    let name = set.unraw();
    if variants.iter().any(|variant| variant.name.unraw() == name) {
        Some("a variant")
    } else if name == "ALL" {
        Some("`Kind::ALL`, the list of all kinds")
    } else {
        (is_own_kind && name == "LITERALS")
            .then_some("`Lexer::LITERALS`, the text of every `#[token]`")
    }
}
