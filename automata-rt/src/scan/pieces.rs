//! Says what a piece is, by one hash look-up. `automata-core` proves the tables from the DFA.

use automata_tables::cuts::{Rules, WIDTH};
use automata_tables::hint::{select, unlikely};
use automata_tables::pieces::{CASE_BIT, Entry, Hash, NEVER_FOLDED, PieceTables, Sighting, record};
use automata_tables::{Action, u64_at};

use super::code::Direct;
use super::gauge::Costs;
use super::meter::Meter;
use crate::source::Span;
use crate::vector;

/// The tables of one mode, with the constants that go into its code.
pub struct WindowPlan {
    /// The tables.
    pub tables: &'static PieceTables<[u8]>,
    /// The records of literals longer than eight bytes. Those with one key are side by side.
    pub tails: &'static [u8],
    /// The bytes in each record of `tails`.
    pub tail_size: usize,
    /// The hash function.
    pub hash: Hash,
    /// How the window is cut.
    pub rules: Rules,
    /// The length from which case is ignored.
    pub fold_from: usize,
    /// Whether some match depends on the text after it.
    pub has_guards: bool,
    /// Whether some piece has another action before some bytes.
    pub has_special: bool,
}

/// A mode that has the tables for windows.
pub trait Windowed: Direct {
    /// Its plan.
    const PLAN: WindowPlan;
    /// What its windows cost.
    const COSTS: Costs = Costs::beside(Self::IS_SHORT);
}

impl WindowPlan {
    /// The sighting of the piece from `start` to `end`, at most 64 apart. `head` is the eight bytes
    /// from its start, and `next` the one after it.
    #[inline(always)]
    pub(super) fn look_up(&self, head: u64, start: usize, end: usize, next: u8) -> Sighting {
        let (slots, count) = (&self.tables.slots, self.hash.slots());
        let key = self.key(head, start, end);
        let slot = self.hash.slot(key, &slots[16 * count..]);
        let (known, listed) = (u64_at(slots, slot), u64_at(slots, count + slot));
        self.sighting(vector::select_if_equal(key, known, listed, self.default(head)), next)
    }

    /// The sighting of a `piece` whose key is that of the record numbered `first`.
    #[inline(always)]
    fn compare_tails(&self, piece: &[u8], next: u8, first: usize) -> Sighting {
        let mut records =
            self.tails[first * self.tail_size..].chunks_exact(self.tail_size).peekable();
        let key = records.peek().map(|fields| u64_at(fields, record::KEY));
        let found =
            records.take_while(|fields| Some(u64_at(fields, record::KEY)) == key).find(|fields| {
                let agrees = |(word, at)| self.fold(word, piece.len()) == u64_at(fields, at);
                u64_at(fields, record::LENGTH) == piece.len() as u64
                    && record::words(piece).zip(record::WORDS..).all(agrees)
            });
        let entry = found
            .map_or_else(|| self.default(piece[0].into()), |fields| u64_at(fields, record::ENTRY));
        self.sighting(entry, next)
    }

    #[inline(always)]
    fn key(&self, head: u64, start: usize, end: usize) -> u64 {
        let multiplier = u64_at(&self.tables.multipliers, WIDTH + end - start);
        self.fold(head, end.wrapping_sub(start)).wrapping_mul(multiplier)
    }

    /// `word` of a piece of `length`, as it is compared.
    #[inline(always)]
    fn fold(&self, word: u64, length: usize) -> u64 {
        if self.fold_from == NEVER_FOLDED {
            return word;
        }
        word | select(length >= self.fold_from, u64::from_le_bytes([CASE_BIT; 8]), 0)
    }

    #[inline(always)]
    fn default(&self, head: u64) -> u64 {
        u64_at(&self.tables.defaults, usize::from(head as u8))
    }

    #[inline(always)]
    fn sighting(&self, entry: u64, next: u8) -> Sighting {
        Entry(entry).before(Entry(u64_at(&self.tables.followers, next.into())), self.has_special)
    }
}

/// The action of the word from `start` to `end`, for direct code, which thus needs no states for
/// keywords. The caller must still try the bytes with which any identifier may go on.
#[inline(always)]
pub fn word<Plan: Windowed>(
    input: &[u8],
    start: usize,
    end: usize,
    meter: &mut impl Meter,
) -> Option<Action> {
    meter.step(8 + 1);
    let plan = Plan::PLAN;
    let (Some(head), Some(&next)) = (input.get(start..start.wrapping_add(8)), input.get(end))
    else {
        unlikely();
        return awkward_word::<Plan>(input, start, end);
    };
    let sighting = plan.look_up(u64_at(head, 0), 0, (end - start).min(WIDTH), next);
    match sighting.resuming().below(Action::LONG) {
        None if !plan.tails.is_empty() => awkward_word::<Plan>(input, start, end),
        action => action,
    }
}

/// [`word`], near the end of the input or for a long literal.
#[inline(never)]
fn awkward_word<Plan: Windowed>(input: &[u8], start: usize, end: usize) -> Option<Action> {
    let (plan, piece) = (Plan::PLAN, &input[start..end]);
    // If a zero does not block a piece, neither does the end, unless a guard asks.
    let next = input.get(end).copied().or((!plan.has_guards).then_some(0))?;
    let head = match piece.first_chunk() {
        Some(head) => u64::from_le_bytes(*head),
        _ => piece.iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte)),
    };
    let sighting = plan.look_up(head, 0, piece.len().min(WIDTH), next);
    let sighting =
        sighting.first_record().map_or(sighting, |first| plan.compare_tails(piece, next, first));
    sighting.resuming().below(Action::LONG)
}

/// The sighting of a window's `piece`, whose key is that of the record numbered `first`.
#[inline(never)]
pub(super) fn long_piece<Plan: Windowed>(input: &[u8], piece: Span, first: usize) -> Sighting {
    let next = input.get(piece.end).copied().unwrap_or(0);
    Plan::PLAN.compare_tails(&input[piece], next, first)
}
