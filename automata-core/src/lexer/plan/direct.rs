//! Lays the hot states out as structured control flow: nested loops, and jumps that go forward.
//!
//! Within a cycle, states are unrolled into a tree in which a move to an ancestor is `continue`.
//! Between cycles, a state with several ways in is a block of its own, reached by `break`. No
//! record of the last match is kept: an attempt that fails far past one starts again in the engine.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::hot::{HotStates, Target};
use super::letters::Letters;
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::lexer::grammar::ActionId;

/// Past these sizes, states are no longer copied.
const MOST_NODES: usize = 500;
const MOST_COPIES_IN_A_BLOCK: usize = 64;
const DEEPEST_NESTING: usize = 24;
/// A run with a pair must fit a vector loop.
const MOST_STOPS_BESIDE_A_PAIR: usize = 5;

/// The direct code of one mode.
#[derive(Debug)]
pub struct Direct {
    /// The start state first. Every jump goes to a later block.
    pub blocks: Vec<Node>,
    /// The bytes that can be stepped over before a token.
    pub blanks: ByteSet,
    /// First bytes for which the code holds only after one of `usual_before`.
    pub contextual: ByteSet,
    /// The bytes after which the start state is the usual one.
    pub usual_before: ByteSet,
}

/// The code of one state.
#[derive(Debug)]
pub struct Node {
    /// Names the node for [`Step::Repeat`] and [`Step::Jump`].
    pub state: StateId,
    /// The bytes that are passed over first.
    pub run: Option<Run>,
    /// What the next byte does.
    pub arms: Vec<(ByteSet, Step)>,
    /// Before any other byte.
    pub otherwise: Exit,
    /// At the end of the input.
    pub at_end: Exit,
    /// Whether some [`Step::Repeat`] comes back here.
    pub repeats: bool,
}

/// A stretch of input that leaves the state as it is.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// The bytes that end it.
    pub stops: ByteSet,
    /// Two bytes that end it only together, as `*/` does.
    pub pair: Option<[u8; 2]>,
}

/// What a byte does. All but `Engine` consume it.
#[derive(Debug)]
pub enum Step {
    /// Goes on in a nested node.
    Enter(Box<Node>),
    /// Goes back to an enclosing node.
    Repeat(StateId),
    /// Goes on in a later block.
    Jump(StateId),
    /// Takes this step for a whole character if it is one of the letters, and gives up if not.
    Letter(Letters, Box<Step>),
    /// Ends the token.
    Accept(ActionId),
    /// Gives up.
    Engine,
}

/// What happens where no step applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The token ended `back` bytes ago.
    Accept {
        /// What it does.
        action: ActionId,
        /// The bytes read past its end.
        back: usize,
    },
    /// Gives up.
    Engine,
}

impl Direct {
    pub(super) fn new(view: &View, hot: &HotStates, blanks: ByteSet) -> Self {
        let mut layout = Layout::new(view, hot);
        let mut blocks: Vec<Node> = Vec::new();
        while let Some(&entry) = layout.entries.get(blocks.len()) {
            layout.copies = 0;
            blocks.push(layout.node(entry, Exit::Engine));
        }
        // A block reaches more states than any block that it jumps to.
        blocks[1..].sort_by_key(|block| {
            Reverse(layout.reach[&block.state].len() + usize::from(!layout.is_cyclic(block.state)))
        });
        let usual_before = ByteSet::matching(|byte| view.start_after(byte) == view.start);
        Self { blocks, blanks, contextual: view.contextual, usual_before }
    }
}

struct Layout<'a> {
    view: &'a View<'a>,
    hot: &'a HotStates,
    /// The hot states that each reaches in one or more moves.
    reach: BTreeMap<StateId, BTreeSet<StateId>>,
    ways_in: BTreeMap<StateId, usize>,
    entries: Vec<StateId>,
    /// The enclosing nodes, and whether each is repeated.
    ancestors: Vec<(StateId, bool)>,
    nodes: usize,
    copies: usize,
}

impl<'a> Layout<'a> {
    fn new(view: &'a View<'a>, hot: &'a HotStates) -> Self {
        let successors = |state: StateId| {
            let targets = hot.moves[&state].iter().filter_map(|(target, _)| target.state());
            targets.filter(|&target| {
                hot.moves
                    .get(&target)
                    .is_some_and(|moves| !moves.is_empty() || view.is_guarded(target))
            })
        };
        let mut reach = BTreeMap::new();
        let mut ways_in: BTreeMap<StateId, usize> = BTreeMap::new();
        for &state in hot.moves.keys() {
            let mut reached = BTreeSet::new();
            let mut pending = vec![state];
            while let Some(current) = pending.pop() {
                pending.extend(successors(current).filter(|&target| reached.insert(target)));
            }
            reach.insert(state, reached);
        }
        for &state in hot.moves.keys() {
            // Moves within a cycle are no ways into it.
            for target in successors(state).filter(|target| !reach[target].contains(&state)) {
                *ways_in.entry(target).or_default() += 1;
            }
        }
        Self {
            view,
            hot,
            reach,
            ways_in,
            entries: vec![view.start],
            ancestors: Vec::new(),
            nodes: 0,
            copies: 0,
        }
    }

