//! The traits that a lexer has besides `Lexer`, by what its enum declares.

use automata_core::lexer::Gather;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use super::tokens::{construct, slice};
use crate::validate::{Blueprint, Signature, variant_name};

/// The impl of the runtime's trait of this `name`.
pub(super) fn implement(lexer: &Blueprint, name: TokenStream, items: TokenStream) -> TokenStream {
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    quote! {
        #[automatically_derived]
        impl<#parameters> __automata::#name<#source> for #token #where_clause { #items }
    }
}

/// The enum of modes, which the user can name, and the impl that ties it to the lexer.
pub(super) fn modal(lexer: &Blueprint) -> (TokenStream, TokenStream) {
    if !lexer.modes.are_used {
        return Default::default();
    }
    let (owner, visibility) = (lexer.definition.name.unraw(), &lexer.definition.visibility);
    let name = format_ident!("{owner}Mode", span = Span::call_site());
    let summary = format!("The modes of [`{owner}`].");
    let docs = lexer.modes.names.iter().map(|mode| format!("The mode `{mode}`."));
    let variants =
        lexer.modes.names.iter().map(|mode| format_ident!("{}", variant_name(mode))).gather();
    let declaration = quote! {
        #[doc = #summary]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name {
            #(#[doc = #docs] #variants,)*
        }
    };
    let items = quote! {
        type Mode = #name;
        const __MODES: &'static [#name] = &[#(#name::#variants),*];

        #[inline]
        fn __mode_index(__mode: #name) -> __automata::ModeIndex {
            __automata::ModeIndex(__mode as __automata::u8)
        }
    };
    (declaration, implement(lexer, quote!(Modal), items))
}

/// The trait by which `tokens()` turns an error into the fallback.
pub(super) fn fallback(lexer: &Blueprint) -> Option<TokenStream> {
    let Signature { source, is_complete, .. } = &lexer.signature;
    let token = construct(lexer.markers.fallback.filter(|_| *is_complete)?, &slice());
    let method =
        quote!(fn __fallback(__scanner: &__automata::Scanner<#source, Self>) -> Self { #token });
    Some(implement(lexer, quote!(Fallback), method))
}

pub(super) fn streamable(Blueprint { signature, .. }: &Blueprint) -> Option<TokenStream> {
    let (owned, borrowed) = (signature.token_with("'static"), signature.token_with("'__buffer"));
    signature.can_stream.then_some(quote! {
        #[automatically_derived]
        impl __automata::Streamable for #owned {
            type Token<'__buffer> = #borrowed;
        }
    })
}

/// A trait for each path such as `N::Err`, implemented where the enum's bounds give it a meaning.
pub(super) fn projections(lexer: &Blueprint) -> Vec<TokenStream> {
    let name = &lexer.definition.name;
    let (parameters, arguments, where_clause) = lexer.definition.generics.split_for_impl();
    let declare = |(path, ty): &(_, _)| {
        quote! {
            #[doc(hidden)]
            pub trait #path { type Type: ?::core::marker::Sized; }
            impl #parameters #path for #name #arguments #where_clause { type Type = #ty; }
        }
    };
    lexer.signature.projections.iter().map(declare).gather()
}
