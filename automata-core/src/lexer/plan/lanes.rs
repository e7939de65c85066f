//! Derives the table that lanes walk: the DFA, with the start of the next token where it would die.
//!
//! A token may end some bytes before the DFA dies. So a state also holds the last match, and a *shadow*:
//! the DFA's state for the token that would follow that. With `[ ]+` before no letter, and ` ?[a-z]+`:
//!
//! ```text
//! text     state          last match       shadow
//! "_"      blank
//! "__"     blanks         "_", 1 back      blank
//! "__a"    dies, and no match ends here: the last is reported, and the shadow goes on as " a"
//! ```
//!
//! After a loop, the DFA may die any distance past the last match, as `\s*\n` does after an indentation.
//! So there the match is reported as a guess, and the DFA's state goes along as a *rival* until it dies.
//!
//! Where all that cannot tell, the table gives up, and direct code finds the token.

use automata_tables::lanes::{self, GIVES_UP, LaneRow, MOST_BACK, STATE_BITS};

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, sort_by_key, table};
use crate::dfa::classes::ByteClasses;
use crate::lexer::grammar::ActionId;
use crate::nfa::look::Neighbor;

/// The table has at most this many cells of four bytes. ASCII text touches few of them.
const MOST_CELLS: usize = 1 << 18;
/// A lexer with more kinds of token has keywords, which windows settle better.
const MOST_ACTIONS: usize = 16;

/// The fields of `automata_tables`'s tables for lanes, as bytes.
pub struct LaneTables {
    /// Where the cells of each byte start.
    pub rows: Vec<u8>,
    /// The cells.
    pub cells: Vec<u8>,
}

/// A token that has ended: its code, and how many bytes ago.
type Ended = (u32, u8);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct LaneState {
    own: StateId,
    /// The last match and the shadow, where they are known and may be needed.
    last: Option<(Ended, StateId)>,
    /// Where it would be, had the last report not been made. A match there proves that report wrong.
    rival: Option<StateId>,
    /// A cell has room for one report, so a second waits for the next byte.
    waiting: Option<Ended>,
    /// The bytes that the present character still has, in a `str`.
    owed: u32,
}

/// Whether lanes are likely to beat the other layers. Where the first byte tells a token's kind, they do not.
///
/// So both words and marks must start with a blank, at which a window would cut and direct code would branch
/// twice. Any text must be tokens, of few kinds, none of them dropped, and none may run on over both letters
/// and blanks, as a string or a comment does.
pub(super) fn suit(view: &View) -> bool {
    let dfa = &view.automaton.dfa;
    let mut actions = Interner::new();
    for acceptance in &view.automaton.acceptances {
        acceptance.actions().for_each(|action| _ = actions.insert(action));
    }
    let loops = |state: StateId, byte: u8| view.next(state, byte) == state;
    let (word, mark) = (view.after(view.start, b" a"), view.after(view.start, b" ("));
    !word.is_dead()
        && !mark.is_dead()
        && word != mark
        && actions.len() <= MOST_ACTIONS
        && !actions.contains(&ActionId::SKIP)
        && (b' '..=b'~').all(|byte| !view.next(view.start, byte).is_dead())
        && dfa.states().any(|state| loops(state, b'a'))
        && !dfa.states().any(|state| loops(state, b'a') && loops(state, b' '))
}

