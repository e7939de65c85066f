//! Chooses the byte classes by which a window is cut into pieces.
//!
//! These are guesses at the usual shape of tokens. A bad guess costs speed and never a wrong
//! token, because what a piece means is proved afterwards.

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;

/// No piece is longer, and no keyword outlasts a word of this length.
pub(super) const LONGEST_PIECE: usize = 64;
/// A state that takes more bytes than this is inside a string or the like, not an operator.
const WIDEST_OPERATOR_STATE: usize = 32;

/// Sets of ASCII bytes. They are disjoint, but that `digit` may lie within `word`, and the two
/// `glue` sets may overlap. `automata-rt` cuts by the same rules as [`Cuts::extenders`].
#[derive(Debug)]
pub(super) struct Cuts {
    pub(super) word: ByteSet,
    pub(super) digit: ByteSet,
    pub(super) space: ByteSet,
    /// Joins a word that follows it and does not start with a digit.
    pub(super) sigil: ByteSet,
    /// Joins a `glue_second` that follows it.
    pub(super) glue_first: ByteSet,
    pub(super) glue_second: ByteSet,
    /// Whether the leading digits of a word are a piece of their own.
    pub(super) splits_numbers: bool,
    /// Whether `space` is stepped over, where otherwise each run of it is a piece.
    pub(super) drops_space: bool,
}

/// What kind of piece the bytes so far make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Word,
    Number,
    Space,
    Sigil,
    Glue,
    Complete,
}

impl Phase {
    pub(super) const ALL: [Self; 6] =
        [Self::Word, Self::Number, Self::Space, Self::Sigil, Self::Glue, Self::Complete];
}

impl Cuts {
    /// `None` where words run on through blanks, as in the text of a template.
    pub(super) fn choose(view: &View, blanks: ByteSet) -> Option<Self> {
        let word = word_bytes(view);
        if word.contains(b' ') {
            return None;
        }
        let space = if blanks.is_empty() {
            ascii_loop(view, view.walk(view.start, b"  ")) - word
        } else {
            blanks
        };
        let word = word - space;
        let digits = ByteSet::matching(|byte| byte.is_ascii_digit()) - space;
        let digit = if (digits & word).is_empty() { digits } else { digits & word };
        let others = ByteSet::ASCII - word - digit - space;

        let letter = (word - digit).iter().last()?;
        let leads_word = |&byte: &u8| {
            let tail = ascii_loop(view, settle(view, byte, letter));
            (word - tail).is_empty() && !tail.contains(b' ')
        };
        let sigil = others.iter().filter(leads_word).collect();
        // Were CRLF a pair, every operator at the end of a line would be joined to it.
        let (glue_first, glue_second) = operator_pairs(
            view,
            (others - sigil) & ByteSet::matching(|byte| byte.is_ascii_graphic()),
        );
        let splits_numbers =
            !digit.iter().all(|byte| keeps_its_action(view, view.next(view.start, byte), word));
        Some(Self {
            word,
            digit,
            space,
            sigil,
            glue_first,
            glue_second,
            splits_numbers,
            drops_space: !blanks.is_empty(),
        })
    }

    pub(super) fn first_phase(&self, byte: u8) -> Phase {
        if self.digit.contains(byte) && (self.splits_numbers || !self.word.contains(byte)) {
            Phase::Number
        } else if self.word.contains(byte) {
            Phase::Word
        } else if self.space.contains(byte) && !self.drops_space {
            Phase::Space
        } else if self.sigil.contains(byte) {
            Phase::Sigil
        } else {
            self.next_phase(Phase::Glue, byte)
        }
    }

    /// The bytes that lengthen a piece in `phase`.
    pub(super) fn extenders(&self, phase: Phase) -> ByteSet {
        match phase {
            Phase::Word => self.word,
            Phase::Number => self.digit,
            Phase::Space => self.space,
            Phase::Sigil => self.word - self.digit,
            Phase::Glue => self.glue_second,
            Phase::Complete => ByteSet::EMPTY,
        }
    }

    #[inline(always)]
    pub(super) fn next_phase(&self, phase: Phase, byte: u8) -> Phase {
        match phase {
            Phase::Sigil => Phase::Word,
            Phase::Glue if !self.glue_first.contains(byte) => Phase::Complete,
            same => same,
        }
    }
}

/// The state after `first` and then a long run of `rest`.
pub(super) fn settle(view: &View, first: u8, rest: u8) -> StateId {
    view.walk(view.next(view.start, first), &[rest; LONGEST_PIECE])
}

/// The ASCII bytes on which `state` loops, if it accepts.
fn ascii_loop(view: &View, state: StateId) -> ByteSet {
    if view.action(state).is_some() {
        view.self_loop(state) & ByteSet::ASCII
    } else {
        ByteSet::EMPTY
    }
}

/// The loop that most letters lead into. Lower case counts double, since it starts most words.
fn word_bytes(view: &View) -> ByteSet {
    let mut votes: Vec<(ByteSet, usize)> = Vec::new();
    for (letters, weight) in [(b'a'..=b'z', 2), (b'A'..=b'Z', 1)] {
        for letter in letters {
            let tail = ascii_loop(view, settle(view, letter, letter));
            match votes.iter_mut().find(|(known, _)| *known == tail) {
                Some((_, count)) => *count += weight,
                None if tail.is_empty() => {}
                None => votes.push((tail, weight)),
            }
        }
    }
    let favourite = votes.into_iter().max_by_key(|&(_, count)| count);
    favourite.map_or_else(
        || ByteSet::matching(|byte| byte.is_ascii_alphanumeric() || byte == b'_'),
        |(tail, _)| tail,
    )
}

/// The first and the second bytes of the two-byte operators made of `bytes`.
fn operator_pairs(view: &View, bytes: ByteSet) -> (ByteSet, ByteSet) {
    let is_narrow = |state: StateId| view.live(state).len() <= WIDEST_OPERATOR_STATE;
    let (mut firsts, mut seconds) = (ByteSet::EMPTY, ByteSet::EMPTY);
    for first in bytes.iter() {
        let state = view.next(view.start, first);
        let taken = view.live(state) & bytes;
        if taken.len() > bytes.len() / 2 && !is_narrow(state) {
            continue;
        }
        for second in taken.iter() {
            let operator = view.next(state, second);
            if view.action(operator).is_some() && is_narrow(operator) {
                firsts.insert(first);
                seconds.insert(second);
            }
        }
    }
    (firsts, seconds)
}

/// Whether every string of `bytes` leaves what `state` accepts unchanged.
fn keeps_its_action(view: &View, state: StateId, bytes: ByteSet) -> bool {
    let bytes = view.representatives(bytes);
    let mut seen = vec![false; view.state_count()];
    let mut pending = vec![state];
    while let Some(current) = pending.pop() {
        if view.action(current) != view.action(state) {
            return false;
        }
        let targets = bytes.iter().map(|&byte| view.next(current, byte));
        pending
            .extend(targets.filter(|target| !std::mem::replace(&mut seen[target.index()], true)));
    }
    true
}
