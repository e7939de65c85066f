//! An enum as a build with all of its crate's features has it.
//!
//! `#[cfg(feature = "a")] A, #[cfg(not(feature = "a"))] B, #[cfg_attr(feature = "b", token("c"))] C`
//! becomes `A, #[token("c")] C`.

use cfg_expr::expr::Logic;
use cfg_expr::{Expression, Predicate};
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ItemEnum, Meta, Token};

use crate::enums::Enum;

/// The enum, and whether that took any `cfg`. `None` if the lexer depends on one that is not about features.
///
/// The enum's own `cfg` does not count, since it says only whether the enum is there.
pub(crate) fn with_all_features(lexer: &Enum) -> Option<(ItemEnum, bool)> {
    let (mut item, mut has_changed) = (lexer.item.clone(), false);
    let mut configure = |attributes: &mut Vec<Attribute>, is_of_variant: bool| {
        for attribute in std::mem::take(attributes) {
            for (meta, is_given) in given_by(&attribute.meta) {
                let is_condition = is_of_variant && meta.path().is_ident("cfg");
                if is_condition || lexer.owns(&meta) {
                    has_changed |= is_condition || attribute.path().is_ident("cfg_attr");
                    attributes.extend(is_given?.then(|| Attribute { meta, ..attribute.clone() }));
                } else if !attribute.path().is_ident("cfg_attr") {
                    attributes.push(attribute.clone());
                }
            }
        }
        Some(())
    };
    configure(&mut item.attrs, false)?;
    for mut variant in std::mem::take(&mut item.variants) {
        configure(&mut variant.attrs, true)?;
        item.variants.extend(is_there(&variant.attrs)?.then_some(variant));
    }
    Some((item, has_changed))
}

/// `attribute`, or those that it may give if it is a `cfg_attr`. With each comes whether it is given, if that is known.
pub(crate) fn given_by(attribute: &Meta) -> Vec<(Meta, Option<bool>)> {
    let parts = |input: ParseStream| {
        let predicate = input.parse::<Expr>()?;
        input.parse::<Option<Token![,]>>()?;
        Ok((holds(predicate), Punctuated::<Meta, Token![,]>::parse_terminated(input)?))
    };
    let list = attribute.require_list().ok().filter(|list| list.path.is_ident("cfg_attr"));
    let Some((outer, given)) = list.and_then(|list| list.parse_args_with(parts).ok()) else {
        return vec![(attribute.clone(), Some(true))];
    };
    given.iter().flat_map(given_by).map(|(meta, inner)| (meta, Logic::and(outer, inner))).collect()
}

/// Whether each `cfg` among these `attributes` holds, if that is known.
pub(crate) fn is_there<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> Option<bool> {
    let conditions = attributes.into_iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.map(|cfg| holds(&cfg.meta.require_list().ok()?.tokens)).fold(Some(true), Logic::and)
}

fn holds(predicate: impl ToTokens) -> Option<bool> {
    let expression = Expression::parse(&predicate.to_token_stream().to_string()).ok()?;
    expression.eval(|part| match part {
        Predicate::Feature(_) | Predicate::Flag("true") => Some(true),
        Predicate::Flag("false") => Some(false),
        _ => None,
    })
}
