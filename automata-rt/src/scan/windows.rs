//! The layer of [windows](super::window): when they are cut, and what becomes of a piece.
//!
//! The modes of a [family](automata_tables::family) take their matches from the window and the direct code of its chief.
//! So the window stays open while they change. While any other mode runs, its pieces are set aside.

use core::marker::PhantomData;

use automata_tables::Action;
use automata_tables::cuts::WIDTH;
use automata_tables::family::Reading;
use automata_tables::hint::unlikely;
use automata_tables::pieces::Verdict;

use super::attempt::ModeIndex;
use super::cursor::{Cursor, WITH_TABS};
use super::cut::{self, QUARTER};
use super::direct;
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::pieces::{Windowed, long_piece};
use super::ready::{Ready, Singles};
use crate::vector::{self, Classifier, Kernel};

/// The pieces of the window that `Plan` cuts.
pub struct Pieces<Plan>(PhantomData<Plan>);

impl<G: Matching, Plan: Windowed> Ready<G> for Pieces<Plan> {
    #[inline(always)]
    fn take(
        head: &mut Head<G>,
        mode: ModeIndex,
        accept: impl FnOnce(Verdict, u32) -> Option<Action>,
    ) -> Result<Action, Verdict> {
        if head.cursor.window.is_spent() {
            unlikely();
            if head.cursor.window.is_shut(head.cursor.span_end) {
                return match const { Plan::IS_SHORT && G::FAMILY.is_none() } {
                    true => Singles::<Plan>::take(head, mode, accept),
                    false => Err(Verdict::NONE),
                };
            }
            refill::<Plan, G>(head, mode);
            if head.cursor.window.is_spent() {
                return Err(Verdict::NONE);
            }
        }
        let cursor = &mut head.cursor;
        let (piece, verdict) = (cursor.window.first(), cursor.window.verdict::<Plan>());
        let Some(token) = accept(verdict, cursor.spaces(cursor.span_end..piece.start)) else {
            return Err(verdict);
        };
        cursor.window.pass();
        (cursor.span_start, cursor.span_end) = (piece.start, piece.end);
        head.meter.token(Layer::Windows);
        Ok(token)
    }
}

/// Takes up the parked pieces, or cuts new ones. It is apart from the rest of the scanner, which saves every register.
#[inline(never)]
fn refill<Plan: Windowed, G: Matching>(head: &mut Head<G>, mode: ModeIndex) {
    let cursor = &mut head.cursor;
    if G::FAMILY.is_none_or(|family| family.member(mode.0).is_some())
        && !cursor.window.resume(cursor.span_end)
        && cursor.end() < head.input.len()
        && vector::dispatch::<Open<Plan>>(cursor, head.input)
    {
        head.meter.cut();
        if const { G::PROGRAM.has_indents() } {
            cursor.tabs = u32::from(cursor.window.has_tab()) * WITH_TABS;
        }
    }
}

/// The next match, trying the window's first piece, direct code and the engine. What was `seen` is the verdict on that piece.
///
/// It switches the `mode` where an `otherwise` would. It gives [`Action::UNSETTLED`] where the mode needs its own code.
#[inline(always)]
pub fn by_window<Plan: Windowed, G: Matching>(
    head: &mut Head<G>,
    mode: &mut ModeIndex,
    seen: Verdict,
) -> Action {
    let Some(column) = G::FAMILY.map_or(Some(0), |family| family.member(mode.0)) else {
        head.cursor.window.park();
        return Action::UNSETTLED;
    };
    if seen != Verdict::NONE {
        let piece = head.cursor.window.first();
        let found = seen.below(Action::LONG).or_else(|| long_literal::<Plan, G>(head, seen));
        if let Some(action) = found.and_then(|found| read(head, mode, column, found)) {
            head.cursor.window.pass();
            (head.cursor.span_start, head.cursor.span_end) = (piece.start, piece.end);
            head.meter.token(Layer::Windows);
            return action;
        }
        head.cursor.window.miss(Plan::COSTS);
        head.cursor.span_end = piece.start;
    }
    let start = Plan::skip_blanks(head.input, head.cursor.end(), &mut head.meter);
    if let (Some(family), Some(&byte)) = (G::FAMILY, head.input.get(start)) {
        if !family.is_alike(column, byte) {
            return Action::UNSETTLED;
        }
    }
    direct::from::<Plan, G>(head, *mode, start, |head, found| read(head, mode, column, found))
}

/// The action of the first piece, if that is a literal of more than eight bytes.
#[inline(always)]
fn long_literal<Plan: Windowed, G: Matching>(head: &mut Head<G>, seen: Verdict) -> Option<Action> {
    let first = seen.first_record().filter(|_| !Plan::PLAN.tails.is_empty())?;
    let (piece, origin) = (head.cursor.window.first(), head.cursor.origin);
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
    let Reading { mode: reader, action } = family.cell(found, column).reading;
    // It may be one blank of a longer skip, before which partial input has to stop.
    let is_part = action == Action::SKIP && found != Action::SKIP && head.cursor.partial;
    if action == Action::UNSETTLED || is_part {
        return None;
    }
    *mode = ModeIndex(reader);
    Some(action)
}

/// Finds the pieces of the input from the cursor on, if that is worth it. It gives whether it took a cut.
struct Open<Plan>(PhantomData<Plan>);

impl<Plan: Windowed> Kernel for Open<Plan> {
    type State = Cursor;
    type Output = bool;

    #[inline(always)]
    fn run<C: Classifier>(classifier: C, cursor: &mut Cursor, input: &[u8]) -> bool {
        let (at, place, window) = (cursor.end(), cursor.span_end, &mut cursor.window);
        window.gauge.count_dropped(core::mem::take(&mut window.dropped));
        if !window.gauge.allows_cut(place) {
            return false;
        }
        let Some(bytes) = input.get(at..).and_then(<[u8]>::first_chunk) else {
            unlikely();
            return at + C::FEWEST_BYTES <= input.len()
                && vector::dispatch::<OpenLast<Plan>>(cursor, input);
        };
        (window.edges, window.base) =
            (cut::whole::<Plan>(classifier, &mut window.text, bytes), place);
        window.gauge.count_cut(window.base, window.edges.starts, Plan::COSTS);
        true
    }
}

/// [`Open`], where less than a window is left. It is apart so that the usual case saves no registers.
struct OpenLast<Plan>(PhantomData<Plan>);

impl<Plan: Windowed> Kernel for OpenLast<Plan> {
    type State = Cursor;
    type Output = bool;

    #[inline(always)]
    fn run<C: Classifier>(classifier: C, cursor: &mut Cursor, input: &[u8]) -> bool {
        let (at, window) = (cursor.end(), &mut cursor.window);
        let from = at.min(input.len().saturating_sub(QUARTER));
        let Some(bytes) = input.get(from..).filter(|bytes| (QUARTER..WIDTH).contains(&bytes.len()))
        else {
            return false;
        };
        window.edges =
            cut::last::<Plan>(classifier, &mut window.text, bytes, at - from, cursor.partial);
        window.base = cursor.origin + from;
        window.gauge.count_cut(window.base, window.edges.starts, Plan::COSTS);
        true
    }
}
