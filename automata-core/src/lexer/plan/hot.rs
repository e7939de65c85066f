//! Chooses the states that are worth direct code, since each costs build time.
//!
//! Each way out of the start state heads a *branch*, and the branches take turns, so that a large
//! rule cannot crowd out the others. Within a branch the likeliest state comes first. A state is as
//! unlikely as the bytes on the way to it are particular, so the loop of a fraction comes long before
//! the fifth byte of a date.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::characters::{self, Maps, Ways};
use super::pieces::Pieces;
use super::places::Meaning;
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::Map;

pub(super) const MOST_HOT_STATES: usize = 160;
/// The rarity of a move that only bytes beyond ASCII make.
const WIDE_RARITY: u32 = 16;

/// States that may become hot, the least rare first.
type Branch = BinaryHeap<Reverse<(u32, StateId)>>;

/// The ways out of a state.
pub(super) struct Moves {
    /// In a `str`, the lead byte of any wide character may be a move to a state that loops on all
    /// bytes beyond ASCII, and so takes the rest of the character.
    pub(super) by_byte: Vec<(StateId, ByteSet)>,
    /// The lead bytes on which the state does not die, and that `by_byte` lacks.
    pub(super) wide: ByteSet,
    /// Where their characters lead, unless they are left to the engine.
    pub(super) ways: Option<Ways>,
}

impl Moves {
    pub(super) fn is_empty(&self) -> bool {
        self.by_byte.is_empty() && self.wide.is_empty()
    }

    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> {
        self.by_byte.iter().map(|&(target, _)| target).chain(self.by_character().iter().copied())
    }

    fn by_character(&self) -> &[StateId] {
        self.ways.as_ref().map_or(&[], |ways| &ways.targets)
    }

    /// The targets that may become hot, each with how unlikely the move to it is.
    fn rarities(&self) -> impl Iterator<Item = (u32, StateId)> {
        let is_wide = |bytes: ByteSet| (bytes & ByteSet::ASCII).is_empty();
        // In bytes, many ways beyond ASCII mean a Unicode class, with hundreds of states.
        let is_class = self.by_byte.iter().filter(|&&(_, bytes)| is_wide(bytes)).count() > 16;
        let by_byte =
            self.by_byte.iter().filter_map(move |&(target, bytes)| match is_wide(bytes) {
                true => (!is_class).then_some((WIDE_RARITY, target)),
                false => Some((9 - bytes.len().ilog2(), target)),
            });
        by_byte.chain(self.by_character().iter().map(|&target| (WIDE_RARITY, target)))
    }
}

pub(super) struct HotStates {
    pub(super) moves: Map<StateId, Moves>,
    pub(super) maps: Vec<Vec<u8>>,
}

impl HotStates {
    /// At most `room` states, for the tokens whose first bytes are `wanted`.
    pub(super) fn choose(
        view: &View,
        pieces: Option<&Pieces>,
        mut room: usize,
        wanted: ByteSet,
    ) -> Self {
        let kinships = pieces.map_or_else(
            || vec![Kinship::None; view.state_count()],
            |pieces| kinships(view, pieces),
        );
        let mut is_done: Vec<bool> =
            kinships.iter().map(|&kinship| kinship == Kinship::LookedUp).collect();
        let mut maps = Maps::new(view);
        let first_moves = moves_of(view, view.start, &mut maps);
        let firsts = pieces.map_or(&[][..], |pieces| &pieces.firsts);
        let mut loops: Vec<StateId> = firsts.iter().filter_map(|first| first.resume).collect();
        loops.sort_unstable();
        loops.dedup();
        loops.iter().for_each(|state| is_done[state.index()] = false);
        is_done[view.start.index()] = true;

        // Keywords are many, and are one branch. So are the ways beyond ASCII.
        let heads = loops.into_iter().map(|state| (0, state)).chain(first_moves.rarities().filter(
            |&(_, target)| {
                let own = first_moves.by_byte.iter().find(|&&(known, _)| known == target);
                !(own.map_or(first_moves.wide, |&(_, bytes)| bytes) & wanted).is_empty()
            },
        ));
        let mut branches: VecDeque<Branch> = VecDeque::new();
        let (mut wide, mut keywords) = (Branch::new(), Branch::new());
        for head @ (rarity, state) in heads {
            match kinships[state.index()] {
                _ if rarity >= WIDE_RARITY => wide.push(Reverse(head)),
                Kinship::Bytewise => keywords.push(Reverse(head)),
                _ => branches.push_back(Branch::from([Reverse(head)])),
            }
        }
        let mut moves = Map::new();
        moves.get_or_insert_with(view.start, || first_moves);
        // So is all that only the start of a line leads to.
        let mut lines = Branch::new();
        if let Some(state) = view.line_start {
            let mut own = moves_of(view, state, &mut maps);
            own.by_byte.retain(|&(_, bytes)| !(bytes & view.contextual).is_empty());
            lines.extend(own.rarities().map(Reverse));
            moves.get_or_insert_with(state, || own);
        }
        branches.extend([wide, keywords, lines]);
        while let Some(mut branch) = branches.pop_front() {
            while let Some(Reverse((rarity, state))) = branch.pop() {
                // A state with no way out has no code.
                let size = usize::from(!view.live(state).is_empty());
                if size > room || std::mem::replace(&mut is_done[state.index()], true) {
                    continue;
                }
                let own = moves.get_or_insert_with(state, || moves_of(view, state, &mut maps));
                branch
                    .extend(own.rarities().map(|(more, target)| Reverse((rarity + more, target))));
                room -= size;
                if size > 0 {
                    branches.push_back(branch);
                    break;
                }
            }
        }
        Self { moves, maps: maps.tables.values }
    }

