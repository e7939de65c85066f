//! The minimal DFA as the tables of `automata_tables::engine`.

use std::ops::Range;

use automata_tables::Action;
use automata_tables::engine::{EngineTables, Guard, NONE, Rank, RecallRecord, StateRecord};

use super::automaton::{Acceptance, AcceptanceId, Automaton};
use super::grammar::{ActionId, EntryId};
use super::plan::leaps;
use super::ranking;
use crate::collections::{Gather, Map, table};
use crate::{Dfa, StateId};

/// As the generator holds them.
pub type OwnedTables = EngineTables<Vec<u8>>;

/// Those of no lexer.
pub fn empty_tables() -> OwnedTables {
    EngineTables::NONE.map(|_| Vec::new())
}

pub(super) fn encode(automaton: &Automaton, risky: &[StateId], utf8: bool) -> OwnedTables {
    let (dfa, (leaps, cues)) = (&automaton.dfa, leaps(automaton, utf8));
    let mut tables = EngineTables {
        classes: dfa.classes.of_byte,
        starts: encode_states(&dfa.starts),
        risky: encode_states(risky),
        leaps,
        cues,
        ..empty_tables()
    };
    let lists = add_guards(&mut tables, &automaton.acceptances);
    let (mut cells, mut offsets) = (Vec::new(), Map::new());
    let mut offset_of = |stretch| {
        *offsets.get_or_insert_with(stretch, || {
            cells.extend_from_slice(stretch);
            (cells.len() - stretch.len()) as u32
        })
    };
    offset_of(dfa.row(StateId::DEAD));
    let has_loop =
        |state: usize| dfa.row(StateId::new(state)).iter().any(|target| target.index() == state);
    let loops = (0..dfa.labels.len()).map(|state| state != 0 && has_loop(state)).gather();
    let mut risks = vec![NONE; loops.len()];
    for (index, state) in risky.iter().enumerate() {
        risks[state.index()] = index as u16;
    }
    let mut template_offsets: Vec<Option<u32>> = vec![None; loops.len()];

    for state in (0..dfa.labels.len()).map(StateId::new) {
        let row = dfa.row(state);
        let (template, own) = template(dfa, state, &loops);
        let template =
            *template_offsets[template.index()].get_or_insert_with(|| offset_of(dfa.row(template)));
        let record = StateRecord {
            first_class: own.start as u8,
            length: own.len() as u8,
            own: offset_of(&row[own]),
            template,
            action: encode_action(automaton.acceptance(state).otherwise),
            list: dfa.label(state).map_or(NONE, |acceptance| lists[acceptance.index()]),
            risk: risks[state.index()],
        };
        tables.states.extend_from_slice(&record.encode());
    }
    tables.cells = encode_states(&cells);
    tables
}

/// Returns the number of each acceptance's list.
fn add_guards(tables: &mut OwnedTables, acceptances: &[Acceptance]) -> Vec<u16> {
    let (mut count, has_recalls) =
        (0, acceptances.iter().any(|acceptance| !acceptance.recalls.is_empty()));
    let add = |acceptance: &Acceptance| {
        let Acceptance { prunings, guarded, recalls, rivals, .. } = acceptance;
        let pruned = |entry: EntryId| Action(Action::PRUNED + entry.index() as u32);
        let mut list: Vec<(Action, ranking::Guard, Option<Rank>)> = Vec::new();
        prunings.iter().map(|&(entry, guard)| (pruned(entry), guard, None)).gather_into(&mut list);
        for &(action, guard, rank) in recalls {
            list.push((action.encode(), guard, rank));
        }
        for &(action, guard) in guarded {
            let [followed_by, not_followed_by] = guard.gate;
            if guard.gate != [None; 2] {
                let gate = ranking::Guard { followed_by, not_followed_by, ..guard };
                list.push((Action::GATE, gate, None));
            }
            list.push((action.encode(), guard, None));
        }
        for &(action, guard, rank) in rivals {
            list.push((action.encode(), guard, Some(rank)));
        }
        if !acceptance.has_list() {
            return NONE;
        }
        tables.lists.extend_from_slice(&((tables.guards.len() / Guard::SIZE) as u32).to_le_bytes());
        for (index, &(action, guard, rank)) in list.iter().enumerate() {
            let entry = |entry: Option<EntryId>| entry.map_or(NONE, |entry| entry.index() as u16);
            let record = Guard {
                action,
                followed_by: entry(guard.followed_by),
                not_followed_by: entry(guard.not_followed_by),
                neighbors: guard.before.0,
                is_last: index + 1 == list.len(),
                index: tables.guards.len() / Guard::SIZE,
            };
            tables.guards.extend_from_slice(&record.encode());
            if has_recalls {
                let text = guard.recalled;
                let recall = RecallRecord {
                    rank,
                    tail: entry(text.map(|text| text.tail)),
                    name: text.map_or(0, |text| text.name),
                    folds: text.is_some_and(|text| text.folds),
                    is_steady: text.is_some_and(|text| text.is_steady),
                };
                tables.recalls.extend_from_slice(&recall.encode());
            }
        }
        count += 1;
        count - 1
    };
    acceptances.iter().map(add).gather()
}

/// Their bytes.
pub(super) fn size(tables: &OwnedTables) -> usize {
    let mut size = tables.classes.len();
    tables.map(|part| size += part.len());
    size
}

/// The state whose row stands for most of that of `state`, and the stretch of classes for which it does not.
fn template(dfa: &Dfa<AcceptanceId>, state: StateId, loops: &[bool]) -> (StateId, Range<usize>) {
    let (row, like) = (dfa.row(state), commonest_loop(dfa.row(state), loops));
    let (plain, unlike) = (difference(row, dfa.row(StateId::DEAD)), difference(row, dfa.row(like)));
    match plain.len().min(unlike.len()) {
        256 => (state, 0..0),
        least if least < plain.len() => (like, unlike),
        _ => (StateId::DEAD, plain),
    }
}

/// The looping state that `row` leads to most often, by majority vote, or the dead state.
fn commonest_loop(row: &[StateId], loops: &[bool]) -> StateId {
    let (mut leader, mut lead) = (StateId::DEAD, 0);
    for &target in row {
        if loops[target.index()] {
            if lead == 0 {
                leader = target;
            }
            lead += if target.index() == leader.index() { 1 } else { -1 };
        }
    }
    leader
}

/// The start and end of the shortest stretch outside which the rows agree.
fn difference(row: &[StateId], template: &[StateId]) -> Range<usize> {
    let (mut low, mut end) = (0, row.len());
    while end > 0 && row[end - 1].index() == template[end - 1].index() {
        end -= 1;
    }
    while low < end && row[low].index() == template[low].index() {
        low += 1;
    }
    low..end
}

pub(super) fn encode_action(action: Option<ActionId>) -> u16 {
    action.map_or(NONE, |action| action.encode().0 as u16)
}

fn encode_states(states: &[StateId]) -> Vec<u8> {
    table(states, |state| (state.index() as u16).to_le_bytes())
}
