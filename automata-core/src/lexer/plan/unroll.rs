//! Lays the hot states out as structured control flow.
//!
//! Within a cycle, states are unrolled into a tree in which a move to an ancestor is `continue`.
//! Between cycles, a state with several ways in is a block of its own, reached by `break`. So is
//! the *hub* of a cycle, such as the inside of a string, so that no other way in needs a copy of it. A match
//! is noted only on the way to a state that may accept nothing, as from `1` to `1.`.

use std::cmp::Reverse;

use super::direct::{Direct, Exit, Node, Transition, Word};
use super::hot::HotStates;
use super::pieces::Claims;
use super::runs::Run;
use super::view::{View, bytes_to};
use super::words::WordTable;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, Map, sort_by_key};

/// Past these sizes, states are no longer copied. Each block may have a few, whatever came before it.
const MOST_COPIES: usize = 350;
const MOST_COPIES_IN_A_BLOCK: usize = 64;
const SURE_COPIES_IN_A_BLOCK: usize = 4;
const DEEPEST_NESTING: usize = 24;
/// A run with a pair must fit a vector loop.
const MOST_STOPS_BESIDE_A_PAIR: usize = 5;

pub(super) fn unroll(
    view: &View,
    hot: &HotStates,
    pieces: Option<&Claims>,
    blanks: ByteSet,
    is_small: bool,
    shared: ByteSet,
) -> Direct {
    let mut tree = Tree::new(view, hot, is_small);
    // A start state that is come back to needs all its bytes.
    let shared = if tree.is_cyclic(view.start) { ByteSet::EMPTY } else { shared };
    let (mut blocks, mut line_start) = tree.blocks(pieces, !shared);
    let looked_up = pieces.filter(|_| !tree.is_cyclic(view.start));
    let words = (!is_small).then(|| WordTable::new(view, looked_up, !shared, &tree.lost)).flatten();
    if let Some(words) = &words {
        // Copies of its states would hardly run, and can take minutes to optimise.
        let mut tree = Tree { uncopied: &words.states, ..Tree::new(view, hot, is_small) };
        (blocks, line_start) = tree.blocks(pieces, !shared);
    }
    let before = |state: StateId| ByteSet::matching(|byte| view.start_after(byte) == state);
    let line_start = line_start.map(|node| (before(node.state), node));
    let usual_before =
        if view.is_guarded(view.start) { ByteSet::EMPTY } else { before(view.start) };
    let single = |byte: u8| Some((byte, view.last_action(view.next(view.start, byte))?));
    Direct {
        words,
        singles: (!view.contextual).iter().filter_map(single).gather(),
        blocks,
        is_small,
        maps: hot.maps.clone(),
        blanks,
        contextual: view.contextual,
        usual_before,
        line_start,
        shared,
    }
}

struct Tree<'a> {
    view: &'a View<'a>,
    hot: &'a HotStates,
    /// The hot states that each reaches in one or more moves.
    reach: Map<StateId, Interner<StateId>>,
    ways_in: Map<StateId, usize>,
    /// The first state of each block.
    entries: Interner<StateId>,
    is_small: bool,
    /// The enclosing nodes, and whether each is repeated. There are none after a looked-up word.
    ancestors: Vec<(StateId, bool)>,
    copies: usize,
    copies_before_block: usize,
    /// The states that some move leaves to the engine.
    lost: Interner<StateId>,
    /// The states that are left to it wherever a cycle would need a copy of them.
    uncopied: &'a [StateId],
}

