//! The code that runs a callback, and makes an effect or an error of its output.
//!
//! Each callback is written once. What other code must know of its type is kept in a `PhantomData`,
//! which is declared before the actions and [asked](answers) after them.

use automata_core::lexer::ActionId;
use automata_core::lexer::formats::row::Role;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Expr;

use super::tokens::{construct, machine, near, pointing_at, slice};
use super::{groups, number};
use crate::validate::{ActionSpec, Blueprint, Constructor, Shape, idioms};

/// The effect of a callback on a variant.
pub(super) fn of_variant(
    lexer: &Blueprint,
    action: &ActionSpec,
    constructor: Constructor,
    callback: &Expr,
) -> TokenStream {
    let (name, output) = (&constructor.variant.name, pointing_at(callback, &quote!(__output)));
    let from_unit = quote!(__automata::PhantomData::<fn(()) -> Self>);
    let (types, variant) = match constructor.shape {
        Shape::Payload => (quote!(__automata::types_of(Self::#name)), quote!(Self::#name)),
        Shape::Empty => {
            let token = construct(constructor, &slice());
            (from_unit, quote!(|()| #token))
        }
        Shape::Groups => {
            let token = groups::construct(constructor, action, &quote!(__reading.__field));
            (from_unit, quote!(|()| #token))
        }
        Shape::Opaque => (from_unit, quote!(())),
    };
    let guess = match constructor.shape {
        Shape::Payload | Shape::Empty => quote!(guess_payload(&__output, #types)),
        Shape::Groups | Shape::Opaque => quote!(guess_token::<Self, _>(&__output)),
    };
    let returned = pointing_at(callback, &quote!(__automata::returned(&__output, #types)));
    let choice = match constructor.shape {
        Shape::Opaque => {
            let inferred = quote_spanned!(near(callback)=> _);
            quote!(__automata::only_token::<Self, #inferred>(&__output))
        }
        _ => quote!(#returned.__reading()),
    };
    let kept = reading_name(action.id);
    let note = (lexer.role(action) == Role::ByCallback)
        .then(|| quote!(__automata::note_type(#kept, &#returned.__reading());));
    let finish = quote! {{
        let __reading = #choice;
        #note
        __reading.__finish(#variant, #output)
    }};
    run(lexer, action, callback, &guess, &finish)
}

/// The effect of a callback on a skip.
pub(super) fn of_skip(lexer: &Blueprint, action: &ActionSpec, callback: &Expr) -> TokenStream {
    let output = pointing_at(callback, &quote!(__output));
    let finish = quote!(__automata::finish_skip::<Self>(#output));
    run(lexer, action, callback, &quote!(guess_skip(&__output)), &finish)
}

/// The error is settled after `finish`, since that of `text.parse()` is open until the payload is known.
fn run(
    lexer: &Blueprint,
    action: &ActionSpec,
    callback: &Expr,
    guess: &TokenStream,
    finish: &TokenStream,
) -> TokenStream {
    let (kept, call) = (spelling_name(action.id), call(callback));
    let call = match callback {
        _ if !action.seems_to_skip() => quote!(let __output = #call;),
        Expr::Closure(_) => quote!(let __output = #call; __automata::note_type(#kept, &__output);),
        _ => quote! {
            let __function = #callback;
            __automata::note_type(#kept, &__function);
            let __output = __function(&mut *__scanner);
        },
    };
    let settle = settle_error(lexer, idioms::leaves_error_open(callback));
    around(&quote!({
        #call
        __automata::#guess.__settle();
        let __type = __automata::guess_failure(&__output).__error();
        let __effect = #finish;
        #settle
        __effect
    }))
}

/// The effect of a `callback` that returns an error.
pub(super) fn error_of(lexer: &Blueprint, callback: &Expr) -> TokenStream {
    let is_open = !matches!(callback, Expr::Closure(_)) || idioms::is_of_any_type(callback);
    let error = converted(lexer, callback, &call(callback), is_open);
    around(&quote!(__automata::Effect::Fail(#error)))
}

/// The value of an option such as `unclosed`, as the lexer's error.
pub(super) fn error(lexer: &Blueprint, value: &Expr) -> TokenStream {
    converted(lexer, value, &quote!(#value), true)
}

fn converted(lexer: &Blueprint, origin: &Expr, value: &TokenStream, is_open: bool) -> TokenStream {
    let (error, settle) = (error_type(lexer), settle_error(lexer, is_open));
    let output = pointing_at(origin, &quote!(__output));
    quote!({
        let (__output, __type) = (#value, __automata::PhantomData);
        __automata::note_type(__type, &__output);
        #settle
        __automata::finish_error::<#error>(#output)
    })
}

/// Makes `__type` the lexer's error, unless something else decides it.
fn settle_error(lexer: &Blueprint, is_sure_to_be_open: bool) -> TokenStream {
    let source = &lexer.signature.source;
    let moment = if is_sure_to_be_open { quote!(0u8) } else { quote!(0) };
    quote!(__automata::settle_error::<__automata::Prefer<#source>, _, _, _, _, _>(__type, #moment);)
}

/// What a method must have in which errors are settled.
pub(super) fn where_clause(lexer: &Blueprint) -> TokenStream {
    let (source, error) = (&lexer.signature.source, error_type(lexer));
    quote!(where __automata::Prefer<#source>: __automata::Settle<#error>)
}

pub(super) fn error_type(lexer: &Blueprint) -> TokenStream {
    let source = &lexer.signature.source;
    quote!(<Self as __automata::Lexer<#source>>::Error)
}

/// The declarations of the kept types, and the `bool` that answers the runtime's `only_skips` from them.
pub(super) fn answers(lexer: &Blueprint) -> (TokenStream, TokenStream) {
    let (mut names, mut arms, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
    for action in lexer.actions.with_effects() {
        if lexer.role(action) == Role::ByCallback {
            let (name, id) = (reading_name(action.id), number(action.id.index()));
            arms.push(quote!(#id => !__automata::makes_tokens(#name),));
            names.push(name);
        }
        if action.seems_to_skip() {
            let (name, is_closure) =
                (spelling_name(action.id), matches!(action.callback, Some(Expr::Closure(_))));
            let own = if is_closure { quote!(Skip) } else { quote!(skip::<Self>) };
            guesses.push(quote!(__automata::guess_same(&__automata::#own, #name).__settle()));
            names.push(name);
        }
    }
    (
        quote!(#(let #names = __automata::PhantomData;)*),
        quote!(match __action.0 { #(#arms)* _ => true #(&& #guesses)* }),
    )
}

fn reading_name(action: ActionId) -> Ident {
    format_ident!("__reading_{}", action.index())
}

fn spelling_name(action: ActionId) -> Ident {
    format_ident!("__spelt_{}", action.index())
}

/// `effect` is the code that runs a callback.
fn around(effect: &TokenStream) -> TokenStream {
    let machine = machine();
    quote!({
        let __before = #machine.before_callback();
        let __effect = #effect;
        #machine.after_callback(&__before, __effect)
    })
}

/// A function is called directly, so that the scanner can coerce to a shared reference.
fn call(callback: &Expr) -> TokenStream {
    let scanner = pointing_at(callback, &quote!(&mut *__scanner));
    match callback {
        Expr::Closure(_) => quote!(__automata::call(__scanner, #callback)),
        _ => quote_spanned!(near(callback)=> (#callback)(#scanner)),
    }
}