    fn is_cyclic(&self, state: StateId) -> bool {
        self.reach[&state].contains(&state)
    }

    /// `fallback` is the exit to take if `state` accepts nothing.
    fn node(&mut self, state: StateId, fallback: Exit) -> Node {
        self.nodes += 1;
        let view = self.view;
        let guarded = view.is_guarded(state);
        let accept = view.action(state).map(|action| Exit::Accept { action, back: 0 });
        let otherwise = accept.unwrap_or(if guarded { Exit::Engine } else { fallback });
        let inherited = match otherwise {
            Exit::Accept { action, back } if !guarded => Exit::Accept { action, back: back + 1 },
            _ => Exit::Engine,
        };

        self.ancestors.push((state, false));
        let mut arms: Vec<(ByteSet, Step)> = Vec::new();
        let (mut to_engine, mut looping) = (view.doubtful(state), ByteSet::EMPTY);
        for &(target, bytes) in &self.hot.moves[&state] {
            to_engine = to_engine - bytes;
            match target {
                Target::State(target) if target == state => looping = bytes,
                Target::State(target) => match self.step(state, target, inherited) {
                    Step::Engine => to_engine |= bytes,
                    step => arms.push((bytes, step)),
                },
                Target::Letter(target) => match self.step(state, target, Exit::Engine) {
                    Step::Engine => to_engine |= bytes,
                    step => arms.push((
                        bytes,
                        Step::Letter(self.hot.letters[&state].clone(), Box::new(step)),
                    )),
                },
                Target::Engine => to_engine |= bytes,
            }
        }
        if !to_engine.is_empty() && otherwise != Exit::Engine {
            arms.push((to_engine, Step::Engine));
        }
        let repeats = self.ancestors.pop().is_some_and(|(_, repeated)| repeated);
        let run = (!looping.is_empty()).then(|| self.run(state, looping));
        Node {
            state,
            run,
            arms,
            otherwise,
            at_end: accept.filter(|_| !guarded).unwrap_or(Exit::Engine),
            repeats,
        }
    }

    fn step(&mut self, state: StateId, target: StateId, fallback: Exit) -> Step {
        if let Some((_, repeated)) =
            self.ancestors.iter_mut().find(|(ancestor, _)| *ancestor == target)
        {
            *repeated = true;
            return Step::Repeat(target);
        }
        let Some(moves) = self.hot.moves.get(&target) else {
            return Step::Engine;
        };
        let accepts = self.view.action(target);
        if let (Some(action), true) = (accepts, moves.is_empty() && !self.view.is_guarded(target)) {
            return Step::Accept(action);
        }
        let has_room = self.nodes < MOST_NODES && self.ancestors.len() < DEEPEST_NESTING;
        if self.reach[&target].contains(&state) {
            self.copies += 1;
            let fits = has_room && self.copies <= MOST_COPIES_IN_A_BLOCK;
            return if fits {
                Step::Enter(Box::new(self.node(target, Exit::Engine)))
            } else {
                Step::Engine
            };
        }
        // A fallback counts bytes from the way in, so it is wrong for a state that is come back to.
        let fallback = if self.is_cyclic(target) { Exit::Engine } else { fallback };
        let in_wide_cycle = self.reach[&state]
            .iter()
            .any(|other| *other != state && self.reach[other].contains(&state));
        let gains_fallback = accepts.is_none() && fallback != Exit::Engine;
        if has_room && (gains_fallback || self.ways_in[&target] == 1 && !in_wide_cycle) {
            return Step::Enter(Box::new(self.node(target, fallback)));
        }
        if !self.entries.contains(&target) {
            self.entries.push(target);
        }
        Step::Jump(target)
    }

    /// In a block comment, the state after `*` acts like the comment's own unless `/` follows.
    /// So the run can pass over every other `*`.
    fn run(&self, state: StateId, looping: ByteSet) -> Run {
        let view = self.view;
        let is_inside = |state: StateId| view.automaton.dfa.label(state).is_none();
        let moves = &self.hot.moves[&state];
        let pair = |&(target, bytes): &(Target, ByteSet)| {
            let Target::State(target) = target else { return None };
            let theirs = self.hot.moves.get(&target)?;
            let agreed = theirs.iter().flat_map(|theirs| {
                moves.iter().filter(move |ours| ours.0 == theirs.0).map(|ours| ours.1 & theirs.1)
            });
            let seconds = !agreed
                .fold(!(view.live(state) | view.live(target)) & ByteSet::ASCII, |all, bytes| {
                    all | bytes
                });
            (bytes.len() == 1 && seconds.len() == 1 && !seconds.contains(0))
                .then_some([bytes.iter().next()?, seconds.iter().next()?])
        };
        let stays_inside = (!looping).len() <= MOST_STOPS_BESIDE_A_PAIR
            && moves
                .iter()
                .all(|&(target, _)| matches!(target, Target::State(target) if is_inside(target)));
        match moves
            .iter()
            .filter(|(target, _)| stays_inside && *target != Target::State(state))
            .find_map(pair)
        {
            Some(pair) => Run { stops: !looping - ByteSet::from_iter([pair[0]]), pair: Some(pair) },
            None => Run { stops: !looping, pair: None },
        }
    }
}
