//! The enum of a lexer's modes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;

use crate::validate::{Lexer, Signature};

/// The enum of modes, which the user can name, and the impl that ties it to the lexer.
pub(super) fn declaration_and_impl(lexer: &Lexer) -> (TokenStream, TokenStream) {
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
            fn __mode_index(__mode: #name) -> __automata::ModeIndex {
                __automata::ModeIndex(__mode as __automata::u8)
            }
        }
    };
    (declaration, modal)
}
