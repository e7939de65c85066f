//! The items of the fast paths, and the expressions that choose among the layers.

use automata_core::lexer::Rows;
use automata_core::lexer::plan::Plan;
use proc_macro2::{Literal, TokenStream};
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
    pub(crate) rows: Option<Rows>,
}

impl FastPaths {
    pub(super) fn items(&self, inline: &TokenStream) -> TokenStream {
        let family = self.plans.iter().find_map(|plan| plan.family.as_ref());
        let of_mode = |(index, plan): (usize, &Plan)| {
            let mode = direct::type_name(index);
            // The family has taken a member's shared bytes before its own code is asked.
            let is_member = family.is_some_and(|family| family.column(index as u8).is_some());
            let scan =
                direct::scan(&plan.direct, plan.direct.shared.filter(|_| !is_member), inline);
            let window = plan.window.as_ref().map(|window| tables::window(window, &mode, index));
            let family = plan.family.as_ref().map(|family| tables::family(family, &mode, index));
            let lanes = plan.lanes.as_ref().map(|lanes| tables::lanes(lanes, &mode));
            quote!(enum #mode {} impl __automata::Direct for #mode { #scan } #window #family #lanes)
        };
        self.plans
            .iter()
            .enumerate()
            .map(of_mode)
            .chain(self.rows.as_ref().map(tables::rows))
            .collect()
    }

    /// The expression that finds the next match, and the one that takes it in line if that is quick.
    ///
    /// Where they have `guessed` that some callbacks are plain skips, the fast paths run only if the types agree.
    pub(super) fn find_and_take(&self, guessed: bool, is_laid_out: bool) -> [TokenStream; 2] {
        let head = quote!(&mut __machine.head);
        let by_walk = quote!(__automata::by_walk(#head, __mode, &__AUTOMATA_ROWS));
        let by_engine = quote!(__automata::by_engine(#head, __mode));
        let mut find = match (&self.rows, self.by_plan()) {
            (None, None) => by_engine.clone(),
            (None, Some(by_plan)) => by_plan,
            (Some(_), None) => by_walk,
            (Some(_), Some(by_plan)) => quote! {
                match __machine.head.route() {
                    __automata::Route::Plan => #by_plan,
                    __automata::Route::Walk => #by_walk,
                    __automata::Route::Engine => #by_engine,
                }
            },
        };
        let mut may_take =
            quote!(::core::matches!(__machine.head.route(), __automata::Route::Plan));
        if guessed {
            let is_right = quote!(__automata::only_skips::<Self>(__automata::Action::SKIP));
            find = quote!(if #is_right { #find } else { #by_engine });
            may_take = quote!(#may_take && #is_right);
        }
        let none = quote!(__automata::Verdict::NONE);
        let take = match (self.chief().map(direct::type_name), self.take()) {
            (Some(chief), _) => Some(quote!(__automata::take_shortcut::<#chief, Self>(__machine))),
            (_, Some(take)) if is_laid_out => {
                Some(quote!(__machine.lay_out(#[inline(always)] |__machine| #take)))
            }
            (_, take) => take,
        };
        let take = take.map(|take| quote!(if #may_take { #take } else { #none }));
        [quote!({ let __mode = __automata::current_mode(__machine); #find }), take.unwrap_or(none)]
    }

    fn chief(&self) -> Option<usize> {
        self.plans.iter().position(|plan| plan.family.is_some())
    }

    fn by_plan(&self) -> Option<TokenStream> {
        let (plans, chief) = (&self.plans, self.chief());
        let windowless = plans.iter().skip(1).filter(|plan| plan.window.is_none());
        let is_crowded =
            windowless.map(|plan| plan.direct.size()).sum::<usize>() > MOST_NODES_OF_MODES_IN_LINE;
        let call = |index: usize| {
            let (plan, mode) = (&plans[index], direct::type_name(index));
            let (layer, taken) = match plan.window {
                Some(_) if chief.is_some() => (quote!(by_foreign_window), None),
                Some(_) => (quote!(by_window), Some(quote!(__taken))),
                None if plan.lanes.is_some() => (quote!(by_lanes), None),
                None if chief.is_some() || is_crowded && index > 0 => {
                    (quote!(by_direct_code_apart), None)
                }
                None => (quote!(by_direct_code), None),
            };
            quote!(__automata::#layer::<#mode, Self>(&mut __machine.head, __mode, #taken))
        };
        let mut indices: Vec<usize> =
            (0..plans.len()).filter(|&index| Some(index) != chief).collect();
        let by_own_plan = indices.pop().map(|last| {
            let (calls, last) = (indices.iter().map(|&index| call(index)), call(last));
            let indices = indices.iter().map(|&index| number(index));
            quote!(match __mode.0 { #(#indices => #calls,)* _ => #last })
        });
        let Some(chief) = chief.map(direct::type_name) else { return by_own_plan };
        let by_own_plan = by_own_plan.unwrap_or_else(|| quote!(::core::unreachable!()));
        Some(quote! {
            match __automata::by_family::<#chief, Self>(__machine, __taken) {
                __automata::Some(__action) => __action,
                __automata::None => #by_own_plan,
            }
        })
    }

    /// Only one plan has that, so that it stays small.
    fn take(&self) -> Option<TokenStream> {
        let (plan, mode) = (
            self.plans.first().filter(|plan| !self.is_small || plan.window.is_some())?,
            direct::type_name(0),
        );
        if plan.lanes.is_some() {
            return Some(quote!(__automata::take_queued(&mut __machine.head)));
        }
        let mut singles = [u8::MAX; 256];
        for &(byte, action) in &plan.direct.singles {
            singles[usize::from(byte)] = u8::try_from(action.index()).unwrap_or(u8::MAX);
        }
        let singles = Literal::byte_string(&singles);
        if plan.window.is_some() {
            return Some(
                quote!(__automata::take_piece_or_single::<#mode, Self>(&mut __machine.head, #singles)),
            );
        }
        (!plan.direct.singles.is_empty()).then(|| {
            quote! {
                match __automata::current_mode(__machine).0 {
                    0 => __automata::take_single(&mut __machine.head, #singles),
                    _ => __automata::Verdict::NONE,
                }
            }
        })
    }
}
