//! Proves what the pieces of a window mean.
//!
//! The pieces that start with one byte form a regular language. Running the DFA over all of them
//! shows whether they are all one token but for a finite list. For `w` in C they are: identifiers,
//! but for `while`. Such a byte gets a *default*, and its exceptions go into the hash table.
//!
//! The byte after a piece can still *block* it, as `"` does the `L` of a wide string. Where it can,
//! the list takes in the pieces that differ in that as well. All others then go on as any long
//! identifier does, from its *loop*, so direct code can resume there with no states for keywords.

use automata_tables::cuts::WIDTH;
use automata_tables::pieces::{CASE_BIT, NEVER_FOLDED};

use super::cuts::{Cuts, Phase, settle};
use super::hot::MOST_HOT_STATES;
use super::listing::{Listing, Norm, Spelling};
use super::places::{Meaning, Place, Places, Shared};
use super::view::View;
use crate::StateId;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Interner, sort};
use crate::lexer::grammar::ActionId;

/// The most entries that the hash table is given.
const MOST_LITERALS: usize = 8_000;
/// The most that are added for other cases of the same words.
const MOST_SPELLINGS: usize = 1_500;
/// Without an identifier rule, windows pay from this many keywords and operators on.
const FEWEST_KEYWORDS: usize = 24;
/// Without a keyword, they pay from this many kinds of token on.
const FEWEST_KINDS: usize = 8;

/// What is known of one piece, or of all that a default stands for.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Claim {
    pub(super) meaning: Meaning,
    /// The bytes before which the piece might not be a whole token, and only the DFA can tell.
    pub(super) blockers: ByteSet,
    /// Whether it may also go on as its loop does.
    pub(super) resumes: bool,
}

/// What is known of the pieces that start with one byte.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct First {
    /// For each that is not among the literals.
    pub(super) default: Claim,
    /// The state from which each goes on, before a byte that does not block it.
    pub(super) resume: Option<StateId>,
    /// Whether direct code finds their end and looks them up, where otherwise it walks them.
    pub(super) is_looked_up: bool,
}

pub(super) struct Claims {
    pub(super) cuts: Cuts,
    /// By byte.
    pub(super) firsts: Vec<First>,
    /// Every piece that differs from its first byte's default, in order. Each of `fold_from` bytes or
    /// more has [`CASE_BIT`] in all of them, and stands for every piece that then equals it.
    pub(super) literals: Vec<(Vec<u8>, Claim)>,
    /// The same pieces, each in some spelling that the DFA knows.
    pub(super) spellings: Vec<Vec<u8>>,
    pub(super) fold_from: usize,
    /// The bytes before which some words have another action.
    pub(super) special: ByteSet,
    /// The bytes with which some loop can go on.
    pub(super) resumable: ByteSet,
}

impl Claims {
    pub(super) fn prove(view: &View, cuts: Cuts) -> Self {
        let special = special_bytes(view, &cuts);
        let places = Places::new(view, &cuts, special);
        let mut listing = Listing::new(&places);
        let mut firsts = vec![First::default(); 256];
        for byte in (ByteSet::ASCII - view.contextual).iter() {
            firsts[byte as usize] = prove_first(&places, &mut listing, byte);
        }
        let (literals, fold_from) = prove_literals(&places, &firsts, &listing.found);
        let spellings = listing.found.into_iter().map(|spelling| spelling.text).gather();
        let loops = firsts.iter().filter_map(|first| first.resume);
        let resumable =
            loops.fold(ByteSet::EMPTY, |all, state| all | places.going_on((Phase::Word, state)));
        Self { cuts, firsts, literals, spellings, fold_from, special, resumable }
    }

