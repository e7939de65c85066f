//! Reads the enum and its attributes. Nodes keep their syntax, so that errors can point at it.

mod flavor;
mod fragments;
mod list;
mod literal;
mod logos_words;
mod marker;
mod mode;
mod options;
mod rule;
mod unfinished;

use proc_macro2::TokenStream;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Ident, Meta, Visibility};

use crate::errors::Errors;
pub use flavor::Flavor;
pub(crate) use fragments::parenthesize;
use list::List;
pub(crate) use literal::{Literal, stringified};
pub(crate) use marker::{Marker, MarkerKind};
pub(crate) use options::{Backend, Options};
pub(crate) use rule::{Bracket, ModeChange, ModeList, Rule, RuleKind, as_callback};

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
    pub(crate) has_discriminant: bool,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) markers: Vec<Marker>,
    /// What `display` prints, and what its kind is called.
    pub(crate) display_name: Option<Literal>,
    /// The sets that its kind is in.
    pub(crate) sets: Vec<Ident>,
}

impl Variant {
    /// The texts of its tokens, if each is a `#[token]` without a closer. A rule with an `error` gives no token.
    pub(crate) fn literals(&self) -> Vec<&Literal> {
        let rules = self.rules.iter().filter(|rule| rule.error.is_none());
        let literals = rules.map(|rule| {
            (rule.kind == RuleKind::Token && rule.until.is_none()).then_some(&rule.pattern)
        });
        literals.collect::<Option<_>>().unwrap_or_default()
    }
}

impl Definition {
    /// Every rule with its variant, in the order that settles ties. So those of `otherwise` are last.
    pub(crate) fn rules(&self) -> Vec<(Option<&Variant>, &Rule)> {
        let mut rules: Vec<_> = self.options.rules.iter().map(|rule| (None, rule)).collect();
        for variant in &self.variants {
            let supplied = variant.markers.iter().flat_map(|marker| &marker.rules);
            for rule in variant.rules.iter().chain(supplied) {
                rules.push((Some(variant), rule));
            }
        }
        for mode in &self.options.modes {
            rules.extend(mode.otherwise.as_ref().map(|rule| (None, rule)));
        }
        rules
    }

    pub(crate) fn markers(&self) -> Vec<(&Variant, &Marker)> {
        let mut markers = Vec::new();
        for variant in &self.variants {
            markers.extend(variant.markers.iter().map(|marker| (variant, marker)));
        }
        markers
    }
}

pub(crate) fn definition(
    input: TokenStream,
    flavor: Flavor,
    errors: &mut Errors,
) -> syn::Result<Definition> {
    let DeriveInput { attrs: attributes, vis: visibility, ident: name, generics, data } =
        syn::parse2(input.clone()).or_else(|error| {
            errors.push(error.clone());
            syn::parse2(unfinished::whole_parts(input)).map_err(|_| error)
        })?;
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
    let mut variants: Vec<Variant> = match data {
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
    let is_layout = |marker: &Marker| {
        !matches!(marker.kind, MarkerKind::Fallback | MarkerKind::Eof | MarkerKind::Otherwise)
    };
    let lacks_layout_words = flavor == Flavor::Logos
        && options.kinds.is_none()
        && !variants.iter().any(|variant| variant.markers.iter().any(is_layout));
    for rule in variants.iter_mut().flat_map(|variant| &mut variant.rules).chain(&mut options.rules)
    {
        rule.folding = rule.folding.max(options.folding);
        if lacks_layout_words {
            logos_words::without_layout(rule);
        }
    }
    Ok(Definition { flavor, name, visibility, generics, attributes, options, variants })
}

fn rule_kind(attribute: &Attribute) -> Option<RuleKind> {
    [("token", RuleKind::Token), ("regex", RuleKind::Regex)]
        .into_iter()
        .find(|(name, _)| attribute.path().is_ident(name))
        .map(|(_, kind)| kind)
}

fn variant(syntax: syn::Variant, flavor: Flavor, errors: &mut Errors) -> Variant {
    let (mut rules, mut markers, mut display_name) = (Vec::new(), Vec::new(), None);
    let mut sets = Vec::new();
    for attribute in &syntax.attrs {
        if let Some(kind) = rule_kind(attribute) {
            List::of_attribute(attribute, errors, |list| {
                rules.extend(Rule::parse(list, kind, flavor))
            });
        } else if attribute.path().is_ident(flavor.attribute()) {
            List::of_attribute(attribute, errors, |list| {
                marker::parse(list, &mut markers, &mut display_name, &mut sets);
            });
        } else if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
            errors.over(attribute, porting_steps(&syntax.ident, flavor));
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
        has_discriminant: syntax.discriminant.is_some(),
        attributes: syntax.attrs,
        rules,
        markers,
        display_name,
        sets,
    }
}

/// A bare `#[error]` marks a lexer for logos 0.12. With arguments, it belongs to another derive.
fn porting_steps(variant: &Ident, flavor: Flavor) -> String {
    let attribute = flavor.attribute();
    format!(
        "`#[error]` is from logos 0.12 or older, whose lexers yield tokens; here, as since logos 0.13, they yield `Result`s\n\
         help: remove `#[error]`, and where tokens are taken write `item.unwrap_or(Token::{variant})` or handle the `Err`\n\
         help: a rule with `logos::skip` may stay on `{variant}`, or become `#[{attribute}(skip \"...\")]` on the enum\n\
         note: docs/from_logos.md has all the steps, under \"Lexers written for 0.12\""
    )
}
