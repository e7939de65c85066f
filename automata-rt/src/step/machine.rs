//! A grammar as the runtime sees it, and the state of one scan by it.

use automata_tables::Action;
use automata_tables::pieces::Sighting;

use super::closing::search::Closing;
use super::groups::bounds::{Bounds, Opener};
use super::trace::Trace;
use crate::context::Context;
use crate::context::ending::Ending;
use crate::context::lines::Lines;
use crate::context::matched::Matched;
use crate::context::maybe::Maybe;
use crate::context::stack::ModeStack;
use crate::context::texts::Texts;
use crate::scan::attempt::ModeIndex;
use crate::scan::head::Head;
use crate::scan::matching::Matching;
use crate::scan::ready::Ready;

/// All of a lexer but its tokens and callbacks. The derive implements it for a marker.
pub trait Grammar: Matching {
    /// It has this if it has modes.
    type Stack: Maybe<ModeStack>;
    /// And this for `\k`.
    type Texts: Maybe<Texts>;
    /// For layout.
    type Lines: Maybe<Lines>;
    /// For named groups.
    type Last: Maybe<Matched>;
    /// For items at the end of the input.
    type Ending: Maybe<Ending>;
    /// Where the inlined step looks.
    type Ready: Ready<Self>;

    /// The table of [strides](automata_tables::stride), if it has layout and fast paths.
    const STRIDES: &'static [u8] = &[];
    /// Whether any action has a row.
    const HAS_ROWS: bool = !Self::PROGRAM.rows.is_empty();
    /// Whether any has a closer.
    const HAS_CLOSERS: bool = false;
    /// Whether size comes first.
    const IS_SMALL: bool = false;
    /// Whether the fast paths take some callbacks for skips, by their spelling.
    const GUESSES_SKIPS: bool = false;
    /// The names for `trace`.
    const TRACE: Option<Trace> = None;

    /// The next match, by the layers of the `mode`. The inlined step has `seen` its start.
    fn find(head: &mut Head<Self>, mode: &mut ModeIndex, seen: Sighting) -> Action;

    /// The group of this name in a match of the action.
    #[inline(always)]
    fn group(_: Action, _: Opener, _name: &str) -> Bounds {
        Bounds::NONE
    }

    /// The search for the closer, where the action is that of a rule with `until`.
    #[inline(always)]
    fn closing(_: Action, _: Opener) -> Option<Closing> {
        None
    }
}

pub(crate) type ContextOf<G> = Context<
    <G as Grammar>::Stack,
    <G as Grammar>::Texts,
    <G as Grammar>::Lines,
    <G as Grammar>::Last,
    <G as Grammar>::Ending,
>;

/// A scanner without its extras.
pub struct Machine<'s, G: Grammar> {
    /// Its input and its place.
    pub head: Head<'s, G>,
    pub(crate) context: ContextOf<G>,
}
