//! Walks two automata side by side, from each pair of modes that their effects lead to.

use std::collections::HashSet;

use automata_rt::__private::tables::actions::{Change, Row};
use automata_rt::__private::tables::engine::Neighbor;
use automata_rt::__private::{Action, EntryId, Guard, Kind, StateId};

use super::{Pair, end_items};

struct Walk<'a> {
    pair: &'a Pair<'a>,
    seen: HashSet<[StateId; 2]>,
    pending: Vec<[StateId; 2]>,
}

/// Whether each pair of states that one text leads to accepts alike, with the same effects.
pub(super) fn is_same(pair: &Pair) -> bool {
    let mut walk = Walk { pair, seen: HashSet::new(), pending: Vec::new() };
    let mut is_same =
        walk.modes(pair.modes) && pair.programs()[0].unmatched == pair.programs()[1].unmatched;
    while let (true, Some(states)) = (is_same, walk.pending.pop()) {
        is_same = walk.states(states);
    }
    is_same
}

/// Whether both are missing, or both are there and `agree`.
fn both<T>(options: [Option<T>; 2], agree: impl FnOnce([T; 2]) -> bool) -> bool {
    match options {
        [Some(one), Some(other)] => agree([one, other]),
        [one, other] => one.is_none() && other.is_none(),
    }
}

impl Walk<'_> {
    /// Notes that these must agree too. So far they do.
    fn relate(&mut self, states: [StateId; 2]) -> bool {
        self.pending.extend(self.seen.insert(states).then_some(states));
        true
    }

    fn entries(&mut self, entries: [EntryId; 2]) -> bool {
        let lexers = self.pair.lexers;
        Neighbor::ALL.into_iter().all(|previous| {
            self.relate(
                [0, 1].map(|side| lexers[side].runner.tables.start_after(entries[side], previous)),
            )
        })
    }

    fn modes(&mut self, modes: [u8; 2]) -> bool {
        let [one, other] = [0, 1].map(|side| {
            let lexer = self.pair.lexers[side];
            let mut texts: Vec<&str> =
                lexer.runner.program.effects.texts_of(modes[side]).map(|(_, name)| name).collect();
            texts.sort_unstable();
            (end_items(lexer, modes[side]), texts)
        });
        one == other && self.entries(modes.map(|mode| EntryId(mode.into())))
    }

    fn states(&mut self, ids: [StateId; 2]) -> bool {
        let (pair, tables) = (self.pair, self.pair.lexers.map(|lexer| &lexer.runner.tables));
        let states = [0, 1].map(|side| tables[side].state(ids[side]));
        let [one, other]: [Vec<Guard>; 2] =
            [0, 1].map(|side| tables[side].guards(states[side]).collect());
        (ids[0] == StateId::DEAD) == (ids[1] == StateId::DEAD)
            && both(states.map(|state| state.action()), |actions| self.actions(actions))
            && one.len() == other.len()
            && one.into_iter().zip(other).all(|guards| self.guards(guards.into()))
            && pair
                .symbols
                .iter()
                .all(|&byte| self.relate([0, 1].map(|side| tables[side].next(states[side], byte))))
    }

    fn guards(&mut self, guards: [Guard; 2]) -> bool {
        let runners = self.pair.lexers.map(|lexer| lexer.runner);
        let [one, other] = [0, 1].map(|side| {
            let (guard, runner) = (guards[side], runners[side]);
            let recall = runner.tables.recall(guard);
            let text = recall.filter(|_| runner.tables.tail(guard).is_some());
            let text = text.map(|text| {
                (runner.program.effects.text_names[usize::from(text.name)], text.folds)
            });
            let neighbors = [None, Some(b'a'), Some(b' '), Some(b'\n'), Some(b'\r')]
                .map(|next| guard.allows(next));
            (neighbors, guard.prunes(), recall.and_then(|recall| recall.rank), text)
        });
        one == other
            && (0..2).all(|kind| {
                both(guards.map(|guard| guard.conditions()[kind]), |entries| self.entries(entries))
            })
            && both([0, 1].map(|side| runners[side].tables.tail(guards[side])), |entries| {
                self.entries(entries)
            })
            && match guards.map(Guard::action) {
                actions if guards[0].prunes() => {
                    self.entries(actions.map(|action| EntryId(action.0 as u16)))
                }
                actions => self.actions(actions),
            }
    }

    fn actions(&mut self, actions: [Action; 2]) -> bool {
        let runners = self.pair.lexers.map(|lexer| lexer.runner);
        let found = [0, 1].map(|side| {
            runners[side]
                .details(actions[side])
                .zip(runners[side].program.effects.row(actions[side]))
        });
        // A condition's action has neither.
        both(found, |found| {
            let [one, other] = found.map(|(details, row)| {
                let uses_groups = row.moves_texts
                    || details.closer.is_some_and(|closer| !closer.groups.is_empty());
                let closer = details
                    .closer
                    .filter(|closer| !closer.segments.is_empty() || closer.kind != Kind::First);
                let change = Change { depth: row.change.depth, ..Change::NONE };
                let row = Row {
                    change,
                    outcome: Action::SKIP,
                    has_groups: false,
                    has_closer: false,
                    ..row
                };
                (
                    details.outcome,
                    details.callback,
                    details.unclosed,
                    closer,
                    details.groups.filter(|_| uses_groups),
                    row,
                )
            });
            let changes = found.map(|(_, row)| row.change);
            one == other
                && both(changes.map(|change| change.saved), |modes| self.modes(modes))
                && both(changes.map(|change| change.next), |modes| self.modes(modes))
        })
    }
}
