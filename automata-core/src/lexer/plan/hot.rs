//! Chooses the states that are worth direct code, since each costs build time.

use std::collections::{BTreeMap, VecDeque};

use super::letters::Letters;
use super::pieces::Pieces;
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;

const MOST_HOT_STATES: usize = 160;

/// Where a set of bytes leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    State(StateId),
    /// For the characters among the state's [`Letters`]. The others are left to the engine.
    Letter(StateId),
    Engine,
}

impl Target {
    pub(super) fn state(self) -> Option<StateId> {
        match self {
            Self::State(state) | Self::Letter(state) => Some(state),
            Self::Engine => None,
        }
    }
}

pub(super) struct HotStates {
    /// The moves of each hot state. In a `str`, the lead byte of any wide character may be a move
    /// to a state that loops on all bytes beyond ASCII, and so takes the rest of the character.
    pub(super) moves: BTreeMap<StateId, Vec<(Target, ByteSet)>>,
    pub(super) letters: BTreeMap<StateId, Letters>,
}

/// How much a state deserves direct code, most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    Plain,
    /// On the way to a keyword, but also to something that no window settles, as `b` is to `b"…"`.
    SharedPrefix,
    /// On the way to keywords and identifiers alone, which windows settle.
    None,
}

impl HotStates {
    pub(super) fn choose(view: &View, pieces: Option<&Pieces>) -> Self {
        let merits = pieces
            .map_or_else(|| vec![Merit::Plain; view.state_count()], |pieces| merits(view, pieces));
        let (mut moves, mut letters) = (BTreeMap::new(), BTreeMap::new());
        let mut seen = vec![false; view.state_count()];
        seen[view.start.index()] = true;
        let mut queues = [VecDeque::from([view.start]), VecDeque::new(), VecDeque::new()];
        let mut room = MOST_HOT_STATES;
        while let Some(state) = queues.iter_mut().find_map(VecDeque::pop_front) {
            let mut own = moves_of(view, state);
            if !own.is_empty() {
                let Some(left) = room.checked_sub(1) else { continue };
                room = left;
            }
            if let Some((Target::Engine, _)) = own.last()
                && let Some((target, set)) =
                    Letters::find(view, state, own.iter().filter_map(|(target, _)| target.state()))
            {
                own.pop();
                own.push((Target::Letter(target), !ByteSet::ASCII));
                letters.insert(state, set);
            }
            let wide_targets =
                own.iter().filter(|(_, bytes)| (*bytes & ByteSet::ASCII).is_empty()).count();
            for &(target, bytes) in &own {
                let Some(target) = target.state() else { continue };
                let is_wide = (bytes & ByteSet::ASCII).is_empty() && !view.utf8;
                // Many ways beyond ASCII mean a Unicode class, with hundreds of states.
                if merits[target.index()] != Merit::None
                    && !(is_wide && wide_targets > 16)
                    && !std::mem::replace(&mut seen[target.index()], true)
                {
                    queues[if is_wide { 2 } else { merits[target.index()] as usize }]
                        .push_back(target);
                }
            }
            moves.insert(state, own);
        }
        Self { moves, letters }
    }

    /// Whether direct code can walk all of `token`.
    pub(super) fn covers(&self, view: &View, token: &[u8]) -> bool {
        let step = |state: StateId, &byte: &u8| {
            self.moves.get(&state)?.iter().find(|(_, bytes)| bytes.contains(byte))?.0.state()
        };
        let end =
            token.iter().try_fold(view.start, step).filter(|state| self.moves.contains_key(state));
        end == Some(view.walk(view.start, token))
    }
}

fn moves_of(view: &View, state: StateId) -> Vec<(Target, ByteSet)> {
    let kept = if view.utf8 { ByteSet::ASCII } else { ByteSet::ALL };
    let successors = view.successors(state).into_iter();
    let mut moves: Vec<(Target, ByteSet)> = successors
        .map(|(target, bytes)| (Target::State(target), bytes & kept))
        .filter(|(_, bytes)| !bytes.is_empty())
        .collect();
    if !(view.live(state) - kept).is_empty() {
        let taken_whole = view
            .after_any_wide_char(state)
            .filter(|&target| target == state || view.after_any_wide_char(target) == Some(target));
        let target = taken_whole.map_or(Target::Engine, Target::State);
        match moves.iter_mut().find(|(known, _)| *known == target) {
            Some((_, bytes)) => *bytes |= !kept,
            None => moves.push((target, !kept)),
        }
    }
    moves
}

fn merits(view: &View, pieces: &Pieces) -> Vec<Merit> {
    let word = pieces.cuts.word;
    let mut merits = vec![Merit::Plain; view.state_count()];
    // For a state in a keyword: whether it loops, and whether it can leave the word.
    let mut traits: Vec<Option<(bool, bool)>> = vec![None; view.state_count()];
    let keywords = pieces.literals.iter().filter(|literal| {
        !literal[0].is_ascii_digit() && literal.iter().all(|&byte| word.contains(byte))
    });
    for keyword in keywords {
        let path: Vec<StateId> = (keyword.iter())
            .scan(view.start, |state, &byte| {
                *state = view.next(*state, byte);
                Some(*state)
            })
            .collect();
        // Without a default, identifiers pass through these states too.
        let mut shared =
            pieces.firsts[keyword[0] as usize].default.is_none() && view.action(path[0]).is_some();
        for (&state, &byte) in path.iter().zip(keyword).rev() {
            let known = &mut traits[state.index()];
            let (loops, leaves) = *known.get_or_insert_with(|| {
                (
                    view.next(state, byte) == state,
                    !((view.live(state) & ByteSet::ASCII) - word).is_empty(),
                )
            });
            shared |= leaves;
            let merit = &mut merits[state.index()];
            if !loops && *merit != Merit::SharedPrefix {
                *merit = if shared { Merit::SharedPrefix } else { Merit::None };
            }
        }
    }
    merits
}
