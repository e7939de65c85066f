//! How each variant is built, and which ones stand for unmatched text and for the end.

use syn::{Fields, Ident};

use crate::errors::Errors;
use crate::parse::{Definition, Variant};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Name`, `Name()` or `Name {}`.
    Empty,
    /// `Name(Type)`.
    Payload,
}

/// A variant that a scanner can build.
#[derive(Clone, Copy)]
pub(crate) struct Constructor<'a> {
    pub(crate) variant: &'a Variant,
    pub(crate) shape: Shape,
}

impl<'a> Constructor<'a> {
    pub(super) fn new(variant: &'a Variant) -> Option<Self> {
        let shape = match &variant.fields {
            fields if fields.is_empty() => Shape::Empty,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Payload,
            _ => return None,
        };
        Some(Self { variant, shape })
    }
}

/// Returns the `fallback` and the `eof` variant.
pub(super) fn check<'a>(
    definition: &'a Definition,
    errors: &mut Errors,
) -> (Option<Constructor<'a>>, Option<Constructor<'a>>) {
    for variant in &definition.variants {
        let is_built =
            !variant.rules.is_empty() || variant.fallback.is_some() || variant.eof.is_some();
        if is_built && Constructor::new(variant).is_none() {
            errors.over(&variant.fields, "a variant that the lexer builds has no field or one unnamed field\nhelp: gather these in a tuple or a struct");
        }
    }
    let mut only = |marker: fn(&Variant) -> &Option<Ident>| {
        let mut marked = definition
            .variants
            .iter()
            .filter_map(|variant| Some((variant, marker(variant).as_ref()?)));
        let (first, _) = marked.next()?;
        marked.for_each(|(_, word)| {
            errors.at(word.span(), format!("`{}` is already the `{word}` variant", first.name))
        });
        Constructor::new(first)
    };
    (only(|variant| &variant.fallback), only(|variant| &variant.eof))
}
