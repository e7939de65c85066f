//! The minimal DFA as the tables of `automata_tables::engine`.

use automata_tables::Action;
use automata_tables::engine::{EngineTables, Guard, NONE, Rank, RecallRecord, StateRecord};

use super::acceptance::{self, Acceptance, Automaton};
use super::grammar::EntryId;
use super::plan::leaps;
use crate::StateId;
use crate::collections::Map;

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
    let mut cells = Cells { all: Vec::new(), offsets: Map::new() };
    cells.offset_of(dfa.row(StateId::DEAD));
    let loops: Vec<bool> = (0..dfa.labels.len())
        .map(|state| {
            state != 0 && dfa.row(StateId::new(state)).iter().any(|target| target.index() == state)
        })
        .collect();
    let mut risks = vec![NONE; loops.len()];
    risky.iter().zip(0..).for_each(|(state, index)| risks[state.index()] = index);
    let mut template_offsets: Vec<Option<u32>> = vec![None; loops.len()];

    for state in std::iter::once(StateId::DEAD).chain(dfa.states()) {
        let row = dfa.row(state);
        let candidates = [StateId::DEAD, commonest_loop(row, &loops)];
        let [plain, like_loop] =
            candidates.map(|template| (template, difference(row, dfa.row(template))));
        let (template, (low, end)) = match if like_loop.1.1 - like_loop.1.0 < plain.1.1 - plain.1.0
        {
            like_loop
        } else {
            plain
        } {
            (_, (0, 256)) => (state, (0, 0)),
            choice => choice,
        };
        let template = *template_offsets[template.index()]
            .get_or_insert_with(|| cells.offset_of(dfa.row(template)));
        let record = StateRecord {
            own: cells.offset_of(&row[low..end]),
            template,
            first_class: low as u8,
            length: (end - low) as u8,
            action: automaton
                .acceptance(state)
                .otherwise
                .map_or(NONE, |action| action.encode().0 as u16),
            list: dfa.label(state).map_or(NONE, |acceptance| lists[acceptance.index()]),
            risk: risks[state.index()],
        };
        tables.states.extend_from_slice(&record.encode());
    }
    tables.cells = encode_states(&cells.all);
    tables
}

/// Returns the number of each acceptance's list.
fn add_guards(tables: &mut OwnedTables, acceptances: &[Acceptance]) -> Vec<u16> {
    let (mut count, has_recalls) =
        (0, acceptances.iter().any(|acceptance| !acceptance.recalls.is_empty()));
    let add = |acceptance: &Acceptance| {
        let Acceptance { prunings, guarded, recalls, rivals, .. } = acceptance;
        let pruned = |entry: EntryId| Action(Action::PRUNED + entry.index() as u32);
        let mut list: Vec<(Action, acceptance::Guard, Option<Rank>)> = Vec::new();
        list.extend(prunings.iter().map(|&(entry, guard)| (pruned(entry), guard, None)));
        list.extend(recalls.iter().map(|&(action, guard, rank)| (action.encode(), guard, rank)));
        for &(action, guard) in guarded {
            let [followed_by, not_followed_by] = guard.gate;
            if guard.gate != [None; 2] {
                let gate = acceptance::Guard { followed_by, not_followed_by, ..guard };
                list.push((Action::GATE, gate, None));
            }
            list.push((action.encode(), guard, None));
        }
        list.extend(
            rivals.iter().map(|&(action, guard, rank)| (action.encode(), guard, Some(rank))),
        );
        if !acceptance.has_list() {
            return NONE;
        }
        tables.lists.extend(((tables.guards.len() / Guard::SIZE) as u32).to_le_bytes());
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
            tables.guards.extend(record.encode());
            if has_recalls {
                let text = guard.recalled;
                let recall = RecallRecord {
                    rank,
                    tail: entry(text.map(|text| text.tail)),
                    name: text.map_or(0, |text| text.name),
                    folds: text.is_some_and(|text| text.folds),
                    is_steady: text.is_some_and(|text| text.is_steady),
                };
                tables.recalls.extend(recall.encode());
            }
        }
        count += 1;
        count - 1
    };
    acceptances.iter().map(add).collect()
}

/// Their bytes.
pub(super) fn size(tables: &OwnedTables) -> usize {
    let mut size = tables.classes.len();
    tables.map(|table| size += table.len());
    size
}

struct Cells<'a> {
    all: Vec<StateId>,
    offsets: Map<&'a [StateId], u32>,
}

impl<'a> Cells<'a> {
    fn offset_of(&mut self, stretch: &'a [StateId]) -> u32 {
        *self.offsets.get_or_insert_with(stretch, || {
            self.all.extend_from_slice(stretch);
            (self.all.len() - stretch.len()) as u32
        })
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
fn difference(row: &[StateId], template: &[StateId]) -> (usize, usize) {
    let (mut low, mut end) = (0, row.len());
    while end > 0 && row[end - 1].index() == template[end - 1].index() {
        end -= 1;
    }
    while low < end && row[low].index() == template[low].index() {
        low += 1;
    }
    (low, end)
}

pub(super) fn encode_states(states: &[StateId]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(2 * states.len());
    for state in states {
        bytes.push(state.index() as u8);
        bytes.push((state.index() >> 8) as u8);
    }
    bytes
}
