//! Walks the automata of two modes side by side. Where each pair of states that one text leads to accepts alike, the
//! two take the same next token from any input.
//!
//! Only skips may be divided otherwise. With `skip " "` against `skip " +"`, both accept a skip after one blank. At the
//! second, the left dies, so its lexer starts a new token. The walk starts the left again too, and goes on for as long
//! as the right accepts only skips, and only where the left does.

use std::collections::VecDeque;

use automata_rt::__private::tables::engine::{
    EngineTables, EntryId, Guard, Neighbor, RecallRecord, StateId,
};
use automata_rt::__private::tables::loaded::{Details, Outcome};
use automata_rt::__private::tables::row::{Change, Row};
use automata_rt::__private::{Action, Occurrence};
use rustc_hash::FxHashSet;

use super::{Input, Pair};
use crate::grammar::LoadedLexer;

const MOST_MISMATCHES: usize = 64;

/// What two modes do with the start of an input. Each text is a shortest, and the shortest are first.
#[derive(Default)]
pub(super) struct Explored {
    /// The matches on which they agree, but for their changes of mode.
    pub(super) matches: Vec<(Input, [Row; 2])>,
    /// Where they do not, and how.
    pub(super) mismatches: Vec<(Input, &'static str)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    /// The two tokens have started together.
    Aligned,
    /// After a skip the other side has started again, and this one has gone on but accepted nothing more. If it never
    /// does, it goes back to that place too.
    GoneOn(usize),
    /// Their last matches are skips that end together.
    Skipping,
}

type StatePair = ([StateId; 2], Progress);

struct Exploration<'a> {
    pair: &'a Pair,
    tables: [&'a EngineTables; 2],
    modes: [u8; 2],
    seen: FxHashSet<StatePair>,
    pending: VecDeque<(StatePair, Input)>,
    known_matches: FxHashSet<[u32; 2]>,
    walked: Explored,
}

/// `None` if that takes more `room` than is left. Each pair of states takes some, and more for a longer text.
pub(super) fn walk(pair: &Pair, modes: [u8; 2], room: &mut usize) -> Option<Explored> {
    let (seen, pending, known_matches, walked) = Default::default();
    let tables = pair.lexers.each_ref().map(LoadedLexer::tables);
    let mut walk = Exploration { pair, tables, modes, seen, pending, known_matches, walked };
    walk.enter(modes.map(|mode| EntryId(mode.into())), &[]);
    while let Some((node, text)) = walk.pending.pop_front() {
        *room = room.checked_sub(walk.visit(node, &text) * (1 + text.len() / 64))?;
    }
    Some(walk.walked)
}

impl Exploration<'_> {
    /// Notes that the automata at these `entries` must agree too, on what follows `text`.
    fn enter(&mut self, entries: [EntryId; 2], text: &[u8]) {
        for previous in Neighbor::ALL {
            let starts = [0, 1].map(|side| self.tables[side].start_after(entries[side], previous));
            if self.seen.insert((starts, Progress::Aligned)) {
                self.pending.push_front(((starts, Progress::Aligned), text.to_vec()));
            }
        }
    }

    fn mismatch(&mut self, text: &[u8], cause: &'static str) {
        if self.walked.mismatches.len() < MOST_MISMATCHES {
            self.walked.mismatches.push((text.to_vec(), cause));
        }
    }

    /// Compares two states, and queues those after them. Returns how many pairs it has added.
    fn visit(&mut self, (ids, mut phase): StatePair, text: &[u8]) -> usize {
        let (pair, tables, known) = (self.pair, self.tables, self.seen.len());
        let states = [0, 1].map(|side| tables[side].state(ids[side]));
        let actions = states.map(|state| state.action());
        let is_guarded = states.iter().any(|state| state.is_guarded());
        let both_skip =
            !is_guarded && (0..2).all(|side| only_skips(&pair.lexers[side], actions[side]));
        let agrees = match phase {
            // What follows the first match of a condition changes nothing.
            Progress::Aligned if actions == [Some(Action::CONDITION_MET); 2] => return 0,
            // An error runs as far as the automaton lives.
            Progress::Aligned if (ids[0] == StateId::DEAD) != (ids[1] == StateId::DEAD) => false,
            Progress::Aligned => {
                let guards = |side: usize| tables[side].guards(states[side]);
                guards(0).count() == guards(1).count()
                    && guards(0).zip(guards(1)).all(|guards| self.guards(guards.into(), text))
                    && both(actions, |actions| self.actions(actions, text))
            }
            Progress::GoneOn(side) if ids[side] == StateId::DEAD => return 0,
            Progress::GoneOn(side) => both_skip || !is_guarded && actions[side].is_none(),
            Progress::Skipping => both_skip || !is_guarded && actions == [None; 2],
        };
        if !agrees {
            self.mismatch(text, "their rules match differently");
        }
        if both_skip && phase != Progress::Aligned {
            phase = Progress::Skipping;
        }
        let may_restart = [0, 1].map(|side| both_skip && self.starts_freely(side));
        let mut last = None;
        for &byte in &pair.symbols {
            let next = [0, 1].map(|side| tables[side].next(states[side], byte));
            let mut add = |node: StatePair| {
                if last.replace(node) != Some(node) && self.seen.insert(node) {
                    self.pending.push_back((node, [text, &[byte]].concat()));
                }
            };
            match next.iter().position(|&id| id == StateId::DEAD) {
                _ if next == [StateId::DEAD; 2] => {}
                // These states may be reached after any kind of byte.
                Some(ended) if may_restart[ended] => {
                    Neighbor::ALL.into_iter().for_each(|previous| {
                        let (own, mut next) = (tables[ended], next);
                        let start = own.start_after(EntryId(self.modes[ended].into()), previous);
                        next[ended] = own.next(own.state(start), byte);
                        add((next, Progress::GoneOn(1 - ended)));
                    })
                }
                _ => add((next, phase)),
            }
        }
        self.seen.len() - known
    }

