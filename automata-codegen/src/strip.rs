//! Finds the lexer's attributes on an enum, and takes them off.

use automata_core::lexer::Gather;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Meta, Path, Token, parse_quote};

use crate::settings::Flavor;

/// Whether `attribute` is one that the derive reads.
pub fn is_lexer_attribute(attribute: &Meta) -> bool {
    ["lexer", "logos", "token", "regex"].iter().any(|name| attribute.path().is_ident(name))
}

/// What `attribute` derives, if it is a `derive`.
pub fn derives(attribute: &Meta) -> Vec<Path> {
    let Meta::List(list) = attribute else { return Vec::new() };
    let parse = || list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok();
    list.path.is_ident("derive").then(parse).flatten().unwrap_or_default().into_iter().gather()
}

/// Which of the lexer's derives `path` names, if either.
pub fn flavor_of_derive(path: &Path) -> Option<Flavor> {
    match path.segments.last()?.ident.to_string().as_str() {
        "Lexer" => Some(Flavor::Native),
        "Logos" => Some(Flavor::Logos),
        _ => None,
    }
}

/// The derive whose options `attribute` holds, if it holds any.
pub fn flavor_of_attribute(attribute: &Attribute) -> Option<Flavor> {
    let is_named = |flavor: &Flavor| attribute.path().is_ident(flavor.attribute());
    [Flavor::Native, Flavor::Logos].into_iter().find(is_named)
}

/// The lexer's derive among the attributes that `item` starts with.
pub(crate) fn derived_flavor(item: &TokenStream) -> Option<Flavor> {
    attributes(item)
        .iter()
        .find_map(|attribute| derives(&attribute.meta).iter().find_map(flavor_of_derive))
}

/// Without a derive, the name of the enum's own attribute tells.
pub(crate) fn flavor(item: &TokenStream) -> Flavor {
    let by_attribute = || attributes(item).iter().find_map(flavor_of_attribute);
    derived_flavor(item).or_else(by_attribute).unwrap_or(Flavor::Native)
}

fn attributes(item: &TokenStream) -> Vec<Attribute> {
    let outer = |input: ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    outer.parse2(item.clone()).unwrap_or_default()
}

/// `item` without the lexer's attributes and its derive. What is no item stays as it is, for the compiler to report.
pub(crate) fn strip(item: TokenStream) -> TokenStream {
    let Ok(mut item) = syn::parse2::<DeriveInput>(item.clone()) else { return item };
    item.attrs.retain_mut(is_kept);
    if let Data::Enum(data) = &mut item.data {
        data.variants.iter_mut().for_each(|variant| variant.attrs.retain_mut(is_kept));
    }
    item.into_token_stream()
}

/// Whether anything is left of `attribute`, once the lexer's part is taken out.
fn is_kept(attribute: &mut Attribute) -> bool {
    let mut paths = derives(&attribute.meta);
    if paths.iter().all(|path| flavor_of_derive(path).is_none()) {
        return !is_lexer_attribute(&attribute.meta);
    }
    paths.retain(|path| flavor_of_derive(path).is_none());
    attribute.meta = parse_quote!(derive(#(#paths),*));
    !paths.is_empty()
}
