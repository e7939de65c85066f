//! The method that yields what comes at the end of the input.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{construct, machine, slice};
use super::{callbacks, modes};
use crate::validate::{Constructor, Lexer};

/// Whether the lexer has closing items besides those of its layout, which counts them itself.
pub(super) fn are_used(lexer: &Lexer) -> bool {
    lexer.markers.eof.is_some()
        || !lexer.markers.eofs_of_modes.is_empty()
        || lexer.definition.options.modes.iter().any(|mode| mode.unclosed.is_some())
}

/// Its statements each return an item if it is due, in the order that the items come.
pub(super) fn method(lexer: &Lexer) -> Option<TokenStream> {
    let (source, machine) = (&lexer.signature.source, machine());
    let token = |constructor: Constructor| {
        let token = construct(constructor, &slice());
        quote!(__automata::Ok(#token))
    };
    let if_due = |kind: TokenStream, item: TokenStream| quote!(if __automata::is_due(#machine, __automata::EndItem::#kind) { return __automata::Some(#item); });
    let errors = lexer.definition.options.modes.iter().filter_map(|mode| {
        let error = callbacks::error(lexer, mode.unclosed.as_ref()?);
        Some((
            lexer.modes.resolve(&mode.name)?,
            if_due(quote!(Unclosed), quote!(__automata::Err(#error))),
        ))
    });
    let eofs = (lexer.markers.eofs_of_modes.iter())
        .map(|&(mode, eof)| (mode, if_due(quote!(EofOfMode), token(eof))));
    let of_modes = errors.chain(eofs).map(|(mode, turn)| {
        let mode = modes::index(mode);
        quote!(if __automata::current_mode(#machine) == #mode { #turn })
    });
    let of_layout = lexer.markers.layout.as_ref().map(|layout| {
        let (newline, dedent) = (token(layout.newline), layout.shifts.map(|[_, dedent]| token(dedent)).into_iter());
        quote! {
            match #machine.close_layout() {
                __automata::Some(__automata::LastLine::Newline) => return __automata::Some(#newline),
                #(__automata::Some(__automata::LastLine::Dedent) => return __automata::Some(#dedent),)*
                _ => {}
            }
        }
    });
    let eof = lexer.markers.eof.map(|eof| if_due(quote!(Eof), token(eof)));
    let (error, settling) = (callbacks::error_type(lexer), callbacks::where_clause(lexer));
    (are_used(lexer) || of_layout.is_some()).then(|| quote! {
        fn __end_item(__scanner: &mut __automata::Scanner<#source, Self>) -> __automata::Option<__automata::Result<Self, #error>> #settling {
            #(#of_modes)*
            #of_layout
            #eof
            __automata::None
        }
    })
}
