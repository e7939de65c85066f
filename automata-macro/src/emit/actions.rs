//! The methods that turn an action into a token: constructors, callbacks and mode changes.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Fields};

use super::number;
use crate::parse::ModeChange;
use crate::validate::{Action, Constructor, Lexer, Shape};

pub(super) fn methods(lexer: &Lexer) -> TokenStream {
    // Without its types the enum cannot be built, and trying would only add errors.
    let actions = if lexer.signature.is_complete { &lexer.actions[..] } else { &[] };
    let source = &lexer.signature.source;
    let scanner = quote!(__automata::Scanner<#source, Self>);
    let error = quote!(<Self as __automata::Lexer<#source>>::Error);
    let has_callbacks = actions.iter().any(|action| action.callback.is_some())
        || lexer.definition.options.error_callback.is_some();

    let plain_count = actions.iter().take_while(|action| action.is_plain()).count();
    let plain = plain(
        &actions[..plain_count]
            .iter()
            .filter_map(|action| action.constructor)
            .collect::<Vec<Constructor>>(),
    );
    let arms = actions.iter().enumerate().skip(plain_count).map(|(index, action)| {
        let (index, effect) = (number(index), effect(action));
        quote!(#index => #effect,)
    });
    let unmatched = lexer.fallback.map_or_else(|| quote!(__automata::Effect::Reject), emit_token);
    let reject = lexer.definition.options.error_callback.as_ref().map(|callback| {
        let call = call(callback);
        let error_of_output = quote_spanned!(near(callback)=> __automata::finish_error(#call));
        quote! {
            #[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]
            fn __reject(__scanner: &mut #scanner) -> #error {
                #error_of_output
            }
        }
    });
    let eof = lexer.eof.map(|eof| {
        let token = construct(eof, &slice());
        quote! {
            fn __eof(__scanner: &#scanner) -> __automata::Option<Self> {
                __automata::Some(#token)
            }
        }
    });
    let plain_count = number(plain_count);
    quote! {
        const __HAS_CALLBACKS: __automata::bool = #has_callbacks;
        const __PLAIN_ACTIONS: __automata::u32 = #plain_count;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __plain(__scanner: &#scanner, __action: __automata::Action) -> Self {
            #plain
        }

        #[inline]
        #[allow(clippy::redundant_closure, clippy::redundant_closure_for_method_calls)]
        fn __act(__scanner: &mut #scanner, __action: __automata::Action) -> __automata::Effect<Self, #error> {
            match __action.0 {
                #(#arms)*
                _ => #unmatched,
            }
        }

        #reject
        #eof
    }
}

/// The arms must differ only in the variant's number, or the compiler makes a jump of the `match`
/// and not a table. So where some variant takes the slice, the token starts as that one, and an
/// arm without a field leaves the slice's bytes where they are. A `Drop` impl would see that.
fn plain(constructors: &[Constructor]) -> TokenStream {
    let tokens: Vec<TokenStream> =
        constructors.iter().map(|&constructor| construct(constructor, &quote!(__slice))).collect();
    let indices: Vec<Literal> = (0..tokens.len()).map(number).collect();
    let Some((last, others)) = tokens.split_last() else {
        return quote!(::core::unreachable!());
    };
    let simple = quote!(match __action.0 { #(#indices => #others,)* _ => #last });
    let Some(with_slice) =
        constructors.iter().position(|constructor| constructor.shape == Shape::Payload)
    else {
        return simple;
    };
    let (slice, first) = (slice(), &tokens[with_slice]);
    quote! {
        use __automata::LacksDrop as _;
        let __slice = #slice;
        if __automata::DropProbe::<Self>::HAS_DROP {
            return #simple;
        }
        let mut __token = #first;
        match __action.0 {
            #(#indices => __token = #tokens,)*
            _ => {}
        }
        __token
    }
}

fn effect(action: &Action) -> TokenStream {
    let effect = match (action.constructor, action.callback) {
        (None, None) => quote!(__automata::Effect::Skip),
        (Some(constructor), None) => emit_token(constructor),
        (constructor, Some(callback)) => {
            let (span, output) = (near(callback), call(callback));
            let Some(constructor) = constructor else {
                return change_mode(
                    action,
                    quote_spanned!(span=> {
                        let __output = #output;
                        __automata::skip_returned(&__output).__settle();
                        __automata::finish_skip::<Self>(__output)
                    }),
                );
            };
            let name = &constructor.variant.name;
            let (types, variant) = if constructor.shape == Shape::Payload {
                (quote!(__automata::types_of(Self::#name)), quote!(Self::#name))
            } else {
                let token = construct(constructor, &slice());
                (quote!(__automata::PhantomData::<fn(()) -> Self>), quote!(|()| #token))
            };
            quote_spanned!(span=> {
                let __output = #output;
                __automata::returned(&__output, #types).__reading().__finish(#variant, __output)
            })
        }
    };
    change_mode(action, effect)
}

fn change_mode(action: &Action, effect: TokenStream) -> TokenStream {
    let mode = action.change.as_ref().and_then(ModeChange::target).map(|mode| number(mode.index()));
    match action.change {
        None => effect,
        Some(ModeChange::Switch(_)) => {
            quote!({ __automata::switch_mode(__scanner, #mode); #effect })
        }
        Some(ModeChange::Push(_)) => {
            quote!(if __automata::push_mode(__scanner, #mode).is_ok() { #effect } else { __automata::Effect::Reject })
        }
        Some(ModeChange::Pop) => {
            quote!(if __automata::pop_mode(__scanner).is_ok() { #effect } else { __automata::Effect::Reject })
        }
    }
}

fn emit_token(constructor: Constructor) -> TokenStream {
    let token = construct(constructor, &slice());
    quote!(__automata::Effect::Emit(#token))
}

fn slice() -> TokenStream {
    quote!(__automata::Scanner::slice(__scanner))
}

fn construct(Constructor { variant, shape }: Constructor, slice: &TokenStream) -> TokenStream {
    let name = &variant.name;
    match (shape, &variant.fields) {
        (Shape::Empty, Fields::Unit) => quote!(Self::#name),
        (Shape::Empty, _) => quote!(Self::#name {}),
        (Shape::Payload, fields) => {
            let span = fields.iter().next().map_or_else(Span::call_site, |field| near(&field.ty));
            let fill = if variant.rules.is_empty() { "marker_with_slice" } else { "with_slice" };
            let fill = Ident::new(fill, span);
            quote_spanned!(span=> __automata::#fill(Self::#name, #slice))
        }
    }
}

/// A function is called directly, so that the scanner can coerce to a shared reference.
fn call(callback: &Expr) -> TokenStream {
    let span = near(callback);
    let scanner = Ident::new("__scanner", span);
    match callback {
        Expr::Closure(_) => quote_spanned!(span=> __automata::call(#scanner, #callback)),
        Expr::Path(_) => quote_spanned!(span=> #callback(#scanner)),
        _ => quote_spanned!(span=> (#callback)(#scanner)),
    }
}

/// Errors in code with this span point at `syntax`, but lints know that it is generated.
fn near(syntax: &impl Spanned) -> Span {
    Span::call_site().located_at(syntax.span())
}
