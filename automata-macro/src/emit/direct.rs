//! Direct code: a mode's hot states as labelled blocks and loops in one function.

use automata_core::StateId;
use automata_core::lexer::plan::{Direct, Exit, Node, Run, Step};
use automata_core::lexer::{ActionId, ByteSet};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::number;

/// With more ranges than this, one look-up in a table is cheaper than comparing.
const MOST_RANGES_IN_A_MATCH: usize = 8;
const MOST_RANGES_IN_A_RUN: usize = 6;

pub(super) fn scan(direct: &Direct) -> TokenStream {
    let mut body = node(&direct.blocks[0]);
    for block in &direct.blocks[1..] {
        let (label, code) = (label("block", block.state), node(block));
        body = quote!(#label: { #body } #code);
    }
    let context = (!direct.contextual.is_empty()).then(|| {
        let (first, usual, give_up) = (pattern(direct.contextual), pattern(direct.usual_before), exit(Exit::Engine));
        quote! {
            match (__automata::byte_at(__input, __at.wrapping_sub(1)), __automata::byte_at(__input, __at)) {
                (__automata::Some(#usual), _) => {}
                (_, __automata::Some(#first)) => #give_up,
                _ => {}
            }
        }
    });
    let blanks = (!direct.blanks.is_empty()).then(|| {
        let (highest, run) =
            (direct.blanks.iter().last(), run(&Run { stops: !direct.blanks, pair: None }));
        quote!(if let __automata::Some(..=#highest) = __automata::byte_at(__input, __at) { #run })
    });
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn skip_blanks(__input: &[__automata::u8], mut __at: __automata::usize) -> __automata::usize {
            #blanks
            __at
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(__input: &[__automata::u8], mut __at: __automata::usize) -> __automata::Found {
            #context
            #body
        }
    }
}

fn node(node: &Node) -> TokenStream {
    let run = node.run.as_ref().map(run);
    let (otherwise, at_end) = (exit(node.otherwise), exit(node.at_end));
    let choice = choice(&node.arms, &otherwise);
    let code = if node.arms.is_empty() && node.otherwise == node.at_end {
        quote!(#run #otherwise)
    } else {
        quote! {
            #run
            match __automata::byte_at(__input, __at) {
                __automata::Some(__byte) => #choice,
                __automata::None => #at_end,
            }
        }
    };
    let label = label("state", node.state);
    if node.repeats { quote!(#label: loop { #code }) } else { code }
}

/// Branches on `__byte`.
fn choice(arms: &[(ByteSet, Step)], otherwise: &TokenStream) -> TokenStream {
    let ranges: usize = arms.iter().map(|(bytes, _)| bytes.ranges().len()).sum();
    if ranges <= MOST_RANGES_IN_A_MATCH {
        let (patterns, steps) = (
            arms.iter().map(|(bytes, _)| pattern(*bytes)),
            arms.iter().map(|(_, next)| step(next)),
        );
        return quote!(match __byte { #(#patterns => #steps,)* _ => #otherwise });
    }
    let table = table(arms.iter().map(|(bytes, _)| *bytes));
    let numbers = (1..=arms.len()).map(|arm| Literal::u8_unsuffixed(arm as u8));
    let steps = arms.iter().map(|(_, next)| step(next));
    quote!(match #table[__byte as __automata::usize] { #(#numbers => #steps,)* _ => #otherwise })
}

/// Consumes the byte, or its character, and goes on.
fn step(step: &Step) -> TokenStream {
    let (then, give_up) = (after(step), exit(Exit::Engine));
    match step {
        Step::Engine => then,
        Step::Letter(letters, _) => {
            let table = Literal::byte_string(&letters.table);
            quote!(match __automata::letter_length(__input, __at, #table) { 0 => #give_up, __length => { __at += __length; #then } })
        }
        _ => quote!({ __at += 1; #then }),
    }
}

fn after(step: &Step) -> TokenStream {
    match step {
        Step::Letter(_, next) => after(next),
        Step::Enter(inner) => node(inner),
        Step::Repeat(state) => {
            let label = label("state", *state);
            quote!(continue #label)
        }
        Step::Jump(state) => {
            let label = label("block", *state);
            quote!(break #label)
        }
        Step::Accept(action) => accept(*action, 0),
        Step::Engine => exit(Exit::Engine),
    }
}

fn exit(exit: Exit) -> TokenStream {
    match exit {
        Exit::Accept { action, back } => accept(action, back),
        Exit::Engine => quote!(return __automata::Found(__automata::Action::UNSETTLED, __at)),
    }
}

fn accept(action: ActionId, back: usize) -> TokenStream {
    let action = number(action.index());
    let end = if back == 0 { quote!(__at) } else { quote!(__at - #back) };
    quote!(return __automata::Found(__automata::Action(#action), #end))
}

fn run(run: &Run) -> TokenStream {
    let (stops, others) = (run.stops.ranges(), (!run.stops).ranges());
    let cost = |ranges: &[(u8, u8)]| -> usize {
        ranges.iter().map(|(low, high)| if low == high { 2 } else { 3 }).sum()
    };
    let lists_stops = run.pair.is_some() || cost(&stops) < cost(&others);
    let ranges = if lists_stops { stops } else { others };
    if ranges.len() > MOST_RANGES_IN_A_RUN {
        let table = table([run.stops].into_iter());
        return quote!(__at = __automata::run_by_table(__input, __at, #table););
    }
    let header = [[ranges.len() as u8, u8::from(lists_stops)], run.pair.unwrap_or_default()];
    let bytes = header.into_iter().chain(ranges.into_iter().map(<[u8; 2]>::from)).flatten();
    let encoded = bytes.rev().fold(0, |encoded: u128, byte| encoded << 8 | u128::from(byte));
    // Runs that hold blanks are text or indentation, and longer than those that do not.
    let first: usize = if run.stops.contains(b' ') { 16 } else { 32 };
    let by_vector = quote!(__at = __automata::run::<#encoded, #first>(__input, __at););
    // A narrow run is often very short, and a predicted branch is quicker than a vector's latency.
    let peeled = if run.stops.len() > 128 { 2 } else { 0 };
    let member = pattern(!run.stops);
    (0..peeled).fold(by_vector, |rest, _| quote!(if let __automata::Some(#member) = __automata::byte_at(__input, __at) { __at += 1; #rest }))
}

fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes
        .ranges()
        .into_iter()
        .map(|(low, high)| if low == high { quote!(#low) } else { quote!(#low..=#high) });
    quote!(#(#ranges)|*)
}

/// For each byte, the number from 1 of the set that holds it, or 0. A 256th set would be 0 too,
/// but then no byte is left over.
fn table(sets: impl Iterator<Item = ByteSet>) -> Literal {
    let mut table = [0; 256];
    for (index, set) in sets.enumerate() {
        set.iter().for_each(|byte| table[usize::from(byte)] = (index + 1) as u8);
    }
    Literal::byte_string(&table)
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", state.index()), Span::call_site())
}
