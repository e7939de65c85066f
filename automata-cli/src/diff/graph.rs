//! Two [readings](super::reading) side by side, over every input.
//!
//! A node is a *goal* if the items have differed on the way, and the input can end there. Every input on which the
//! lexers differ leads to one. So with no goal they are the same. Some inputs may lead to one in vain, since a node
//! holds only the top of the two stacks: a pop goes back to any *frame* that a push has ever left below.

use std::collections::VecDeque;
use std::rc::Rc;

use automata_rt::__private::tables::engine::Neighbor;
use rustc_hash::FxHashMap;

use super::reading::{Place, Reader, Reading, Step, Token};
use super::{Pair, end_items};
use crate::alphabet::Rest;

/// Most differences lie near the start, so the graph is built with each of these limits on its edges in turn.
const MOST_EDGES: [usize; 3] = [20_000, 400_000, 4_000_000];
/// The beginnings of inputs that are looked at, before the search gives up.
const MOST_WALKED: usize = 50_000;
/// How many frames a place may need, and by how many the stacks may differ.
const MOST_FRAMES: usize = 3;
const MOST_HINTS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    readings: [ReadingId; 2],
    previous: Neighbor,
    rest: Rest,
    has_base: bool,
    /// Whether the present tokens have started together.
    is_aligned: bool,
    has_differed: bool,
}

/// The modes that the two have saved together, and whether there was more below.
type Frame = ([u8; 2], bool);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NodeId(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ReadingId(u32);

struct Graph {
    /// By node. Those of one byte are together.
    edges: Vec<Vec<(u8, NodeId)>>,
    /// By node, the bytes to the nearest goal.
    distances: Vec<Option<usize>>,
    /// It has every input that is shorter than this.
    depth: usize,
}

pub(super) enum Search {
    Same,
    /// The shortest input that leads to a goal, and on which they really differ.
    Found(Vec<u8>),
    /// With inputs that lead to a goal in vain. None below the length `shortest` shows a difference.
    Open {
        hints: Vec<Vec<u8>>,
        shortest: usize,
    },
}

/// The readings of one lexer, and what is known of their steps.
#[derive(Default)]
struct Side {
    readings: Vec<Reading>,
    ids: FxHashMap<Reading, ReadingId>,
    steps: FxHashMap<(ReadingId, Place), Steps>,
    edits: FxHashMap<(ReadingId, Edit), ReadingId>,
}

/// What the graph does to a reading, besides its steps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Edit {
    /// Puts a mode back under the stack.
    PutUnder(u8),
    /// Takes so many from there.
    TakeFromUnder(usize),
    /// The items have differed, so only the duties count, and perhaps the token.
    Forget { keeps_token: bool },
}

/// Each with the reading that it leads to.
type Steps = Rc<[(Step, ReadingId)]>;

impl Side {
    fn intern(&mut self, reading: Reading) -> ReadingId {
        *self.ids.entry(reading).or_insert_with_key(|reading| {
            self.readings.push(reading.clone());
            ReadingId(self.readings.len() as u32 - 1)
        })
    }

    fn edited(&mut self, id: ReadingId, edit: Edit) -> ReadingId {
        if let Some(&known) = self.edits.get(&(id, edit)) {
            return known;
        }
        let mut reading = self.readings[id.0 as usize].clone();
        match edit {
            Edit::PutUnder(mode) => reading.modes.insert(0, mode),
            Edit::TakeFromUnder(count) => _ = reading.modes.drain(..count),
            Edit::Forget { keeps_token: true } => reading.modes = vec![0],
            Edit::Forget { .. } => (reading.modes, reading.token) = (vec![0], Token::Done),
        }
        let edited = self.intern(reading);
        self.edits.insert((id, edit), edited);
        edited
    }
}

struct Builder<'a> {
    pair: &'a Pair<'a>,
    frames: Vec<Frame>,
    sides: [Side; 2],
}

/// Lexes the inputs that lead to a goal, the shortest first. Unless it `can_prove` anything, a small graph will do.
pub(super) fn search(pair: &Pair, can_prove: bool) -> Search {
    let mut builder = Builder { pair, frames: Vec::new(), sides: Default::default() };
    let (mut hints, mut shortest, mut room) = (Vec::new(), 0, MOST_WALKED);
    for most_edges in MOST_EDGES.into_iter().take(if can_prove { MOST_EDGES.len() } else { 1 }) {
        let graph = builder.build(most_edges);
        match graph.distances[0] {
            None if graph.depth == usize::MAX => return Search::Same,
            nearest => shortest = shortest.max(nearest.unwrap_or(usize::MAX).min(graph.depth)),
        }
        while shortest < graph.depth {
            let found =
                graph.walk(&mut Vec::new(), &[NodeId(0)], shortest, &mut room, &mut |text| {
                    hints.extend((hints.len() < MOST_HINTS).then(|| text.to_vec()));
                    pair.differ_on(text)
                });
            match found {
                Some(text) => return Search::Found(text),
                None if room == 0 => return Search::Open { hints, shortest },
                None => shortest += 1,
            }
        }
    }
    Search::Open { hints, shortest }
}

