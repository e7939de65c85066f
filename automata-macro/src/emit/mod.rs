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
mod endings;
mod generics;
mod groups;
mod layout;
mod literals;
mod modes;
mod tables;
mod tokens;
mod warnings;

use automata_core::lexer::plan::Plan;
use automata_core::lexer::{Rows, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use crate::host::Host;
use crate::parse::Flavor;
use crate::validate::findings::Warning;
use crate::validate::{Lexer, Signature};

/// With more direct code than this in the modes after the first, each is a function of its own.
const MOST_NODES_OF_MODES_IN_LINE: usize = 80;

/// What scans before the engine. Only a metered lexer has both.
#[derive(Clone, Copy)]
pub(crate) struct FastPaths<'a> {
    /// One for each mode, or none.
    pub(crate) plans: &'a [Plan],
    /// The table of the walk.
    pub(crate) rows: Option<&'a Rows>,
}

pub(crate) fn lexer(
    lexer: &Lexer,
    tables: &Tables,
    FastPaths { plans, rows }: FastPaths,
    host: Host,
    warnings: &[Warning],
) -> TokenStream {
    let options = &lexer.definition.options;
    let runtime = options.runtime.as_ref().map_or_else(
        || match lexer.definition.flavor {
            Flavor::Native => quote!(::automata_rt),
            Flavor::Logos => quote!(::logos),
        },
        ToTokens::to_token_stream,
    );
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
    let inline = if host.is_optimized() { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    // A caller that is not optimised must find the scanner compiled here.
    let inline_entry =
        if host == Host::OptimizedAlone { &quote!(#[inline(never)]) } else { &inline };
    let has_lanes = plans.iter().any(|plan| plan.lanes.is_some());
    let lanes = if has_lanes { quote!(__automata::Queue) } else { quote!(()) };
    // Lanes, too, give an action as data, and not by a branch.
    let has_windows = has_lanes || plans.iter().any(|plan| plan.window.is_some());
    let engine_tables = tables::engine(tables);
    let (fast_paths, by_plan) = planned(plans, &inline);
    let by_walk = quote!(__automata::by_walk(__head, __mode, &__AUTOMATA_ROWS));
    let find = match (rows, plans) {
        (None, _) => by_plan,
        (Some(_), []) => by_walk,
        (Some(_), _) => quote! {
            match __head.route() {
                __automata::Route::Plan => #by_plan,
                __automata::Route::Walk => #by_walk,
                __automata::Route::Engine => __automata::by_engine(__head, __mode),
            }
        },
    };
    let rows = rows.map(tables::rows);
    // The fast paths have taken some callbacks for plain skips by their spelling.
    let find = match lexer.hints().skips {
        [] => find,
        _ => {
            quote!(if __automata::only_skips::<Self>(__automata::Action::SKIP) { #find } else { __automata::by_engine(__head, __mode) })
        }
    };
    let find = quote!({
        let (__mode, __head) = (__automata::current_mode(__machine), &mut __machine.head);
        #find
    });
    let take = take(plans);
    let has_skips = (!lexer.hints().skips.is_empty())
        .then(|| quote!(&&__automata::only_skips::<Self>(__automata::Action::SKIP)));
    let take = quote!({
        let (__mode, __head) = (__automata::current_mode(__machine), &mut __machine.head);
        if ::core::matches!(__head.route(), __automata::Route::Plan) #has_skips { #take } else { __automata::Verdict::NONE }
    });
    let (laid_out, take, find) = layout::wrap(lexer, take, find, &inline);
    let actions = actions::methods(lexer, has_windows, &inline);
    let (groups, group, closing) =
        (groups::functions(lexer), groups::method(lexer), closers::method(lexer));
    let (mode_enum, modal) = modes::declaration_and_impl(lexer);
    let fallback = tokens::fallback(lexer);
    let (display, streamable, warnings) =
        (display::display(lexer), generics::streamable(lexer), warnings::warnings(warnings));
    let (projections, item_error) = (generics::projections(lexer), callbacks::error_type(lexer));
    quote! {
        #mode_enum
        const _: () = {
            use #runtime::__private as __automata;
            // Callbacks may call the trait's methods without importing it.
            use __automata::Lexer as _;

            #engine_tables
            #rows
            #fast_paths
            #groups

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
                const __HAS_WINDOWS: __automata::bool = #has_windows;

                #inline_entry
                fn lex(__scanner: &mut __automata::Scanner<#source, Self>) -> __automata::Option<__automata::Result<Self, #item_error>> {
                    __automata::next_item(__scanner)
                }

                // The compiler inlines it only where it has one caller.
                fn __go_on(__scanner: &mut __automata::Scanner<#source, Self>, __taken: __automata::Verdict) -> __automata::Option<__automata::Result<Self, #item_error>> {
                    __automata::go_on(__scanner, __taken)
                }

                // It is simplified before it is copied to each caller.
                #[inline]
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
            #modal
            #display
            #fallback
            #streamable
            #projections
            #warnings
        };
    }
}

/// The types of what the scanner remembers, with `()` for each part that the lexer does not use.
fn context(lexer: &Lexer) -> TokenStream {
    let parts = [
        lexer.modes.are_used.then(|| quote!(__automata::ModeStack)),
        lexer.markers.layout.as_ref().map(|layout| layout::lines(lexer, layout)),
        (lexer.actions.with_code().any(|(_, action)| action.groups.is_some()))
            .then(|| quote!(__automata::Matched)),
        endings::are_used(lexer).then(|| quote!(__automata::Ending)),
    ];
    let [stack, lines, last, ending] = parts.map(|part| part.unwrap_or_else(|| quote!(())));
    quote!(type __Stack = #stack; type __Lines = #lines; type __Last = #last; type __Ending = #ending;)
}

/// The items of each mode's fast paths, and the expression that finds the next match with them.
fn planned(plans: &[Plan], inline: &TokenStream) -> (TokenStream, TokenStream) {
    let mut items = TokenStream::new();
    let mut calls: Vec<TokenStream> = Vec::new();
    let windowless = plans.iter().skip(1).filter(|plan| plan.window.is_none());
    let is_crowded =
        windowless.map(|plan| plan.direct.size()).sum::<usize>() > MOST_NODES_OF_MODES_IN_LINE;
    for (index, plan) in plans.iter().enumerate() {
        let mode = direct::type_name(index);
        let scan = direct::scan(&plan.direct, inline);
        let window = plan.window.as_ref().map(|window| tables::window(window, &mode, index));
        let lanes = plan.lanes.as_ref().map(|lanes| tables::lanes(lanes, &mode));
        items.extend(quote! {
            enum #mode {}
            impl __automata::Direct for #mode {
                #scan
            }
            #window
            #lanes
        });
        let layer = match plan.window {
            Some(_) => quote!(by_window),
            None if plan.lanes.is_some() => quote!(by_lanes),
            None if is_crowded && index > 0 => quote!(by_direct_code_apart),
            None => quote!(by_direct_code),
        };
        let taken = plan.window.as_ref().map(|_| quote!(__taken));
        calls.push(quote!(__automata::#layer::<#mode, Self>(__head, __mode, #taken)));
    }
    let find = match calls.pop() {
        None => quote!(__automata::by_engine(__head, __mode)),
        Some(only) if calls.is_empty() => only,
        Some(last) => {
            let indices = (0..calls.len()).map(number);
            quote!(match __mode.0 { #(#indices => #calls,)* _ => #last })
        }
    };
    (items, find)
}

/// The expression that takes a match in line. Only one mode has that, so that it stays small.
fn take(plans: &[Plan]) -> TokenStream {
    let none = quote!(__automata::Verdict::NONE);
    let index = plans.iter().position(|plan| plan.window.is_some()).unwrap_or(0);
    let take = match plans.get(index) {
        None => return none,
        Some(Plan { lanes: Some(_), .. }) => quote!(__automata::take_queued(__head)),
        Some(Plan { window: Some(_), .. }) => {
            let mode = direct::type_name(index);
            quote!(__automata::take_piece::<#mode, Self>(__head))
        }
        Some(plan) if plan.direct.singles.is_empty() => return none,
        Some(plan) => {
            let mut singles = [u8::MAX; 256];
            for &(byte, action) in &plan.direct.singles {
                singles[usize::from(byte)] = u8::try_from(action.index()).unwrap_or(u8::MAX);
            }
            let singles = Literal::byte_string(&singles);
            quote!(__automata::take_single(__head, #singles))
        }
    };
    let index = number(index);
    quote!(if __mode.0 == #index { #take } else { #none })
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
