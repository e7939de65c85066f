//! Makes the [word table](automata_tables::words), where direct code would leave some words to the engine.
//!
//! Keywords need no code while the window's table settles every word. That fails where the text round a word
//! counts, as with `(?m:^)[a-z]+` or `followed_by = r"\s*\("`, and where no list holds all keywords, as with
//! `[a-z]*ing`. Their states are then too many to write out, but a table of them costs no build time.

use automata_tables::Action;
use automata_tables::words::{COLUMNS, GOES_ON};

use super::cuts::{settle, word_bytes};
use super::pieces::{Claim, Pieces};
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::Interner;

/// With more, the table would pass a megabyte.
const MOST_STATES: usize = 4_000;
/// What often comes after a word.
const COMMON_FOLLOWERS: &[u8] = b" \n()[.,:;=<-";

/// The words that direct code reads by a table.
#[derive(Debug)]
pub struct WordTable {
    /// Their first bytes.
    pub firsts: ByteSet,
    /// The table.
    pub table: Vec<u8>,
    /// The bytes that they may hold.
    word: ByteSet,
}

impl WordTable {
    /// The table for those of the `wanted` first bytes from which direct code walks some word to a `lost` state.
    pub(super) fn new(
        view: &View,
        pieces: Option<&Pieces>,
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
            (0..=u8::MAX).map(|byte| starts.intern(view.start_after(byte))).collect();
        let reached = |firsts: ByteSet| reached(view, &starts.values, firsts, word);
        let is_lost = |&first: &u8| {
            let passed = pieces.and_then(|pieces| passed_despite_look_up(view, pieces, first));
            passed
                .unwrap_or_else(|| reached(ByteSet::from_iter([first])))
                .iter()
                .any(|state| lost.contains(state))
        };
        let firsts: ByteSet = (letters & wanted).iter().filter(is_lost).collect();
        let reached = reached(firsts);
        if firsts.is_empty() || reached.len() > MOST_STATES {
            return None;
        }
        let mut states = starts;
        reached.into_iter().for_each(|state| _ = states.insert(state));

        let (mut cells, mut columns) = (Vec::new(), Interner::new());
        cells.extend(start_after.into_iter().map(|start| start as u32));
        for byte in 0..=u8::MAX {
            let cell = |&state: &StateId| match view.next(state, byte) {
                StateId::DEAD => ending(view, state, byte).0,
                next => match states.find(&next).filter(|_| word.contains(byte)) {
                    Some(number) => GOES_ON + number as u32,
                    None => Action::UNSETTLED.0,
                },
            };
            let column = columns.intern(states.values.iter().map(cell).collect::<Vec<u32>>());
            cells.push((2 * COLUMNS + column * states.values.len()) as u32);
        }
        cells.extend(columns.values.concat());
        Some(Self { firsts, word, table: cells.into_iter().flat_map(u32::to_le_bytes).collect() })
    }

    /// Whether it takes all of `token`.
    pub(super) fn covers(&self, token: &[u8]) -> bool {
        self.firsts.contains(token[0]) && token.iter().all(|&byte| self.word.contains(byte))
    }
}

/// The states that one of `firsts` and then any bytes of `word` lead to from `starts`.
fn reached(view: &View, starts: &[StateId], firsts: ByteSet, word: ByteSet) -> Vec<StateId> {
    let (mut states, bytes) = (Interner::new(), view.representatives(word));
    for &start in starts {
        firsts.iter().for_each(|first| _ = states.insert(view.next(start, first)));
    }
    let mut done = 0;
    while let Some(&state) = states.values.get(done) {
        bytes.iter().for_each(|&byte| _ = states.insert(view.next(state, byte)));
        done += 1;
    }
    states.values
}

/// The states of the keywords from `first` that the look-up often fails to settle. `None` if any word may be such.
fn passed_despite_look_up(view: &View, pieces: &Pieces, first: u8) -> Option<Vec<StateId>> {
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
    let mut states = Vec::new();
    for text in pieces.spellings.iter().filter(|text| text[0] == first) {
        if pieces
            .claim(text)
            .is_some_and(|claim| claim.meaning.usual.is_none() || is_blocked(claim))
        {
            states.extend((1..=text.len()).map(|length| view.after(view.start, &text[..length])));
        }
    }
    Some(states)
}

/// What direct code finds where `state` dies on `byte`.
fn ending(view: &View, state: StateId, byte: u8) -> Action {
    match view.verdicts(state).before(ByteSet::from_iter([byte])) {
        Some(Some(action)) => action.encode(),
        None if view.can_ask(state) => Action(Action::ASKS + state.index() as u32),
        _ => Action::UNSETTLED,
    }
}
