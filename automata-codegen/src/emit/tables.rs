//! The statics that the runtime reads.

use automata_core::lexer::OwnedTables;
use automata_core::lexer::formats::cuts::Rules;
use automata_core::lexer::formats::engine::{EngineTables, WalkTables};
use automata_core::lexer::formats::family::Family;
use automata_core::lexer::formats::pieces::{self, PieceTables};
use automata_core::lexer::formats::program::Program;
use automata_core::lexer::plan::{LaneTables, WindowTables};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The DFA is a static, so that it stands once in the binary. The rest is a constant, so that the compiler sees into it.
pub(super) fn program(program: &Program<Vec<u8>, ()>, tables: &OwnedTables) -> TokenStream {
    let literal = |table: &Vec<u8>| Literal::byte_string(table);
    let EngineTables {
        classes,
        states,
        cells,
        starts,
        lists,
        guards,
        risky,
        steady,
        leaps,
        cues,
        recalls,
    } = tables.map(literal);
    let Program {
        tables: (),
        plain_actions,
        rows,
        layout,
        tab_width,
        gives_up_brackets,
        reports_brackets,
        end_items,
        text_names,
        texts,
    } = program.map((), literal);
    let (classes, layout) = (Literal::byte_string(&classes), layout.map(|action| action.0));
    quote! {
        static __AUTOMATA_TABLES: __automata::tables::engine::EngineTables = __automata::tables::engine::EngineTables {
            classes: *#classes,
            states: #states,
            cells: #cells,
            starts: #starts,
            lists: #lists,
            guards: #guards,
            risky: #risky,
            steady: #steady,
            leaps: #leaps,
            cues: #cues,
            recalls: #recalls,
        };
        const __AUTOMATA_PROGRAM: &__automata::Program = &__automata::Program {
            tables: &__AUTOMATA_TABLES,
            plain_actions: #plain_actions,
            rows: #rows,
            layout: [#(__automata::Action(#layout)),*],
            tab_width: #tab_width,
            gives_up_brackets: #gives_up_brackets,
            reports_brackets: #reports_brackets,
            end_items: #end_items,
            text_names: #text_names,
            texts: #texts,
        };
    }
}

pub(super) fn walk(WalkTables { width, cells, actions }: &WalkTables<Vec<u8>>) -> TokenStream {
    let [cells, actions] = [cells, actions].map(|table| {
        let [low, high] = table.each_ref().map(|half| Literal::byte_string(half));
        quote!([#low, #high])
    });
    quote! {
        static __AUTOMATA_WALK: __automata::tables::engine::WalkTables = __automata::tables::engine::WalkTables {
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
        static __AUTOMATA_LANE_ROWS: [&__automata::tables::lanes::LaneRow; 256] = __automata::tables::lanes::rows(#rows, &__AUTOMATA_LANES);
        impl __automata::Laned for #mode {
            const ROWS: &'static [&'static __automata::tables::lanes::LaneRow; 256] = &__AUTOMATA_LANE_ROWS;
        }
    }
}

pub(super) fn family(family: &Family<Vec<u8>>) -> TokenStream {
    let Family { chief, first, members, actions, keeps_blanks, nests, alike, readings, cells } =
        family;
    let [alike, readings, cells] =
        [alike, readings, cells].map(|table| Literal::byte_string(table));
    quote! {
        const FAMILY: __automata::Option<__automata::Family> = __automata::Some(__automata::Family {
            chief: #chief,
            first: #first,
            members: #members,
            actions: #actions,
            keeps_blanks: #keeps_blanks,
            nests: #nests,
            alike: #alike,
            readings: #readings,
            cells: #cells,
        });
    }
}

pub(super) fn window(window: &WindowTables, mode: &Ident, index: usize) -> TokenStream {
    let WindowTables { tables, tails, tail_size, hash, rules, fold_from, has_guards, has_special } =
        window;
    let PieceTables { followers, defaults, members, multipliers, slots } = tables;
    let pieces::Hash { slot_bits } = hash;
    let Rules {
        has_own_digits,
        has_line_ends,
        has_glue,
        has_sigils,
        has_bridges,
        splits_numbers,
        drops_space,
    } = rules;
    let name = format_ident!("__AUTOMATA_WINDOW_{index}");
    let slots_size = slots.len();
    let [followers, defaults, nibbles, spread, multipliers, slots, tails] =
        [&followers[..], defaults, &members.nibbles, &members.spread, multipliers, slots, tails]
            .map(Literal::byte_string);
    quote! {
        static #name: __automata::tables::pieces::PieceTables<[__automata::u8; #slots_size]> = __automata::tables::pieces::PieceTables {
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
                    has_own_digits: #has_own_digits,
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