    /// Whether the next byte alone tells how a token of that `side` starts. With `stop_at` it does not.
    fn starts_freely(&self, side: usize) -> bool {
        let tables = self.pair.lexers[side].runner.program.tables;
        let start = |previous| tables.start_after(EntryId(self.modes[side].into()), previous);
        !Neighbor::ALL.into_iter().any(|previous| tables.state(start(previous)).is_guarded())
    }

    fn guards(&mut self, guards: [Guard; 2], text: &[u8]) -> bool {
        let [(one, entries), (other, other_entries)] = [0, 1].map(|side| {
            let (guard, program) = (guards[side], self.pair.lexers[side].runner.program);
            let (recall, tail) = (program.tables.recall(guard), program.tables.tail(guard));
            let name =
                |recall: RecallRecord| (program.text_names().nth(recall.name.into()), recall.folds);
            let neighbors = [None, Some(b'a'), Some(b' '), Some(b'\n'), Some(b'\r')];
            let rank = recall.and_then(|recall| recall.rank);
            let own = (neighbors.map(|next| guard.allows(next)), rank, tail.and(recall).map(name));
            let pruned = guard.prunes().then_some(EntryId(guard.action.0 as u16));
            (own, guard.conditions().into_iter().chain([tail, pruned]))
        });
        let mut enter = |entries| {
            self.enter(entries, text);
            true
        };
        one == other
            && entries.zip(other_entries).all(|entries| both(entries.into(), &mut enter))
            && (guards[0].prunes() || self.actions(guards.map(|guard| guard.action), text))
    }

    /// Compares the items of two `actions`. Returns whether they are of one kind at all.
    fn actions(&mut self, actions: [Action; 2], text: &[u8]) -> bool {
        let effects = [0, 1].map(|side| self.pair.lexers[side].effect(actions[side]));
        let [Some(one), Some(other)] = effects else {
            return actions == [Action::CONDITION_MET; 2];
        };
        if self.known_matches.insert(actions.map(|action| action.0)) {
            match difference(self.pair, [one, other]) {
                Some(cause) => self.mismatch(text, cause),
                None => self.walked.matches.push((text.to_vec(), [one.1, other.1])),
            }
        }
        true
    }
}

/// Whether both are missing, or both are there and `agree`.
fn both<T>(options: [Option<T>; 2], agree: impl FnOnce([T; 2]) -> bool) -> bool {
    match options {
        [Some(one), Some(other)] => agree([one, other]),
        [one, other] => one.is_none() && other.is_none(),
    }
}

/// Whether `action` drops its text and does nothing else, so that it does not count how such text is divided.
fn only_skips(lexer: &LoadedLexer, action: Option<Action>) -> bool {
    let program = lexer.runner.program;
    action.and_then(|action| lexer.effect(action)).is_some_and(|(details, row)| {
        let is_bare = details.callback.is_empty() && details.closer.is_none();
        let is_idle = row.change == Change::NONE && row.bracket == 0;
        // A margin is measured match by match, and a recall may outlast a later match.
        let counts = program.has_indents() || !program.text_names.is_empty();
        details.outcome == Outcome::Skip && is_bare && is_idle && !counts
    })
}

/// How two matches of the same text may give other items. Their changes of mode are left to the caller.
fn difference(pair: &Pair, matches: [(&Details, Row); 2]) -> Option<&'static str> {
    let [one, other] = [0, 1].map(|side| {
        // No `..` here: a new field must be compared, or else named as one that changes no item.
        let &Details { outcome, rule: _, callback, unclosed, groups, closer, kind: _ } =
            matches[side].0;
        let mut row = matches[side].1;
        let closer =
            closer.filter(|closer| !closer.segments.is_empty() || closer.kind != Occurrence::First);
        let fields = pair.codes[side].field_names(outcome);
        let uses_groups = row.moves_texts
            || !fields.is_empty()
            || !callback.is_empty()
            || closer.is_some_and(|closer| !closer.groups.is_empty());
        // Any other field of a row counts, a new one too.
        (row.change, row.may_stay, row.outcome) = (Change::NONE, false, Action::SKIP);
        (row.has_groups, row.has_closer) = (false, false);
        (callback, (outcome, unclosed), (fields, groups.filter(|_| uses_groups)), (closer, row))
    });
    let kinds = matches[0].0.kind.zip(matches[1].0.kind);
    let causes = [
        (one.0 != other.0, "their callbacks differ"),
        (one.1 != other.1, "their variants or their errors are written differently"),
        (one.2 != other.2, "their groups differ"),
        (one.3 != other.3, "their rules have different options"),
        (kinds.is_some_and(|(one, other)| one != other), "their kinds differ"),
    ];
    causes.into_iter().find_map(|(differs, cause)| differs.then_some(cause))
}
