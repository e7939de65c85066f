//! What the option `kinds` adds: the enum of kinds, its tables and sets, and the trait that a buffer needs.
//!
//! An enum may have hundreds of variants, so all that can be is a table, and not a `match`. A variant is
//! named by its enum and not by `Self`, which the compiler checks more slowly.

use automata_core::lexer::{self, Gather};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Fields, Generics};

use super::display::{readable, visible};
use super::tokens::near;
use super::{number, traits};
use crate::parse::{self, Definition, Variant};
use crate::validate::{ActionSpec, Blueprint, Kinds};

/// The enum of kinds, which the user can name, and the impls. The first is empty where the enum is its own kind.
pub(super) fn declaration_and_impls(lexer: &Blueprint) -> (TokenStream, TokenStream) {
    let (Some(kinds), definition) = (&lexer.kinds, lexer.definition) else {
        return Default::default();
    };
    let owner = &definition.name;
    if kinds.is_own_kind {
        let of_kind = kind_impls(definition, kinds, owner, &definition.generics);
        let buffered = buffered(lexer, kinds, &quote!(Self), &quote!(self));
        return (quote!(), quote!(#of_kind #buffered));
    }
    let kind = format_ident!("{}Kind", owner.unraw(), span = Span::call_site());
    let of_kind = kind_impls(definition, kinds, &kind, &Generics::default());
    let buffered = buffered(lexer, kinds, &quote!(#kind), &quote!(&Self::kind(self)));
    let of_twin = twin_impls(definition, &kind);
    (declaration(definition, &kind), quote!(#of_kind #of_twin #buffered))
}

/// The variant's name as the derive's own, so that lints on it are not repeated.
fn own_name(variant: &Variant) -> Ident {
    let mut name = variant.name.clone();
    name.set_span(Span::call_site());
    name
}

fn declaration(definition: &Definition, name: &Ident) -> TokenStream {
    let (owner, visibility) = (definition.name.unraw(), &definition.visibility);
    let summary = format!("The kinds of [`{owner}`]: its variants without their fields.");
    let variants = definition.variants.iter().map(own_name);
    let doc = |variant: &Variant| format!("The kind of `{owner}::{}`.", variant.name);
    let docs = definition.variants.iter().map(doc);
    let is_open = |attribute: &&syn::Attribute| attribute.path().is_ident("non_exhaustive");
    let non_exhaustive = definition.attributes.iter().find(is_open);
    // A name of the user's that clashes with it is shown beside the option.
    let item = quote_spanned!(near(&definition.options.kinds)=> enum #name { #(#[doc = #docs] #variants,)* });
    quote! {
        #[doc = #summary]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash)]
        #non_exhaustive
        #visibility #item
    }
}

/// What only a declared enum of kinds needs: its `Debug`, and the way to it from a token.
fn twin_impls(definition: &Definition, kind: &Ident) -> TokenStream {
    let (owner, visibility) = (&definition.name, &definition.visibility);
    let (parameters, arguments, where_clause) = definition.generics.split_for_impl();
    let variants = definition.variants.iter().map(own_name).gather();
    let identifiers = strings(definition, &|variant| variant.name.unraw().to_string());
    let method = quote_spanned!(near(&definition.options.kinds)=> const fn kind(&self) -> #kind {
        match *self { #(#owner::#variants { .. } => #kind::#variants,)* }
    });
    quote! {
        #[automatically_derived]
        impl ::core::fmt::Debug for #kind {
            #[inline]
            fn fmt(&self, __out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __out.write_str(__automata::kinds::identifier(const { #identifiers }, *self as __automata::u16))
            }
        }

        impl #parameters #owner #arguments #where_clause {
            /// Its variant, without the fields.
            #[inline]
            #[must_use]
            #visibility #method
        }
    }
}

/// The trait `Kind`, and the sets, for the enum of this `name`.
fn kind_impls(
    definition: &Definition,
    kinds: &Kinds,
    name: &Ident,
    generics: &Generics,
) -> TokenStream {
    let (parameters, arguments, where_clause) = generics.split_for_impl();
    let header = quote!(#name #arguments #where_clause);
    let (variants, visibility) = (&definition.variants, &definition.visibility);
    let is_unit = |variant: &Variant| !kinds.is_own_kind || matches!(variant.fields, Fields::Unit);
    let all = variants.iter().map(|variant| value(name, variant, is_unit(variant)));
    let is_numbered_by_place =
        |variant: &Variant| is_unit(variant) && !(kinds.is_own_kind && variant.has_discriminant);
    let place = if !variants.is_empty() && variants.iter().all(is_numbered_by_place) {
        quote!(*self as __automata::u16)
    } else {
        let (names, places) = (variants.iter().map(own_name), (0..variants.len()).map(number));
        quote!(match *self { #(#name::#names { .. } => #places,)* })
    };
    let word_count = variants.len().div_ceil(64).max(1);
    let sets = kinds.sets.iter().map(|(name, words)| {
        let (doc, words) = (format!("The kinds that have `set = {name}`."), words.iter().copied().map(Literal::u64_unsuffixed));
        let name = format_ident!("r#{name}");
        quote! {
            #[doc = #doc]
            #visibility const #name: __automata::kinds::KindSet<Self> = __automata::kinds::set_of_words([#(#words),*]);
        }
    });
    let (tables, word_count) = (tables(definition, kinds), number(word_count));
    quote! {
        impl #parameters #header {
            #(#sets)*

            // For `kind_set!`, since a trait's methods cannot be called in a constant.
            #[doc(hidden)]
            #[inline]
            #[must_use]
            #visibility const fn __place(&self) -> __automata::u16 {
                #place
            }
        }

        #[automatically_derived]
        impl #parameters __automata::kinds::Kind for #header {
            const ALL: &'static [Self] = &[#(#all),*];
            type __Words = [__automata::u64; #word_count];
            #tables

            #[inline]
            fn to_raw(self) -> __automata::u16 {
                Self::__place(&self)
            }
        }
    }
}

/// This `variant` of `owner`, which has no fields.
fn value(owner: &Ident, variant: &Variant, is_unit: bool) -> TokenStream {
    let name = own_name(variant);
    if is_unit { quote!(#owner::#name) } else { quote!(#owner::#name {}) }
}

fn tables(definition: &Definition, kinds: &Kinds) -> TokenStream {
    let names =
        strings(definition, &|variant| match (&variant.display_name, only_literal(variant)) {
            (Some(name), _) => readable(name),
            (None, Some(literal)) => format!("`{}`", visible(&readable(literal))),
            (None, None) => variant.name.unraw().to_string(),
        });
    let literals = strings(definition, &|variant| {
        let bytes = only_literal(variant).map_or(&[][..], |literal| literal.text.as_bytes());
        String::from_utf8(bytes.to_vec()).unwrap_or_default()
    });
    let trivia = flags(&kinds.trivia);
    quote! {
        const __NAMES: &'static [&'static __automata::str] = #names;
        const __LITERALS: &'static [&'static __automata::str] = #literals;
        const __TRIVIA: &'static [__automata::u8] = #trivia;
    }
}

/// The text of its tokens, if they have only one.
fn only_literal(variant: &Variant) -> Option<&parse::Literal> {
    let literals = variant.literals();
    let first = literals.first().filter(|_| variant.markers.is_empty())?;
    literals.iter().all(|other| other.text.as_bytes() == first.text.as_bytes()).then_some(first)
}

/// A byte for each, or none at all if none is set. With 256 of them, the runtime's index is a plain byte.
fn flags(flags: &[bool]) -> Literal {
    let mut bytes = flags.iter().map(|&flag| u8::from(flag)).gather();
    bytes.resize(flags.len().next_power_of_two().max(256), 0);
    Literal::byte_string(if bytes.contains(&1) { &bytes } else { &[] })
}

/// The `string` of each variant.
fn strings(definition: &Definition, string: &dyn Fn(&Variant) -> String) -> TokenStream {
    let strings = definition.variants.iter().map(string);
    quote!(&[#(#strings),*])
}

/// The trait that `into_buffer` needs, if the lexer has all that it takes.
fn buffered(
    lexer: &Blueprint,
    kinds: &Kinds,
    kind: &TokenStream,
    kind_of_self: &TokenStream,
) -> Option<TokenStream> {
    let is_complete = lexer.signature.is_complete;
    let (fallback, _) = lexer.markers.fallback.zip(lexer.markers.eof).filter(|_| is_complete)?;
    let (variants, owner) = (&lexer.definition.variants, &lexer.definition.name);
    let place = |variant: Option<&Variant>| {
        (variant.unwrap_or(fallback.variant).place as u16).to_le_bytes()
    };
    let mut of_actions =
        lexer::table(&lexer.actions.all, |action: &ActionSpec| place(action.variant()));
    of_actions.extend_from_slice(&place(None));
    let of_actions = Literal::byte_string(&of_actions);
    let with_fields = flags(&variants.iter().map(|variant| !variant.fields.is_empty()).gather());
    let bare = if kinds.is_own_kind {
        quote!(<Self as __automata::kinds::Kind>::ALL)
    } else {
        // A variant with fields has a stand-in, which is never read. If all have fields, none is.
        let stand_in = variants.iter().find(|variant| variant.fields.is_empty());
        let bare = variants.iter().filter_map(|variant| {
            let bare = if variant.fields.is_empty() { variant } else { stand_in? };
            Some(value(owner, bare, matches!(bare.fields, Fields::Unit)))
        });
        quote!(const { &[#(#bare),*] })
    };
    let items = quote! {
        type Kind = #kind;
        const __KINDS_OF_ACTIONS: &'static [__automata::u8] = #of_actions;
        const __WITH_FIELDS: &'static [__automata::u8] = #with_fields;

        #[inline]
        fn __raw_kind(&self) -> __automata::u16 {
            <#kind>::__place(#kind_of_self)
        }

        #[inline]
        fn __bare_tokens<'__token>() -> &'__token [Self] {
            #bare
        }
    };
    Some(traits::implement(lexer, quote!(kinds::Buffered), items))
}
