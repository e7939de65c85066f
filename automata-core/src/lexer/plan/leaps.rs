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
use crate::collections::Interner;
use crate::lexer::acceptance::{Acceptance, Automaton, Check, Guard};
use crate::lexer::grammar::{ActionId, ModeId};
use crate::nfa::look::Neighbor;

/// The engine looks through them all at each state that has a condition.
const MOST_LEAPS: usize = 16;
const LONGEST_PREFIX: usize = 16;

/// The table of the automaton's leaps, and that of its cues.
pub(in crate::lexer) fn leaps(automaton: &Automaton, utf8: bool) -> (Vec<u8>, Vec<u8>) {
    let is_candidate = |&state: &StateId| {
        automaton.acceptance(state).is_guarded() && automaton.dfa.row(state).contains(&state)
    };
    let states: Vec<StateId> = automaton.dfa.states().filter(is_candidate).collect();
    if states.is_empty() {
        return Default::default();
    }
    let view = View::new(automaton, ModeId::new(0), utf8);
    let leaps = states.into_iter().filter_map(|state| leap(&view, state)).take(MOST_LEAPS);
    let leaps: Vec<u8> = leaps.flat_map(Leap::encode).collect();
    let listed = automaton.acceptances.iter().filter(|own| own.has_list() && !leaps.is_empty());
    let cues = listed.flat_map(|acceptance| cue(&view, acceptance).encode()).collect();
    (leaps, cues)
}

fn cue(view: &View, acceptance: &Acceptance) -> Cue {
    let guards = acceptance.guards();
    let from = |first| guards.clone().flat_map(move |guard| prefixes(view, guard, first));
    let mut texts = (0..=u8::MAX).flat_map(from);
    let mut text =
        texts.next().filter(|_| recalled_first(view, acceptance).is_empty()).unwrap_or_default();
    text.truncate(Cue::LONGEST);
    while let Some(other) = (!text.is_empty()).then(|| texts.next()).flatten() {
        text.truncate(text.iter().zip(other).take_while(|&(&one, other)| one == other).count());
    }
    let outcome = outcome(view.automaton, acceptance, &text);
    let (pruned, action) = outcome.unwrap_or_default();
    Cue {
        text: text.iter().rev().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
        length: text.len() as u8,
        decides: outcome.is_some(),
        pruned: pruned.map_or(NONE, |state| state.index() as u16),
        action: action.map_or(NONE, |action| action.encode().0 as u16),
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
    let mut texts = Interner::new();
    for start in acceptance.guards().flat_map(|guard| starts(view.automaton, guard)) {
        let recalls = view.automaton.acceptance(start).recalls.iter();
        for text in recalls.filter_map(|(_, guard, _)| guard.recalled) {
            texts.insert((text.name, text.folds));
        }
    }
    texts.values.into_iter().flat_map(|(name, folds)| Ends::recalled(name, folds)).collect()
}

fn leap(view: &View, state: StateId) -> Option<Leap> {
    let is_wide_alike = view.utf8 && view.after_any_wide_char(state) == Some(state);
    let looping =
        view.self_loop(state) | if is_wide_alike { !ByteSet::ASCII } else { ByteSet::EMPTY };
    let guards = view.automaton.acceptance(state).guards();
    let mut stops = recalled_first(view, view.automaton.acceptance(state));
    for first in 0..=u8::MAX {
        let mut texts: Vec<Vec<u8>> =
            guards.clone().flat_map(|guard| prefixes(view, guard, first)).collect();
        texts.extend((!looping.contains(first)).then(|| vec![first]));
        let Some(text) = texts.first() else { continue };
        let is_common = |&at: &usize| texts.iter().all(|other| other.get(at) == Some(&text[at]));
        let distance = (0..text.len()).take_while(is_common).last()?;
        stops.push(Ends { first, last: text[distance], distance });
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
fn starts(automaton: &Automaton, guard: Guard) -> impl Iterator<Item = StateId> {
    let starts = move |entry| Neighbor::ALL.map(|previous| automaton.start(entry, previous));
    guard.followed_by.into_iter().flat_map(starts)
}

/// Texts from `first`, one of which must come next where `guard` holds, unless a recalled text does.
fn prefixes(view: &View, guard: Guard, first: u8) -> Vec<Vec<u8>> {
    let automaton = view.automaton;
    let prefix = |start: StateId| {
        let (mut text, mut check) = (vec![first], automaton.check_by_bytes(start, Some(first)));
        while let Check::Open(state) = check {
            let live = view.live(state);
            let is_forced = live.len() == 1 && automaton.dfa.label(state).is_none();
            let Some(byte) =
                live.iter().next().filter(|_| is_forced && text.len() < LONGEST_PREFIX)
            else {
                break;
            };
            text.push(byte);
            check = automaton.check(state, Some(byte));
        }
        (check != Check::Decided(false)).then_some(text)
    };
    match guard.followed_by {
        _ if !guard.before.contains(Neighbor::of(first)) => Vec::new(),
        None => vec![vec![first]],
        Some(_) => starts(automaton, guard).filter_map(prefix).collect(),
    }
}