    /// Whether direct code can take all of `token`, from the state `start`.
    pub(super) fn covers(
        &self,
        view: &View,
        pieces: Option<&Pieces>,
        start: StateId,
        token: &[u8],
    ) -> bool {
        let resumed = pieces.and_then(|pieces| {
            let word = pieces.cuts.classes.word;
            let length = token.iter().take_while(|&&byte| word.contains(byte)).count();
            let blockers = pieces.claim(&token[..length])?.blockers;
            let resume = pieces.firsts[token[0] as usize].resume?;
            (!blockers.contains(*token.get(length)?)).then_some((resume, &token[length..]))
        });
        let (mut state, mut rest) = resumed.unwrap_or((start, token));
        while let (Some(moves), Some(&byte)) = (self.moves.get(&state), rest.first()) {
            let by_byte = moves.by_byte.iter().find(|(_, bytes)| bytes.contains(byte));
            let step = by_byte.map(|&(target, _)| (target, 1)).or_else(|| {
                let character = rest.get(..byte.leading_ones() as usize).filter(|_| byte > 127)?;
                Some((
                    characters::follow(view, state, moves.ways.as_ref()?, character)?,
                    character.len(),
                ))
            });
            let Some((target, length)) = step else { return false };
            (state, rest) = (target, &rest[length..]);
        }
        self.moves.get(&state).is_some()
    }
}

fn moves_of(view: &View, state: StateId, maps: &mut Maps) -> Moves {
    let kept = if view.utf8 { ByteSet::ASCII } else { ByteSet::ALL };
    let mut by_byte = view.successors(state);
    by_byte.retain_mut(|(_, bytes)| {
        *bytes = *bytes & kept;
        !bytes.is_empty()
    });
    let mut moves = Moves { by_byte, wide: view.live(state) - kept, ways: None };
    if moves.wide.is_empty() {
        return moves;
    }
    let taken_whole = view
        .after_any_wide_char(state)
        .filter(|&target| target == state || view.after_any_wide_char(target) == Some(target));
    if let Some(target) = taken_whole {
        moves.wide = ByteSet::EMPTY;
        match moves.by_byte.iter_mut().find(|(known, _)| *known == target) {
            Some((_, bytes)) => *bytes |= !kept,
            None => moves.by_byte.push((target, !kept)),
        }
    } else if state == view.start || wants_map(state, &moves.by_byte) {
        moves.ways = maps.ways(view, state);
    }
    moves
}

/// Whether characters beyond ASCII are likely in `state`: it loops, or is in a word, or no ASCII
/// letter or digit goes on from it. Elsewhere, as in the midst of a date, they are not worth a map.
fn wants_map(state: StateId, by_byte: &[(StateId, ByteSet)]) -> bool {
    by_byte.iter().any(|&(target, bytes)| target == state || bytes.len() > 16)
        || !by_byte
            .iter()
            .flat_map(|(_, bytes)| bytes.iter())
            .any(|byte| byte.is_ascii_alphanumeric())
}

/// What a state has to do with keywords.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kinship {
    None,
    /// It leads only to words that direct code looks up, and so needs no code.
    LookedUp,
    /// It also leads to one that ASCII can block, as `"` does `b`, and that is then walked from its start.
    Bytewise,
}

fn kinships(view: &View, pieces: &Pieces) -> Vec<Kinship> {
    let mut kinships = vec![Kinship::None; view.state_count()];
    for spelling in pieces.spellings.iter().filter(|spelling| !spelling[0].is_ascii_digit()) {
        let first = pieces.firsts[spelling[0] as usize];
        // Without a default the list may lack some tokens, such as most of `'.'`, and those need the same states.
        let has_unlisted = |length: usize| {
            let state = view.after(view.start, &spelling[..length]);
            view.successors(state).iter().any(|(_, bytes)| bytes.len() > 2)
        };
        let is_looked_up = first.is_looked_up
            && (first.default.meaning != Meaning::default()
                || !(1..=spelling.len()).any(has_unlisted))
            && pieces.claim(spelling).is_some_and(|claim| {
                claim.meaning != Meaning::default() && (claim.blockers & ByteSet::ASCII).is_empty()
            });
        let kinship = if is_looked_up { Kinship::LookedUp } else { Kinship::Bytewise };
        let mut state = view.start;
        for &byte in spelling.iter().take_while(|&&byte| pieces.cuts.classes.word.contains(byte)) {
            state = view.next(state, byte);
            if view.next(state, byte) != state {
                kinships[state.index()] = kinship.max(kinships[state.index()]);
            }
        }
    }
    kinships
}
