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
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(__input: &[__automata::u8], mut __at: __automata::usize) -> __automata::Found {
            #context
            #body
        }
    }
}

fn node(node: &Node) -> TokenStream {
    let run = node.run.as_ref().map(run);
    let steps = node.arms.iter().map(|(_, next)| step(next));
    let (otherwise, at_end) = (exit(node.otherwise), exit(node.at_end));
    let ranges: usize = node.arms.iter().map(|(bytes, _)| bytes.ranges().len()).sum();
    let choice = if ranges > MOST_RANGES_IN_A_MATCH {
        let table = table(node.arms.iter().map(|&(bytes, _)| bytes));
        let arms = (1..=node.arms.len()).map(|arm| Literal::u8_unsuffixed(arm as u8));
        quote!(match #table[__byte as __automata::usize] { #(#arms => #steps,)* _ => #otherwise })
    } else {
        let patterns = node.arms.iter().map(|&(bytes, _)| pattern(bytes));
        quote!(match __byte { #(#patterns => #steps,)* _ => #otherwise })
    };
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

fn step(step: &Step) -> TokenStream {
    let then = match step {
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
        Step::Engine => return exit(Exit::Engine),
    };
    quote!({ __at += 1; #then })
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
    let list = |ranges: Vec<(u8, u8)>| {
        let ranges = ranges.into_iter().map(|(low, high)| quote!((#low, #high)));
        quote!([#(#ranges),*])
    };
    let (stops, others) = (run.stops.ranges(), (!run.stops).ranges());
    let call = match run.pair {
        Some([first, second]) => {
            let stops = list(stops);
            quote!(run_to_pair(__input, __at, #stops, [#first, #second]))
        }
        None if stops.len().min(others.len()) > MOST_RANGES_IN_A_RUN => {
            let table = table([run.stops].into_iter());
            quote!(run_by_table(__input, __at, #table))
        }
        None => {
            let lists_stops = stops.len() < others.len();
            let ranges = list(if lists_stops { stops } else { others });
            quote!(run(__input, __at, #lists_stops, #ranges))
        }
    };
    quote!(__at = __automata::#call;)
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
