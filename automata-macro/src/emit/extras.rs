//! What is generated beside the lexer: its modes, `Display`, `Streamable`, and warnings.

use automata_core::lexer::Text;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use crate::parse::{RuleKind, Variant};
use crate::validate::findings::Warning;
use crate::validate::{Lexer, Signature};

/// The enum of modes, which the user can name, and the impl that ties it to the lexer.
pub(super) fn modes(lexer: &Lexer) -> (TokenStream, TokenStream) {
    if !lexer.modes.are_used {
        return Default::default();
    }
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    let (owner, visibility) = (lexer.definition.name.unraw(), &lexer.definition.visibility);
    let name = format_ident!("{owner}Mode", span = Span::call_site());
    let summary = format!("The modes of [`{owner}`].");
    let (docs, variants): (Vec<String>, Vec<Ident>) = lexer
        .modes
        .variants()
        .map(|(mode, variant)| (format!("The mode `{mode}`."), format_ident!("{variant}")))
        .unzip();
    let declaration = quote! {
        #[doc = #summary]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };
    let modal = quote! {
        #[automatically_derived]
        impl<#parameters> __automata::Modal<#source> for #token #where_clause {
            type Mode = #name;
            const __MODES: &'static [#name] = &[#(#name::#variants),*];

            #[inline]
            fn __mode_index(__mode: #name) -> __automata::u8 {
                __mode as __automata::u8
            }
        }
    };
    (declaration, modal)
}

pub(super) fn display(lexer: &Lexer) -> Option<TokenStream> {
    let definition = lexer.definition;
    definition.options.display.filter(|&is_on| is_on)?;
    let name = &definition.name;
    let (parameters, arguments, where_clause) = definition.generics.split_for_impl();
    let variants = definition.variants.iter().map(|variant| &variant.name);
    let texts = definition.variants.iter().map(display_text);
    Some(quote! {
        #[automatically_derived]
        impl #parameters ::core::fmt::Display for #name #arguments #where_clause {
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __out.pad(match *self { #(Self::#variants { .. } => #texts,)* })
            }
        }
    })
}

/// The first literal of a variant that has only literals, or else its name.
fn display_text(variant: &Variant) -> String {
    match variant
        .rules
        .first()
        .filter(|_| variant.rules.iter().all(|rule| rule.kind == RuleKind::Token))
        .map(|rule| &rule.pattern.text)
    {
        Some(Text::Unicode(text)) => text.clone(),
        Some(Text::Bytes(bytes)) => {
            String::from_utf8(bytes.clone()).unwrap_or_else(|_| bytes.escape_ascii().to_string())
        }
        None => variant.name.unraw().to_string(),
    }
}

pub(super) fn streamable(lexer: &Lexer) -> Option<TokenStream> {
    let signature = &lexer.signature;
    signature.can_stream.then(|| {
        let [owned, borrowed] = ["'static", "'__buffer"]
            .map(|lifetime| signature.with_source(&signature.token, lifetime));
        quote! {
            #[automatically_derived]
            impl __automata::Streamable for #owned {
                type Token<'__buffer> = #borrowed;
            }
        }
    })
}

/// On stable Rust a macro warns by using something deprecated. The lint is held at `warn`, since a
/// lexer that logos builds under `deny(warnings)` must build here too.
pub(super) fn warnings(warnings: &[Warning]) -> TokenStream {
    let warn = |Warning { span, message }: &Warning| {
        let usage = quote_spanned!(*span=> ShadowedRule);
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated(note = #message)]
                struct ShadowedRule;
                let _ = #usage;
            };
        }
    };
    warnings.iter().map(warn).collect()
}
