//! Builds a variant that has no field, or one for its text.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Fields;
use syn::spanned::Spanned;

use crate::validate::Constructor;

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

pub(super) fn slice() -> TokenStream {
    quote!(__automata::Scanner::slice(__scanner))
}

pub(super) fn machine() -> TokenStream {
    quote!(__automata::machine(__scanner))
}

/// Errors in code with this span point at `syntax`, but lints know that it is generated.
pub(super) fn near(syntax: &dyn ToTokens) -> Span {
    Span::call_site().located_at(syntax.span())
}

/// `value`, whose faults are shown at `origin`. No name gets that span, or an editor would take
/// its definition for one of the user's token.
pub(super) fn pointing_at(origin: &dyn ToTokens, value: &TokenStream) -> TokenStream {
    quote_spanned!(near(origin)=> { #value })
}
