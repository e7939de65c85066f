//! Reads the enum and its attributes. Nodes keep their syntax, so that errors can point at it.

mod fragments;
mod list;
mod literal;
mod logos_words;
mod marker;
mod mode;
mod options;
mod rule;
mod unfinished;

use automata_core::lexer::Gather;
use proc_macro2::TokenStream;
use syn::{Attribute, Data, DeriveInput, Fields, Generics, Ident, Meta, Visibility};

use crate::errors::Errors;
use crate::settings::Flavor;
pub(crate) use fragments::parenthesize;
use list::List;
pub(crate) use literal::{Literal, stringified};
pub(crate) use marker::{Marker, MarkerKind};
pub(crate) use options::{Backend, Options};
pub(crate) use rule::{ModeList, Rule, RuleKind, as_callback};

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
    /// Its place in the enum.
    pub(crate) place: usize,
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
        let mut literals = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.error.is_none()) {
            if rule.kind != RuleKind::Token || rule.until.is_some() {
                return Vec::new();
            }
            literals.push(&rule.pattern);
        }
        literals
    }
}

impl Definition {
    /// Every rule, in the order that settles ties. So those of `otherwise` are last.
    pub(crate) fn rules(&self) -> Vec<&Rule> {
        let mut rules = self.options.rules.iter().gather();
        for variant in &self.variants {
            rules.extend(&variant.rules);
            variant.markers.iter().for_each(|marker| rules.extend(&marker.rules));
        }
        self.options.modes.iter().for_each(|mode| rules.extend(&mode.otherwise));
        rules
    }

    /// The variant that `rule` stands on.
    pub(crate) fn owner(&self, rule: &Rule) -> Option<&Variant> {
        Some(&self.variants[rule.owner.as_ref()?.0])
    }

    pub(crate) fn markers(&self) -> Vec<(&Variant, &Marker)> {
        let mut markers = Vec::new();
        for variant in &self.variants {
            variant.markers.iter().for_each(|marker| markers.push((variant, marker)));
        }
        markers
    }
}

pub(crate) fn definition(input: TokenStream, errors: &mut Errors) -> syn::Result<Definition> {
    let DeriveInput { attrs: attributes, vis: visibility, ident: name, generics, data } =
        syn::parse2(input.clone()).or_else(|error| {
            errors.push(error.clone());
            syn::parse2(unfinished::whole_parts(input)).map_err(|_| error)
        })?;
    let (flavor, mut options) = (errors.settings.flavor, Options::default());
    let own = flavor.attribute();
    for attribute in &attributes {
        if attribute.path().is_ident(own) {
            let mut parse =
                |list: &mut List| list.options(&mut options, options::OPTIONS, "the lexer");
            List::of_attribute(attribute, errors, &mut parse);
        } else if rule_kind(attribute).is_some() {
            let help = format!("to drop text, write `#[{own}(skip \"...\")]`");
            errors.over(attribute, format!("a rule goes on a variant; {help}"));
        }
    }
    let mut variants = Vec::new();
    if let Data::Enum(data) = data {
        for syntax in data.variants {
            variants.push(variant(variants.len(), syntax, errors));
        }
    } else {
        let problem = "a lexer is derived for an enum, with a variant for each kind of token";
        errors.at(name.span(), problem);
    }
    let is_layout = |marker: &Marker| {
        !matches!(marker.kind, MarkerKind::Fallback | MarkerKind::Eof | MarkerKind::Otherwise)
    };
    let lacks_layout_words = flavor == Flavor::Logos
        && options.kinds.is_none()
        && !variants.iter().any(|variant| variant.markers.iter().any(is_layout));
    let complete = |rules: &mut [Rule]| {
        for rule in rules {
            rule.folding = rule.folding.max(options.folding);
            if lacks_layout_words {
                logos_words::without_layout(rule);
            }
        }
    };
    complete(&mut options.rules);
    variants.iter_mut().for_each(|variant| complete(&mut variant.rules));
    Ok(Definition { flavor, name, visibility, generics, attributes, options, variants })
}

fn rule_kind(attribute: &Attribute) -> Option<RuleKind> {
    match attribute.path().get_ident()? {
        name if name == "token" => Some(RuleKind::Token),
        name => (name == "regex").then_some(RuleKind::Regex),
    }
}

fn variant(place: usize, syntax: syn::Variant, errors: &mut Errors) -> Variant {
    let flavor = errors.settings.flavor;
    let mut variant = Variant {
        place,
        name: syntax.ident,
        fields: syntax.fields,
        has_discriminant: syntax.discriminant.is_some(),
        attributes: Vec::new(),
        rules: Vec::new(),
        markers: Vec::new(),
        display_name: None,
        sets: Vec::new(),
    };
    for attribute in &syntax.attrs {
        if let Some(kind) = rule_kind(attribute) {
            List::of_attribute(attribute, errors, &mut |list| {
                let Some(rule) = Rule::parse(list, kind) else { return };
                variant.rules.push(Rule { owner: Some((place, variant.name.clone())), ..rule });
            });
        } else if attribute.path().is_ident(flavor.attribute()) {
            List::of_attribute(attribute, errors, &mut |list| marker::parse(list, &mut variant));
        } else if matches!(&attribute.meta, Meta::Path(path) if path.is_ident("error")) {
            errors.over(attribute, porting_steps(&variant.name, flavor));
        }
    }
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs) {
        if rule_kind(attribute).is_some() || attribute.path().is_ident(flavor.attribute()) {
            errors.over(attribute, "this attribute goes on the variant, not on its field");
        }
    }
    Variant { attributes: syntax.attrs, ..variant }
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
