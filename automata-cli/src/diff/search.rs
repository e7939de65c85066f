//! Looks for an input on which two lexers differ, by lexing texts with both.
//!
//! It tries the texts at which the proof has failed, then all short texts, and then seeded sequences of
//! *words*: tokens, closers and margins. A sequence that leaves the scanners in a new pair of states is kept, and later ones go on from it.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use automata_rt::__private::Segment;
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::MAX_MODE_DEPTH;
use fastrand::Rng;

use super::automata::Walked;
use super::proof::Proof;
use super::{Pair, Text};
use crate::run::Placed;

/// Each stage lexes about this many bytes at most, over all starts.
const FUEL: usize = 1_000_000;
/// What a text takes of that besides its bytes.
const FUEL_OF_A_TEXT: usize = 24;
const MOST_WORDS_ADDED: usize = 6;
/// No later sequence goes on from a longer one.
const LONGEST_KEPT: usize = 60;
const MARGINS: [&str; 7] = [" ", "\t", "\n", "\r\n", "\n ", "\n\t", "\n    "];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Same,
    /// It depends on code that cannot run.
    Unknown,
    Differ,
}

pub(super) struct Search<'a> {
    pair: &'a Pair,
    modes: [u8; 2],
    proof: &'a Proof,
    fuel: Cell<usize>,
}

impl<'a> Search<'a> {
    pub(super) fn new(pair: &'a Pair, modes: [u8; 2], proof: &'a Proof) -> Self {
        Self { pair, modes, proof, fuel: Cell::new(0) }
    }

    /// Such an input, and whether it is sure that no shorter one exists.
    pub(super) fn run(&self) -> Option<(Text, bool)> {
        let hints = Vec::from_iter(self.proof.mismatches.iter().map(|(_, text, _)| text.clone()));
        let is_bounded = self.proof.doubts.is_empty();
        let mut shortest = hints.first().filter(|_| is_bounded).map_or(0, Vec::len);
        // Groups tell bytes apart that the automata do not.
        let mut actions = self.pair.lexers.iter().flat_map(|lexer| lexer.actions());
        let mut is_sure = is_bounded && actions.all(|details| details.groups.is_none());

        let mut found = self.first_of(hints.iter().cloned()).map(|text| self.shortened(text));
        self.refuel();
        for text in self.all_texts(shortest) {
            shortest = if is_sure { text.len() } else { shortest };
            if self.fuel.get() == 0 || found.as_ref().is_some_and(|found| found.len() <= text.len())
            {
                break;
            }
            match self.compare(&text).0 {
                Verdict::Same => {}
                Verdict::Unknown => is_sure = false,
                Verdict::Differ => found = Some(text),
            }
        }
        let text = found.or_else(|| Some(self.shortened(self.by_words(&hints)?)))?;
        let is_shortest = text.len() <= shortest;
        Some((text, is_shortest))
    }

    fn refuel(&self) {
        self.fuel.set(FUEL / self.proof.starts.len());
    }

    fn first_of(&self, texts: impl Iterator<Item = Text>) -> Option<Text> {
        self.refuel();
        texts
            .take_while(|_| self.fuel.get() > 0)
            .find(|text| self.compare(text).0 == Verdict::Differ)
    }

    /// Each text of the pair's symbols, by length from `shortest` on.
    fn all_texts(&self, shortest: usize) -> impl Iterator<Item = Text> {
        let symbols = &self.pair.symbols;
        (shortest..).flat_map(move |length| {
            (0..symbols.len().saturating_pow(length as u32)).map(move |number| {
                let weights =
                    (0..length as u32).rev().map(|place| symbols.len().saturating_pow(place));
                weights.map(|weight| symbols[number / weight % symbols.len()]).collect()
            })
        })
    }

    /// The tokens that the proof has come across, the texts of their groups, their closers, and single bytes.
    fn words(&self) -> BTreeSet<Text> {
        let mut words = BTreeSet::from(MARGINS.map(Text::from));
        words.extend(self.pair.symbols.iter().map(|&byte| vec![byte]));
        let tokens = self.proof.walks.iter().flat_map(|(modes, Walked { matches, mismatches })| {
            let texts =
                matches.iter().map(|(text, _)| text).chain(mismatches.iter().map(|(text, _)| text));
            texts.map(move |text| (text, modes))
        });
        for (token, modes) in tokens.filter(|(token, _)| self.pair.takes(token)) {
            words.insert(token.clone());
            for (lexer, &mode) in self.pair.lexers.iter().zip(modes) {
                let Some(first) = lexer.lex(mode, token).0.into_iter().next() else { continue };
                let groups = Vec::from_iter(
                    first.groups.into_iter().map(|(_, text)| text.unwrap_or_default()),
                );
                if let Some(closer) =
                    first.item.rule.and_then(|rule| lexer.runner.details(rule)?.closer)
                {
                    let parts = closer.segments.iter().flat_map(|segment| match *segment {
                        Segment::Text(text) => text,
                        Segment::Group(index) => &groups[closer.groups[index]],
                    });
                    let end = Text::from_iter(parts.copied());
                    let line = [&b"\n"[..], &end, b"\n"].concat();
                    words.extend([
                        [&token[..], &end].concat(),
                        [&token[..], &line].concat(),
                        end,
                        line,
                    ]);
                }
                words.extend(groups);
            }
        }
        words
    }

