//! How each variant is built, and whether its fields can be filled.

use automata_core::lexer::groups::Groups;
use syn::ext::IdentExt;
use syn::{Field, Fields};

use super::closer::missing_group_help;
use crate::errors::Errors;
use crate::parse::{Rule, Variant};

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

    /// `rules` are the variant's, each with its groups. Those without a callback or an `error` must fill its fields.
    pub(super) fn of_rules(
        variant: &'a Variant,
        rules: &[(&Rule, Option<&Groups>)],
        errors: &mut Errors,
    ) -> Self {
        if let Some(simple) = Self::of_marker(variant) {
            return simple;
        }
        let builders = || rules.iter().filter(|(rule, _)| rule.error.is_none());
        let groups = || builders().filter_map(|&(_, groups)| groups);
        let lacks_group = |field: &&Field| {
            let name = field.ident.as_ref().map(|name| name.unraw().to_string());
            name.is_none_or(|name| groups().all(|groups| groups.find(&name).is_none()))
        };
        let unfilled: Vec<&Field> = variant.fields.iter().filter(lacks_group).collect();
        // A rule that was left out for a fault may have had the groups.
        let is_needed = rules.len() == variant.rules.len()
            && builders().any(|(rule, _)| rule.callback.is_none());
        if is_needed && matches!(variant.fields, Fields::Unnamed(_)) {
            errors.over(&variant.fields, "the lexer cannot fill several unnamed fields\nhelp: name them after groups of the pattern, or give the rule a callback that returns the token");
        }
        for name in unfilled.iter().filter(|_| is_needed).filter_map(|field| field.ident.as_ref()) {
            let (span, name) = (name.span(), name.unraw().to_string());
            errors.at(span, format!(
                "the field `{name}` takes the group of its name, and no rule of `{}` has one\nhelp: {}\nhelp: or give the rule a callback that returns the token",
                variant.name,
                missing_group_help(&name, groups()),
            ));
        }
        let shape = if unfilled.is_empty() { Shape::Groups } else { Shape::Opaque };
        Self { variant, shape }
    }
}
