//! A whole match by the [engine](super::engine), and where the code for that is compiled.

use automata_tables::Action;

use super::attempt::{Found, ModeIndex};
use super::engine::Search;
use super::head::Head;
use super::matching::Matching;
use super::meter::{Layer, Meter};
use super::recall::MaybeMemory;
use super::rescans::{Doomed, Rescans};
use crate::source::Source;

/// The next match, by the engine alone.
#[inline(never)]
pub fn by_engine<G: Matching>(head: &mut Head<G>, mode: ModeIndex) -> Action {
    let Head { source, input, spot, rescans, recall, meter, .. } = head;
    let start = spot.end();
    debug_assert!(start <= input.len(), "the place is beyond the input");
    let (tables, partial) = (G::program().tables, spot.partial);
    let mut search = Search { tables, input, partial, recall, meter };
    let Found(action, end) = G::ENGINE(&mut search, rescans, mode, start);
    let end = if action == Action::UNMATCHED { source.find_boundary(end) } else { end };
    spot.set(start, end);
    // An error takes whole characters, also where a stream's limit lies inside one.
    head.fit_input();
    action
}

/// This and [`watching_engine`] serve nearly all lexers. They are not generic, so no user's crate compiles them.
#[inline(never)]
pub fn plain_engine(search: &mut Search<(), ()>, _: &mut (), mode: ModeIndex, at: usize) -> Found {
    own_engine(search, &mut (), mode, at)
}

/// For up to 64 states in which failures are remembered.
#[inline(never)]
pub fn watching_engine(
    search: &mut Search<(), ()>,
    rescans: &mut Doomed<1>,
    mode: ModeIndex,
    at: usize,
) -> Found {
    own_engine(search, rescans, mode, at)
}

/// For any other lexer. It is apart from the grammar's type, so that the lexers of one crate share its code.
#[inline(never)]
pub fn shared_engine(
    search: &mut Search<impl MaybeMemory, impl Meter>,
    rescans: &mut impl Rescans,
    mode: ModeIndex,
    at: usize,
) -> Found {
    own_engine(search, rescans, mode, at)
}

/// For a lexer where size comes first. The compiler drops all of it that the tables do not use.
///
/// Unmatched text may end inside a character.
#[inline(always)]
pub fn own_engine(
    search: &mut Search<impl MaybeMemory, impl Meter>,
    rescans: &mut impl Rescans,
    mode: ModeIndex,
    start: usize,
) -> Found {
    if start >= search.input.len() {
        return Found(Action::END, start);
    }
    let mut attempt = search.begin(mode, start);
    if !rescans.advance(search, &mut attempt) {
        return Found(Action::END, start);
    }
    search.meter.token(Layer::Engine);
    let (best, reach) = search.settle(&attempt);
    best.unwrap_or(Found(Action::UNMATCHED, reach.max(start + 1)))
}
