//! Proves what the pieces of a window mean.
//!
//! The pieces that start with one byte form a regular language. Running the DFA over all of them
//! shows whether they are all one token but for a finite list. For `w` in C they are: identifiers,
//! but for `while`. Such a byte gets a *default*, and its exceptions go into the hash table.

use super::cuts::{Cuts, LONGEST_PIECE, Phase, settle};
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::lexer::grammar::ActionId;

/// The most entries that the hash table is given.
const MOST_LITERALS: usize = 8_000;
/// Without an identifier rule, windows pay from this many keywords on.
const FEWEST_KEYWORDS: usize = 24;

/// What is known of the pieces that start with one byte.
#[derive(Clone, Copy, Debug)]
pub(super) struct First {
    /// The action of each such piece that is not among the literals.
    pub(super) default: Option<ActionId>,
    /// The bytes before which such a piece might not be a whole token.
    pub(super) blockers: ByteSet,
}

pub(super) struct Pieces {
    pub(super) cuts: Cuts,
    /// By byte.
    pub(super) firsts: Vec<First>,
    /// Every piece that differs from its first byte's default, up to case where `folds` is set.
    pub(super) literals: Vec<Vec<u8>>,
    pub(super) folds: bool,
}

/// A DFA state, with the phase of the piece that led to it.
pub(super) type Place = (Phase, StateId);

impl Pieces {
    pub(super) fn prove(view: &View, cuts: Cuts) -> Self {
        let graph = Graph::new(view, &cuts);
        let mut search = Search {
            view,
            cuts: &cuts,
            graph: &graph,
            path: Vec::new(),
            places: Vec::new(),
            found: Vec::new(),
            room: 0,
            most: 0,
            folds: false,
        };
        let mut firsts = vec![First { default: None, blockers: ByteSet::ALL }; 256];
        for byte in (ByteSet::ASCII - view.contextual).iter() {
            let root = (cuts.first_phase(byte), view.next(view.start, byte));
            let known = search.found.len();
            let default = match cuts.extenders(root.0).iter().last() {
                _ if root.0 == Phase::Glue => None,
                Some(rest) => view.action(settle(view, byte, rest)),
                None => view.action(root.1),
            };
            // Each keyword has a state of its own, so many more exceptions than states are no keywords.
            let room = (known + 64 + view.state_count()).min(MOST_LITERALS);
            let default = default.filter(|_| search.list(byte, root, default, room));
            if default.is_none()
                && !search.list(byte, root, None, room)
                && view.action(root.1).is_some()
            {
                search.found.push(vec![byte]);
            }
            if default.is_some() || search.found.len() > known {
                firsts[byte as usize] = First { default, blockers: graph.node(root).blockers };
            }
        }
        let (literals, folds) = (search.found, search.folds);
        Self { cuts, firsts, literals, folds }
    }

    pub(super) fn pay_off(&self) -> bool {
        let is_word = |byte: u8| matches!(self.cuts.first_phase(byte), Phase::Word | Phase::Sigil);
        let has_identifiers = (0..128).any(|byte| {
            is_word(byte) && !byte.is_ascii_digit() && self.firsts[byte as usize].default.is_some()
        });
        has_identifiers || self.literals.len() >= FEWEST_KEYWORDS
    }

    /// Whether a window settles `token`, if no blocker follows.
    pub(super) fn settles(&self, view: &View, token: &[u8]) -> bool {
        let Some((&first, rest)) = token.split_first() else {
            return false;
        };
        if self.cuts.drops_space && token.iter().all(|&byte| self.cuts.space.contains(byte)) {
            return true;
        }
        let extend = |phase: Phase, &byte: &u8| {
            self.cuts.extenders(phase).contains(byte).then(|| self.cuts.next_phase(phase, byte))
        };
        let is_listed = |literal: &Vec<u8>| {
            literal == token || self.folds && literal.eq_ignore_ascii_case(token)
        };
        let First { default, blockers } = self.firsts[first as usize];
        rest.iter().try_fold(self.cuts.first_phase(first), extend).is_some()
            && !(blockers.contains(b' ') && blockers.contains(b';'))
            && (default.is_some() && default == view.action(view.walk(view.start, token))
                || self.literals.iter().any(is_listed))
    }
}

/// Every place that some piece reaches, with a summary of all that lies beyond it.
struct Graph {
    /// By state and phase.
    numbers: Vec<[u32; Phase::ALL.len()]>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Node {
    action: Option<ActionId>,
    /// Whether some longer piece has another action.
    mixed: bool,
    /// The bytes that could lengthen, or cast doubt on, this or a longer piece that accepts.
    blockers: ByteSet,
}

impl Graph {
    const ABSENT: u32 = u32::MAX;

