//! A whole match by the [engine](super::engine), and where the code for that is compiled.

use core::cell::Cell;

use automata_tables::Action;

use super::attempt::{Found, ModeIndex};
use super::engine::Search;
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::recall::{Offers, Recall};
use super::rescans::{Doomed, Rescans};
use crate::source::Source;

/// The next match, by the engine alone.
#[inline(never)]
pub fn by_engine<G: Matching>(head: &mut Head<G>, mode: ModeIndex) -> Action {
    let Head { source, input, spot, rescans, recall, meter, .. } = head;
    let start = spot.end();
    debug_assert!(start <= input.len(), "the place is beyond the input");
    let search = Search { tables: G::program().tables, input, partial: spot.partial, recall: () };
    let Found(action, end) = G::ENGINE(&search, mode, start, rescans, recall, meter);
    let end = if action == Action::UNMATCHED { source.find_boundary(end) } else { end };
    spot.set(start, end);
    // An error takes whole characters, also where a stream's limit lies inside one.
    head.fit_input();
    action
}

/// This and [`watching_engine`] serve nearly all lexers. They are not generic, so no user's crate compiles them.
#[inline(never)]
pub fn plain_engine(
    search: &Search<()>,
    mode: ModeIndex,
    start: usize,
    _: &mut (),
    _: &mut (),
    _: &mut (),
) -> Found {
    own_engine(search, mode, start, &mut (), &mut (), &mut ())
}

/// For up to 64 states in which failures are remembered.
#[inline(never)]
pub fn watching_engine(
    search: &Search<()>,
    mode: ModeIndex,
    start: usize,
    rescans: &mut Doomed<1>,
    _: &mut (),
    _: &mut (),
) -> Found {
    own_engine(search, mode, start, rescans, &mut (), &mut ())
}

/// For any other lexer. It is apart from the grammar's type, so that the lexers of one crate share its code.
#[inline(never)]
pub fn shared_engine(
    search: &Search<()>,
    mode: ModeIndex,
    start: usize,
    rescans: &mut impl Rescans,
    recall: &mut impl Recall,
    meter: &mut impl Meter,
) -> Found {
    own_engine(search, mode, start, rescans, recall, meter)
}

/// For a lexer where size comes first. The compiler drops all of it that the tables do not use.
///
/// Unmatched text may end inside a character.
#[inline(always)]
pub fn own_engine(
    &Search { tables, input, partial, .. }: &Search<()>,
    mode: ModeIndex,
    start: usize,
    rescans: &mut impl Rescans,
    recall: &mut impl Recall,
    meter: &mut impl Meter,
) -> Found {
    if start >= input.len() {
        return Found(Action::END, start);
    }
    let offers = Cell::new(Offers::none(start));
    let search = Search { tables, input, partial, recall: recall.lend(&offers) };
    let mut attempt = search.begin(mode, start);
    if !rescans.advance(&search, &mut attempt, meter) {
        return Found(Action::END, start);
    }
    drop(search);
    meter.token(Layer::Engine);
    let (best, reach) = attempt.settle(recall, offers.get());
    best.unwrap_or(Found(Action::UNMATCHED, reach.max(start + 1)))
}
