//! Builds a variant that has no field, or one for its text.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use crate::validate::{Constructor, Lexer, Signature};

pub(super) fn construct(constructor: Constructor, slice: &TokenStream) -> TokenStream {
    let (name, fields) = (&constructor.variant.name, &constructor.variant.fields);
    match (fields, fields.iter().next()) {
        (Fields::Unit, _) => quote!(Self::#name),
        (_, None) => quote!(Self::#name {}),
        (_, Some(field)) => {
            let slice = pointing_at(&field.ty, slice);
            quote!(__automata::with_slice(Self::#name, #slice))
        }
    }
}

/// The effect that yields it.
pub(super) fn emit(constructor: Constructor) -> TokenStream {
    let token = construct(constructor, &slice());
    quote!(__automata::Effect::Emit(#token))
}

/// The trait by which `tokens()` turns an error into the fallback.
pub(super) fn fallback(lexer: &Lexer) -> Option<TokenStream> {
    let Signature { source, parameters, token, where_clause, .. } = &lexer.signature;
    let fallback =
        construct(lexer.markers.fallback.filter(|_| lexer.signature.is_complete)?, &slice());
    Some(quote! {
        #[automatically_derived]
        impl<#parameters> __automata::Fallback<#source> for #token #where_clause {
            fn __fallback(__scanner: &__automata::Scanner<#source, Self>) -> Self {
                #fallback
            }
        }
    })
}

pub(super) fn slice() -> TokenStream {
    quote!(__automata::Scanner::slice(__scanner))
}

pub(super) fn machine() -> TokenStream {
    quote!(__automata::machine(__scanner))
}

/// Errors in code with this span point at `syntax`, but lints know that it is generated.
pub(super) fn near(syntax: &impl Spanned) -> Span {
    Span::call_site().located_at(syntax.span())
}

/// `value`, whose faults are shown at `origin`. No name gets that span, or an editor would take
/// its definition for one of the user's token.
pub(super) fn pointing_at(origin: &impl Spanned, value: &TokenStream) -> TokenStream {
    quote_spanned!(near(origin)=> { #value })
}