    fn new(view: &View, cuts: &Cuts) -> Self {
        // Glue bytes of one class can still lead to different phases.
        let moves = Phase::ALL.map(|phase| match phase {
            Phase::Glue => cuts.glue_second.iter().collect(),
            _ => view.representatives(cuts.extenders(phase)),
        });
        let mut numbers = vec![[Self::ABSENT; Phase::ALL.len()]; view.state_count()];
        let mut places: Vec<Place> = Vec::new();
        let mut sources: Vec<Vec<usize>> = Vec::new();
        let slots = &mut numbers[..];
        let mut reach = |place: Place, source: Option<usize>, places: &mut Vec<Place>| {
            let number = &mut slots[place.1.index()][place.0 as usize];
            if *number == Self::ABSENT {
                *number = places.len() as u32;
                places.push(place);
                sources.push(Vec::new());
            }
            let known = &mut sources[*number as usize];
            if let Some(source) = source
                && known.last() != Some(&source)
            {
                known.push(source);
            }
        };
        (0..128).for_each(|byte| {
            reach((cuts.first_phase(byte), view.next(view.start, byte)), None, &mut places)
        });
        let mut nodes: Vec<Node> = Vec::new();
        while let Some(&(phase, state)) = places.get(nodes.len()) {
            let mut last = usize::MAX;
            for &byte in &moves[phase as usize] {
                let target = view.next(state, byte);
                if target.index() != last || matches!(phase, Phase::Glue) {
                    last = target.index();
                    reach((cuts.next_phase(phase, byte), target), Some(nodes.len()), &mut places);
                }
            }
            let action = view.action(state);
            // A byte that lengthens the piece never follows it.
            let blockers = action.map_or(ByteSet::EMPTY, |_| {
                (view.live(state) | view.doubtful(state)) - cuts.extenders(phase)
            });
            nodes.push(Node { action, mixed: false, blockers });
        }

        let mut pending: Vec<usize> = (0..nodes.len()).collect();
        while let Some(number) = pending.pop() {
            let later = nodes[number];
            for &source in &sources[number] {
                let node = &mut nodes[source];
                let summary = (
                    node.mixed || later.mixed || later.action != node.action,
                    node.blockers | later.blockers,
                );
                if summary != (node.mixed, node.blockers) {
                    (node.mixed, node.blockers) = summary;
                    pending.push(source);
                }
            }
        }
        Self { numbers, nodes }
    }

    #[inline(always)]
    fn node(&self, (phase, state): Place) -> &Node {
        &self.nodes[self.numbers[state.index()][phase as usize] as usize]
    }
}

/// A depth-first listing of pieces.
struct Search<'a> {
    view: &'a View<'a>,
    cuts: &'a Cuts,
    graph: &'a Graph,
    path: Vec<u8>,
    places: Vec<Place>,
    found: Vec<Vec<u8>>,
    /// The steps left, so that a grammar with no short list costs little time.
    room: usize,
    most: usize,
    folds: bool,
}

impl Search<'_> {
    /// Lists the pieces from `first` whose action is not `default`. Fails if they are too many.
    /// Without a default the list need not be complete, and keeps to keywords and operators.
    fn list(&mut self, first: u8, root: Place, default: Option<ActionId>, most: usize) -> bool {
        let (known, folded) = (self.found.len(), self.folds);
        (self.path, self.room, self.most) = (vec![first], 8 * most.saturating_sub(known) + 1, most);
        self.places.clear();
        let complete = self.visit(root, default);
        if !complete {
            self.found.truncate(known);
            self.folds = folded;
        }
        complete
    }

    fn visit(&mut self, place: Place, default: Option<ActionId>) -> bool {
        let node = self.graph.node(place);
        if !node.mixed && node.action == default {
            return true;
        }
        if self.places.contains(&place) || self.path.len() == LONGEST_PIECE {
            return default.is_none();
        }
        let Some(room) = self.room.checked_sub(1).filter(|_| self.found.len() < self.most) else {
            return false;
        };
        self.room = room;
        if node.action != default {
            self.found.push(self.path.clone());
        }
        self.places.push(place);
        let complete = self.branches(place, default).into_iter().all(|(byte, target, has_twin)| {
            let known = self.found.len();
            self.path.push(byte);
            let complete = self.visit(target, default);
            self.path.pop();
            self.folds |= has_twin && self.found.len() > known;
            complete
        });
        self.places.pop();
        complete
    }

    /// The ways on from a place that may lead to a listed piece. Where both cases of a letter lead
    /// to one state, only the lower is given, and is marked as having a twin.
    fn branches(&self, (phase, state): Place, default: Option<ActionId>) -> Vec<(u8, Place, bool)> {
        let extenders = self.cuts.extenders(phase);
        let mut branches = Vec::new();
        let (mut byte, mut boring) = (0u8, usize::MAX);
        while byte < 128 {
            let target = self.view.next(state, byte);
            if target.index() != boring && extenders.contains(byte) {
                let place = (self.cuts.next_phase(phase, byte), target);
                let node = self.graph.node(place);
                let twin = byte ^ 0x20;
                let has_twin = byte.is_ascii_alphabetic()
                    && phase != Phase::Glue
                    && extenders.contains(twin)
                    && self.view.next(state, twin) == target;
                if !node.mixed && node.action == default && phase != Phase::Glue {
                    boring = target.index();
                } else if !(has_twin && byte.is_ascii_uppercase()) {
                    branches.push((byte, place, has_twin));
                }
            }
            byte += 1;
        }
        if default.is_none() && phase != Phase::Glue {
            let fan = |target: Place| branches.iter().filter(|branch| branch.1 == target).count();
            branches = branches.iter().copied().filter(|branch| fan(branch.1) == 1).collect();
        }
        branches
    }
}
