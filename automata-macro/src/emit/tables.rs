//! The statics that the runtime reads.

use automata_core::lexer::Tables;
use automata_core::lexer::plan::WindowTables;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn engine(tables: &Tables) -> TokenStream {
    let Tables { classes, states, cells, starts, guards, risky } = tables;
    // After an error the tables are empty, but their types must still fit.
    let classes = Literal::byte_string(if classes.is_empty() { &[0; 256] } else { classes });
    let [states, cells, starts, guards, risky] =
        [states, cells, starts, guards, risky].map(|table| Literal::byte_string(table));
    quote! {
        static __AUTOMATA_TABLES: __automata::Tables = __automata::Tables {
            classes: #classes, states: #states, cells: #cells, starts: #starts, guards: #guards, risky: #risky,
        };
    }
}

pub(super) fn window(window: &WindowTables, mode: &Ident, index: usize) -> TokenStream {
    let WindowTables {
        tail_size,
        multiplier,
        slot_bits,
        has_sigils,
        splits_numbers,
        drops_space,
        has_guards,
        ..
    } = window;
    let name = format_ident!("__AUTOMATA_WINDOW_{index}");
    let slots_size = window.slots.len();
    let [blockers, defaults, follows, fills, classes, nibbles, spread, slots, tails] = [
        &window.blockers,
        &window.defaults,
        &window.follows,
        &window.fills,
        &window.classes,
        &window.nibbles,
        &window.spread,
        &window.slots,
        &window.tails,
    ]
    .map(|table| Literal::byte_string(table));
    quote! {
        static #name: __automata::WindowTables<[__automata::u8; #slots_size]> = __automata::WindowTables {
            blockers: *#blockers, defaults: *#defaults, follows: *#follows, fills: *#fills, classes: *#classes, nibbles: *#nibbles, spread: *#spread, slots: *#slots,
        };
        impl __automata::Windowed for #mode {
            const PLAN: __automata::WindowPlan = __automata::WindowPlan {
                tables: &#name,
                tails: #tails,
                tail_size: #tail_size,
                multiplier: #multiplier,
                slot_bits: #slot_bits,
                has_sigils: #has_sigils,
                splits_numbers: #splits_numbers,
                drops_space: #drops_space,
                has_guards: #has_guards,
            };
        }
    }
}
