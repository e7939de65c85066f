//! Chooses the byte classes by which a window is cut into pieces.
//!
//! These are guesses at the usual shape of tokens. A bad guess costs speed and never a wrong
//! token, because what a piece means is proved afterwards.

use automata_tables::cuts::{Classes, Members, Rules, WIDTH};

use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::Gather;

/// A state that takes more bytes than this is inside a string or the like, not an operator.
const WIDEST_OPERATOR_STATE: usize = 32;

/// `automata-rt` cuts by the same rules as [`Cuts::extenders`].
pub(super) struct Cuts {
    pub(super) classes: Classes<ByteSet>,
    pub(super) rules: Rules,
}

/// What kind of piece the bytes so far make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Word,
    Number,
    Space,
    LineEnd,
    Sigil,
    /// Just after a bridge, where no piece ends.
    Bridge,
    Glue,
    Complete,
}

impl Phase {
    pub(super) const ALL: [Self; 8] = [
        Self::Word,
        Self::Number,
        Self::Space,
        Self::LineEnd,
        Self::Sigil,
        Self::Bridge,
        Self::Glue,
        Self::Complete,
    ];
}

impl Cuts {
    /// `None` where words run on through blanks, as in the text of a template.
    pub(super) fn choose(view: &View, blanks: ByteSet) -> Option<Self> {
        // A key cannot tell a zero at the start of a piece from no byte at all.
        let zero = ByteSet::of(0);
        let word = word_bytes(view) - zero;
        if word.contains(b' ') {
            return None;
        }
        // A quote that words may hold still starts a string, which is no piece.
        let starts_text = |byte: u8| {
            !byte.is_ascii_alphanumeric() && view.self_loop(settle(view, byte, b'a')).contains(b' ')
        };
        let word = word - word.filter(&starts_text);
        let space = if blanks.is_empty() {
            ascii_loop(view, view.after(view.start, b"  ")) - word - zero
        } else {
            blanks
        };
        let word = word - space;
        let digits = ByteSet::matching(|byte| byte.is_ascii_digit()) - space;
        let digit = if (digits & word).is_empty() { digits } else { digits & word };
        let others = ByteSet::ASCII - word - digit - space - zero;
        let empty_lines = ascii_loop(view, view.after(view.start, b"\n\n"));
        let is_apart = empty_lines.contains(b'\n') && (empty_lines - others).is_empty();
        let line_end = if is_apart { empty_lines } else { ByteSet::EMPTY };
        let others = others - line_end;

        let letter = (word - digit).iter().last()?;
        let leads_word = |byte: u8| {
            let tail = ascii_loop(view, settle(view, byte, letter));
            (word - tail).is_empty() && !tail.contains(b' ')
        };
        let sigil = others.filter(&leads_word);
        // Were CRLF a pair, every operator at the end of a line would be joined to it.
        let marks = (others - sigil).filter(&|byte| byte.is_ascii_graphic());
        let (glue_first, glue_second) = operator_pairs(view, marks);
        // Numbers are cut apart from words, unless no word that starts with a digit is another token than that digit.
        let splits_numbers = digit.iter().any(|byte| {
            let first = view.next(view.start, byte);
            let differs = |&state: &StateId| view.action(state) != view.action(first);
            view.reached(&[first], word).iter().any(differs)
        });
        let bridge = bridges(view, word - digit, others);
        Some(Self {
            classes: Classes {
                word,
                digit,
                space,
                line_end,
                glue_first,
                glue_second,
                sigil,
                bridge,
            },
            rules: Rules {
                has_own_digits: !(digit - word).is_empty(),
                has_line_ends: !line_end.is_empty(),
                has_glue: !glue_first.is_empty(),
                has_sigils: !sigil.is_empty(),
                has_bridges: !bridge.is_empty(),
                splits_numbers,
                drops_space: !blanks.is_empty(),
            },
        })
    }

    pub(super) fn members(&self) -> Members {
        Members::new(Classes::from_array(self.classes.into_array().map(ByteSet::ascii_bits)))
    }

    pub(super) fn first_phase(&self, byte: u8) -> Phase {
        let (classes, rules) = (&self.classes, self.rules);
        if classes.digit.contains(byte) && (rules.splits_numbers || !classes.word.contains(byte)) {
            Phase::Number
        } else if classes.word.contains(byte) {
            Phase::Word
        } else if classes.space.contains(byte) && !rules.drops_space {
            Phase::Space
        } else if classes.line_end.contains(byte) {
            Phase::LineEnd
        } else if classes.sigil.contains(byte) {
            Phase::Sigil
        } else {
            self.next_phase(Phase::Glue, byte)
        }
    }

    /// The bytes that may lengthen a piece in `phase`.
    pub(super) fn extenders(&self, phase: Phase) -> ByteSet {
        match phase {
            Phase::Word => self.classes.word | self.classes.bridge,
            _ => self.sure_extenders(phase),
        }
    }

    /// The bytes that always lengthen a piece in `phase`, and so never follow one.
    pub(super) fn sure_extenders(&self, phase: Phase) -> ByteSet {
        let classes = &self.classes;
        match phase {
            Phase::Word => classes.word,
            Phase::Number => classes.digit,
            Phase::Space => classes.space,
            Phase::LineEnd => classes.line_end,
            Phase::Sigil | Phase::Bridge => classes.word - classes.digit,
            Phase::Glue => classes.glue_second,
            Phase::Complete => ByteSet::EMPTY,
        }
    }

    #[inline(always)]
    pub(super) fn next_phase(&self, phase: Phase, byte: u8) -> Phase {
        match phase {
            Phase::Word if self.classes.bridge.contains(byte) => Phase::Bridge,
            Phase::Sigil | Phase::Bridge => Phase::Word,
            Phase::Glue if !self.classes.glue_first.contains(byte) => Phase::Complete,
            same => same,
        }
    }
}

/// The state after `first` and then a run of `rest` that outlasts any keyword.
pub(super) fn settle(view: &View, first: u8, rest: u8) -> StateId {
    view.after(view.next(view.start, first), &[rest; WIDTH])
}

/// The ASCII bytes on which `state` loops, if it accepts.
fn ascii_loop(view: &View, state: StateId) -> ByteSet {
    view.action(state).map_or(ByteSet::EMPTY, |_| view.self_loop(state) & ByteSet::ASCII)
}

/// The loop that most letters lead into. Lower case counts double, since it starts most words.
pub(super) fn word_bytes(view: &View) -> ByteSet {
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
    let usual = ByteSet::matching(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    favourite.map_or(usual, |(tail, _)| tail)
}

/// Those of `others` that every identifier may hold before any of its `letters`, and stay as it was.
fn bridges(view: &View, letters: ByteSet, others: ByteSet) -> ByteSet {
    let letters = view.representatives(letters);
    let Some(&last) = letters.last() else { return ByteSet::EMPTY };
    let mut loops: Vec<StateId> = letters.iter().map(|&first| settle(view, first, last)).gather();
    loops.retain(|&state| view.action(state).is_some());
    loops.dedup();
    let crosses = |state: StateId, byte: u8| {
        letters.iter().all(|&letter| view.after(state, &[byte, letter]) == state)
    };
    others.filter(&|byte| !loops.is_empty() && loops.iter().all(|&state| crosses(state, byte)))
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