impl Graph {
    /// The first input that `is_real`, among those that go on from `text` at these `nodes` to a goal in `left` bytes.
    fn walk(
        &self,
        text: &mut Vec<u8>,
        nodes: &[NodeId],
        left: usize,
        room: &mut usize,
        is_real: &mut dyn FnMut(&[u8]) -> bool,
    ) -> Option<Vec<u8>> {
        *room = room.checked_sub(1)?;
        let Some(left) = left.checked_sub(1) else { return is_real(text).then(|| text.clone()) };
        let mut moves: Vec<(u8, Vec<NodeId>)> = Vec::new();
        for &(byte, target) in nodes.iter().flat_map(|node| &self.edges[node.0 as usize]) {
            if self.distances[target.0 as usize].is_some_and(|distance| distance <= left) {
                match moves.iter_mut().rfind(|(known, _)| *known == byte) {
                    Some((_, targets)) => {
                        targets.extend((!targets.contains(&target)).then_some(target))
                    }
                    None => moves.push((byte, vec![target])),
                }
            }
        }
        moves.into_iter().find_map(|(byte, targets)| {
            text.push(byte);
            let found = self.walk(text, &targets, left, room, is_real);
            text.pop();
            found
        })
    }
}

impl Builder<'_> {
    fn build(&mut self, most_edges: usize) -> Graph {
        loop {
            let (known, graph) = (self.frames.len(), self.explore(most_edges));
            if self.frames.len() == known {
                return graph;
            }
        }
    }

    /// The graph with the frames that are known when each node is reached.
    fn explore(&mut self, most_edges: usize) -> Graph {
        let pair = self.pair;
        let readings = [0, 1].map(|side| self.sides[side].intern(Reading::new(pair.modes[side])));
        let first = Node {
            readings,
            previous: Neighbor::Edge,
            rest: Rest::NONE,
            has_base: false,
            is_aligned: true,
            has_differed: false,
        };
        let (mut ids, mut nodes) = (FxHashMap::from_iter([(first, NodeId(0))]), vec![(first, 0)]);
        let (mut edges, mut goals, mut count, mut targets) =
            (Vec::new(), Vec::new(), 0, Vec::new());
        while let Some(&(node, depth)) = nodes.get(edges.len()).filter(|_| count < most_edges) {
            let mut own = Vec::new();
            for &byte in &pair.symbols {
                self.add_successors(node, Some(byte), 0, &mut targets);
                for target in targets.drain(..) {
                    let id = ids.entry(target).or_insert_with(|| {
                        nodes.push((target, depth + 1));
                        NodeId(nodes.len() as u32 - 1)
                    });
                    own.push((byte, *id));
                }
            }
            self.add_successors(node, None, 0, &mut targets);
            goals.extend(targets.drain(..).any(|end| end.has_differed).then_some(edges.len()));
            count += own.len();
            edges.push(own);
        }
        let depth = nodes.get(edges.len()).map_or(usize::MAX, |&(_, depth)| depth);
        edges.resize(nodes.len(), Vec::new());
        Graph { distances: distances(&edges, goals), edges, depth }
    }

    fn steps(&mut self, side: usize, id: ReadingId, place: Place) -> Steps {
        let (lexer, side) = (self.pair.lexers[side], &mut self.sides[side]);
        if let Some(steps) = side.steps.get(&(id, place)) {
            return steps.clone();
        }
        let steps = Reader::steps(lexer, &side.readings[id.0 as usize], place).into_iter();
        let steps: Steps = steps.map(|step| (step.clone(), side.intern(step.reading))).collect();
        side.steps.insert((id, place), steps.clone());
        steps
    }

    /// Adds the nodes after `next`, or at the end of the input. `node` has had `depth` frames put back under it.
    fn add_successors(
        &mut self,
        node: Node,
        next: Option<u8>,
        depth: usize,
        nodes: &mut Vec<Node>,
    ) {
        let is_between_characters = node.rest == Rest::NONE;
        let rest = match next {
            Some(byte) => node.rest.after_in(self.pair.utf8, byte),
            None => is_between_characters.then_some(node.rest),
        };
        let Some(rest) = rest else { return };
        let place =
            Place { previous: node.previous, next, is_between_characters, has_base: node.has_base };
        let [ones, others] = [0, 1].map(|side| self.steps(side, node.readings[side], place));
        if depth < MOST_FRAMES && ones.iter().chain(others.iter()).any(|(step, _)| step.needs_base)
        {
            for (modes, has_base) in self.frames.clone() {
                let readings = [0, 1].map(|side| {
                    self.sides[side].edited(node.readings[side], Edit::PutUnder(modes[side]))
                });
                self.add_successors(Node { readings, has_base, ..node }, next, depth + 1, nodes);
            }
        } else {
            for one in ones.iter() {
                nodes.extend(
                    others.iter().filter_map(|other| self.join(node, [one, other], next, rest)),
                );
            }
        }
    }

    /// The node after these two `steps` from `node`, if they can go together.
    fn join(
        &mut self,
        node: Node,
        steps: [&(Step, ReadingId); 2],
        next: Option<u8>,
        rest: Rest,
    ) -> Option<Node> {
        let [(one, _), (other, _)] = steps;
        let share_closer = node.is_aligned
            && one.closer.map(|(closer, _)| closer) == other.closer.map(|(closer, _)| closer);
        let choose_otherwise = share_closer && one.closer != other.closer
            || one.is_too_deep.zip(other.is_too_deep).is_some_and(|(one, other)| one != other);
        // Frames that both pop change nothing, so a shorter stack has led to the same nodes.
        if !node.has_differed && (choose_otherwise || one.needs_base && other.needs_base) {
            return None;
        }
        let (stacks, mut has_base) = (steps.map(|(step, _)| &step.reading.modes), node.has_base);
        let shared = if node.has_differed { 0 } else { stacks[0].len().min(stacks[1].len()) - 1 };
        for depth in 0..shared {
            let frame = (stacks.map(|modes| modes[depth]), std::mem::replace(&mut has_base, true));
            self.frames.extend((!self.frames.contains(&frame)).then_some(frame));
        }
        let [depth, other_depth] = stacks.map(Vec::len);
        let ends = || {
            [0, 1].map(|side| {
                stacks[side].last().map(|&mode| end_items(self.pair.lexers[side], mode))
            })
        };
        let has_differed = node.has_differed
            || one.ended != other.ended
            || one.ended.is_some() && !node.is_aligned
            || !share_closer && (one.closer.is_some() || other.closer.is_some())
            || one.needs_base != other.needs_base
            // One stack would be full sooner.
            || depth.abs_diff(other_depth) > if has_base { 0 } else { MOST_FRAMES }
            || next.is_none() && matches!(ends(), [one, other] if one != other);
        let readings = [0, 1].map(|side| match steps[side] {
            (step, id) if has_differed => {
                // Any other token ends somehow, whatever follows.
                let keeps_token = !step.has_started
                    && matches!(
                        step.reading.token,
                        Token::Matching { has_passed_a_match: true, .. }
                    );
                self.sides[side].edited(*id, Edit::Forget { keeps_token })
            }
            (_, id) if shared > 0 => self.sides[side].edited(*id, Edit::TakeFromUnder(shared)),
            (_, id) => *id,
        });
        Some(Node {
            readings,
            previous: next.map_or(Neighbor::Edge, Neighbor::of),
            rest,
            has_base: has_base && !has_differed,
            is_aligned: !has_differed
                && one.has_started == other.has_started
                && (one.has_started || node.is_aligned),
            has_differed,
        })
    }
}

fn distances(edges: &[Vec<(u8, NodeId)>], goals: Vec<usize>) -> Vec<Option<usize>> {
    let mut sources = vec![Vec::new(); edges.len()];
    for (source, own) in edges.iter().enumerate() {
        own.iter().for_each(|(_, target)| sources[target.0 as usize].push(source));
    }
    let (mut distances, mut pending) =
        (vec![None; edges.len()], VecDeque::from_iter(goals.into_iter().map(|goal| (goal, 0))));
    while let Some((node, distance)) = pending.pop_front() {
        if distances[node].is_none() {
            distances[node] = Some(distance);
            pending.extend(
                std::mem::take(&mut sources[node]).into_iter().map(|source| (source, distance + 1)),
            );
        }
    }
    distances
}
