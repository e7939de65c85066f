//! Leaps: where the engine would try a condition at each byte, it searches for what can start that.
//!
//! With `(?s:.)+?` and `followed_by = r"<\?php|\{\{"`, the text's state loops on every character, and its
//! condition can hold only at `<` with `p` four bytes on, or at `{` with another after it.
//!
//! Where all conditions of a state start with one text, as with `<\?php` alone, that is its *cue*. The engine
//! compares it at once, and walks no condition.

use automata_tables::engine::{Cue, Ends, Leap, NONE};

use super::verdicts::holds_before;
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner};
use crate::lexer::automaton::{Acceptance, Automaton, Check};
use crate::lexer::grammar::{ActionId, ModeId};
use crate::lexer::ranking::Guard;
use crate::lexer::tables::encode_action;
use crate::nfa::look::Neighbor;

/// The engine looks through them all at each state that has a condition.
const MOST_LEAPS: usize = 16;
const LONGEST_PREFIX: usize = 16;

/// The table of the automaton's leaps, and that of its cues.
pub(in crate::lexer) fn leaps(automaton: &Automaton, utf8: bool) -> (Vec<u8>, Vec<u8>) {
    let is_candidate = |&state: &StateId| {
        automaton.acceptance(state).is_guarded() && automaton.dfa.row(state).contains(&state)
    };
    let states: Vec<StateId> = automaton.dfa.states().filter(is_candidate).gather();
    if states.is_empty() {
        return Default::default();
    }
    let view = View::new(automaton, ModeId::new(0), utf8);
    let (mut leaps, mut cues) = (Vec::new(), Vec::new());
    for leap in states.iter().filter_map(|&state| leap(&view, state)).take(MOST_LEAPS) {
        leaps.extend_from_slice(&leap.encode());
    }
    for acceptance in &automaton.acceptances {
        if acceptance.has_list() && !leaps.is_empty() {
            cues.extend_from_slice(&cue(&view, acceptance).encode());
        }
    }
    (leaps, cues)
}

fn cue(view: &View, acceptance: &Acceptance) -> Cue {
    let mut texts = Vec::new();
    if recalled_first(view, acceptance).is_empty() {
        for first in 0..=u8::MAX {
            texts.append(&mut prefixes(view, acceptance, first));
        }
    }
    let mut text = common_start(&texts).to_vec();
    text.truncate(Cue::LONGEST);
    let outcome = outcome(view.automaton, acceptance, &text);
    let (pruned, action) = outcome.unwrap_or_default();
    Cue {
        text: text.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
        length: text.len() as u8,
        decides: outcome.is_some(),
        pruned: pruned.map_or(NONE, |state| state.index() as u16),
        action: encode_action(action),
    }
}

/// The state that is left where rules stop before `text`, and what is then accepted. `None` if more decides that.
fn outcome(
    automaton: &Automaton,
    acceptance: &Acceptance,
    text: &[u8],
) -> Option<(Option<StateId>, Option<ActionId>)> {
    for &(entry, guard) in &acceptance.prunings {
        if holds_before(automaton, guard, text, false).filter(|_| guard.recalled.is_none())? {
            let state = automaton.start(entry, Neighbor::Other);
            let (later, action) = outcome(automaton, automaton.acceptance(state), text)?;
            return Some((later.or(Some(state)), action));
        }
    }
    for &(action, guard) in &acceptance.guarded {
        if holds_before(automaton, guard, text, false)? {
            return Some((None, Some(action)));
        }
    }
    Some((None, acceptance.otherwise))
}

/// What stands for each recalled text with which a condition of `acceptance` starts.
fn recalled_first(view: &View, acceptance: &Acceptance) -> Vec<Ends> {
    let (mut texts, mut stops) = (Interner::new(), Vec::new());
    for guard in acceptance.guards() {
        for &start in starts(view.automaton, guard) {
            for (_, guard, _) in &view.automaton.acceptance(start).recalls {
                if let Some(text) =
                    guard.recalled.filter(|text| texts.insert((text.name, text.folds)))
                {
                    Ends::recalled(text.name, text.folds).gather_into(&mut stops);
                }
            }
        }
    }
    stops
}

fn leap(view: &View, state: StateId) -> Option<Leap> {
    let is_wide_alike = view.utf8 && view.after_any_wide_char(state) == Some(state);
    let looping =
        view.self_loop(state) | if is_wide_alike { !ByteSet::ASCII } else { ByteSet::EMPTY };
    let acceptance = view.automaton.acceptance(state);
    let mut stops = recalled_first(view, acceptance);
    for first in 0..=u8::MAX {
        let mut texts = prefixes(view, acceptance, first);
        if !looping.contains(first) {
            texts.push(vec![first]);
        }
        let Some((&last, before)) = common_start(&texts).split_last() else { continue };
        stops.push(Ends { first, last, distance: before.len() });
        // A leap must not land inside a character.
        if stops.len() > Leap::MOST_STOPS || view.utf8 && (0x80..0xC0).contains(&first) {
            return None;
        }
    }
    // With none, the leap goes to the end of the input, and any byte will do.
    let spare = stops.first().copied().unwrap_or(Ends { first: 0, last: 0, distance: 0 });
    let is_single = stops.len() <= 1;
    stops.resize(stops.len().max(Leap::MOST_STOPS), spare);
    Some(Leap { state: state.index() as u16, is_single, stops: stops.try_into().ok()? })
}

/// Those of the `followed_by` of `guard`.
fn starts(automaton: &Automaton, guard: Guard) -> &[StateId] {
    guard.followed_by.map_or(&[], |entry| automaton.starts(entry))
}

/// Texts from `first`, one of which must come next where a guard of `acceptance` holds, unless a recalled text does.
fn prefixes(view: &View, acceptance: &Acceptance, first: u8) -> Vec<Vec<u8>> {
    let automaton = view.automaton;
    let prefix = |&start: &StateId| {
        let (mut text, mut check) = (vec![first], automaton.check_by_bytes(start, Some(first)));
        while let Check::Open(state) = check {
            let live = view.live(state);
            let is_forced = live.len() == 1 && automaton.dfa.label(state).is_none();
            if !is_forced || text.len() == LONGEST_PREFIX {
                break;
            }
            live.iter().gather_into(&mut text);
            check = automaton.check(state, text.last().copied());
        }
        (check != Check::Decided(false)).then_some(text)
    };
    let mut texts = Vec::new();
    for guard in acceptance.guards() {
        match guard.followed_by {
            _ if !guard.before.contains(Neighbor::of(first)) => {}
            None => texts.push(vec![first]),
            Some(_) => starts(automaton, guard).iter().filter_map(prefix).gather_into(&mut texts),
        }
    }
    texts
}

/// What all of `texts` start with.
fn common_start(texts: &[Vec<u8>]) -> &[u8] {
    let Some(text) = texts.first() else { return &[] };
    let is_common = |&at: &usize| texts.iter().all(|other| other.get(at) == Some(&text[at]));
    &text[..(0..text.len()).take_while(is_common).count()]
}
