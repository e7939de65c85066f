//! The `Display` impl that the option `display` asks for.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use crate::parse::{Literal, Variant};
use crate::validate::Blueprint;

pub(super) fn display(lexer: &Blueprint) -> Option<TokenStream> {
    let definition = lexer.definition;
    definition.options.display.filter(|&is_on| is_on)?;
    let name = &definition.name;
    let (parameters, arguments, where_clause) = definition.generics.split_for_impl();
    let variants = definition.variants.iter().map(|variant| &variant.name);
    let texts = definition.variants.iter().map(|variant| visible(&display_text(variant)));
    Some(quote! {
        #[automatically_derived]
        impl #parameters ::core::fmt::Display for #name #arguments #where_clause {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __out.pad(match *self { #(Self::#variants { .. } => #texts,)* })
            }
        }
    })
}

/// The `name` that it was given, or the first literal of a variant that has only literals, or its own name.
fn display_text(variant: &Variant) -> String {
    let literal = variant.literals().first().copied();
    let text = variant.display_name.as_ref().or(literal);
    text.map_or_else(|| variant.name.unraw().to_string(), readable)
}

/// Its text, with escapes if that is not UTF-8.
pub(super) fn readable(literal: &Literal) -> String {
    let bytes = literal.text.as_bytes();
    String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.escape_ascii().to_string())
}

/// With escapes for the characters that would break a message's line, or steer a terminal.
pub(super) fn visible(text: &str) -> String {
    let spell = |c: char| match c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
        true => c.escape_debug().to_string(),
        false => c.to_string(),
    };
    text.chars().map(spell).collect()
}
