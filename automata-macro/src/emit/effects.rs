//! The code of one action that is not plain.
//!
//! From the outside in: find the closer, change the mode, count a bracket, and run the callback or
//! build the token. A step that fails gives an error, and those inside it do not run.

use automata_core::lexer::{ActionId, ModeId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::Expr;

use super::tokens::{self, machine};
use super::{callbacks, groups, modes, number};
use crate::parse::{Bracket, ModeChange};
use crate::validate::{Action, Constructor, Lexer, Outcome, Shape};

pub(super) fn effect(lexer: &Lexer, (id, action): (ActionId, &Action)) -> TokenStream {
    let (mut effect, machine) = (outcome(lexer, (id, action)), machine());
    if let Some(change) = action.bracket.filter(|_| lexer.markers.layout.is_some()).map(nesting) {
        effect = quote!({ #machine.nest(#change); #effect });
    }
    if let Some(change) = action.change {
        effect = after_change(change, &effect);
    }
    let index = number(id.index());
    let awaits = action.awaited().is_some();
    if awaits {
        let unclosed = failure(lexer, action.unclosed);
        effect = quote! {
            match __automata::close(#machine, __automata::Action(#index), __opener) {
                __automata::Reached::Closed => #effect,
                __automata::Reached::Unclosed => #unclosed,
                __automata::Reached::Starved => __automata::Effect::Wait,
            }
        };
    }
    let note = action
        .groups
        .is_some()
        .then(|| quote!(__automata::note_match(#machine, __automata::Action(#index));));
    let has_fields =
        matches!(action.outcome, Outcome::Token(Constructor { shape: Shape::Groups, .. }));
    let opener =
        (has_fields || awaits).then(|| quote!(let __opener = __automata::opener(#machine);));
    // It is taken before the callback, whose output may borrow the scanner.
    let source = has_fields.then(|| quote!(let __source = __automata::Scanner::source(__scanner);));
    if note.is_some() || opener.is_some() {
        effect = quote!({ #note #opener #source #effect });
    }
    action.trace.iter().fold(effect, |effect, rule| traced(lexer, rule, &effect))
}

/// `effect`, with a line in the trace. A match that waits for input will be made again.
pub(super) fn traced(lexer: &Lexer, rule: &str, effect: &TokenStream) -> TokenStream {
    let (name, names, machine) =
        (lexer.definition.name.to_string(), lexer.modes.names(), machine());
    let modes = quote!(__automata::traced!(__automata::trace::modes(#machine, &[#(#names),*])));
    quote!({
        let __before = #modes;
        let __effect = #effect;
        if !::core::matches!(__effect, __automata::Effect::Wait) {
            let __modes = [__before, #modes];
            __automata::traced!(__automata::trace::print(#machine, [#name, #rule], __modes));
        }
        __effect
    })
}

/// `effect`, once the mode has changed. Where it cannot, nothing changes.
fn after_change(change: ModeChange<ModeId>, effect: &TokenStream) -> TokenStream {
    let machine = machine();
    let switch = |mode: ModeId| {
        let mode = modes::index(mode);
        quote!({ __automata::switch_mode(#machine, #mode); #effect })
    };
    let push = |outer: TokenStream, mode: ModeId| {
        let mode = modes::index(mode);
        quote!(push_mode(#machine, __automata::#outer, #mode))
    };
    let (attempt, then) = match change {
        ModeChange::Switch(mode) => return switch(mode),
        ModeChange::Push(mode) => (push(quote!(None), mode), effect.clone()),
        ModeChange::SwitchAndPush(outer, mode) => {
            let outer = modes::index(outer);
            (push(quote!(Some(#outer)), mode), effect.clone())
        }
        ModeChange::Pop => (quote!(pop_mode(#machine)), effect.clone()),
        ModeChange::PopAndSwitch(mode) => (quote!(pop_mode(#machine)), switch(mode)),
    };
    quote!(if __automata::#attempt.is_ok() { #then } else { __automata::Effect::Reject })
}

fn outcome(lexer: &Lexer, (id, action): (ActionId, &Action)) -> TokenStream {
    let machine = machine();
    match (action.outcome, action.callback) {
        (Outcome::Token(constructor), None) if constructor.shape == Shape::Groups => {
            let token = groups::construct(constructor, (id, action), &quote!(__automata::field));
            quote!(__automata::Effect::Emit(#token))
        }
        (Outcome::Token(constructor), None) => tokens::emit(constructor),
        (Outcome::Token(constructor), Some(callback)) => {
            callbacks::of_variant(lexer, (id, action), constructor, callback)
        }
        (Outcome::Skip, None) => quote!(__automata::Effect::Skip),
        (Outcome::Skip, Some(callback)) => callbacks::of_skip(lexer, (id, action), callback),
        (Outcome::Error(_), Some(callback)) => {
            let error = callbacks::error_of(lexer, callback);
            quote!(__automata::Effect::Fail(#error))
        }
        (Outcome::Error(error), None) => failure(lexer, error),
        (Outcome::LineEnd, _) => line_end(lexer),
        // The new mode tries the character that an `otherwise` has matched.
        (Outcome::Retry, _) => quote!({
            #machine.head.put_back();
            __automata::Effect::Skip
        }),
    }
}

/// The effect that is `error`, or the default error.
fn failure(lexer: &Lexer, error: Option<&Expr>) -> TokenStream {
    error.map_or_else(
        || quote!(__automata::Effect::Reject),
        |error| {
            let error = callbacks::error(lexer, error);
            quote!(__automata::Effect::Fail(#error))
        },
    )
}

/// What it adds to the number of open brackets.
pub(super) fn nesting(bracket: Bracket) -> Literal {
    Literal::i8_unsuffixed(if bracket == Bracket::Opens { 1 } else { -1 })
}

fn line_end(lexer: &Lexer) -> TokenStream {
    let (layout, machine) = (lexer.markers.layout.as_ref(), machine());
    let [newline, other] =
        [layout.map(|layout| layout.newline), layout.and_then(|layout| layout.other_newline)]
            .map(|variant| variant.map_or_else(|| quote!(__automata::Effect::Skip), tokens::emit));
    quote!(if #machine.context.lines.end_line() { #newline } else { #other })
}
