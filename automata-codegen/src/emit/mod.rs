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
mod grammar;
mod groups;
mod kinds;
mod layers;
mod outcomes;
mod tables;
mod tokens;
mod traits;

use automata_core::lexer::{Gather, Interner, OwnedTables};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::parse::RuleKind;
use crate::settings::Build;
use crate::validate::findings::Warning;
use crate::validate::{Blueprint, Signature};
pub(crate) use layers::FastPaths;

/// The fingerprint of the runtime's hidden interface, which its `interface!` has too.
pub const INTERFACE: &str = "d01da399";

/// With two `builds` the code is written ahead, and the first is for debug assertions.
pub(crate) fn lexer(
    lexer: &Blueprint,
    tables: &OwnedTables,
    builds: &[FastPaths],
    warnings: &[Warning],
) -> TokenStream {
    let own = Ident::new(lexer.definition.flavor.runtime(), Span::call_site());
    let runtime =
        lexer.definition.options.runtime.as_ref().map_or(quote!(::#own), |path| quote!(#path));
    let mut scanners = builds.iter().map(|paths| scanner(lexer, tables, paths)).gather();
    if let [unoptimized, optimized] = &scanners[..] {
        scanners = vec![quote! {
            #[cfg(debug_assertions)]
            const _: () = { #unoptimized };
            #[cfg(not(debug_assertions))]
            const _: () = { #optimized };
        }];
    }
    let (program, groups) = (tables::program(&lexer.program(), tables), groups::functions(lexer));
    let (mode_enum, modal) = traits::modal(lexer);
    let (kind_enum, kinds) = kinds::declaration_and_impls(lexer);
    let (fallback, display) = (traits::fallback(lexer), display::display(lexer));
    let (streamable, projections) = (traits::streamable(lexer), traits::projections(lexer));
    let warnings = warnings.iter().map(warning);
    let is_ahead = builds.len() > 1;
    // This lint spares only what a procedural macro writes. So does `indexing_slicing`, which the code gives no cause.
    let allowed = is_ahead.then(|| quote!(#[allow(clippy::missing_trait_methods)]));
    let code = quote! {
        #mode_enum
        #kind_enum
        #allowed
        const _: () = {
            use #runtime::__private as __automata;
            // Callbacks may call the trait's methods without importing it.
            use __automata::Lexer as _;

            #program
            #(#groups)*
            #(#scanners)*
            #modal
            #kinds
            #display
            #fallback
            #streamable
            #(#projections)*
            #(#warnings)*
        };
    };
    if !is_ahead {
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
fn scanner(lexer: &Blueprint, tables: &OwnedTables, fast_paths: &FastPaths) -> TokenStream {
    let Signature { source, extras, error, .. } = &lexer.signature;
    let (source_type, literals, build) =
        (grammar::source_type(lexer), literals(lexer), fast_paths.build);

    // Unoptimised code gains nothing by inlining, and its frames grow with each function inlined.
    let inline = if build.is_optimized() { quote!(#[inline(always)]) } else { quote!(#[inline]) };
    // A caller that is not optimised must find the scanner compiled here.
    let inline_entry =
        if build == Build::OptimizedAlone { &quote!(#[inline(never)]) } else { &inline };
    let (items, marker) =
        (fast_paths.items(&inline), grammar::marker(lexer, tables, fast_paths, &inline));
    let is_bulk = fast_paths.is_bulk();
    let (actions, item_error) =
        (actions::methods(lexer, is_bulk, &inline), callbacks::error_type(lexer));
    let members = quote! {
        type Extras = #extras;
        type Source = #source_type;
        type Error = #error;
        const LITERALS: &'static [&'static #source_type] = #literals;
        type __Grammar = __AutomataGrammar;

        #inline_entry
        fn lex(__scanner: &mut __automata::Scanner<#source, Self>) -> __automata::Option<__automata::Result<Self, #item_error>> {
            __automata::next_item(__scanner)
        }

        // It is too large for the hint to count, but where a module has one call, the compiler inlines that.
        #[inline]
        fn __go_on(__scanner: &mut __automata::Scanner<#source, Self>, __seen: __automata::Sighting) -> __automata::Option<__automata::Result<Self, #item_error>> {
            __automata::go_on(__scanner, __seen)
        }

        #actions
    };
    let lexer = traits::implement(lexer, quote!(Lexer), members);
    quote!(#(#items)* #marker #lexer)
}

/// The list of every `#[token]`.
fn literals(lexer: &Blueprint) -> TokenStream {
    let (mut seen, mut literals) = (Interner::new(), Vec::new());
    for rule in lexer.definition.rules() {
        let text = rule.pattern.text.as_bytes();
        match std::str::from_utf8(text) {
            _ if rule.kind != RuleKind::Token || !seen.insert(text) => {}
            _ if !lexer.grammar.utf8 => literals.push(Literal::byte_string(text)),
            // Any other has been reported.
            text => literals.extend(text.ok().map(Literal::string)),
        }
    }
    quote!(&[#(#literals),*])
}

/// On stable Rust a macro warns by using something deprecated. The lint is held at `warn`, since a
/// lexer that logos builds under `deny(warnings)` must build here too.
fn warning(Warning { kind, span, message }: &Warning) -> TokenStream {
    let (name, usage) = (Ident::new(kind, Span::call_site()), Ident::new(kind, *span));
    quote! {
        #[warn(warnings, deprecated)]
        const _: () = {
            #[deprecated(note = #message)]
            struct #name;
            let _ = #usage;
        };
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
