//! The statics that the runtime reads.

use automata_core::lexer::formats::cuts::Rules;
use automata_core::lexer::formats::{family, pieces};
use automata_core::lexer::plan::{LaneTables, WindowTables};
use automata_core::lexer::{Rows, Tables};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn engine(tables: &Tables) -> TokenStream {
    let Tables { classes, states, cells, starts, lists, guards, risky, steady, leaps, recalls } =
        tables;
    // After an error the tables are empty, but their types must still fit.
    let classes = Literal::byte_string(if classes.is_empty() { &[0; 256] } else { classes });
    let [states, cells, starts, lists, guards, risky, leaps, recalls] =
        [states, cells, starts, lists, guards, risky, leaps, recalls]
            .map(|table| Literal::byte_string(table));
    quote! {
        static __AUTOMATA_TABLES: __automata::Tables = __automata::Tables(__automata::tables::engine::Tables {
            classes: #classes,
            states: #states,
            cells: #cells,
            starts: #starts,
            lists: #lists,
            guards: #guards,
            risky: #risky,
            steady: #steady,
            leaps: #leaps,
            recalls: #recalls,
        });
    }
}

pub(super) fn rows(Rows { width, cells, actions }: &Rows) -> TokenStream {
    let [cells, actions] = [cells, actions].map(|table| {
        let [low, high] = table.each_ref().map(|half| Literal::byte_string(half));
        quote!([#low, #high])
    });
    quote! {
        static __AUTOMATA_ROWS: __automata::tables::engine::Rows = __automata::tables::engine::Rows {
            width: #width,
            cells: #cells,
            actions: #actions,
        };
    }
}

pub(super) fn lanes(LaneTables { rows, cells }: &LaneTables, mode: &Ident) -> TokenStream {
    let length = cells.len();
    let [rows, cells] = [rows, cells].map(|table| Literal::byte_string(table));
    quote! {
        static __AUTOMATA_LANES: [__automata::u8; #length] = *#cells;
        static __AUTOMATA_LANE_ROWS: [&__automata::tables::lanes::Row; 256] = __automata::tables::lanes::rows(#rows, &__AUTOMATA_LANES);
        impl __automata::Laned for #mode {
            const ROWS: &'static [&'static __automata::tables::lanes::Row; 256] = &__AUTOMATA_LANE_ROWS;
        }
    }
}

pub(super) fn family(tables: &family::Tables<Vec<u8>>, mode: &Ident, index: usize) -> TokenStream {
    let family::Tables { first, width, members, actions, alike, readings, shortcuts } = tables;
    let [alike, readings, shortcuts] =
        [alike, readings, shortcuts].map(|table| Literal::byte_string(table));
    let index = Literal::usize_unsuffixed(index);
    let first = first.map_or_else(|| quote!(None), |first| quote!(Some(#first)));
    quote! {
        impl __automata::Chief for #mode {
            const MODE: __automata::ModeIndex = __automata::ModeIndex(#index);
            const FAMILY: __automata::tables::family::Tables<&'static [__automata::u8]> = __automata::tables::family::Tables {
                first: __automata::#first,
                width: #width,
                members: #members,
                actions: #actions,
                alike: #alike,
                readings: #readings,
                shortcuts: #shortcuts,
            };
        }
    }
}

pub(super) fn window(window: &WindowTables, mode: &Ident, index: usize) -> TokenStream {
    let WindowTables { tables, tails, tail_size, hash, rules, fold_from, has_guards, has_special } =
        window;
    let pieces::Tables { followers, defaults, members, multipliers, slots } = tables;
    let pieces::Hash { slot_bits } = hash;
    let Rules { has_line_ends, has_glue, has_sigils, has_bridges, splits_numbers, drops_space } =
        rules;
    let name = format_ident!("__AUTOMATA_WINDOW_{index}");
    let slots_size = slots.len();
    let [followers, defaults, nibbles, spread, multipliers, slots, tails] =
        [&followers[..], defaults, &members.nibbles, &members.spread, multipliers, slots, tails]
            .map(Literal::byte_string);
    quote! {
        static #name: __automata::tables::pieces::Tables<[__automata::u8; #slots_size]> = __automata::tables::pieces::Tables {
            followers: *#followers,
            defaults: *#defaults,
            members: __automata::tables::cuts::Members { nibbles: *#nibbles, spread: *#spread },
            multipliers: *#multipliers,
            slots: *#slots,
        };
        impl __automata::Windowed for #mode {
            const PLAN: __automata::WindowPlan = __automata::WindowPlan {
                tables: &#name,
                tails: #tails,
                tail_size: #tail_size,
                hash: __automata::tables::pieces::Hash { slot_bits: #slot_bits },
                rules: __automata::tables::cuts::Rules {
                    has_line_ends: #has_line_ends,
                    has_glue: #has_glue,
                    has_sigils: #has_sigils,
                    has_bridges: #has_bridges,
                    splits_numbers: #splits_numbers,
                    drops_space: #drops_space,
                },
                fold_from: #fold_from,
                has_guards: #has_guards,
                has_special: #has_special,
            };
        }
    }
}
