//! The layer of [windows](super::window): when they are cut, and what becomes of a piece.
//!
//! The modes of a [family](automata_tables::family) take their matches from the window and the direct code of its chief.
//! So the window stays open while they change. While any other mode runs, its pieces are set aside.

use core::marker::PhantomData;

use automata_tables::Action;
use automata_tables::cuts::WIDTH;
use automata_tables::family::Reading;
use automata_tables::hint::unlikely;
use automata_tables::pieces::Sighting;
use automata_tables::program::LayoutItem;

use super::attempt::ModeIndex;
use super::cut::{self, Edges, QUARTER};
use super::direct;
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::pieces::{Windowed, long_piece};
use super::ready::{Ready, Singles, Taker};
use super::spot::{Spot, WITH_TABS};
use crate::vector::{self, Classifier, Kernel};

/// The pieces of the window that `Plan` cuts.
pub struct Pieces<Plan>(PhantomData<Plan>);

impl<G: Matching, Plan: Windowed> Ready<G> for Pieces<Plan> {
    #[inline(always)]
    fn take(head: &mut Head<G>, mut taker: impl Taker) -> Result<Action, Sighting> {
        loop {
            if head.spot.window.is_spent() {
                unlikely();
                if head.spot.window.gauge.is_shut(head.spot.span_end) {
                    return match const { Plan::IS_SHORT && G::FAMILY.is_none() } {
                        true => Singles::<Plan>::take(head, taker),
                        false => Err(Sighting::NONE),
                    };
                }
                let edges = refill::<Plan, G>(head, taker.mode());
                head.spot.window.set_edges(edges);
                if head.spot.window.is_spent() {
                    return Err(Sighting::NONE);
                }
            }
            let spot = &mut head.spot;
            let (piece, sighting) = (spot.window.first(), spot.window.sighting::<Plan>());
            let token = taker.accept(sighting, spot.spaces(spot.span_end..piece.start));
            if token.is_none() && !is_blank::<G>(sighting, &taker, spot) {
                return Err(sighting);
            }
            spot.window.pass();
            (spot.span_start, spot.span_end) = (piece.start, piece.end);
            head.meter.token(Layer::Windows);
            if let Some(token) = token {
                return Ok(token);
            }
        }
    }
}

/// Whether a piece is only a blank in the present mode, as a line end is in Go where it ends no statement.
#[inline(always)]
fn is_blank<G: Matching>(sighting: Sighting, taker: &impl Taker, spot: &Spot) -> bool {
    let has_layout = G::PROGRAM.action(LayoutItem::Newline) != Action::SKIP;
    let Some(family) = G::FAMILY.filter(|family| family.keeps_blanks && !has_layout) else {
        return false;
    };
    family.cell(sighting, taker.mode().0.into()).is_some_and(|cell| cell.token == Action::SKIP)
        && !spot.partial
}

/// Takes up the parked pieces, or cuts new ones. It is apart from the rest of the scanner, which saves every register.
///
/// The caller stores the edges, so that the first piece does not wait for them to come back from memory.
#[inline(never)]
fn refill<Plan: Windowed, G: Matching>(head: &mut Head<G>, mode: ModeIndex) -> Edges {
    let spot = &mut head.spot;
    if G::FAMILY.is_some_and(|family| family.member(mode.0).is_none()) {
        return spot.window.edges();
    } else if let Some(edges) = spot.window.resume(spot.span_end) {
        return edges;
    } else if spot.end() >= head.input.len() {
        return Edges::NONE;
    }
    vector::dispatch::<Open<Plan, G>>(head, head.input)
}

/// The next match, trying the window's first piece, direct code and the engine. What was `seen` is the sighting of that piece.
///
/// It switches the `mode` where an `otherwise` would. It gives [`Action::UNSETTLED`] where the mode needs its own code.
#[inline(always)]
pub fn by_window<Plan: Windowed, G: Matching>(
    head: &mut Head<G>,
    mode: &mut ModeIndex,
    seen: Sighting,
) -> Action {
    let Some(column) = G::FAMILY.map_or(Some(0), |family| family.member(mode.0)) else {
        head.spot.window.park();
        return Action::UNSETTLED;
    };
    if seen != Sighting::NONE {
        let piece = head.spot.window.first();
        let found = seen.below(Action::LONG).or_else(|| long_literal::<Plan, G>(head, seen));
        if let Some(action) = found.and_then(|found| read(head, mode, column, found)) {
            head.spot.window.pass();
            (head.spot.span_start, head.spot.span_end) = (piece.start, piece.end);
            head.meter.token(Layer::Windows);
            return action;
        }
        head.spot.window.gauge.count_miss(Plan::COSTS);
        head.spot.window.park();
        head.spot.span_end = piece.start;
    }
    let start = Plan::skip_blanks(head.input, head.spot.end(), &mut head.meter);
    if let (Some(family), Some(&byte)) = (G::FAMILY, head.input.get(start)) {
        if !family.is_alike(column, byte) {
            return Action::UNSETTLED;
        }
    }
    direct::from::<Plan, G>(head, *mode, start, |head, found| read(head, mode, column, found))
}

