//! Reads the enum and its attributes. Nodes keep their syntax, so that errors can point at it.

mod list;
mod options;
mod rule;

use proc_macro2::TokenStream;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Ident, Visibility};

use crate::errors::Errors;
use crate::expand::Flavor;
pub(crate) use list::Literal;
use list::{List, Word};
pub(crate) use options::Options;
pub(crate) use rule::{ModeChange, Rule, RuleKind};

/// The enum, as it was written.
pub(crate) struct Definition {
    pub(crate) flavor: Flavor,
    pub(crate) name: Ident,
    pub(crate) visibility: Visibility,
    pub(crate) generics: Generics,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) options: Options,
    pub(crate) variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) fields: Fields,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) fallback: Option<Ident>,
    pub(crate) eof: Option<Ident>,
}

pub(crate) fn definition(
    input: TokenStream,
    flavor: Flavor,
    errors: &mut Errors,
) -> syn::Result<Definition> {
    let DeriveInput { attrs: attributes, vis: visibility, ident: name, generics, data } =
        syn::parse2(input)?;
    let mut options = Options::default();
    for attribute in &attributes {
        if attribute.path().is_ident(flavor.attribute()) {
            List::of_attribute(attribute, errors, |list| options.parse(list, flavor));
        } else if rule_kind(attribute).is_some() {
            errors.over(
                attribute,
                format!(
                    "a rule goes on a variant; to drop text, write `#[{}(skip \"...\")]`",
                    flavor.attribute()
                ),
            );
        }
    }
    let variants = match data {
        Data::Enum(data) => {
            data.variants.into_iter().map(|syntax| variant(syntax, flavor, errors)).collect()
        }
        _ => {
            errors.at(
                name.span(),
                "a lexer is derived for an enum, with a variant for each kind of token",
            );
            Vec::new()
        }
    };
    Ok(Definition { flavor, name, visibility, generics, attributes, options, variants })
}

fn rule_kind(attribute: &Attribute) -> Option<RuleKind> {
    [("token", RuleKind::Token), ("regex", RuleKind::Regex)]
        .into_iter()
        .find(|(name, _)| attribute.path().is_ident(name))
        .map(|(_, kind)| kind)
}

fn variant(syntax: syn::Variant, flavor: Flavor, errors: &mut Errors) -> Variant {
    let (mut rules, mut fallback, mut eof) = (Vec::new(), None, None);
    for attribute in &syntax.attrs {
        if let Some(kind) = rule_kind(attribute) {
            List::of_attribute(attribute, errors, |list| {
                rules.extend(Rule::parse(list, kind, flavor))
            });
        } else if attribute.path().is_ident(flavor.attribute()) {
            List::of_attribute(attribute, errors, |list| {
                list.each(|list| {
                    let word: Word = list.word(&["fallback", "eof"], "a variant")?;
                    word.set(
                        if word.name == "eof" { &mut eof } else { &mut fallback },
                        word.ident.clone(),
                    )
                });
            });
        }
    }
    for attribute in syntax.fields.iter().flat_map(|field| &field.attrs) {
        if rule_kind(attribute).is_some() || attribute.path().is_ident(flavor.attribute()) {
            errors.over(attribute, "this attribute goes on the variant, not on its field");
        }
    }
    Variant {
        name: syntax.ident,
        fields: syntax.fields,
        attributes: syntax.attrs,
        rules,
        fallback,
        eof,
    }
}
