//! The code of the outcomes that are the user's: callbacks, error values and fields.

use automata_core::lexer::formats::Action;
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{self, machine};
use super::{callbacks, groups, number};
use crate::validate::{ActionSpec, Blueprint, Constructor, Outcome, Shape};

/// The arms for `action` in the `match` that gives an outcome's effect. Most actions need none.
pub(super) fn arms(lexer: &Blueprint, action: &ActionSpec) -> TokenStream {
    let unclosed = action.unclosed.map(|error| {
        let (index, error) =
            (number(action.id.index() + Action::UNCLOSED as usize), callbacks::error(lexer, error));
        quote!(#index => __automata::Effect::Fail(#error),)
    });
    let own = lexer.is_own_outcome(action).then(|| {
        let (index, effect, machine) =
            (number(action.id.index()), effect(lexer, action), machine());
        let Outcome::Token(Constructor { shape: Shape::Groups, .. }) = action.outcome else {
            return quote!(#index => #effect,);
        };
        let opener =
            action.groups.is_some().then(|| quote!(let __opener = __automata::opener(#machine);));
        // These are taken before the callback, whose output may borrow the scanner.
        quote!(#index => { #opener let __source = #machine.head.source; #effect })
    });
    quote!(#unclosed #own)
}

fn effect(lexer: &Blueprint, action: &ActionSpec) -> TokenStream {
    let error = match (action.outcome, action.callback) {
        (Outcome::Token(constructor), None) if constructor.shape == Shape::Groups => {
            let token = groups::construct(constructor, action, &quote!(__automata::field));
            return quote!(__automata::Effect::Emit(#token));
        }
        (Outcome::Token(constructor), None) => return tokens::emit(constructor),
        (Outcome::Token(constructor), Some(callback)) => {
            return callbacks::of_variant(lexer, action, constructor, callback);
        }
        (Outcome::Error(_), Some(callback)) => return callbacks::error_of(lexer, callback),
        (Outcome::Error(Some(error)), None) => callbacks::error(lexer, error),
        (_, Some(callback)) => return callbacks::of_skip(lexer, action, callback),
        (_, None) => return quote!(__automata::Effect::Reject),
    };
    quote!(__automata::Effect::Fail(#error))
}
