//! The code of one action that is not plain.
//!
//! From the outside in: find the closer, change the mode, count a bracket, and run the callback or
//! build the token. A step that fails gives an error, and those inside it do not run.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Expr;

use super::tokens::{self, construct, near, slice};
use super::{groups, layout, modes, number};
use crate::parse::ModeChange;
use crate::validate::{Action, Constructor, Lexer, Outcome, Shape, mentions};

pub(super) fn effect(lexer: &Lexer, action: &Action, index: usize) -> TokenStream {
    let mut effect = outcome(lexer, action, index);
    if let Some(change) =
        action.bracket.filter(|_| lexer.markers.layout.is_some()).map(layout::nesting)
    {
        effect = quote!({ __automata::nest(__scanner, #change); #effect });
    }
    let target = action.change.as_ref().and_then(ModeChange::target).copied().map(modes::index);
    effect = match action.change {
        None => effect,
        Some(ModeChange::Switch(_)) => {
            quote!({ __automata::switch_mode(__scanner, #target); #effect })
        }
        Some(ModeChange::Push(_)) => {
            quote!(if __automata::push_mode(__scanner, #target).is_ok() { #effect } else { __automata::Effect::Reject })
        }
        Some(ModeChange::Pop) => {
            quote!(if __automata::pop_mode(__scanner).is_ok() { #effect } else { __automata::Effect::Reject })
        }
    };
    let index = number(index);
    let awaits = action.awaited().is_some();
    if awaits {
        let unclosed = failure(lexer, action.unclosed);
        effect = quote! {
            match __automata::close(__scanner, __automata::Action(#index), __opener) {
                __automata::Ending::Closed => #effect,
                __automata::Ending::Unclosed => #unclosed,
                __automata::Ending::Starved => __automata::Effect::Wait,
            }
        };
    }
    let note = action
        .groups
        .is_some()
        .then(|| quote!(__automata::note_match(__scanner, __automata::Action(#index));));
    let has_fields =
        matches!(action.outcome, Outcome::Token(Constructor { shape: Shape::Groups, .. }));
    let opener =
        (has_fields || awaits).then(|| quote!(let __opener = __automata::opener(__scanner);));
    if note.is_none() && opener.is_none() { effect } else { quote!({ #note #opener #effect }) }
}

fn outcome(lexer: &Lexer, action: &Action, index: usize) -> TokenStream {
    match (action.outcome, action.callback) {
        (Outcome::Token(constructor), None) if constructor.shape == Shape::Groups => {
            let token = groups::construct(constructor, action, index, &quote!(__automata::field));
            quote!(__automata::Effect::Emit(#token))
        }
        (Outcome::Token(constructor), None) => tokens::emit(constructor),
        (Outcome::Token(constructor), Some(callback)) => {
            let (reading, finish) = read_output(lexer, constructor, callback, action, index);
            revealing(&quote!({ #reading #finish }))
        }
        (Outcome::Skip, None) => quote!(__automata::Effect::Skip),
        (Outcome::Skip, Some(callback)) => {
            let (span, output, error) = (near(callback), call(callback), error_type(lexer));
            let finish = quote_spanned!(span=> __automata::finish_skip::<Self>(__output));
            let finish = settling_failure(lexer, callback, finish);
            revealing(&quote_spanned!(span=> {
                let __output = #output;
                __automata::guess_skip::<#error, _>(&__output).__settle();
                #finish
            }))
        }
        (Outcome::Error(_), Some(callback)) => {
            let error = error_of_callback(lexer, callback);
            quote!(__automata::Effect::Fail(#error))
        }
        (Outcome::Error(error), None) => failure(lexer, error),
        (Outcome::LineEnd, _) => layout::line_end(lexer),
        (Outcome::Retry, _) => quote!({
            __automata::try_again(__scanner);
            __automata::Effect::Skip
        }),
    }
}

/// Statements that run the callback and choose the `__reading` of its output, and the effect that follows.
pub(super) fn read_output(
    lexer: &Lexer,
    constructor: Constructor,
    callback: &Expr,
    action: &Action,
    index: usize,
) -> (TokenStream, TokenStream) {
    let (span, output, name) = (near(callback), call(callback), &constructor.variant.name);
    let from_unit = quote!(__automata::PhantomData::<fn(()) -> Self>);
    let (types, variant) = match constructor.shape {
        Shape::Payload => (quote!(__automata::types_of(Self::#name)), quote!(Self::#name)),
        Shape::Empty => {
            let token = construct(constructor, &slice());
            (from_unit, quote!(|()| #token))
        }
        Shape::Groups => {
            let token = groups::construct(constructor, action, index, &quote!(__reading.__field));
            (from_unit, quote!(|()| #token))
        }
        Shape::Opaque => (TokenStream::new(), quote!(())),
    };
    let guess = match constructor.shape {
        Shape::Payload | Shape::Empty => quote_spanned!(span=> guess_payload(&__output, #types)),
        Shape::Groups | Shape::Opaque => quote_spanned!(span=> guess_token::<Self, _>(&__output)),
    };
    let choice = match constructor.shape {
        Shape::Opaque => quote_spanned!(span=> only_token::<Self, _>(&__output)),
        _ => quote_spanned!(span=> returned(&__output, #types).__reading()),
    };
    let reading = quote_spanned! {span=>
        let __output = #output;
        __automata::#guess.__settle();
        let __reading = __automata::#choice;
    };
    let finish = quote_spanned!(span=> __reading.__finish(#variant, __output));
    (reading, settling_failure(lexer, callback, finish))
}

/// `finish`, after which an error type that `__output` has left open is the lexer's.
///
/// Only a callback that builds its own result can leave one so. In any other it may just be waiting
/// for an integer to default to `i32`, as in `u8::try_from(count)`, and a guess would be wrong.
fn settling_failure(lexer: &Lexer, callback: &Expr, finish: TokenStream) -> TokenStream {
    let builds =
        |name: &Ident| ["Ok", "Err", "Emit", "FilterResult"].iter().any(|word| name == word);
    if !mentions(callback.to_token_stream(), &builds) {
        return finish;
    }
    let error = error_type(lexer);
    quote_spanned!(near(callback)=> {
        let __guess = __automata::guess_failure::<#error, _>(&__output);
        let __effect = #finish;
        __guess.__settle();
        __effect
    })
}

/// The effect that is `error`, or the default error.
fn failure(lexer: &Lexer, error: Option<&Expr>) -> TokenStream {
    error.map_or_else(
        || quote!(__automata::Effect::Reject),
        |error| {
            let error = converted(lexer, error, &quote!(#error));
            quote!(__automata::Effect::Fail(#error))
        },
    )
}

pub(super) fn error_of_callback(lexer: &Lexer, callback: &Expr) -> TokenStream {
    revealing(&converted(lexer, callback, &call(callback)))
}

/// `value` as the lexer's error. Mistakes are shown at `origin`.
pub(super) fn converted(lexer: &Lexer, origin: &Expr, value: &TokenStream) -> TokenStream {
    let error = error_type(lexer);
    quote_spanned!(near(origin)=> {
        let __error = #value;
        __automata::guess_error::<#error, _>(&__error).__settle();
        __automata::finish_error::<#error>(__error)
    })
}

pub(super) fn error_type(lexer: &Lexer) -> TokenStream {
    let source = &lexer.signature.source;
    quote!(<Self as __automata::Lexer<#source>>::Error)
}

/// Lets the callback in `code` see the text that a stream holds back.
fn revealing(code: &TokenStream) -> TokenStream {
    quote!({
        let __held = __automata::reveal(__scanner);
        let __result = #code;
        __automata::hold_back(__scanner, __held);
        __result
    })
}

/// A function is called directly, so that the scanner can coerce to a shared reference.
fn call(callback: &Expr) -> TokenStream {
    let span = near(callback);
    let scanner = Ident::new("__scanner", span);
    match callback {
        Expr::Closure(_) => quote_spanned!(span=> __automata::call(#scanner, #callback)),
        Expr::Path(_) => quote_spanned!(span=> #callback(&mut *#scanner)),
        _ => quote_spanned!(span=> (#callback)(&mut *#scanner)),
    }
}
