//! For each rule with named groups, the function that finds them, and what reads them.

use automata_core::lexer::formats::groups::{Boundaries, Instruction, InstructionId};
use automata_core::lexer::groups::{GroupId, Groups, Mark, Move, Split, Splitter};
use automata_core::lexer::{ActionId, Gather, sort_by_key};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::number;
use super::tokens::pointing_at;
use crate::parse::Backend;
use crate::validate::{ActionSpec, Blueprint, Constructor, field_name};

/// The function for `action`. It takes an `Opener`, and gives the `Bounds` of each group.
pub(super) fn function_name(action: ActionId) -> Ident {
    format_ident!("__automata_groups_{}", action.index())
}

pub(super) fn functions(lexer: &Blueprint) -> Vec<TokenStream> {
    let has_direct_code = lexer.definition.options.backend != Some(Backend::Table);
    let function = |action: &ActionSpec| {
        let groups = action.groups.as_deref()?;
        let (name, count, finder) = (function_name(action.id), groups.named.len(), finder(groups));
        let (threads, words) = (groups.most_threads(), groups.steps.len().div_ceil(64));
        let direct = has_direct_code.then(|| direct(&Splitter::new(groups), count));
        Some(quote! {
            #[inline]
            fn #name(__opener: __automata::Opener<'_>) -> [__automata::Bounds; #count] {
                #finder
                #direct
                __FINDER.groups::<#count, #threads, #words>(__opener)
            }
        })
    };
    lexer.actions.with_effects().iter().filter_map(function).gather()
}

/// The method behind `Scanner::group`.
pub(super) fn method(lexer: &Blueprint) -> Option<TokenStream> {
    let arm = |action: &ActionSpec| {
        let named = &action.groups.as_ref()?.named;
        let (function, index) = (function_name(action.id), number(action.id.index()));
        let (names, places) = (named.iter().map(|group| &group.name), 0..named.len());
        Some(quote!(#((#index, #names) => #function(__opener)[#places],)*))
    };
    let arms = lexer.actions.with_effects().iter().filter_map(arm).gather();
    (!arms.is_empty()).then(|| quote! {
        #[inline]
        fn group(__action: __automata::Action, __opener: __automata::Opener<'_>, __name: &__automata::str) -> __automata::Bounds {
            match (__action.0, __name) { #(#arms)* _ => __automata::Bounds::NONE }
        }
    })
}

/// Builds a variant with named fields from the groups of `__opener` in `__source`, each passed through `fill`.
pub(super) fn construct(
    constructor: Constructor,
    action: &ActionSpec,
    fill: &TokenStream,
) -> TokenStream {
    let groups = action.groups.as_deref();
    let field = |field: &syn::Field| {
        let name = field.ident.as_ref()?;
        let group = groups.and_then(|groups| groups.find(&field_name(field)?)).map(GroupId::index);
        let bounds = group
            .map_or_else(|| quote!(__automata::Bounds::NONE), |group| quote!(__groups[#group]));
        let is_certain =
            groups.zip(group).is_some_and(|(groups, group)| groups.named[group].is_certain);
        let text = if is_certain { quote!(certain_group) } else { quote!(optional_group) };
        let text = pointing_at(&field.ty, &quote!(__automata::#text(__source, #bounds)));
        Some(quote!(#name: #fill(#text)))
    };
    let (name, fields) =
        (&constructor.variant.name, constructor.variant.fields.iter().filter_map(field));
    let function = function_name(action.id);
    let find = groups.map(|_| quote!(let __groups = #function(__opener);));
    quote!({
        #find
        Self::#name { #(#fields),* }
    })
}

fn finder(groups: &Groups) -> TokenStream {
    let id = |InstructionId(step): InstructionId| quote!(__automata::InstructionId(#step));
    let step = |step: Instruction| {
        let (kind, first, next) = match step {
            Instruction::Accept => return quote!(__automata::Instruction::Accept),
            Instruction::Byte(class, next) => (quote!(Byte), quote!(#class,), next),
            Instruction::Char(class, next) => (quote!(Char), quote!(#class,), next),
            Instruction::Fork(first, second) => {
                let first = id(first);
                (quote!(Fork), quote!(#first,), second)
            }
            Instruction::Open(group, next) => (quote!(Open), quote!(#group,), next),
            Instruction::Close(group, next) => (quote!(Close), quote!(#group,), next),
            Instruction::Assert(Boundaries(places), next) => {
                (quote!(Assert), quote!(__automata::tables::groups::Boundaries(#places),), next)
            }
            Instruction::Recall(next) => (quote!(Recall), quote!(), next),
        };
        let next = id(next);
        quote!(__automata::Instruction::#kind(#first #next))
    };
    let (steps, start, classes) = groups.encode();
    let (steps, start) = (steps.into_iter().map(step), id(start));
    let classes = classes.iter().map(|class| Literal::byte_string(class));
    quote! {
        static __FINDER: __automata::GroupFinder =
            __automata::GroupFinder { steps: &[#(#steps),*], start: #start, classes: &[#(#classes),*] };
    }
}

/// Returns the groups, or falls through where the splitter gives up.
///
/// The states are tested in turn and not by a `match`, so that the compiler joins each to the next.
fn direct(Splitter(splits): &Splitter, count: usize) -> TokenStream {
    let states = splits.iter().enumerate().map(|(index, split)| {
        let (state, code) = (number(index), state(index, split));
        quote!(if __state == #state { #code })
    });
    quote! {
        let __text = __opener.input.split_at(__opener.end).0;
        let (mut __at, mut __state) = (__opener.start, 0u8);
        let mut __groups = [__automata::Bounds::NONE; #count];
        '__pass: loop { #(#states)* }
    }
}

fn state(index: usize, split: &Split) -> TokenStream {
    let at_end = split.at_end.as_ref().map_or_else(
        || quote!(break '__pass),
        |marks| {
            let marks = set_marks(marks);
            quote!({ #marks return __groups; })
        },
    );
    if split.skips_rest {
        return quote!(__at = __text.len(); #at_end);
    }
    let code = |way: &Option<Move>| {
        let Some(Move { marks, length, next }) = way else { return quote!(break '__pass) };
        let (marks, length, state) = (set_marks(marks), number((*length).into()), number(*next));
        let leave = (*next != index).then(|| quote!(__state = #state; break;));
        quote!({ #marks __at += #length; #leave })
    };
    // No byte without a move can come, so the move that is dearest to test for takes those too.
    let mut moves = split.moves.iter().gather();
    let stays = |way: &Option<Move>| way.as_ref().is_some_and(|way| way.next == index);
    sort_by_key(&mut moves, |(bytes, way)| (bytes.ranges().len(), !stays(way)));
    let otherwise = moves.pop().map_or_else(|| code(&None), |(_, way)| code(way));
    let arms = moves.iter().map(|(bytes, way)| {
        let (ranges, code) =
            (bytes.ranges().into_iter().map(|(low, high)| quote!(#low..=#high)), code(way));
        quote!(__automata::Some(#(#ranges)|*) => #code,)
    });
    quote!(loop { match __text.get(__at) { __automata::None => #at_end, #(#arms)* _ => #otherwise } })
}

fn set_marks(marks: &[Mark]) -> TokenStream {
    let set = |mark: &Mark| {
        let (group, end) = match *mark {
            Mark::Open(group) => (group.index(), number(0)),
            Mark::Close(group) => (group.index(), number(1)),
        };
        quote!(__groups[#group].#end = __at;)
    };
    let statements = marks.iter().map(set);
    quote!(#(#statements)*)
}