    /// Windows spare the branches on a word's length and on a token's kind. Without words, as in
    /// JSON, or with a few kinds, as in an HTML tag, direct code is as quick and has less to keep.
    pub(super) fn pay_off(&self) -> bool {
        let is_word = |byte: u8| {
            matches!(self.cuts.first_phase(byte), Phase::Word | Phase::Sigil)
                && !byte.is_ascii_digit()
        };
        let has_identifiers = (0..128).any(|byte| {
            is_word(byte) && self.firsts[byte as usize].default.meaning != Meaning::default()
        });
        let mut kinds: Interner<Option<ActionId>> = Interner::of(None);
        for first in &self.firsts {
            kinds.insert(first.default.meaning.usual);
        }
        for (_, claim) in &self.literals {
            kinds.insert(claim.meaning.usual);
        }
        let kinds = kinds.len() - 1;
        let keywords = self.literals.iter().filter(|(text, claim)| {
            let default = self.firsts[text[0] as usize].default;
            text.len() > 1 && is_word(text[0]) && claim.meaning != default.meaning
        });
        // Where a letter alone is a token, as for a callback that takes the rest, most words are no pieces.
        let is_token =
            |letter: u8| self.claim(&[letter]).is_some_and(|claim| claim.meaning.usual.is_some());
        let states: usize = keywords.clone().map(|(text, _)| text.len() - 1).sum();
        match keywords.count() {
            _ if !has_identifiers && states <= MOST_HOT_STATES && (b'a'..=b'z').all(is_token) => {
                false
            }
            0 if has_identifiers => kinds >= FEWEST_KINDS,
            count => has_identifiers || count.max(kinds) >= FEWEST_KEYWORDS,
        }
    }

    /// The claim on `text`, if it is a piece.
    pub(super) fn claim(&self, text: &[u8]) -> Option<Claim> {
        let (&first, rest) = text.split_first()?;
        let extend = |phase: Phase, &byte: &u8| {
            self.cuts.extenders(phase).contains(byte).then(|| self.cuts.next_phase(phase, byte))
        };
        rest.iter()
            .try_fold(self.cuts.first_phase(first), extend)
            .filter(|&end| end != Phase::Bridge)?;
        let folded = fold(text, self.fold_from);
        Some(match self.literals.binary_search_by(|(literal, _)| literal.cmp(&folded)) {
            Ok(index) => self.literals[index].1,
            Err(_) => self.firsts[first as usize].default,
        })
    }
}

fn fold(piece: &[u8], fold_from: usize) -> Vec<u8> {
    let bit = if piece.len() >= fold_from { CASE_BIT } else { 0 };
    piece.iter().map(|byte| byte | bit).gather()
}

/// The bytes before which an identifier is another token, as `(` may make it a call.
fn special_bytes(view: &View, cuts: &Cuts) -> ByteSet {
    let letters = cuts.classes.word - cuts.classes.digit;
    let Some(last) = letters.iter().last() else { return ByteSet::EMPTY };
    let found =
        view.verdicts(settle(view, last, last)).others.iter().find(|other| other.0.is_some());
    found.map_or(ByteSet::EMPTY, |&(_, bytes)| bytes - cuts.classes.word)
}

fn prove_first(places: &Places, listing: &mut Listing, byte: u8) -> First {
    let Places { view, cuts, .. } = *places;
    let root = (cuts.first_phase(byte), view.next(view.start, byte));
    let is_word = root.0 == Phase::Word;
    let known = listing.found.len();
    // Each keyword has a state of its own, so many more exceptions than states are no keywords.
    let most = (known + 64 + view.state_count()).min(MOST_LITERALS);

    let longest = match cuts.sure_extenders(root.0).iter().last() {
        _ if root.0 == Phase::Glue => StateId::DEAD,
        Some(rest) => settle(view, byte, rest),
        None => root.1,
    };
    let meaning = places.meaning(longest);
    if meaning != Meaning::default() {
        let is_listed = is_word
            && matches!(places.own((root.0, longest)).sequel, Shared::Same(sequel)
                if listing.list(byte, root, Norm { meaning, sequel: Some(sequel) }, most));
        if is_listed {
            let blockers =
                places.doubtful((root.0, longest)) | places.onward(root).wide_differences;
            let default = Claim { meaning, blockers, resumes: true };
            return First { default, resume: Some(longest), is_looked_up: true };
        }
        if listing.list(byte, root, Norm { meaning, sequel: None }, most) {
            let default = Claim { meaning, blockers: places.onward(root).blockers, resumes: false };
            return First { default, resume: None, is_looked_up: is_word };
        }
    }
    if !listing.list(byte, root, Norm::NO_DEFAULT, most) && view.action(root.1).is_some() {
        listing.found.push(Spelling { text: vec![byte], twins: 0 });
    }
    // Where the first byte alone is a token, most words from it are not in the list.
    let has_only_keywords = listing.found.len() > known && view.action(root.1).is_none();
    First { is_looked_up: is_word && has_only_keywords, ..First::default() }
}

