//! The scan plan: which tokens the fast paths may take, proved from the minimal DFA alone.
//!
//! A *window* cuts 64 bytes into *pieces* by their byte classes, and settles a piece with one hash
//! look-up. *Direct code* walks the DFA as Rust control flow. Both may give up on any token.

mod blanks;
mod budget;
mod characters;
mod cuts;
mod direct;
mod family;
mod hot;
mod lanes;
mod leaps;
mod likeness;
mod listing;
mod perfect_hash;
mod pieces;
mod places;
mod runs;
mod sample;
mod unroll;
mod verdicts;
mod view;
mod window;
mod words;

pub use characters::MapId;
pub use direct::{Direct, Exit, Node, Transition, Word};
pub use lanes::LaneTables;
pub(super) use leaps::leaps;
pub use runs::Run;
pub use sample::Sample;
pub use window::WindowTables;
pub use words::WordTable;

use super::automaton::Automaton;
use super::grammar::{ActionId, ModeId};
use crate::byte_set::ByteSet;
use crate::collections::Gather;

use hot::{HotStates, MOST_HOT_STATES};
use pieces::Claims;
use unroll::unroll;
use view::View;

/// Where size comes first, a mode with no more keywords has them as direct code, in place of windows.
const MOST_SMALL_KEYWORDS: usize = 60;
const MOST_SMALL_HOT_STATES: usize = 260;

/// The fast paths of one mode.
pub struct Plan {
    /// Present where windows pay, which is where the mode has words and many kinds of token. Only the chief
    /// cuts windows. The direct code of another mode looks its words up in these tables.
    pub window: Option<WindowTables>,
    /// Present in place of windows, where tokens are short and windows cannot cut them.
    pub lanes: Option<LaneTables>,
    /// The code for the tokens that no window settles.
    pub direct: Direct,
    /// Present for the chief of a lexer with modes: what its actions mean in the modes that share its fast paths.
    pub family: Option<automata_tables::family::Family<Vec<u8>>>,
    pieces: Option<Claims>,
    hot: HotStates,
}

/// What the plan must know of the code round the scanner.
#[derive(Clone, Copy)]
pub struct Hints<'a> {
    /// Actions that only drop their text, and that the fast paths may take for plain skips.
    pub skips: &'a [ActionId],
    /// The bytes that they may step over. Any other that is skipped is given as a match.
    pub blanks: ByteSet,
    /// Whether to have lanes wherever they are possible. Only tests want that.
    pub forces_lanes: bool,
    /// Whether size comes first.
    pub is_small: bool,
    /// Whether the mode can change.
    pub has_modes: bool,
    /// The number of actions.
    pub actions: usize,
    /// Their rows.
    pub rows: &'a [u8],
    /// Each `otherwise(switch)` that may be taken together with the match after it.
    pub fall_throughs: &'a [Otherwise],
}

/// An `otherwise(switch)`.
#[derive(Clone, Copy)]
pub struct Otherwise {
    /// The mode that has it.
    pub from: ModeId,
    /// The mode that then tries the text.
    pub to: ModeId,
    /// Its action.
    pub action: ActionId,
}

impl Hints<'_> {
    /// Nothing in particular.
    pub const NONE: Self = Self {
        skips: &[],
        blanks: ByteSet::ALL,
        forces_lanes: false,
        is_small: false,
        has_modes: false,
        actions: 0,
        rows: &[],
        fall_throughs: &[],
    };
}

impl Plan {
    /// The plans of the first `modes` modes.
    pub(super) fn of_each(
        automaton: &Automaton,
        modes: usize,
        utf8: bool,
        hints: Hints,
    ) -> Vec<Self> {
        let views = View::of_each(automaton, modes, utf8);
        let mut plans: Vec<Self> =
            views.iter().map(|view| Self::new(view, hints, modes == 1)).gather();
        let size = |&mode: &usize| plans[mode].window.is_some().then(|| plans[mode].direct.size());
        let chief = ModeId::new((0..modes).rev().max_by_key(size).unwrap_or(0));
        if hints.has_modes && plans[chief.index()].window.is_some() {
            family::found(&mut plans, &views, chief, hints);
        }
        budget::fit(&mut plans, &views, chief);
        plans
    }

    fn new(view: &View, hints: Hints, is_only_mode: bool) -> Self {
        let blanks = blanks::droppable(view) & hints.blanks;
        let keywords = |pieces: &Claims| {
            pieces.spellings.iter().filter(|text| text[0].is_ascii_alphabetic()).count()
        };
        let windows = cuts::Cuts::choose(view, blanks)
            .map(|cuts| Claims::prove(view, cuts))
            .filter(|pieces| {
                pieces.pay_off() && (!hints.is_small || keywords(pieces) > MOST_SMALL_KEYWORDS)
            })
            .and_then(|pieces| WindowTables::new(view, &pieces).map(|window| (pieces, window)));
        // A change of mode would end each block.
        let wants_lanes =
            is_only_mode && !hints.is_small && (hints.forces_lanes || lanes::suit(view));
        let lanes = wants_lanes.then(|| LaneTables::new(view)).flatten();
        let (pieces, window) = windows.filter(|_| lanes.is_none()).unzip();
        let is_roomy = hints.is_small && pieces.is_none();
        let room = if is_roomy { MOST_SMALL_HOT_STATES } else { MOST_HOT_STATES };
        let hot = HotStates::choose(view, pieces.as_ref(), room, ByteSet::ALL);
        let direct = unroll(view, &hot, pieces.as_ref(), blanks, hints.is_small, ByteSet::EMPTY);
        Self { window, lanes, family: None, direct, pieces, hot }
    }

    /// Makes the direct code anew, of at most `room` states, and without the `shared` first bytes.
    fn lay_out(&mut self, view: &View, room: usize, shared: ByteSet) {
        let (pieces, Direct { blanks, is_small, .. }) = (self.pieces.as_ref(), &self.direct);
        self.hot = HotStates::choose(view, pieces, room.min(MOST_HOT_STATES), !shared);
        self.direct = unroll(view, &self.hot, pieces, *blanks, *is_small, shared);
    }
}
