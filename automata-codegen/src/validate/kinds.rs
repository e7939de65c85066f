//! What the option `kinds` makes of each variant, and the options that need it.

use automata_core::lexer::{Gather, Interner, sort_by_key};
use syn::Ident;
use syn::ext::IdentExt;

use crate::errors::Errors;
use crate::parse::{Definition, Marker, MarkerKind, Variant};

/// Their numbers are `u16`s.
const MAX_KINDS: usize = 1 << 16;

pub(crate) struct Kinds {
    /// For each variant, whether it is trivia.
    pub(crate) trivia: Vec<bool>,
    /// In the order of their names, each with a bit for each kind.
    pub(crate) sets: Vec<(String, Vec<u64>)>,
    /// Whether no variant has a field, so that the enum is its own kind.
    pub(crate) is_own_kind: bool,
}

impl Kinds {
    pub(super) fn new(definition: &Definition, errors: &mut Errors) -> Option<Self> {
        let variants = &definition.variants;
        if definition.options.kinds.is_none() {
            report_options_without_kinds(definition, errors);
            return None;
        } else if let Some(excess) = variants.get(MAX_KINDS) {
            errors.at(excess.name.span(), format!("too many kinds: the limit is {MAX_KINDS}"));
            return None;
        }
        let trivia = variants.iter().map(|variant| is_trivia(variant, errors)).gather();
        let is_own_kind = variants.iter().all(|variant| variant.fields.is_empty());
        Some(Self { trivia, sets: sets(variants, is_own_kind, errors), is_own_kind })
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

/// A cursor tells trivia by its kind, so all that gives a variant must agree.
fn is_trivia(variant: &Variant, errors: &mut Errors) -> bool {
    let is_trivial = |marker: &Marker| marker.kind == MarkerKind::OtherNewline;
    if !variant.markers.iter().any(is_trivial)
        && variant.rules.iter().all(|rule| rule.trivia.is_none())
    {
        return false;
    }
    let name = &variant.name;
    let why = "note: with `kinds`, a variant is either trivia or not";
    if let Some(rule) = variant.rules.iter().find(|rule| rule.trivia.is_none()) {
        errors.at(rule.pattern.span(), format!("`{name}` has other rules with `trivia`, but this one lacks it\nhelp: add `trivia` to this rule, or give it a variant of its own\n{why}"));
    }
    if let Some(Marker { word, .. }) = variant.markers.iter().find(|marker| !is_trivial(marker)) {
        errors.at(word.span(), format!("`{name}` is `trivia` elsewhere, but this `{word}` is not\nhelp: give the `{word}` a variant of its own\n{why}"));
    }
    true
}

fn sets(variants: &[Variant], is_own_kind: bool, errors: &mut Errors) -> Vec<(String, Vec<u64>)> {
    let (mut sets, mut names) = (Vec::new(), Interner::new());
    for variant in variants {
        for set in &variant.sets {
            let name = set.unraw().to_string();
            let index = names.intern(name.clone());
            if index == sets.len() {
                if let Some(owner) = namesake(set, variants, is_own_kind) {
                    errors.at(set.span(), format!("the set `{name}` has the name of {owner}\nhelp: give the set another name, such as `{name}_KINDS`"));
                }
                sets.push((name, vec![0; variants.len().div_ceil(64)]));
            }
            let (word, bit) = (&mut sets[index].1[variant.place / 64], 1 << (variant.place % 64));
            if *word & bit != 0 {
                errors.at(set.span(), format!("`{}` is already in the set `{set}`", variant.name));
            }
            *word |= bit;
        }
    }
    sort_by_key(&mut sets, |(name, _)| name.clone());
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
