//! The proofs about pieces, as the tables of `automata_tables::pieces`.

use automata_tables::Action;
use automata_tables::cuts::{Rules, WIDTH};
use automata_tables::pieces::{CASE_BIT, Entry, Hash, PieceTables, record};

use super::perfect_hash::{HashSearch, Heads};
use super::pieces::{Claim, Claims};
use super::places::Meaning;
use super::view::View;
use crate::byte_set::ByteSet;
use crate::collections::{Gather, Map, table};
use crate::lexer::grammar::ActionId;

/// The fields of `automata_rt`'s `WindowPlan`.
pub struct WindowTables {
    /// The tables.
    pub tables: PieceTables<Vec<u8>>,
    /// The records of long literals.
    pub tails: Vec<u8>,
    /// The bytes in each of those.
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

impl WindowTables {
    pub(super) fn new(view: &View, pieces: &Claims) -> Option<Self> {
        let head = |literal: &[u8]| {
            literal.iter().take(8).rev().fold(0, |head, &byte| head << 8 | byte as u64)
        };
        let mut heads: Heads = vec![Vec::new(); WIDTH + 1];
        for (literal, _) in &pieces.literals {
            heads[literal.len()].push(head(literal));
        }
        heads.iter_mut().for_each(Vec::dedup);
        let classes = pieces.cuts.classes.into_array();
        let members = classes.iter().fold(ByteSet::EMPTY, |all, &class| all | class);
        let alphabet = members | members.iter().map(|byte| byte | CASE_BIT).collect();
        let hash = HashSearch { heads: &heads, alphabet }.run()?;
        let mut by_key: Map<u64, Vec<(&[u8], Claim)>> = Map::new();
        for (literal, claim) in &pieces.literals {
            let key = hash.key(head(literal), literal.len());
            by_key.get_or_insert_with(key, Vec::new).push((literal, *claim));
        }

        // The defaults come first, since they are the most used and so should have sets of their own.
        let mut sets = BlockerSets(vec![pieces.resumable]);
        let defaults: Vec<u64> =
            pieces.firsts.iter().map(|first| sets.entry(first.default).0).gather();

        let longest = pieces.literals.iter().map(|(literal, _)| literal.len()).max().unwrap_or(0);
        let record_words = record::WORDS + longest.saturating_sub(1) / 8;
        // An empty slot holds a key that belongs in another.
        let mut keys = Vec::new();
        for slot in 0..hash.hash.slots() {
            keys.push(*[0, u64::MAX, 1 << 63].iter().find(|&&key| hash.slot(key) != slot)?);
        }
        let mut entries = vec![Entry::UNSETTLED.0; keys.len()];
        let mut tails: Vec<u64> = Vec::new();
        for (key, group) in by_key.into_entries() {
            let slot = hash.slot(key);
            keys[slot] = key;
            if group.len() == 1 && group[0].0.len() <= 8 {
                entries[slot] = sets.entry(group[0].1).0;
                continue;
            }
            let guess = Action(Action::LONG.0 + (tails.len() / record_words) as u32);
            entries[slot] = Entry::new(guess, guess, 0).0;
            for (literal, claim) in group {
                let mut fields = vec![0; record_words];
                fields[record::KEY] = key;
                fields[record::ENTRY] = sets.entry(claim).0;
                fields[record::LENGTH] = literal.len() as u64;
                for (at, word) in record::words(literal).enumerate() {
                    fields[record::WORDS + at] = word;
                }
                tails.append(&mut fields);
            }
        }

        let follower = |byte| Entry::follower(pieces.special.contains(byte), sets.holding(byte)).0;
        let followers = ByteSet::ALL.iter().map(follower).gather();
        let multipliers = [&[0; WIDTH][..], &hash.multipliers].concat();
        let mut slots = encode(&[&keys[..], &entries].concat());
        slots.extend_from_slice(&hash.displacements);
        Some(Self {
            tables: PieceTables {
                followers: encode(&followers).try_into().ok()?,
                defaults: encode(&defaults).try_into().ok()?,
                members: pieces.cuts.members(),
                multipliers: encode(&multipliers).try_into().ok()?,
                slots,
            },
            tails: encode(&tails),
            tail_size: 8 * record_words,
            hash: hash.hash,
            rules: pieces.cuts.rules,
            fold_from: pieces.fold_from,
            has_guards: view.automaton.acceptances.iter().any(|own| !own.guarded.is_empty()),
            has_special: !pieces.special.is_empty(),
        })
    }

    pub(in crate::lexer) fn size(&self) -> usize {
        size_of::<PieceTables<()>>() + self.tables.slots.len() + self.tails.len()
    }
}

fn encode(numbers: &[u64]) -> Vec<u8> {
    table(numbers, |number| number.to_le_bytes())
}

/// The distinct sets of blockers, starting with [`Entry::RESUMABLE`].
struct BlockerSets(Vec<ByteSet>);

impl BlockerSets {
    fn entry(&mut self, Claim { meaning, blockers, resumes }: Claim) -> Entry {
        if meaning == Meaning::default() {
            return Entry::UNSETTLED;
        }
        let own = self.bit(blockers);
        let usual = meaning.usual.map_or(Action::UNSETTLED, ActionId::encode);
        let special = meaning.special.map_or(Action::UNSETTLED, ActionId::encode);
        Entry::new(usual, special, own | u32::from(resumes) << Entry::RESUMABLE)
    }

    /// Once the bits have run out, the last set takes in all further ones.
    fn bit(&mut self, blockers: ByteSet) -> u32 {
        if blockers.is_empty() {
            return 0;
        }
        let sets = &mut self.0;
        let known = (Entry::RESUMABLE + 1..sets.len()).find(|&set| sets[set] == blockers);
        if known.is_none() && sets.len() < Entry::SETS {
            sets.push(ByteSet::EMPTY);
        }
        let set = known.unwrap_or(sets.len() - 1);
        sets[set] |= blockers;
        1 << set
    }

    fn holding(&self, byte: u8) -> u32 {
        self.0.iter().rev().fold(0, |bits, set| bits << 1 | u32::from(set.contains(byte)))
    }
}
