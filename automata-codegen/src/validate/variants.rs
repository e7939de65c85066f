//! How each variant is built, and whether its fields can be filled.

use syn::ext::IdentExt;
use syn::{Field, Fields};

use super::closer::missing_group_help;
use super::patterns::Parsed;
use crate::errors::Errors;
use crate::parse::{RuleKind, Variant};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Name`, `Name()` or `Name {}`.
    Empty,
    /// `Name(Type)`.
    Payload,
    /// `Name { field: Type }`, where each field has a group in one of the variant's rules.
    Groups,
    /// Any other. Only a callback that returns the token can build it.
    Opaque,
}

/// A variant that a scanner can build.
#[derive(Clone, Copy)]
pub(crate) struct Constructor<'a> {
    pub(crate) variant: &'a Variant,
    pub(crate) shape: Shape,
}

impl<'a> Constructor<'a> {
    pub(super) fn of_marker(variant: &'a Variant) -> Option<Self> {
        let shape = match &variant.fields {
            fields if fields.is_empty() => Shape::Empty,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Payload,
            _ => return None,
        };
        Some(Self { variant, shape })
    }

    /// `rules` are the variant's. Those without a callback or an `error` must fill its fields.
    pub(super) fn of_rules(variant: &'a Variant, rules: &[Parsed], errors: &mut Errors) -> Self {
        if let Some(simple) = Self::of_marker(variant) {
            return simple;
        }
        let (mut groups, mut count, mut is_needed) = (Vec::new(), 0, false);
        for own in rules.iter().filter(|own| own.rule.kind != RuleKind::LineEnd) {
            count += 1;
            if own.rule.error.is_none() {
                groups.extend(own.groups.as_deref());
                is_needed |= own.rule.callback.is_none();
            }
        }
        // A rule that was left out for a fault may have had the groups.
        is_needed &= count == variant.rules.len();
        if is_needed && matches!(variant.fields, Fields::Unnamed(_)) {
            errors.over(&variant.fields, "the lexer cannot fill several unnamed fields\nhelp: name them after groups of the pattern, or give the rule a callback that returns the token");
        }
        let mut shape = Shape::Groups;
        for field in &variant.fields {
            let name = field_name(field).unwrap_or_default();
            if groups.iter().any(|groups| groups.find(&name).is_some()) {
                continue;
            }
            shape = Shape::Opaque;
            if let (Some(place), true) = (&field.ident, is_needed) {
                let (owner, help) = (&variant.name, missing_group_help(&name, &groups));
                errors.at(place.span(), format!("the field `{name}` takes the group of its name, and no rule of `{owner}` has one\nhelp: {help}\nhelp: or give the rule a callback that returns the token"));
            }
        }
        Self { variant, shape }
    }
}

pub(crate) fn field_name(field: &Field) -> Option<String> {
    Some(field.ident.as_ref()?.unraw().to_string())
}
