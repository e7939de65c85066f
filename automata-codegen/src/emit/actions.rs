//! The methods that turn an action into a token.

use automata_core::lexer::Gather;
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{self, construct, slice};
use super::{callbacks, number, outcomes};
use crate::validate::{ActionSpec, Blueprint, Constructor, Shape};

pub(super) fn methods(lexer: &Blueprint, is_bulk: bool, inline: &TokenStream) -> TokenStream {
    // Without its types the enum cannot be built, and trying would only add errors.
    let is_complete = lexer.signature.is_complete;
    let (plain, with_effects) = match is_complete {
        true => lexer.actions.all.split_at(lexer.actions.plain),
        false => Default::default(),
    };
    let source = &lexer.signature.source;
    let scanner = quote!(__automata::Scanner<#source, Self>);
    let (error, settling) = (callbacks::error_type(lexer), callbacks::where_clause(lexer));
    let has_callbacks = lexer.definition.options.error_callback.is_some()
        || with_effects.iter().any(|action| action.callback.is_some() && !action.seems_to_skip());

    let plain = self::plain(&plain.iter().filter_map(ActionSpec::constructor).gather(), is_bulk);
    let arms = with_effects.iter().map(|action| outcomes::arms(lexer, action));
    let (kept_types, answer) =
        if is_complete { callbacks::answers(lexer) } else { (quote!(), quote!(true)) };
    let unmatched =
        lexer.markers.fallback.map_or_else(|| quote!(__automata::Effect::Reject), tokens::emit);
    let reject = lexer.definition.options.error_callback.as_ref().map(|callback| {
        let error_of_output = callbacks::error_of(lexer, callback);
        quote! {
            #[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]
            fn __reject(__scanner: &mut #scanner) -> __automata::Effect<Self, #error> #settling {
                #error_of_output
            }
        }
    });
    quote! {
        const __HAS_CALLBACKS: __automata::bool = #has_callbacks;

        #inline
        fn __plain(__scanner: &#scanner, __action: __automata::Action) -> Self {
            #plain
        }

        #inline
        #[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]
        fn __act<const __ASKS: __automata::bool>(
            __scanner: __automata::Option<&mut #scanner>,
            __action: __automata::Action,
        ) -> __automata::Effect<Self, #error> #settling {
            #kept_types
            if !__ASKS {
                if let __automata::Some(__scanner) = __scanner {
                    return match __action.0 {
                        #(#arms)*
                        _ => #unmatched,
                    };
                }
            }
            if #answer { __automata::Effect::Skip } else { __automata::Effect::Reject }
        }

        #reject
    }
}

/// After a window, the arms must differ only in the variant's number, or the compiler makes a jump
/// of the `match` and not a table. So where some variant takes the slice, the token starts as that
/// one, and an arm without a field leaves the slice's bytes where they are. Nothing is dropped
/// meanwhile, which would be a call in each arm.
fn plain(constructors: &[Constructor], is_bulk: bool) -> TokenStream {
    let with_slice =
        constructors.iter().position(|constructor| is_bulk && constructor.shape == Shape::Payload);
    let (slice, indices) = (slice(), (0..constructors.len()).map(number));
    let text = if with_slice.is_some() { &quote!(__slice) } else { &slice };
    let tokens = constructors.iter().map(|&constructor| construct(constructor, text)).gather();
    let Some(first) = with_slice.map(|index| &tokens[index]) else {
        // Where the numbers are the variants' own, and as wide, the compiler drops the `match` at
        // once. Later, a caller's `==` may already have made it a jump.
        let width = if constructors.len() < 256 { quote!(as __automata::u8) } else { quote!() };
        return quote!(match __action.0 #width { #(#indices => #tokens,)* _ => ::core::unreachable!() });
    };
    quote! {
        let __slice = #slice;
        let mut __token = __automata::ManuallyDrop::new(#first);
        match __action.0 {
            #(#indices => __token = __automata::ManuallyDrop::new(#tokens),)*
            _ => {}
        }
        __automata::ManuallyDrop::into_inner(__token)
    }
}
