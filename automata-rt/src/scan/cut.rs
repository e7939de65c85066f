//! Cuts a window into pieces, by arithmetic on one bit mask for each class of bytes.
//!
//! The rules are those that `automata-core` assumes when it proves what a piece means.

use super::tables::u64_at;
use super::window::{WIDTH, Windowed};

/// A bit for the first byte of each piece, and one for the byte after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Marks {
    pub(super) starts: u64,
    pub(super) ends: u64,
}

impl Marks {
    pub(super) const NONE: Self = Self { starts: 0, ends: 0 };
}

/// A copy of the window's bytes with zeros after them, so that no load needs a bounds check.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(crate) struct Text(pub(crate) [u8; WIDTH + 16]);

/// A bit for each byte of the window that `rest` fills.
#[inline(always)]
pub(crate) fn present(rest: &[u8]) -> u64 {
    if rest.len() >= WIDTH { u64::MAX } else { (1 << rest.len()) - 1 }
}

/// Copies the window at the start of `rest` into `text`, and returns it.
#[inline(always)]
pub(crate) fn copy<'a>(rest: &'a [u8], text: &'a mut Text) -> &'a [u8; WIDTH] {
    if let Some(chunk) = rest.first_chunk::<WIDTH>() {
        text.0[..WIDTH].copy_from_slice(chunk);
        return chunk;
    }
    text.0[..WIDTH].fill(0);
    text.0[..rest.len()].copy_from_slice(rest);
    &text.0.as_chunks().0[0]
}

/// The pieces of the window at the start of `rest`, whose bytes are in the classes that `masks` give.
#[inline(always)]
pub(crate) fn marks<Plan: Windowed>(masks: [u64; 6], rest: &[u8], partial: bool) -> Marks {
    let plan = Plan::PLAN;
    let [word, digit, space, glue_first, glue_second, sigil] = masks;
    let mut joined = word & word << 1 | digit & digit << 1 | glue_second & glue_first << 1;
    if plan.has_sigils {
        joined |= word & !digit & sigil << 1;
    }
    if plan.splits_numbers {
        // The carry runs through each leading string of digits, and comes to rest after it.
        joined &= !((digit & !joined).wrapping_add(digit) & !digit);
    }
    let dropped = if plan.drops_space { space } else { 0 };
    joined |= space & space << 1 & !dropped;

    let present = present(rest);
    let boundaries = !joined & present;
    // A piece that may go on is left for the next window. At the true end, a zero follows the last
    // piece. If that does not block it, neither does the end, unless a guard asks.
    let is_last_whole = rest.len() < WIDTH && !partial && !plan.has_guards;
    let whole =
        if is_last_whole { present } else { (u64::MAX >> 1) >> (boundaries | 1).leading_zeros() };
    let kept = whole & !dropped;
    Marks { starts: boundaries & kept, ends: !(joined & present) & kept << 1 }
}

/// Cuts a window by looking each byte up, which any processor can.
#[inline(never)]
pub(crate) fn by_table<Plan: Windowed>(rest: &[u8], partial: bool, text: &mut Text) -> Marks {
    // Byte `class` of word `group` is that class's mask for those eight bytes.
    let mut words = [0; 8];
    for (word, group) in words.iter_mut().zip(copy(rest, text).as_chunks::<8>().0) {
        *word = group
            .iter()
            .rev()
            .fold(0, |word, &byte| 2 * word + u64_at(&Plan::PLAN.tables.spread, byte.into()));
    }
    // Transposed, each word is the mask of one class.
    for (distance, kept) in
        [(4, 0x0000_0000_FFFF_FFFF), (2, 0x0000_FFFF_0000_FFFF), (1, 0x00FF_00FF_00FF_00FF)]
    {
        for low in [0, 1, 2, 3].map(|pair| pair / distance * 2 * distance + pair % distance) {
            let swapped = (words[low] >> (8 * distance) ^ words[low + distance]) & kept;
            words[low] ^= swapped << (8 * distance);
            words[low + distance] ^= swapped;
        }
    }
    let [masks @ .., _, _] = words;
    marks::<Plan>(masks, rest, partial)
}

#[cfg(test)]
pub(crate) mod tests {
    use std::vec::Vec;

    use super::*;
    use crate::scan::window::{WindowPlan, WindowTables};

    /// In the order of the cut classes.
    const MEMBERS: [&[u8]; 6] = [b"az_09\x7F", b"09", b" \n\0", b"-=", b">=", b"$"];

    static TABLES: WindowTables<[u8; 0]> = {
        let (mut classes, mut nibbles, mut spread, mut class) = ([0; 256], [0; 96], [0; 2048], 0);
        while class < MEMBERS.len() {
            let mut members = MEMBERS[class];
            while let [byte, rest @ ..] = members {
                classes[*byte as usize] |= 1 << class;
                spread[8 * *byte as usize + class] = 1;
                nibbles[16 * class + *byte as usize % 16] |= 1 << (*byte / 16);
                members = rest;
            }
            class += 1;
        }
        WindowTables {
            blockers: [0; 1024],
            follows: [0; 1024],
            defaults: [0; 1024],
            fills: [0; 1032],
            classes,
            nibbles,
            spread,
            slots: [],
        }
    };

    pub(crate) enum Sample {}

    impl Windowed for Sample {
        const PLAN: WindowPlan = WindowPlan {
            tables: &TABLES,
            tails: &[],
            tail_size: 8,
            multiplier: 1,
            slot_bits: 1,
            has_sigils: true,
            splits_numbers: true,
            drops_space: true,
            has_guards: false,
        };
    }

    #[test]
    fn pieces_are_words_numbers_and_operators() {
        let text = b"a9 09z->$a_ $9 ==>-";
        let pieces = |partial| {
            let Marks { starts, ends } = by_table::<Sample>(text, partial, &mut Text([0; 80]));
            let places = |mask: u64| (0..64).filter(move |bit| mask >> bit & 1 == 1);
            places(starts)
                .zip(places(ends))
                .map(|(start, end)| str::from_utf8(&text[start..end]).unwrap())
                .collect::<Vec<_>>()
        };
        assert_eq!(pieces(false), ["a9", "09", "z", "->", "$a_", "$", "9", "==>", "-"]);
        assert_eq!(pieces(true), pieces(false)[..8]);
    }

    /// Compares `cutter` with [`by_table`] at every length. High bytes repeat the low seven bits of members.
    #[allow(dead_code, reason = "only some targets have another cutter")]
    pub(crate) fn check_cutter(cutter: impl Fn(&[u8], bool, &mut Text) -> Marks) {
        let alphabet = [&MEMBERS.concat()[..], b"\xE1\xB0\xA0\xFF;"].concat();
        let mut seed = 1u32;
        for round in 0..4_000 {
            let mut random_byte = |_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                alphabet[(seed >> 16) as usize % alphabet.len()]
            };
            let rest: Vec<u8> = (0..=round % 80).map(&mut random_byte).collect();
            let (mut found, mut expected) = (Text([1; 80]), Text([1; 80]));
            assert_eq!(
                cutter(&rest, round % 3 == 0, &mut found),
                by_table::<Sample>(&rest, round % 3 == 0, &mut expected)
            );
            assert_eq!(found.0, expected.0);
        }
    }
}