impl LaneTables {
    /// `None` if the table would be too large, or a token's start depends on the text before it.
    pub(super) fn new(view: &View) -> Option<Self> {
        if !view.contextual.is_empty() || view.automaton.dfa.label(view.start).is_some() {
            return None;
        }
        let lead_length = |byte: u8| if view.utf8 { byte.leading_ones().min(4) } else { 0 };
        let classes = ByteClasses::by_key(&mut |byte| {
            let class = view.automaton.dfa.classes.of(byte);
            class << 16 | (Neighbor::of(byte) as usize) << 8 | lead_length(byte) as usize
        });

        let start = LaneState { own: view.start, last: None, rival: None, waiting: None, owed: 0 };
        let (mut states, mut count) = (Interner::of(start), 0);
        // By state and class: the next state and the report. Within a character, only some bytes can come.
        let mut moves: Vec<Vec<Option<(usize, u8)>>> = Vec::new();
        while let Some(state) = states.visit() {
            let step = |&byte: &u8| {
                let length = lead_length(byte);
                if length != 1 && state.owed > 0 {
                    return None;
                }
                // Characters of four bytes are rare, and would double the table.
                let is_followed = if length == 1 { state.owed > 0 } else { length < 4 };
                let owed = if length == 1 { state.owed } else { length }.saturating_sub(1);
                let mut ended: Vec<Ended> = state.waiting.into_iter().gather();
                let next = is_followed.then(|| state.after(view, byte, &mut ended)).flatten();
                let next = next.filter(|_| {
                    ended.len() <= 2 && ended.get(1).is_none_or(|&(_, back)| back < MOST_BACK)
                });
                if next.is_none() {
                    ended.truncate(usize::from(state.waiting.is_some()));
                    ended.push((GIVES_UP, 0));
                }
                let waiting = ended.get(1).map(|&(code, back)| (code, back + 1));
                let next =
                    LaneState { waiting, ..next.map_or(start, |next| LaneState { owed, ..next }) };
                count += 1;
                let report = ended.first().map_or(0, |&(code, back)| lanes::report(code, back));
                Some((states.intern(next), report))
            };
            moves.push(classes.firsts.iter().map(step).gather());
            if count > MOST_CELLS || states.len() > 1 << STATE_BITS {
                return None;
            }
        }

        // The states between characters come first, so that the rows of most bytes can end after them.
        let mut order = (0..moves.len()).gather();
        sort_by_key(&mut order, |&state| states.values[state].owed != 0);
        let mut numbers = vec![0; order.len()];
        for (number, &state) in order.iter().enumerate() {
            numbers[state] = number as u32;
        }
        let (mut offsets, mut cells) = (Vec::new(), Vec::new());
        for class in classes.firsts.iter().map(|&byte| classes.of(byte)) {
            offsets.push(cells.len() as u32 / 4);
            for (next, report) in order.iter().map_while(|&state| moves[state][class]) {
                cells.extend_from_slice(&lanes::cell(numbers[next], report).to_le_bytes());
            }
        }
        cells.resize(4 * offsets[classes.len() - 1] as usize + size_of::<LaneRow>(), 0);
        let rows = table(&classes.of_byte, |&class| offsets[usize::from(class)].to_le_bytes());
        Some(Self { rows, cells })
    }
}

impl LaneState {
    /// The state after `byte`, unless that is not known. `ended` gets the tokens that it shows to have ended.
    fn after(self, view: &View, byte: u8, ended: &mut Vec<Ended>) -> Option<Self> {
        let verdict = |state: StateId| view.verdicts(state).before(ByteSet::of(byte));
        if self.rival.is_some_and(|rival| verdict(rival) != Some(None)) {
            return None;
        }
        let rival = self.rival.map(|rival| view.next(rival, byte)).filter(|rival| !rival.is_dead());
        let last = match verdict(self.own) {
            Some(Some(action)) => lanes::code(action.encode()).map(|code| ((code, 0), view.start)),
            Some(None) => self.last,
            None => None,
        };
        let own = view.next(self.own, byte);
        let is_guess = own == self.own && last.is_some_and(|((_, back), _)| back > 0);
        if own.is_dead() || is_guess {
            // A report would bear out the last guess.
            let (token, shadow) = last.filter(|_| rival.is_none())?;
            ended.push(token);
            let (count, rest) =
                (ended.len(), Self { own: shadow, last: None, rival: None, ..self });
            let next =
                rest.after(view, byte, ended).filter(|_| !is_guess || ended.len() == count)?;
            return Some(Self { rival: is_guess.then_some(own), ..next });
        }
        let may_fail = view.automaton.acceptance(own).otherwise.is_none();
        let last = last.map(|((code, back), shadow)| ((code, back + 1), view.next(shadow, byte)));
        let last =
            last.filter(|&((_, back), shadow)| may_fail && back <= MOST_BACK && !shadow.is_dead());
        Some(Self { own, last, rival, ..self })
    }
}
