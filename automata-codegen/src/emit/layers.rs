//! The items of the fast paths, and the expressions that choose among the layers.

use automata_core::lexer::Gather;
use automata_core::lexer::formats::engine::WalkTables;
use automata_core::lexer::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use super::{direct, number, tables};
use crate::settings::Build;

/// With more direct code than this in the modes after the first, each is a function of its own.
const MOST_NODES_OF_MODES_IN_LINE: usize = 80;

/// What scans before the engine. Only a metered lexer has both.
pub(crate) struct FastPaths {
    pub(crate) build: Build,
    /// Whether size comes first.
    pub(crate) is_small: bool,
    /// One for each mode, or none.
    pub(crate) plans: Vec<Plan>,
    /// The table of the walk.
    pub(crate) walk: Option<WalkTables<Vec<u8>>>,
}

impl FastPaths {
    pub(super) fn items(&self, inline: &TokenStream) -> Vec<TokenStream> {
        let of_mode = |(index, plan): (usize, &Plan)| {
            let (mode, scan) =
                (direct::type_name(index), direct::scan(&plan.direct, index == 0, inline));
            let window = plan.window.as_ref().map(|window| tables::window(window, &mode, index));
            let lanes = plan.lanes.as_ref().map(|lanes| tables::lanes(lanes, &mode));
            quote!(#[doc(hidden)] pub enum #mode {} impl __automata::Direct for #mode { #scan } #window #lanes)
        };
        let mut items = self.plans.iter().enumerate().map(of_mode).gather();
        items.extend(self.walk.as_ref().map(tables::walk));
        items
    }

    pub(super) fn has_lanes(&self) -> bool {
        self.plans.iter().any(|plan| plan.lanes.is_some())
    }

    /// Whether it has windows or lanes.
    pub(super) fn is_bulk(&self) -> bool {
        self.has_lanes() || self.chief().is_some()
    }

    /// The mode that cuts windows.
    fn chief(&self) -> Option<usize> {
        let of_family = self.plans.iter().position(|plan| plan.family.is_some());
        of_family.or(self.plans.iter().position(|plan| plan.window.is_some()))
    }

    /// The type that gives the inlined step its matches. Only one plan has that, so that it stays small.
    pub(super) fn ready(&self) -> TokenStream {
        let mode = direct::type_name(self.chief().unwrap_or(0));
        match self.plans.first() {
            _ if self.chief().is_some() => quote!(__automata::Pieces<#mode>),
            _ if self.has_lanes() => quote!(__automata::FromQueue),
            Some(plan) if !self.is_small && !plan.direct.singles.is_empty() => {
                quote!(__automata::Singles<#mode>)
            }
            _ => quote!(()),
        }
    }

    /// The expression that finds the next match.
    pub(super) fn find(&self) -> TokenStream {
        let by_walk = quote!(__automata::by_walk(__head, *__mode, &__AUTOMATA_WALK));
        let by_engine = quote!(__automata::by_engine(__head, *__mode));
        match (&self.walk, self.by_plan()) {
            (None, None) => by_engine,
            (None, Some(by_plan)) => by_plan,
            (Some(_), None) => by_walk,
            (Some(_), Some(by_plan)) => quote! {
                match __head.route() {
                    __automata::Route::Plan => #by_plan,
                    __automata::Route::Walk => #by_walk,
                    __automata::Route::Engine => #by_engine,
                }
            },
        }
    }

    fn by_plan(&self) -> Option<TokenStream> {
        let (plans, chief) = (&self.plans, self.chief());
        let is_crowded = plans.iter().skip(1).map(|plan| plan.direct.size()).sum::<usize>()
            > MOST_NODES_OF_MODES_IN_LINE;
        let call = |index: usize| {
            let (plan, mode) = (&plans[index], direct::type_name(index));
            let layer = match plan.lanes {
                Some(_) => quote!(by_lanes),
                None if chief.is_some() || is_crowded && index > 0 => quote!(by_direct_code_apart),
                None => quote!(by_direct_code),
            };
            quote!(__automata::#layer::<#mode, Self>(__head, *__mode))
        };
        let mut indices = (0..plans.len()).filter(|&index| Some(index) != chief).gather();
        let by_own_plan = indices.pop().map(|last| {
            let (calls, last) = (indices.iter().map(|&index| call(index)), call(last));
            let indices = indices.iter().map(|&index| number(index));
            quote!(match __mode.0 { #(#indices => #calls,)* _ => #last })
        });
        let Some(chief) = chief.map(direct::type_name) else { return by_own_plan };
        let by_window = quote!(__automata::by_window::<#chief, Self>(__head, __mode, __seen));
        let Some(by_own_plan) = by_own_plan else { return Some(by_window) };
        Some(
            quote!(match #by_window { __automata::Action::UNSETTLED => #by_own_plan, __action => __action }),
        )
    }
}
