//! The method that starts the search for a rule's closer.

use automata_core::lexer::Gather;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{groups, number};
use crate::validate::{ActionSpec, Blueprint, CloserKind, Segment};

pub(super) fn method(lexer: &Blueprint) -> Option<TokenStream> {
    let arms = lexer.actions.with_effects().iter().filter_map(arm).gather();
    (!arms.is_empty()).then(|| quote! {
        const HAS_CLOSERS: __automata::bool = true;

        #[inline]
        fn closing(__action: __automata::Action, __opener: __automata::Opener<'_>) -> __automata::Option<__automata::Closing> {
            match __action.0 { #(#arms)* _ => __automata::None }
        }
    })
}

fn arm(action: &ActionSpec) -> Option<TokenStream> {
    let (id, closer) = (action.id, action.awaited()?);
    let segments = closer.segments.iter().map(|segment| match segment {
        Segment::Text(text) => {
            let text = Literal::byte_string(text);
            quote!(__automata::Segment::Text(#text))
        }
        Segment::Group(index) => quote!(__automata::Segment::Group(#index)),
    });
    let function = groups::function_name(id);
    let find = (!closer.groups.is_empty()).then(|| quote!(let __groups = #function(__opener);));
    let named = closer.groups.iter().map(|group| group.index());
    let kind = match &closer.kind {
        CloserKind::First => quote!(First),
        CloserKind::Nested(opener) => {
            let opener = Literal::byte_string(opener);
            quote!(Nested(#opener))
        }
        CloserKind::Line { is_indented: false } => quote!(Line),
        CloserKind::Line { is_indented: true } => quote!(IndentedLine),
    };
    let index = number(id.index());
    Some(quote! {
        #index => {
            #find
            __automata::Some(__automata::Closing::new(__opener, &[#(#segments),*], &[#(__groups[#named]),*], __automata::Occurrence::#kind))
        }
    })
}
