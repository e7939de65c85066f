//! Cuts a window into pieces, by arithmetic on one bit mask for each class of bytes.
//!
//! A byte is *joined* if it belongs to the same piece as the one before it. Every other byte starts
//! a piece, unless it is a blank that is stepped over. With the lowest bit on the left:
//!
//! ```text
//! text     if a->b 12px
//! word     11.1..1.1111
//! joined   .1...1...1.1    `p` is not, since numbers are split
//! starts   1..11.1.1.1.
//! ends     ..1.1.11..1.1   at the byte after each piece
//! ```
//!
//! The rules are those that `automata-core` assumes when it proves what a piece means.

use automata_tables::cuts::{Classes, Rules, WIDTH};
use automata_tables::record_at;

use super::pieces::Windowed;
use crate::vector::ops::{Classifier, each};

/// A shorter input is not cut.
pub(super) const QUARTER: usize = WIDTH / 4;

/// A bit for the first byte of each piece, and one for the byte after it. The lowest of each belong together.
/// A last piece that may go on has a start and no end, and is left for the next window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edges {
    pub(super) starts: u64,
    pub(super) ends: u64,
}

/// A copy of a window's bytes with room after them, so that no load needs a bounds check.
pub(super) type Text = [u8; WIDTH + 8];

impl Edges {
    pub(super) const NONE: Self = Self { starts: 0, ends: 0 };
}

/// The pieces of a whole window, whose `bytes` are copied into `text`.
#[inline(always)]
pub(super) fn whole<Plan: Windowed>(
    classifier: impl Classifier,
    text: &mut Text,
    bytes: &[u8; WIDTH],
) -> Edges {
    *text.first_chunk_mut().expect("a window fits") = *bytes;
    let quarters = each([0, 1, 2, 3], |index| record_at(bytes, index));
    let masks = classifier.classify(quarters, &Plan::PLAN.tables.members);
    edges(Plan::PLAN.rules, Classes::from_array(masks), u64::MAX, false)
}

/// The pieces of the last `bytes` of the input, from a quarter of a window to just under a whole one,
/// without the first `skipped`. No load goes past them: a quarter that would takes the very last
/// bytes instead, and the masks of the fourth are then moved to where those lie.
#[inline(always)]
pub(super) fn last<Plan: Windowed>(
    classifier: impl Classifier,
    text: &mut Text,
    bytes: &[u8],
    skipped: usize,
    partial: bool,
) -> Edges {
    let last = bytes.len() - QUARTER;
    let mut quarters = [&[0; QUARTER]; 4];
    for (index, quarter) in quarters.iter_mut().enumerate() {
        let from = last.min(index * QUARTER);
        *quarter = record_at(&bytes[from..], 0);
        text[from..][..QUARTER].copy_from_slice(*quarter);
    }
    // A zero stands in for the byte after the last piece. If that does not block it, neither does
    // the end, unless a guard asks.
    text[bytes.len()] = 0;
    let present = (1 << bytes.len()) - (1 << skipped);
    let mut masks = classifier.classify(quarters, &Plan::PLAN.tables.members);
    for mask in &mut masks {
        *mask = (*mask & ((1 << last) - 1) | *mask >> (WIDTH - QUARTER) << last) & present;
    }
    edges(Plan::PLAN.rules, Classes::from_array(masks), present, !partial && !Plan::PLAN.has_guards)
}

/// The pieces among the bytes that are `present`. Unless `is_final`, one that reaches the last of those may go on.
#[inline(always)]
fn edges(rules: Rules, masks: Classes<u64>, present: u64, is_final: bool) -> Edges {
    let Classes { word, digit, space, line_end, glue_first, glue_second, sigil, bridge } = masks;
    let letter = word & !digit;
    let mut joined = word & word << 1;
    if rules.has_own_digits {
        joined |= digit & digit << 1;
    }
    if rules.has_line_ends {
        joined |= line_end & line_end << 1;
    }
    if rules.has_glue {
        joined |= glue_second & glue_first << 1;
    }
    if rules.has_sigils {
        joined |= letter & sigil << 1;
    }
    let mut after_number = 0;
    if rules.splits_numbers {
        // The carry runs through each leading string of digits, and comes to rest after it.
        after_number = (digit & !joined).wrapping_add(digit) & !digit;
        joined &= !after_number;
    }
    if rules.has_bridges {
        let crossed = bridge & word << 1 & !after_number & letter >> 1;
        joined |= crossed | crossed << 1;
    }
    let dropped = if rules.drops_space { space } else { 0 };
    joined |= space & space << 1 & !dropped;

    let kept = present & !dropped;
    let ends = !joined & kept << 1;
    Edges { starts: !joined & kept, ends: if is_final { ends } else { ends & present } }
}

#[test]
fn pieces_are_words_numbers_and_operators() {
    use std::vec::Vec;

    let text = "a9 09z->$a_ $9 a-z-9 0-a\n\n==>-";
    let mask = |members: &str| {
        text.char_indices().map(|(at, byte)| u64::from(members.contains(byte)) << at).sum()
    };
    let masks = Classes::from_array(["az_09", "09", " ", "\n", "-=", ">=", "$", "-"].map(mask));
    let rules = Rules {
        has_own_digits: false,
        has_line_ends: true,
        has_glue: true,
        has_sigils: true,
        has_bridges: true,
        splits_numbers: true,
        drops_space: true,
    };
    let pieces = |is_final| {
        let Edges { starts, ends } = edges(rules, masks, (1 << text.len()) - 1, is_final);
        let places = |mask: u64| (0..64).filter(move |bit| mask >> bit & 1 == 1);
        places(starts).zip(places(ends)).map(|(start, end)| &text[start..end]).collect::<Vec<_>>()
    };
    assert_eq!(pieces(true).join(" "), "a9 09 z -> $a_ $ 9 a-z - 9 0 - a \n\n ==> -");
    assert_eq!(pieces(false), pieces(true)[..15]);
}