/// The action of the first piece, if that is a literal of more than eight bytes.
#[inline(always)]
fn long_literal<Plan: Windowed, G: Matching>(head: &mut Head<G>, seen: Sighting) -> Option<Action> {
    let first = seen.first_record().filter(|_| !Plan::PLAN.tails.is_empty())?;
    let (piece, origin) = (head.spot.window.first(), head.spot.origin);
    head.meter.step(piece.len());
    long_piece::<Plan>(head.input, piece.start - origin..piece.end - origin, first)
        .below(Action::LONG)
}

/// What the chief has `found` is in the `mode` at `column`, unless that cuts the text in another way.
#[inline(always)]
fn read<G: Matching>(
    head: &Head<G>,
    mode: &mut ModeIndex,
    column: usize,
    found: Action,
) -> Option<Action> {
    let Some(family) = G::FAMILY else { return Some(found) };
    if found == Action::UNMATCHED {
        return (mode.0 == family.chief).then_some(found);
    }
    let Reading { mode: reader, action } = family.reading(found, column);
    // It may be one blank of a longer skip, before which partial input has to stop.
    let is_part = action == Action::SKIP && found != Action::SKIP && head.spot.partial;
    if action == Action::UNSETTLED || is_part {
        return None;
    }
    *mode = ModeIndex(reader);
    Some(action)
}

/// Finds the pieces of the input from the spot on, if that is worth it.
struct Open<'s, Plan, G: Matching>(PhantomData<(Plan, Head<'s, G>)>);

impl<'s, Plan: Windowed, G: Matching> Kernel for Open<'s, Plan, G> {
    type State = Head<'s, G>;
    type Output = Edges;

    #[inline(always)]
    fn run<C: Classifier>(classifier: C, head: &mut Head<'s, G>, input: &[u8]) -> Edges {
        let spot = &mut head.spot;
        let (at, place, window) = (spot.end(), spot.span_end, &mut spot.window);
        window.gauge.count_dropped(core::mem::take(&mut window.dropped));
        if !window.gauge.allows_cut(place) {
            return Edges::NONE;
        }
        let Some(bytes) = input.get(at..).and_then(<[u8]>::first_chunk) else {
            unlikely();
            let is_worth_it = at + C::FEWEST_BYTES <= input.len();
            return if is_worth_it {
                vector::dispatch::<OpenLast<Plan, G>>(head, input)
            } else {
                Edges::NONE
            };
        };
        let edges = cut::whole::<Plan>(classifier, &mut window.text, bytes);
        note_cut::<Plan, G>(head, edges, place);
        edges
    }
}

/// [`Open`], where less than a window is left. It is apart so that the usual case saves no registers.
struct OpenLast<'s, Plan, G: Matching>(PhantomData<(Plan, Head<'s, G>)>);

impl<'s, Plan: Windowed, G: Matching> Kernel for OpenLast<'s, Plan, G> {
    type State = Head<'s, G>;
    type Output = Edges;

    #[inline(always)]
    fn run<C: Classifier>(classifier: C, head: &mut Head<'s, G>, input: &[u8]) -> Edges {
        let spot = &mut head.spot;
        let (at, window) = (spot.end(), &mut spot.window);
        let from = at.min(input.len().saturating_sub(QUARTER));
        let Some(bytes) = input.get(from..).filter(|bytes| (QUARTER..WIDTH).contains(&bytes.len()))
        else {
            return Edges::NONE;
        };
        let edges = cut::last::<Plan>(classifier, &mut window.text, bytes, at - from, spot.partial);
        note_cut::<Plan, G>(head, edges, head.spot.origin + from);
        edges
    }
}

#[inline(always)]
fn note_cut<Plan: Windowed, G: Matching>(
    Head { spot: Spot { window, tabs, .. }, meter, .. }: &mut Head<G>,
    edges: Edges,
    base: usize,
) {
    meter.cut();
    window.base = base;
    window.gauge.count_cut(base, edges.ends, Plan::COSTS);
    if const { G::PROGRAM.has_indents() } {
        *tabs = u32::from(window.has_tab()) * WITH_TABS;
    }
}
