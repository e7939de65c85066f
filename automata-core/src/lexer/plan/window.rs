//! The proofs about pieces, as the byte strings that a window in `automata-rt` reads.

use std::collections::{BTreeMap, BTreeSet};

use super::cuts::{Cuts, LONGEST_PIECE};
use super::perfect_hash::PerfectHash;
use super::pieces::{Pieces, Place};
use super::view::View;
use crate::byte_set::ByteSet;
use crate::lexer::tables::encode_action;

/// Added to the index of a literal of more than eight bytes, whose tail is yet to be compared.
const LONG: u16 = 0x8000;
/// Leaves the piece to direct code.
const UNSETTLED: u16 = 0xFFFF;
const CASE_BIT: u8 = 0x20;

/// The fields of `automata_rt`'s `WindowTables` and `WindowPlan`, which document the layout.
#[derive(Debug)]
pub struct WindowTables {
    /// The blocker bit of each first byte.
    pub blockers: Vec<u8>,
    /// The default action of each first byte.
    pub defaults: Vec<u8>,
    /// The blocker bits that each following byte sets off.
    pub follows: Vec<u8>,
    /// What turns eight bytes into the key of a piece of each length.
    pub fills: Vec<u8>,
    /// The cut classes, by the low half of a byte.
    pub nibbles: Vec<u8>,
    /// The cut classes, by byte.
    pub classes: Vec<u8>,
    /// The cut classes, by byte, with a byte for each class.
    pub spread: Vec<u8>,
    /// The hash table: keys, then actions, then displacements.
    pub slots: Vec<u8>,
    /// The base-two logarithm of the number of slots.
    pub slot_bits: u32,
    /// The tails of long literals.
    pub tails: Vec<u8>,
    /// The bytes in each record of `tails`.
    pub tail_size: usize,
    /// The hash function's multiplier.
    pub multiplier: u64,
    /// Whether any byte is a sigil.
    pub has_sigils: bool,
    /// Whether the leading digits of a word are a piece of their own.
    pub splits_numbers: bool,
    /// Whether the space class is stepped over.
    pub drops_space: bool,
    /// Whether some match depends on the text after it.
    pub has_guards: bool,
}

impl WindowTables {
    pub(super) fn new(view: &View, pieces: &Pieces) -> Option<Self> {
        let fold = |literal: &Vec<u8>| -> Vec<u8> {
            let bit = if pieces.folds && literal.len() > 1 { CASE_BIT } else { 0 };
            literal.iter().map(|byte| byte | bit).collect()
        };
        let literals: BTreeSet<Vec<u8>> = pieces.literals.iter().map(fold).collect();
        let mut by_key: BTreeMap<u64, Vec<&[u8]>> = BTreeMap::new();
        for literal in &literals {
            by_key
                .entry(word(literal) | fill(literal.len(), pieces.folds))
                .or_default()
                .push(literal);
        }
        let hash = PerfectHash::find(&by_key.keys().copied().collect::<Vec<u64>>())?;

        let tail_size =
            literals.iter().map(|literal| literal.len().next_multiple_of(8)).max().unwrap_or(8);
        // No piece has an all-ones key, since its first byte is ASCII.
        let mut slots = vec![(u64::MAX, UNSETTLED); 1 << hash.slot_bits];
        let mut tails = Vec::new();
        for (&key, group) in &by_key {
            let action = if group[0].len() <= 8 {
                action_of(view, pieces, group[0])
            } else {
                LONG + (tails.len() / tail_size) as u16
            };
            slots[hash.slot(key)] = (key, action);
            for (index, literal) in
                group.iter().enumerate().filter(|(_, literal)| literal.len() > 8)
            {
                let record = tails.len();
                tails.extend(action_of(view, pieces, literal).to_le_bytes());
                tails.extend([u8::from(index + 1 == group.len()), 0, 0, 0, 0, 0]);
                tails.extend(&literal[8..]);
                tails.resize(record + tail_size, 0xFF);
            }
        }

        let (blockers, follows) = encode_blockers(pieces);
        let classes = cut_classes(&pieces.cuts);
        let nibble = |class: ByteSet, low: u8| {
            (0..8).map(|high| u8::from(class.contains(high << 4 | low)) << high).sum()
        };
        Some(Self {
            blockers,
            defaults: (pieces.firsts.iter())
                .flat_map(|first| {
                    u32::from(first.default.map_or(UNSETTLED, encode_action)).to_le_bytes()
                })
                .collect(),
            follows,
            fills: (0..=2 * LONGEST_PIECE)
                .flat_map(|index| {
                    fill(index.saturating_sub(LONGEST_PIECE), pieces.folds).to_le_bytes()
                })
                .collect(),
            nibbles: classes
                .iter()
                .flat_map(|&class| (0..16).map(move |low| nibble(class, low)))
                .collect(),
            classes: (0..=u8::MAX)
                .map(|byte| {
                    (classes.iter().zip(0..))
                        .map(|(class, bit)| u8::from(class.contains(byte)) << bit)
                        .sum()
                })
                .collect(),
            spread: (0..=u8::MAX)
                .flat_map(|byte| {
                    (0..8).map(move |class| {
                        u8::from(classes.get(class).is_some_and(|class| class.contains(byte)))
                    })
                })
                .collect(),
            slots: (slots.iter().flat_map(|(key, _)| key.to_le_bytes()))
                .chain(
                    slots
                        .iter()
                        .map(|(_, action)| action)
                        .chain(&hash.displacements)
                        .flat_map(|number| number.to_le_bytes()),
                )
                .collect(),
            slot_bits: hash.slot_bits,
            tails,
            tail_size,
            multiplier: hash.multiplier,
            has_sigils: !pieces.cuts.sigil.is_empty(),
            splits_numbers: pieces.cuts.splits_numbers,
            drops_space: pieces.cuts.drops_space,
            has_guards: view.automaton.outcomes.iter().any(|outcome| !outcome.guarded.is_empty()),
        })
    }