/// The literals, and the length from which they are folded. Folding would confuse the keyword `if`
/// with the name `If`. So where only some keywords ignore case, the spellings of those are listed one
/// by one, up to the length at which they become too many.
fn prove_literals(
    places: &Places,
    firsts: &[First],
    found: &[Spelling],
) -> (Vec<(Vec<u8>, Claim)>, usize) {
    let prove = |fold_from: usize| {
        let mut texts: Vec<Vec<u8>> = Vec::new();
        for spelling in found {
            match spelling.text.len() < fold_from {
                true => texts.append(&mut spelling.each()),
                false => texts.push(fold(&spelling.text, fold_from)),
            }
        }
        sort(&mut texts);
        texts.dedup();
        let with_claim = |text: Vec<u8>| {
            let claim = prove_literal(places, firsts, &text, text.len() >= fold_from);
            (text, claim)
        };
        (texts.into_iter().map(with_claim).gather(), fold_from)
    };
    if found.iter().all(|spelling| spelling.twins == 0) {
        return prove(NEVER_FOLDED);
    }
    // Alone, `[` and `{` must stay apart.
    let folded = prove(2);
    if folded.0.iter().all(|(_, claim)| claim.meaning != Meaning::default()) {
        return folded;
    }
    let mut room = MOST_SPELLINGS;
    let is_too_long = |&length: &usize| {
        let alike = found.iter().filter(|spelling| spelling.text.len() == length);
        let added = alike.map(|spelling| spelling.count() - 1).fold(0, usize::saturating_add);
        room.checked_sub(added).map(|left| room = left).is_none()
    };
    prove((2..WIDTH).find(is_too_long).unwrap_or(NEVER_FOLDED))
}

/// What holds for every piece that folds to `literal`.
fn prove_literal(places: &Places, firsts: &[First], literal: &[u8], folds: bool) -> Claim {
    let Places { view, cuts, .. } = *places;
    let spellings = |byte: u8| [byte, if folds { byte ^ CASE_BIT } else { byte }];
    let mut merged: Option<Claim> = None;
    for &first in &spellings(literal[0])[..1 + usize::from(folds)] {
        let root = (cuts.first_phase(first), view.next(view.start, first));
        let mut ends: Vec<Place> = vec![root];
        for &folded in &literal[1..] {
            for (phase, state) in std::mem::take(&mut ends) {
                for byte in spellings(folded) {
                    let place = (cuts.next_phase(phase, byte), view.next(state, byte));
                    if cuts.extenders(phase).contains(byte) && !ends.contains(&place) {
                        ends.push(place);
                    }
                }
            }
        }
        for end in ends.into_iter().filter(|end| end.0 != Phase::Bridge) {
            let resume = firsts[first as usize].resume;
            let going_on = places.going_on(end);
            let blockers = resume.map_or(going_on, |resume| {
                let either = (going_on | places.going_on((end.0, resume))) & ByteSet::ASCII;
                let differs = |byte: u8| view.next(end.1, byte) != view.next(resume, byte);
                places.onward(root).wide_differences | either.filter(&differs)
            });
            let meaning = places.meaning(end.1);
            let claim = merged.get_or_insert(Claim { meaning, ..Claim::default() });
            if claim.meaning != meaning || view.contextual.contains(first) {
                return Claim::default();
            }
            claim.blockers |= blockers | places.doubtful(end);
            claim.resumes |= resume.is_some();
        }
    }
    merged.unwrap_or_default()
}
