//! Makes the [word table](automata_tables::words), where direct code would leave some words to the engine.
//!
//! Keywords need no code while the window's table settles every word. That fails where the text round a word
//! counts, as with `(?m:^)[a-z]+` or `followed_by = r"\s*\("`, and where no list holds all keywords, as with
//! `[a-z]*ing`. Their states are then too many to write out, but a table of them costs no build time.

use automata_tables::Action;
use automata_tables::words::{COLUMNS, GOES_ON};

use super::cuts::{settle, word_bytes};
use super::pieces::{Claim, Claims};
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, table};

/// With more, the table would pass a megabyte.
const MOST_STATES: usize = 4_000;
/// What often comes after a word.
const COMMON_FOLLOWERS: &[u8] = b" \n()[.,:;=<-";

/// The words that direct code reads by a table.
pub struct WordTable {
    /// Their first bytes.
    pub firsts: ByteSet,
    /// The table.
    pub table: Vec<u8>,
    /// The bytes that they may hold.
    word: ByteSet,
    /// The states that they pass.
    pub(super) states: Vec<StateId>,
}

impl WordTable {
    /// The table for those of the `wanted` first bytes from which direct code walks some word to a `lost` state.
    pub(super) fn new(
        view: &View,
        pieces: Option<&Claims>,
        wanted: ByteSet,
        lost: &Interner<StateId>,
    ) -> Option<Self> {
        if lost.values.is_empty() {
            return None;
        }
        let letters = ByteSet::matching(|byte| byte.is_ascii_alphabetic() || byte == b'_');
        let own = Some(word_bytes(view)).filter(|word| !word.contains(b' '))?;
        let word = own | letters | (b'0'..=b'9').collect();
        let mut starts = Interner::new();
        let start_after: Vec<usize> =
            (0..=u8::MAX).map(|byte| starts.intern(view.start_after(byte))).gather();
        let reached = |firsts: ByteSet| {
            let mut seconds = Vec::new();
            for &start in &starts.values {
                firsts.iter().map(|first| view.next(start, first)).gather_into(&mut seconds);
            }
            view.reached(&seconds, word)
        };
        let is_lost = |&first: &u8| {
            let passed = pieces.and_then(|pieces| passed_despite_look_up(view, pieces, first));
            let passed = passed.unwrap_or_else(|| reached(ByteSet::of(first)));
            passed.iter().any(|state| lost.contains(state))
        };
        let firsts: ByteSet = (letters & wanted).iter().filter(is_lost).collect();
        let reached = reached(firsts);
        if firsts.is_empty() || reached.len() > MOST_STATES {
            return None;
        }
        let mut states = starts;
        reached.iter().for_each(|&state| _ = states.insert(state));

        let (mut cells, mut columns) = (Vec::new(), Interner::new());
        start_after.iter().map(|&start| start as u32).gather_into(&mut cells);
        for byte in 0..=u8::MAX {
            let cell = |&state: &StateId| match view.next(state, byte) {
                StateId::DEAD => ending(view, state, byte).0,
                next => match states.find(&next).filter(|_| word.contains(byte)) {
                    Some(number) => GOES_ON + number as u32,
                    None => Action::UNSETTLED.0,
                },
            };
            let column = columns.intern(states.values.iter().map(cell).gather());
            cells.push((2 * COLUMNS + column * states.len()) as u32);
        }
        for column in &columns.values {
            cells.extend_from_slice(column);
        }
        Some(Self {
            firsts,
            word,
            states: reached,
            table: table(&cells, |cell| cell.to_le_bytes()),
        })
    }

    /// Whether it takes all of `token`.
    pub(super) fn covers(&self, token: &[u8]) -> bool {
        self.firsts.contains(token[0]) && token.iter().all(|&byte| self.word.contains(byte))
    }
}

/// The states of the keywords from `first` that the look-up often fails to settle. `None` if any word may be such.
fn passed_despite_look_up(view: &View, pieces: &Claims, first: u8) -> Option<Vec<StateId>> {
    let is_blocked =
        |claim: Claim| COMMON_FOLLOWERS.iter().any(|&byte| claim.blockers.contains(byte));
    let own = pieces.firsts[first as usize];
    // Where a keyword may end any name, a piece is only the part of a name before some letters.
    let last = settle(view, first, first);
    let is_cut_short =
        (view.live(last) - pieces.cuts.classes.word).iter().any(|byte| byte.is_ascii_alphabetic());
    if !own.is_looked_up || is_blocked(own.default) || is_cut_short {
        return None;
    }
    let may_fail = |claim: Claim| claim.meaning.usual.is_none() || is_blocked(claim);
    let mut states = Vec::new();
    for text in pieces.spellings.iter().filter(|text| text[0] == first) {
        if pieces.claim(text).is_some_and(may_fail) {
            (0..text.len()).map(|at| view.after(view.start, &text[..=at])).gather_into(&mut states);
        }
    }
    Some(states)
}

/// What direct code finds where `state` dies on `byte`.
fn ending(view: &View, state: StateId, byte: u8) -> Action {
    match view.verdicts(state).before(ByteSet::of(byte)) {
        Some(Some(action)) => action.encode(),
        None if view.can_ask(state) => Action(Action::ASKS + state.index() as u32),
        _ => Action::UNSETTLED,
    }
}
