//! Chooses the states that are worth direct code, since each costs build time.
//!
//! Each way out of the start state heads a *branch*, and the branches take turns, so that a large
//! rule cannot crowd out the others. Within a branch the likeliest state comes first. A state is as
//! unlikely as the bytes on the way to it are particular, so the loop of a fraction comes long before
//! the fifth byte of a date.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::characters::{Maps, Ways};
use super::pieces::Claims;
use super::places::Meaning;
use super::view::{View, bytes_to};
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Map};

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

    pub(super) fn targets(&self) -> Vec<StateId> {
        let mut targets = self.by_byte.iter().map(|&(target, _)| target).gather();
        targets.extend_from_slice(self.by_character());
        targets
    }

    pub(super) fn by_character(&self) -> &[StateId] {
        self.ways.as_ref().map_or(&[], |ways| &ways.targets)
    }

    /// The targets that may become hot, each with how unlikely the move to it is.
    fn rarities(&self) -> Vec<(u32, StateId)> {
        let is_wide = |bytes: ByteSet| (bytes & ByteSet::ASCII).is_empty();
        // In bytes, many ways beyond ASCII mean a Unicode class, with hundreds of states.
        let is_class = self.by_byte.iter().filter(|&&(_, bytes)| is_wide(bytes)).count() > 16;
        let rarity = |&(target, bytes): &(StateId, ByteSet)| match is_wide(bytes) {
            true => (!is_class).then_some((WIDE_RARITY, target)),
            false => Some((9 - bytes.len().ilog2(), target)),
        };
        let mut rarities = self.by_byte.iter().filter_map(rarity).gather();
        self.by_character().iter().map(|&target| (WIDE_RARITY, target)).gather_into(&mut rarities);
        rarities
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
        pieces: Option<&Claims>,
        mut room: usize,
        wanted: ByteSet,
    ) -> Self {
        let mut kinships = vec![Kinship::None; view.state_count()];
        if let Some(pieces) = pieces {
            note_kinships(view, pieces, &mut kinships);
        }
        let mut is_done: Vec<bool> =
            kinships.iter().map(|&kinship| kinship == Kinship::LookedUp).gather();
        let mut maps = Maps::new(view);
        let first_moves = moves_of(view, view.start, &mut maps);
        let firsts = pieces.map_or(&[][..], |pieces| &pieces.firsts);
        let mut loops: Vec<StateId> = firsts.iter().filter_map(|first| first.resume).gather();
        loops.sort_unstable();
        loops.dedup();
        loops.iter().for_each(|state| is_done[state.index()] = false);
        is_done[view.start.index()] = true;

        // Keywords are many, and are one branch. So are the ways beyond ASCII.
        let mut heads = loops.iter().map(|&state| (0, state)).gather();
        let is_wanted = |&(_, target): &(u32, StateId)| {
            let own = Some(bytes_to(&first_moves.by_byte, target)).filter(|own| !own.is_empty());
            !(own.unwrap_or(first_moves.wide) & wanted).is_empty()
        };
        first_moves.rarities().into_iter().filter(is_wanted).gather_into(&mut heads);
        let mut branches: Vec<Branch> = Vec::new();
        let (mut wide, mut keywords) = (Branch::new(), Branch::new());
        for head @ (rarity, state) in heads {
            match kinships[state.index()] {
                _ if rarity >= WIDE_RARITY => wide.push(Reverse(head)),
                Kinship::Bytewise => keywords.push(Reverse(head)),
                _ => branches.push(Branch::from([Reverse(head)])),
            }
        }
        let mut moves = Map::new();
        moves.get_or_insert_with(view.start, || first_moves);
        // So is all that only the start of a line leads to.
        let mut lines = Branch::new();
        if let Some(state) = view.line_start {
            let mut own = moves_of(view, state, &mut maps);
            own.by_byte.retain(|&(_, bytes)| !(bytes & view.contextual).is_empty());
            for head in own.rarities() {
                lines.push(Reverse(head));
            }
            moves.get_or_insert_with(state, || own);
        }
        branches.append(&mut vec![wide, keywords, lines]);
        while !branches.is_empty() {
            let mut branch = branches.remove(0);
            while let Some(Reverse((rarity, state))) = branch.pop() {
                // A state with no way out has no code.
                let size = usize::from(!view.live(state).is_empty());
                if size > room || std::mem::replace(&mut is_done[state.index()], true) {
                    continue;
                }
                let own = moves.get_or_insert_with(state, || moves_of(view, state, &mut maps));
                for (more, target) in own.rarities() {
                    branch.push(Reverse((rarity + more, target)));
                }
                room -= size;
                if size > 0 {
                    branches.push(branch);
                    break;
                }
            }
        }
        Self { moves, maps: maps.tables.values }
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
        (!kept).join(&mut moves.by_byte, target);
    } else if state == view.start || wants_map(state, &moves.by_byte) {
        moves.ways = maps.ways(view, state);
    }
    moves
}

/// Whether characters beyond ASCII are likely in `state`: it loops, or is in a word, or no ASCII
/// letter or digit goes on from it. Elsewhere, as in the midst of a date, they are not worth a map.
fn wants_map(state: StateId, by_byte: &[(StateId, ByteSet)]) -> bool {
    let has_letter = |bytes: ByteSet| bytes.iter().any(|byte| byte.is_ascii_alphanumeric());
    by_byte.iter().any(|&(target, bytes)| target == state || bytes.len() > 16)
        || !by_byte.iter().any(|&(_, bytes)| has_letter(bytes))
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

fn note_kinships(view: &View, pieces: &Claims, kinships: &mut [Kinship]) {
    for spelling in pieces.spellings.iter().filter(|spelling| !spelling[0].is_ascii_digit()) {
        let first = pieces.firsts[spelling[0] as usize];
        // Without a default the list may lack some tokens, such as most of `'.'`, and those need the same states.
        let has_unlisted = |length: usize| {
            let state = view.after(view.start, &spelling[..length]);
            view.successors(state).iter().any(|(_, bytes)| bytes.len() > 2)
        };
        let is_looked_up = first.is_looked_up
            && (first.default.meaning != Meaning::default()
                || !(1..spelling.len() + 1).any(has_unlisted))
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
}
