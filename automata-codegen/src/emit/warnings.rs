//! Warnings, which have to be code.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::validate::findings::Warning;

/// On stable Rust a macro warns by using something deprecated. The lint is held at `warn`, since a
/// lexer that logos builds under `deny(warnings)` must build here too.
pub(super) fn warnings(warnings: &[Warning]) -> TokenStream {
    let warn = |Warning { kind, span, message }: &Warning| {
        let (name, usage) = (Ident::new(kind, Span::call_site()), Ident::new(kind, *span));
        quote! {
            #[warn(warnings, deprecated)]
            const _: () = {
                #[deprecated(note = #message)]
                struct #name;
                let _ = #usage;
            };
        }
    };
    let warnings = warnings.iter().map(warn);
    quote!(#(#warnings)*)
}
