//! Writes the generated code.
//!
//! It is a guest in the user's module. Its items live in an anonymous constant, it reaches the
//! runtime through one alias, and every name that it binds starts with two underscores, since even
//! a hygienic `let` would be captured by a user's constant of the same name.

mod actions;
mod callbacks;
mod closers;
mod direct;
mod display;
mod effects;
mod generics;
mod groups;
mod layers;
mod layout;
mod literals;
mod modes;
mod outcomes;
mod tables;
mod tokens;
mod warnings;

use automata_core::lexer::Tables;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::parse::Flavor;
use crate::settings::Build;
use crate::validate::findings::Warning;
use crate::validate::{Lexer, Signature};
pub(crate) use layers::FastPaths;

/// The fingerprint of the runtime's hidden interface, which its `interface!` has too.
pub const INTERFACE: &str = "6b4bf5b1";

/// With two `builds` the code is written ahead, and the first is for debug assertions.
pub(crate) fn lexer(
    lexer: &Lexer,
    tables: &Tables,
    builds: &[FastPaths],
    warnings: &[Warning],
) -> TokenStream {
    let runtime = lexer.definition.options.runtime.as_ref().map_or_else(
        || match lexer.definition.flavor {
            Flavor::Native => quote!(::automata_rt),
            Flavor::Logos => quote!(::logos),
        },
        ToTokens::to_token_stream,
    );
    let mut scanners: Vec<TokenStream> =
        builds.iter().map(|paths| scanner(lexer, tables, paths)).collect();
    if let [unoptimized, optimized] = &scanners[..] {
        scanners = vec![quote! {
            #[cfg(debug_assertions)]
            const _: () = { #unoptimized };
            #[cfg(not(debug_assertions))]
            const _: () = { #optimized };
        }];
    }
    let (engine_tables, groups) = (tables::engine(tables), groups::functions(lexer));
    let (mode_enum, modal) = modes::declaration_and_impl(lexer);
    let (fallback, display) = (tokens::fallback(lexer), display::display(lexer));
    let (streamable, projections) = (generics::streamable(lexer), generics::projections(lexer));
    let warnings = warnings::warnings(warnings);
    let code = quote! {
        #mode_enum
        const _: () = {
            use #runtime::__private as __automata;
            // Callbacks may call the trait's methods without importing it.
            use __automata::Lexer as _;

            #engine_tables
            #groups
            #(#scanners)*
            #modal
            #display
            #fallback
            #streamable
            #projections
            #warnings
        };
    };
    if builds.len() == 1 {
        return code;
    }
    let attributes = lexer.definition.attributes.iter();
    let conditions = attributes.filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions = quote!(#(#conditions)*);
    quote! {
        #conditions
        #runtime::__private::interface!(#INTERFACE);
        #conditions
        #runtime::__private::generated! { #code }
    }
}

/// The impl of the trait, and the fast paths that it calls.
fn scanner(lexer: &Lexer, tables: &Tables, fast_paths: &FastPaths) -> TokenStream {
    let (options, build) = (&lexer.definition.options, fast_paths.build);
    let Signature { source, parameters, token, where_clause, extras, error, .. } = &lexer.signature;
    let source_type = if options.utf8 == Some(false) {
        quote!([__automata::u8])
    } else {
        quote!(__automata::str)
    };
    let (context, literals) = (context(lexer), literals::list(lexer));
    let meter = if options.meter.is_some() { quote!(__automata::Counts) } else { quote!(()) };
    let rescans = match tables.risky_count().div_ceil(64) {
        0 => quote!(()),
        words => quote!(__automata::Doomed<#words>),
    };

    // Unoptimised code gains nothing by inlining, and its frames grow with each function inlined.
    let inline = if build.is_optimized() { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    // A caller that is not optimised must find the scanner compiled here.
    let inline_entry =
        if build == Build::OptimizedAlone { &quote!(#[inline(never)]) } else { &inline };
    let FastPaths { plans, is_small, .. } = fast_paths;
    let has_lanes = plans.iter().any(|plan| plan.lanes.is_some());
    let lanes = if has_lanes { quote!(__automata::Queue) } else { quote!(()) };
    // Lanes, too, give an action as data, and not by a branch.
    let has_windows = has_lanes || plans.iter().any(|plan| plan.window.is_some());
    let [find, take] = fast_paths
        .find_and_take(!lexer.actions.likely_skips.is_empty(), layout::is_laid_out(lexer));
    let fast_paths = fast_paths.items(&inline);
    let (laid_out, find) = layout::wrap(lexer, find, &inline);
    let actions = actions::methods(lexer, has_windows, &inline);
    let (group, closing, item_error) =
        (groups::method(lexer), closers::method(lexer), callbacks::error_type(lexer));
    quote! {
        #fast_paths

        #[automatically_derived]
        impl<#parameters> __automata::Lexer<#source> for #token #where_clause {
            type Extras = #extras;
            type Source = #source_type;
            type Error = #error;
            const LITERALS: &'static [&'static #source_type] = #literals;
            #context
            type __Rescans = #rescans;
            type __Lanes = #lanes;
            type __Meter = #meter;
            const __TABLES: &'static __automata::Tables = &__AUTOMATA_TABLES;
            const __IS_SMALL: __automata::bool = #is_small;
            const __HAS_WINDOWS: __automata::bool = #has_windows;

            #inline_entry
            fn lex(__scanner: &mut __automata::Scanner<#source, Self>) -> __automata::Option<__automata::Result<Self, #item_error>> {
                __automata::next_item(__scanner)
            }

            // It is too large for the hint to count, but where a module has one call, the compiler inlines that.
            #[inline]
            fn __go_on(__scanner: &mut __automata::Scanner<#source, Self>, __taken: __automata::Verdict) -> __automata::Option<__automata::Result<Self, #item_error>> {
                __automata::go_on(__scanner, __taken)
            }

            #inline
            fn __take(__machine: &mut __automata::Machine<#source, Self>) -> __automata::Verdict {
                #take
            }

            #inline
            fn __find(__machine: &mut __automata::Machine<#source, Self>, __taken: __automata::Verdict) -> __automata::Action {
                #find
            }

            #actions
            #group
            #closing
        }

        #laid_out
    }
}

/// The types of what the scanner remembers, with `()` for each part that the lexer does not use.
fn context(lexer: &Lexer) -> TokenStream {
    let parts = [
        lexer.modes.are_used.then(|| quote!(__automata::ModeStack)),
        lexer.texts.are_used().then(|| quote!(__automata::Texts)),
        lexer.texts.are_used().then(|| quote!(__automata::Memory)),
        lexer.markers.layout.as_ref().map(|layout| layout::lines(lexer, layout)),
        (lexer.actions.with_effects().any(|(_, action)| action.groups.is_some()))
            .then(|| quote!(__automata::Matched)),
        (!lexer.end_items.is_empty()).then(|| quote!(__automata::Ending)),
    ];
    let [stack, texts, recall, lines, last, ending] =
        parts.map(|part| part.unwrap_or_else(|| quote!(())));
    quote!(type __Stack = #stack; type __Texts = #texts; type __Recall = #recall; type __Lines = #lines; type __Last = #last; type __Ending = #ending;)
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