impl<'a> Tree<'a> {
    fn new(view: &'a View<'a>, hot: &'a HotStates, is_small: bool) -> Self {
        let has_code = |target: &StateId| {
            hot.moves.get(target).is_some_and(|moves| !moves.is_empty() || view.is_guarded(*target))
        };
        let mut successors = Map::new();
        for &state in hot.moves.keys() {
            successors.get_or_insert_with(state, || hot.moves[&state].targets()).retain(has_code);
        }
        let (mut reach, mut ways_in) = (Map::new(), Map::new());
        for &state in hot.moves.keys() {
            let (reached, mut next) = (reach.get_or_insert_with(state, Interner::new), Some(state));
            while let Some(current) = next {
                for &target in &successors[&current] {
                    reached.insert(target);
                }
                next = reached.visit();
            }
        }
        for state in hot.moves.keys() {
            // Moves within a cycle are no ways into it.
            for target in successors[state].iter().filter(|target| !reach[target].contains(state)) {
                *ways_in.get_or_insert_with(*target, || 0) += 1;
            }
        }

        Self {
            view,
            hot,
            reach,
            ways_in,
            entries: Interner::of(view.start),
            is_small,
            ancestors: Vec::new(),
            copies: 0,
            copies_before_block: 0,
            lost: Interner::new(),
            uncopied: &[],
        }
    }

    /// The blocks for the `wanted` first bytes, and the code for the start of a line.
    fn blocks(&mut self, pieces: Option<&Claims>, wanted: ByteSet) -> (Vec<Node>, Option<Node>) {
        let mut blocks = vec![self.start(pieces, wanted)];
        let line_start = self.view.line_start.map(|state| self.node(state, self.view.contextual));
        while let Some(&entry) = self.entries.values.get(blocks.len()) {
            self.copies_before_block = self.copies;
            blocks.push(self.node(entry, ByteSet::ALL));
        }
        // A block reaches more states than any block that it jumps to, but for its hub.
        sort_by_key(&mut blocks[1..], |block| {
            let reach = self.reach[&block.state].len() + usize::from(!self.is_cyclic(block.state));
            (Reverse(reach), self.is_hub(block.state))
        });
        (blocks, line_start)
    }

    fn is_cyclic(&self, state: StateId) -> bool {
        self.reach[&state].contains(&state)
    }

    /// The other states of the cycles of `state`.
    fn cycle_mates(&self, state: StateId) -> impl Iterator<Item = &StateId> {
        let reached = self.reach[&state].values.iter();
        reached.filter(move |&other| *other != state && self.reach[other].contains(&state))
    }

    fn looping(&self, state: StateId) -> ByteSet {
        bytes_to(&self.hot.moves[&state].by_byte, state)
    }

    /// Whether it loops on more bytes than any other state of its cycles.
    fn is_hub(&self, state: StateId) -> bool {
        let width = |state: StateId| (self.looping(state).len(), state);
        state != self.view.start
            && width(state).0 > 0
            && self.cycle_mates(state).all(|&other| width(other) < width(state))
    }

    /// The start state, with an arm for the words of each loop, and one for the keywords that have none.
    fn start(&mut self, pieces: Option<&Claims>, wanted: ByteSet) -> Node {
        let start = self.view.start;
        // A state that is come back to is then in the midst of a token.
        let Some(pieces) = pieces.filter(|_| !self.is_cyclic(start)) else {
            return self.node(start, wanted);
        };
        let mut groups: Vec<(Option<StateId>, ByteSet)> = Vec::new();
        for byte in wanted.iter().filter(|&byte| pieces.firsts[byte as usize].is_looked_up) {
            ByteSet::of(byte).join(&mut groups, pieces.firsts[byte as usize].resume);
        }
        // Where few of those bytes start a keyword, a branch on them is foreseen, and spares the others the look-up.
        let initials =
            pieces.spellings.iter().fold(ByteSet::EMPTY, |all, text| all | ByteSet::of(text[0]));
        for (_, firsts) in &mut groups {
            if (*firsts & initials).len() <= firsts.len() / 6 {
                *firsts = *firsts & initials;
            }
        }
        groups.retain(|(_, firsts)| !firsts.is_empty());

        let mut node =
            self.node(start, groups.iter().fold(wanted, |rest, &(_, firsts)| rest - firsts));
        let stops = !pieces.cuts.classes.word;
        for (resume, firsts) in groups {
            let arms = match resume {
                Some(state) if self.hot.moves.get(&state).is_some() => {
                    self.arms(state, stops, &|_| Exit::Last)
                }
                Some(_) => vec![(stops, Transition::Exit(Exit::Engine))],
                None => Vec::new(),
            };
            let (otherwise, at_end) = (Exit::Last, Exit::Last);
            let then =
                Node { run: None, passed: None, arms, otherwise, at_end, repeats: false, ..node };
            let (run, is_bounded) =
                (Run { stops, pair: None, is_plain: self.is_small }, resume.is_none());
            let word = Word { run, is_bounded, then, bytewise: self.node(start, firsts) };
            node.arms.push((firsts, Transition::Word(Box::new(word))));
        }
        node
    }

