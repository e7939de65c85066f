//! The impls that restate the enum with other arguments.

use proc_macro2::TokenStream;
use quote::quote;

use crate::validate::Lexer;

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

/// A trait for each path such as `N::Err`, implemented where the enum's bounds give it a meaning.
pub(super) fn projections(lexer: &Lexer) -> TokenStream {
    let name = &lexer.definition.name;
    let (parameters, arguments, where_clause) = lexer.definition.generics.split_for_impl();
    let declare = |(path, ty): &(_, _)| {
        quote! {
            #[doc(hidden)]
            pub trait #path { type Type: ?::core::marker::Sized; }
            impl #parameters #path for #name #arguments #where_clause { type Type = #ty; }
        }
    };
    let projections = lexer.signature.projections.iter().map(declare);
    quote!(#(#projections)*)
}