    pub(in crate::lexer) fn size(&self) -> usize {
        let tables = [
            &self.blockers,
            &self.defaults,
            &self.follows,
            &self.fills,
            &self.nibbles,
            &self.classes,
            &self.spread,
            &self.slots,
            &self.tails,
        ];
        tables.iter().map(|table| table.len()).sum()
    }
}

fn cut_classes(cuts: &Cuts) -> [ByteSet; 6] {
    [cuts.word, cuts.digit, cuts.space, cuts.glue_first, cuts.glue_second, cuts.sigil]
}

fn word(literal: &[u8]) -> u64 {
    literal.iter().take(8).rev().fold(0, |word, &byte| word << 8 | byte as u64)
}

/// Overwrites the bytes past a short piece with ones. A piece is ASCII, so a long one can carry
/// its length in the top bits of its first bytes.
fn fill(length: usize, folds: bool) -> u64 {
    let shape = match length {
        ..8 => u64::MAX << (8 * length),
        _ => (0..6).map(|bit| ((length - 8) as u64 >> bit & 1) << (8 * bit + 15)).sum(),
    };
    shape | u64::from_le_bytes([if folds && length > 1 { CASE_BIT } else { 0 }; 8])
}

/// The action shared by every piece that folds to `literal`, if they share one.
fn action_of(view: &View, pieces: &Pieces, literal: &[u8]) -> u16 {
    let cuts = &pieces.cuts;
    let spellings =
        |byte: u8| [byte, if pieces.folds && literal.len() > 1 { byte ^ CASE_BIT } else { byte }];
    let unblocked = |&byte: &u8| pieces.firsts[byte as usize].blockers != ByteSet::ALL;
    let mut places: Vec<Place> = spellings(literal[0])
        .into_iter()
        .filter(unblocked)
        .map(|byte| (cuts.first_phase(byte), view.next(view.start, byte)))
        .collect();
    for &folded in &literal[1..] {
        for (phase, state) in std::mem::take(&mut places) {
            for byte in spellings(folded) {
                let place = (cuts.next_phase(phase, byte), view.next(state, byte));
                if cuts.extenders(phase).contains(byte) && !places.contains(&place) {
                    places.push(place);
                }
            }
        }
    }
    let mut actions = places.iter().map(|&(_, state)| view.action(state));
    let first = actions.next().flatten();
    first.filter(|_| actions.all(|action| action == first)).map_or(UNSETTLED, encode_action)
}

/// Gives each distinct set of blockers one of 32 bits. Any further sets share the last.
fn encode_blockers(pieces: &Pieces) -> (Vec<u8>, Vec<u8>) {
    let mut sets = vec![ByteSet::ALL];
    let mut bits = Vec::new();
    for first in &pieces.firsts {
        let bit = sets.iter().position(|&set| set == first.blockers).unwrap_or_else(|| {
            if sets.len() < 32 {
                sets.push(ByteSet::EMPTY);
            }
            let last = sets.len() - 1;
            sets[last] |= first.blockers;
            last
        });
        bits.extend((1u32 << bit).to_le_bytes());
    }
    let mut follows = [0u32; 256];
    for (bit, set) in sets.iter().enumerate() {
        set.iter().for_each(|byte| follows[byte as usize] |= 1 << bit);
    }
    (bits, follows.iter().flat_map(|bits| bits.to_le_bytes()).collect())
}