    /// The code of `state`, for a next byte among `wanted`.
    fn node(&mut self, state: StateId, wanted: ByteSet) -> Node {
        let (view, looping) = (self.view, self.looping(state));
        let verdicts = view.verdicts(state);
        // A run notes only a match before its last byte. After one that passed any other, the last is not known.
        let in_run = if looping.is_empty() { Some(None) } else { verdicts.before(looping) };
        let may_fail = view.automaton.acceptance(state).otherwise.is_none();
        let is_bytewise = !view.utf8 || (looping - ByteSet::ASCII).is_empty();
        let passed = in_run.flatten().filter(|_| may_fail && is_bytewise);
        let is_last_known = in_run == Some(passed);
        let exit = |action| match action {
            Some(Some(action)) => Exit::Accept(action),
            Some(None) if is_last_known => Exit::Last,
            _ => Exit::Engine,
        };

        self.ancestors.push((state, false));
        let mut arms = self.arms(state, wanted - looping, &|bytes| exit(verdicts.before(bytes)));
        let repeats = self.ancestors.pop().is_some_and(|(_, repeated)| repeated);

        let otherwise = exit(Some(verdicts.usual));
        let dead = arms.iter().fold(wanted - looping, |dead, &(bytes, _)| dead - bytes);
        let mut leave = |exit: Exit, bytes: ByteSet| {
            if !(bytes & dead).is_empty() {
                arms.push((bytes & dead, Transition::Exit(exit)));
            }
        };
        for &(action, bytes) in &verdicts.others {
            leave(exit(Some(action)), bytes);
        }
        let undecided = if view.can_ask(state) { Exit::Ask(state) } else { Exit::Engine };
        leave(undecided, verdicts.undecided);
        let run = (!looping.is_empty()).then(|| self.run(state, looping));
        let is_open = view.is_guarded(state) || otherwise == Exit::Last;
        let at_end = if is_open { Exit::Engine } else { otherwise };
        Node { state, run, passed, arms, otherwise, at_end, repeats, is_small: self.is_small }
    }

    /// The steps of those of `wanted` on which `state` does not die. `exit` says what the token
    /// would be if it ended before some bytes.
    fn arms(
        &mut self,
        state: StateId,
        wanted: ByteSet,
        exit: &dyn Fn(ByteSet) -> Exit,
    ) -> Vec<(ByteSet, Transition)> {
        let moves = &self.hot.moves[&state];
        let mut arms: Vec<(ByteSet, Transition)> = Vec::new();
        let mut to_engine = ByteSet::EMPTY;
        for &(target, bytes) in &moves.by_byte {
            let bytes = bytes & wanted;
            if !bytes.is_empty() {
                match self.noting_step(state, target, exit(bytes)) {
                    Transition::Exit(_) => to_engine |= bytes,
                    step => arms.push((bytes, step)),
                }
            }
        }
        match &moves.ways {
            _ if (wanted & moves.wide).is_empty() => {}
            Some(ways) => {
                // One range is the cheaper test, and the map knows which characters are dead. But a
                // condition may be decided by the other lead bytes.
                let is_decided = exit(!ByteSet::ASCII) != Exit::Engine;
                let wide = if is_decided { !ByteSet::ASCII } else { moves.wide };
                let (dead, map) = (exit(wide), ways.map);
                let step = |&target: &StateId| self.noting_step(state, target, dead);
                let steps = ways.targets.iter().map(step).gather();
                arms.push((wide, Transition::Character { map, steps, dead }));
            }
            None => to_engine |= moves.wide,
        }
        if !to_engine.is_empty() {
            arms.push((to_engine, Transition::Exit(Exit::Engine)));
        }
        arms
    }

