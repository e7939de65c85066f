//! The statics that the runtime reads.

use automata_core::lexer::OwnedTables;
use automata_core::lexer::formats::Action;
use automata_core::lexer::formats::cuts::{Members, Rules};
use automata_core::lexer::formats::engine::{EngineTables, WalkTables};
use automata_core::lexer::formats::family::Family;
use automata_core::lexer::formats::pieces::{Hash, PieceTables};
use automata_core::lexer::formats::program::Program;
use automata_core::lexer::plan::{LaneTables, WindowTables};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Writes out the fields of a struct. All must be named, each with the function that writes it:
///
/// `fields!(Walk { width => plain; cells => slice; } = walk)` gives `{ width: 4, cells: b"..", }`.
macro_rules! fields {
    ($name:ident { $($($field:ident),+ => $write:expr;)+ } = $value:expr) => {{
        let $name { $($($field),+),+ } = $value;
        braced(&[$($((stringify!($field), $write($field))),+),+])
    }};
}

fn braced(fields: &[(&str, TokenStream)]) -> TokenStream {
    let names = fields.iter().map(|(name, _)| format_ident!("{name}"));
    let values = fields.iter().map(|(_, value)| value);
    quote!({ #(#names: #values,)* })
}

fn plain(value: &dyn ToTokens) -> TokenStream {
    value.to_token_stream()
}

fn slice(bytes: &[u8]) -> TokenStream {
    plain(&Literal::byte_string(bytes))
}

fn array(bytes: &[u8]) -> TokenStream {
    let bytes = slice(bytes);
    quote!(*#bytes)
}

/// The DFA is a static, so that it stands once in the binary. The rest is a constant, so that the compiler sees into it.
pub(super) fn program(program: &Program<Vec<u8>, ()>, tables: &OwnedTables) -> TokenStream {
    let tables = fields!(EngineTables {
        classes => array;
        states, cells, starts, lists, guards, risky => slice;
        steady => plain;
        leaps, cues, recalls => slice;
    } = tables);
    let actions = |actions: &[Action]| {
        let numbers = actions.iter().map(|action| action.0);
        quote!([#(__automata::Action(#numbers)),*])
    };
    let program = fields!(Program {
        tables => |_| quote!(&__AUTOMATA_TABLES);
        plain_actions => plain;
        rows => slice;
        layout => actions;
        tab_width, gives_up_brackets, reports_brackets => plain;
        end_items, text_names, texts => slice;
    } = program);
    quote! {
        static __AUTOMATA_TABLES: __automata::tables::engine::EngineTables = __automata::tables::engine::EngineTables #tables;
        const __AUTOMATA_PROGRAM: &__automata::Program = &__automata::Program #program;
    }
}

pub(super) fn walk(walk: &WalkTables<Vec<u8>>) -> TokenStream {
    let halves = |[low, high]: &[Vec<u8>; 2]| {
        let (low, high) = (slice(low), slice(high));
        quote!([#low, #high])
    };
    let fields = fields!(WalkTables { width => plain; cells, actions => halves; } = walk);
    quote!(static __AUTOMATA_WALK: __automata::tables::engine::WalkTables = __automata::tables::engine::WalkTables #fields;)
}

pub(super) fn lanes(LaneTables { rows, cells }: &LaneTables, mode: &Ident) -> TokenStream {
    let (length, rows, cells) = (cells.len(), slice(rows), slice(cells));
    quote! {
        static __AUTOMATA_LANES: [__automata::u8; #length] = *#cells;
        static __AUTOMATA_LANE_ROWS: [&__automata::tables::lanes::LaneRow; 256] = __automata::tables::lanes::rows(#rows, &__AUTOMATA_LANES);
        impl __automata::Laned for #mode {
            const ROWS: &'static [&'static __automata::tables::lanes::LaneRow; 256] = &__AUTOMATA_LANE_ROWS;
        }
    }
}

pub(super) fn family(family: &Family<Vec<u8>>) -> TokenStream {
    let fields = fields!(Family {
        chief, first, members, actions, keeps_blanks, nests => plain;
        alike, readings, cells => slice;
    } = family);
    quote!(const FAMILY: __automata::Option<__automata::Family> = __automata::Some(__automata::Family #fields);)
}

pub(super) fn window(window: &WindowTables, mode: &Ident, index: usize) -> TokenStream {
    let (name, size) = (format_ident!("__AUTOMATA_WINDOW_{index}"), window.tables.slots.len());
    let sets = fields!(Members { nibbles, spread => array; } = &window.tables.members);
    let tables = fields!(PieceTables {
        followers, defaults => array;
        members => |_| quote!(__automata::tables::cuts::Members #sets);
        multipliers, slots => array;
    } = &window.tables);
    let bits = fields!(Hash { slot_bits => plain; } = &window.hash);
    let cuts = fields!(Rules {
        has_own_digits, has_line_ends, has_glue, has_sigils, has_bridges => plain;
        splits_numbers, drops_space => plain;
    } = &window.rules);
    let plan = fields!(WindowTables {
        tables => |_| quote!(&#name);
        tails => slice;
        tail_size => plain;
        hash => |_| quote!(__automata::tables::pieces::Hash #bits);
        rules => |_| quote!(__automata::tables::cuts::Rules #cuts);
        fold_from, has_guards, has_special => plain;
    } = window);
    quote! {
        static #name: __automata::tables::pieces::PieceTables<[__automata::u8; #size]> = __automata::tables::pieces::PieceTables #tables;
        impl __automata::Windowed for #mode {
            const PLAN: __automata::WindowPlan = __automata::WindowPlan #plan;
        }
    }
}
