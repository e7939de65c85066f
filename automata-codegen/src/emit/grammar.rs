//! The marker that stands for a lexer's grammar, with all that the runtime knows of it.

use automata_core::lexer::OwnedTables;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{FastPaths, closers, groups, tables};
use crate::validate::Blueprint;

pub(super) fn marker(
    lexer: &Blueprint,
    engine_tables: &OwnedTables,
    fast_paths: &FastPaths,
    inline: &TokenStream,
) -> TokenStream {
    let (matching, context, trace) =
        (matching(lexer, engine_tables, fast_paths), context(lexer), trace(lexer));
    let (ready, find, is_small) = (fast_paths.ready(), fast_paths.find(), fast_paths.is_small);
    let strides =
        if fast_paths.plans.is_empty() { Vec::new() } else { lexer.strides(&lexer.program()) };
    let (strides, guesses_skips) =
        (Literal::byte_string(&strides), !lexer.actions.likely_skips.is_empty());
    let (group, closing) = (groups::method(lexer), closers::method(lexer));
    quote! {
        #[doc(hidden)]
        pub enum __AutomataGrammar {}

        impl __automata::Matching for __AutomataGrammar {
            #matching
        }

        impl __automata::Grammar for __AutomataGrammar {
            #context
            type Ready = #ready;
            const STRIDES: &'static [__automata::u8] = #strides;
            const IS_SMALL: __automata::bool = #is_small;
            const GUESSES_SKIPS: __automata::bool = #guesses_skips;
            #trace

            #inline
            fn find(__head: &mut __automata::Head<'_, Self>, __mode: &mut __automata::ModeIndex, __seen: __automata::Sighting) -> __automata::Action {
                #find
            }

            #group
            #closing
        }
    }
}

/// `str` or `[u8]`.
pub(super) fn source_type(lexer: &Blueprint) -> TokenStream {
    match lexer.definition.options.utf8 {
        Some(false) => quote!([__automata::u8]),
        _ => quote!(__automata::str),
    }
}

fn matching(lexer: &Blueprint, engine_tables: &OwnedTables, fast_paths: &FastPaths) -> TokenStream {
    let (words, recalls) = (engine_tables.risky_count().div_ceil(64), lexer.texts.are_used());
    let (is_metered, has_lanes) =
        (lexer.definition.options.meter.is_some(), fast_paths.has_lanes());
    let engine = match words {
        _ if fast_paths.is_small => quote!(own_engine),
        0 if !recalls && !is_metered => quote!(plain_engine),
        1 if !recalls && !is_metered => quote!(watching_engine),
        _ => quote!(shared_engine),
    };
    let [rescans, recall, lanes, meter] = [
        part(words > 0, quote!(Doomed<#words>)),
        part(recalls, quote!(Memory)),
        part(has_lanes, quote!(Queue)),
        part(is_metered, quote!(Counts)),
    ];
    let (source, is_bulk) = (source_type(lexer), fast_paths.is_bulk());
    let family = fast_paths.plans.iter().find_map(|plan| plan.family.as_ref()).map(tables::family);
    quote! {
        type Source = #source;
        type Rescans = #rescans;
        type Recall = #recall;
        type Lanes = #lanes;
        type Meter = #meter;
        const PROGRAM: &'static __automata::Program = __AUTOMATA_PROGRAM;
        const ENGINE: __automata::Engine<Self> = __automata::#engine;
        const IS_BULK: __automata::bool = #is_bulk;
        #family
    }
}

/// The types of what the scanner remembers.
fn context(lexer: &Blueprint) -> TokenStream {
    let layout = lexer.markers.layout.as_ref();
    let ways = usize::from(layout.is_some_and(|layout| layout.shifts.is_some()))
        + usize::from(lexer.definition.options.layout.mixed_tabs.is_some());
    let has_groups = lexer.actions.with_effects().iter().any(|action| action.groups.is_some());
    let [stack, texts, lines, last, ending] = [
        part(lexer.modes.are_used, quote!(ModeStack)),
        part(lexer.texts.are_used(), quote!(Texts)),
        part(
            layout.is_some(),
            quote!(Lines<[__automata::u32; #ways * __automata::MAX_INDENT_DEPTH]>),
        ),
        part(has_groups, quote!(Matched)),
        part(!lexer.end_items.is_empty(), quote!(Ending)),
    ];
    quote!(type Stack = #stack; type Texts = #texts; type Lines = #lines; type Last = #last; type Ending = #ending;)
}

/// The runtime's type of this `name`, or `()`.
fn part(is_used: bool, name: TokenStream) -> TokenStream {
    if is_used { quote!(__automata::#name) } else { quote!(()) }
}

fn trace(lexer: &Blueprint) -> Option<TokenStream> {
    (lexer.definition.options.trace == Some(true)).then(|| {
        let (name, modes) = (lexer.definition.name.to_string(), &lexer.modes.names);
        let rules = lexer.actions.all.iter().map(|action| action.trace.as_deref().unwrap_or_default());
        quote! {
            const TRACE: __automata::Option<__automata::Trace> = __automata::traced!(__automata::Some(__automata::Trace {
                lexer: #name,
                modes: &[#(#modes),*],
                rules: &[#(#rules),*],
            }));
        }
    })
}
