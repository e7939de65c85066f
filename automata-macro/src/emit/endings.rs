//! The methods that yield what comes at the end of the input.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{construct, slice};
use super::{effects, modes};
use crate::validate::{Constructor, Lexer};

pub(super) fn methods(lexer: &Lexer) -> TokenStream {
    let (source, error) = (&lexer.signature.source, effects::error_type(lexer));
    let scanner = quote!(__automata::Scanner<#source, Self>);
    let eof = lexer.markers.eof.map(|eof| {
        let token = construct(eof, &slice());
        quote! {
            fn __eof(__scanner: &#scanner) -> __automata::Option<Self> {
                __automata::Some(#token)
            }
        }
    });
    let turns = turns(lexer);
    let farewell = (!turns.is_empty()).then(|| quote! {
        fn __farewell(__scanner: &mut #scanner) -> __automata::Option<__automata::Result<Self, #error>> {
            #turns
            __automata::None
        }
    });
    quote!(#eof #farewell)
}

/// Statements that each return an item if it is due, in the order that the items come.
fn turns(lexer: &Lexer) -> TokenStream {
    let token = |constructor: Constructor| {
        let token = construct(constructor, &slice());
        quote!(return __automata::Some(__automata::Ok(#token)))
    };
    let errors = lexer.definition.options.modes.iter().filter_map(|mode| {
        let (mode, error) =
            (modes::index(lexer.modes.resolve(&mode.name)?), mode.unclosed.as_ref()?);
        let error = effects::converted(lexer, error, &quote!(#error));
        Some(quote!(__automata::Some(#mode) => return __automata::Some(__automata::Err(#error)),))
    });
    let eofs = lexer.markers.eofs_of_modes.iter().map(|&(mode, constructor)| {
        let (mode, token) = (modes::index(mode), token(constructor));
        quote!(__automata::Some(#mode) => #token,)
    });
    let by_mode = |farewell: TokenStream, arms: TokenStream| {
        (!arms.is_empty()).then(|| {
            quote!(match __automata::last_mode(__scanner, __automata::Farewell::#farewell) { #arms _ => {} })
        })
    };
    let layout = lexer.markers.layout.as_ref();
    let newline = layout.map(|layout| token(layout.newline));
    let dedent = layout.and_then(|layout| layout.shifts).map(|[_, dedent]| token(dedent));
    let unclosed = by_mode(quote!(Unclosed), quote!(#(#errors)*));
    let eof = by_mode(quote!(Eof), quote!(#(#eofs)*));
    let newline =
        newline.map(|newline| quote!(if __automata::end_last_line(__scanner) { #newline; }));
    let dedent = dedent.map(|dedent| quote!(if __automata::end_level(__scanner) { #dedent; }));
    quote!(#unclosed #eof #newline #dedent)
}