    fn by_words(&self, hints: &[Text]) -> Option<Text> {
        let mut words = Vec::from_iter(self.words());
        words.retain(|word| self.pair.takes(word));
        words.sort_by_key(Vec::len);
        let hints = Vec::from_iter(hints.iter().filter(|hint| self.pair.takes(hint)).cloned());
        let (mut rng, mut states) = (Rng::with_seed(0), HashSet::new());
        let mut kept = [&[Text::new()], &hints[..]].concat();
        self.refuel();
        // Few words have few sequences that are worth trying.
        for _ in (0..20 * words.len().pow(2)).take_while(|_| self.fuel.get() > 0) {
            // The earlier ones are shorter.
            let bound = rng.usize(..kept.len());
            let mut text = kept[rng.usize(..=bound)].clone();
            for _ in 0..rng.usize(1..=MOST_WORDS_ADDED) {
                text.extend(match rng.usize(..8) {
                    0 => MARGINS[rng.usize(..MARGINS.len())].as_bytes(),
                    1 if !hints.is_empty() => &hints[rng.usize(..hints.len())],
                    _ => &words[rng.usize(..words.len())],
                });
            }
            match self.compare(&text) {
                (Verdict::Differ, _) => return Some(text),
                (_, state) if text.len() <= LONGEST_KEPT && states.insert(state) => kept.push(text),
                _ => {}
            }
        }
        // Only a full stack may show it.
        self.first_of(hints.iter().chain(&words).map(|word| word.repeat(MAX_MODE_DEPTH + 2)))
    }

    /// Leaves out stretches of `text`, for as long as they still differ on it.
    fn shortened(&self, mut text: Text) -> Text {
        self.refuel();
        for length in (1..=text.len().min(32)).rev() {
            let mut at = 0;
            while at + length <= text.len() && self.fuel.get() > 0 {
                let shorter = [&text[..at], &text[at + length..]].concat();
                match self.compare(&shorter).0 {
                    Verdict::Differ => text = shorter,
                    _ => at += 1,
                }
            }
        }
        text
    }

    /// Lexes `text` with both. With the verdict come hashes of their last states.
    fn compare(&self, text: &[u8]) -> (Verdict, [u64; 2]) {
        self.fuel.set(self.fuel.get().saturating_sub(text.len() + FUEL_OF_A_TEXT));
        if !self.pair.takes(text) {
            return (Verdict::Same, [0; 2]);
        }
        let [(one, state), (other, other_state)] =
            [0, 1].map(|side| self.pair.lexers[side].lex(self.modes[side], text));
        (self.pair.compare([&one, &other]), [state, other_state])
    }
}

impl Pair {
    /// The callback that would run for `placed`, or nothing.
    fn callback(&self, side: usize, placed: &Placed) -> &str {
        let lexer = &self.lexers[side];
        let details = placed.item.rule.and_then(|rule| lexer.runner.details(rule));
        match (details.map_or("", |details| details.callback), placed.item.outcome) {
            ("", Outcome::Error("")) => &lexer.user_code.error_callback,
            (callback, _) => callback,
        }
    }

    /// Compares what the two have lexed, up to the first callback after which anything may come.
    fn compare(&self, lexed: [&[Placed]; 2]) -> Verdict {
        let mut items = [0, 1].map(|side| {
            lexed[side].iter().filter(move |placed| {
                placed.item.outcome != Outcome::Skip || !self.callback(side, placed).is_empty()
            })
        });
        let is_open = |side: usize, placed: &Placed| match self.callback(side, placed) {
            "" => false,
            callback => {
                placed.item.outcome == Outcome::Skip || !self.codes[side].only_reads(callback)
            }
        };
        let mut worst = Verdict::Same;
        while worst != Verdict::Differ {
            worst = worst.max(match items.each_mut().map(Iterator::next) {
                [None, None] => break,
                [Some(one), _] if is_open(0, one) => return Verdict::Unknown,
                [_, Some(other)] if is_open(1, other) => return Verdict::Unknown,
                [Some(one), Some(other)] if one.span == other.span => {
                    self.compare_items([one, other])
                }
                _ => Verdict::Differ,
            });
        }
        worst
    }

    /// Compares two items of one span, whose callbacks only read.
    fn compare_items(&self, items: [&Placed; 2]) -> Verdict {
        let callbacks = [0, 1].map(|side| self.callback(side, items[side]));
        let outcomes = items.map(|placed| placed.item.outcome);
        // A variant's callback may fail, or return any variant that the code names.
        let may_give = |side: usize, outcome: Outcome| match (outcomes[side], outcome) {
            _ if callbacks[side].is_empty() => false,
            (Outcome::Token(_), Outcome::Token(name)) => self.codes[side].names(name),
            (own, _) => matches!(own, Outcome::Token(_)),
        };
        let fields = [0, 1].map(|side| {
            let names = self.codes[side].field_names(outcomes[side]);
            BTreeSet::from_iter(
                items[side]
                    .groups
                    .iter()
                    .filter(|(name, text)| text.is_some() && names.contains(*name)),
            )
        });
        let is_same = outcomes[0] == outcomes[1] && callbacks[0] == callbacks[1];
        let differs = match outcomes {
            _ if is_same && items[0].groups == items[1].groups && fields[0] == fields[1] => {
                return Verdict::Same;
            }
            [Outcome::Error(one), Outcome::Error(other)] => {
                let values = self.codes[0].constant(one).zip(self.codes[1].constant(other));
                values.is_some_and(|([kind, value], [other_kind, other])| {
                    kind == other_kind && value != other
                })
            }
            [one, other] if one == other => callbacks == [""; 2] && fields[0] != fields[1],
            // Both may fail.
            [Outcome::Token(_), Outcome::Token(_)] if !callbacks.contains(&"") => false,
            [one, other] => !may_give(0, other) && !may_give(1, one),
        };
        if differs { Verdict::Differ } else { Verdict::Unknown }
    }
}
