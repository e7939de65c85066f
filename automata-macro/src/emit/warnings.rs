//! Warnings, which have to be code.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::validate::findings::Warning;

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
    let warnings = warnings.iter().map(warn);
    quote!(#(#warnings)*)
}
