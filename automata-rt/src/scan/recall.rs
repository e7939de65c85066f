//! `\k<name>`: the engine compares a recalled text between two parts of the DFA.
//!
//! The part of a pattern before `\k` runs with the other rules. Wherever it ends, the text is compared, and
//! the *tail* after it is walked. If that matches, the whole is an *offer*, which competes with the attempt's own match.
//!
//! ```text
//! \n *\k<tag> *     with the text END
//!
//! ⏎··END··;
//! ^^^               the attempt; it compares the text after each of these
//!    ^^^            the text
//!       ^^          the tail, and so an offer of 8 bytes
//! ```
//!
//! With an empty text, that tail would be walked from each blank of a run, which [`tails`](super::tails) prevents.

use automata_tables::Action;
use automata_tables::engine::{MOST_RECALLED_BYTES, MOST_RECALLED_NAMES, NONE, Rank};

use super::trails::Tails;
use crate::inert::Inert;

/// What a scanner keeps for `\k`: a [`Memory`], or nothing.
pub trait MaybeMemory: Inert {
    /// With empty texts.
    const NEW: Self;
    /// Whether it is a memory.
    const IS_USED: bool = size_of::<Self>() > 0;

    /// The memory, if it is one.
    #[inline(always)]
    fn memory(&mut self) -> Option<&mut Memory> {
        None
    }
}

impl MaybeMemory for () {
    const NEW: Self = ();
}

/// The texts of the present mode, what is known of the tails, and the offers in the present attempt.
#[derive(Clone, Copy)]
pub struct Memory {
    pub(super) texts: PresentTexts,
    pub(super) tails: Tails,
    pub(super) offers: Offers,
    /// How often the texts have changed.
    pub(crate) changes: usize,
    /// Where the text starts and ends in the last offer that has won.
    pub(crate) place_in_match: [usize; 2],
}

#[derive(Clone, Copy)]
pub(super) struct PresentTexts {
    bytes: [u8; MOST_RECALLED_BYTES],
    /// By the number of its name, where each starts.
    starts: [u16; MOST_RECALLED_NAMES + 1],
}

impl PresentTexts {
    #[inline]
    pub(super) fn get(&self, name: usize) -> &[u8] {
        &self.bytes[self.starts[name].into()..self.starts[name + 1].into()]
    }
}

/// What the rules with `\k` have come to in one attempt.
#[derive(Clone, Copy)]
pub(super) struct Offers {
    pub(super) start: usize,
    /// That of the longest.
    pub(super) end: usize,
    /// Of those that end there, the best of the rules that name their modes, and the best of those for every mode.
    pub(super) best: [Option<Offer>; 2],
    /// How far they have read.
    pub(super) reach: usize,
}

/// A match of a rule with `\k`, or of a rival.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub(super) action: Action,
    pub(super) rank: Rank,
    /// Where the recalled text starts and ends.
    pub(super) text: [usize; 2],
}

impl Offers {
    #[inline(always)]
    pub(super) const fn none(start: usize) -> Self {
        Self { start, end: start, best: [None; 2], reach: start }
    }

    /// Takes an `offer` that ends at `end`.
    #[inline]
    pub(super) fn add(&mut self, offer: Offer, end: usize) {
        if end > self.end {
            (self.end, self.best) = (end, [None; 2]);
        }
        let best = &mut self.best[usize::from(offer.rank.tier == NONE)];
        if end == self.end && best.is_none_or(|best| offer.rank >= best.rank) {
            *best = Some(offer);
        }
    }
}

impl MaybeMemory for Memory {
    const NEW: Self = Self {
        texts: PresentTexts {
            bytes: [0; MOST_RECALLED_BYTES],
            starts: [0; MOST_RECALLED_NAMES + 1],
        },
        tails: Tails::NONE,
        offers: Offers::none(0),
        changes: 0,
        place_in_match: [0; 2],
    };

    #[inline(always)]
    fn memory(&mut self) -> Option<&mut Memory> {
        Some(self)
    }
}

impl Memory {
    /// Takes the `text` of each of the `names`, and returns whether any has changed.
    pub(crate) fn learn<'a>(&mut self, names: usize, text: impl Fn(usize) -> &'a [u8]) -> bool {
        if (0..names).all(|name| self.texts.get(name) == text(name)) {
            return false;
        }
        for name in 0..names {
            let (start, text) = (usize::from(self.texts.starts[name]), text(name));
            self.texts.bytes[start..start + text.len()].copy_from_slice(text);
            self.texts.starts[name + 1] = (start + text.len()) as u16;
        }
        self.changes = self.changes.wrapping_add(1);
        self.tails.forget_texts();
        true
    }

    /// Drops what is known of the input.
    #[cfg(feature = "std")]
    pub(crate) fn forget_places(&mut self) {
        self.tails = Tails::NONE;
    }
}