    fn noting_step(&mut self, state: StateId, target: StateId, here: Exit) -> Transition {
        let may_fail = self.view.automaton.acceptance(target).otherwise.is_none();
        match self.step(state, target) {
            step @ Transition::Exit(_) => {
                self.lost.insert(target);
                step
            }
            step if may_fail && here != Exit::Last => Transition::Note(here, Box::new(step)),
            step => step,
        }
    }

    fn step(&mut self, state: StateId, target: StateId) -> Transition {
        if let Some((_, repeated)) =
            self.ancestors.iter_mut().find(|(ancestor, _)| *ancestor == target)
        {
            *repeated = true;
            return Transition::Repeat(target);
        }
        let Some(moves) = self.hot.moves.get(&target) else {
            return Transition::Exit(Exit::Engine);
        };
        if let (Some(action), true) =
            (self.view.action(target), moves.is_empty() && !self.view.is_guarded(target))
        {
            return Transition::Accept(action);
        }
        let (is_after_word, has_room) =
            (self.ancestors.is_empty(), self.ancestors.len() < DEEPEST_NESTING);
        if !is_after_word && self.reach[&target].contains(&state) && !self.is_hub(target) {
            let is_thrifty = self.copies >= MOST_COPIES;
            let most = if is_thrifty { SURE_COPIES_IN_A_BLOCK } else { MOST_COPIES_IN_A_BLOCK };
            let is_full = !has_room || self.copies - self.copies_before_block >= most;
            if is_full || self.uncopied.contains(&target) {
                return Transition::Exit(Exit::Engine);
            }
            self.copies += 1;
            return Transition::Enter(Box::new(self.node(target, ByteSet::ALL)));
        }
        let can_nest = !is_after_word && has_room && self.cycle_mates(state).next().is_none();
        if can_nest && !self.is_cyclic(target) && self.ways_in[&target] == 1 {
            return Transition::Enter(Box::new(self.node(target, ByteSet::ALL)));
        }
        self.entries.insert(target);
        Transition::Jump(target)
    }

    /// In a block comment, the state after `*` acts like the comment's own unless `/` follows.
    /// So the run can pass over every other `*`.
    fn run(&self, state: StateId, looping: ByteSet) -> Run {
        let view = self.view;
        let is_inside = |state: StateId| view.automaton.dfa.label(state).is_none();
        let moves = &self.hot.moves[&state];
        let pair = |&(target, bytes): &(StateId, ByteSet)| {
            let mut agreed = !(view.live(state) | view.live(target)) & ByteSet::ASCII;
            for &(next, theirs) in &self.hot.moves.get(&target)?.by_byte {
                agreed |= theirs & bytes_to(&moves.by_byte, next);
            }
            let seconds = !agreed;
            (target != state && bytes.len() == 1 && seconds.len() == 1 && !seconds.contains(0))
                .then_some([bytes.iter().next()?, seconds.iter().next()?])
        };
        let stays_inside = (!looping).len() <= MOST_STOPS_BESIDE_A_PAIR
            && moves.wide.is_empty()
            && moves.targets().into_iter().all(is_inside);
        let pair = if stays_inside { moves.by_byte.iter().find_map(pair) } else { None };
        let stops = !looping - pair.map_or(ByteSet::EMPTY, |[first, _]| ByteSet::of(first));
        Run { stops, pair, is_plain: self.is_small }
    }
}
