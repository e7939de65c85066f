//! Looks for an input on which two lexers differ, by lexing texts with both.
//!
//! It tries the texts at which the proof has failed, then all short texts, and then seeded sequences of *words*: tokens,
//! closers and margins. A sequence that leaves the scanners in a new pair of states is kept, and later ones go on from it.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};

use automata_rt::__private::Segment;
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::MAX_MODE_DEPTH;
use fastrand::Rng;

use super::automata::Explored;
use super::proof::Proof;
use super::{Input, Pair};
use crate::grammar::LoadedLexer;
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
enum Comparison {
    Same,
    /// It depends on code that cannot run.
    Unknown,
    Differ,
}

struct ExampleSearch<'a> {
    pair: &'a Pair,
    modes: [u8; 2],
    proof: &'a Proof,
    fuel: Cell<usize>,
}

/// An input on which they differ from these `modes`, and whether it is sure that no shorter one exists.
pub(super) fn search(pair: &Pair, modes: [u8; 2], proof: &Proof) -> Option<(Input, bool)> {
    ExampleSearch { pair, modes, proof, fuel: Cell::new(0) }.run()
}

impl ExampleSearch<'_> {
    fn run(&self) -> Option<(Input, bool)> {
        let hints = Vec::from_iter(self.proof.mismatches.iter().map(|(_, text, _)| text.clone()));
        let is_bounded = self.proof.doubts.is_empty();
        let mut shortest = hints.first().filter(|_| is_bounded).map_or(0, Vec::len);
        // Groups tell bytes apart that the automata do not.
        let mut actions = self.pair.lexers.iter().flat_map(|lexer| lexer.runner.actions);
        let mut is_sure = is_bounded && actions.all(|details| details.groups.is_none());

        let mut found = self.first_of(hints.iter().cloned()).map(|text| self.shortened(text));
        self.refuel();
        for text in self.all_texts(shortest) {
            shortest = if is_sure { text.len() } else { shortest };
            let is_too_long = found.as_ref().is_some_and(|found| found.len() <= text.len());
            if is_too_long || self.fuel.get() == 0 {
                break;
            }
            match self.compare(&text).0 {
                Comparison::Same => {}
                Comparison::Unknown => is_sure = false,
                Comparison::Differ => found = Some(text),
            }
        }
        let text = found.or_else(|| Some(self.shortened(self.by_words(&hints)?)))?;
        let is_shortest = text.len() <= shortest;
        Some((text, is_shortest))
    }

    fn refuel(&self) {
        self.fuel.set(FUEL / self.proof.starts.len());
    }

    fn first_of(&self, texts: impl Iterator<Item = Input>) -> Option<Input> {
        self.refuel();
        let mut texts = texts.take_while(|_| self.fuel.get() > 0);
        texts.find(|text| self.compare(text).0 == Comparison::Differ)
    }

    /// Each text of the pair's symbols, by length from `shortest` on.
    fn all_texts(&self, shortest: usize) -> impl Iterator<Item = Input> {
        let symbols = &self.pair.symbols;
        (shortest..).flat_map(move |length| {
            (0..symbols.len().saturating_pow(length as u32)).map(move |number| {
                let weights =
                    (0..length as u32).rev().map(|place| symbols.len().saturating_pow(place));
                weights.map(|weight| symbols[number / weight % symbols.len()]).collect()
            })
        })
    }

    /// The tokens that the proof has come across, what those lead to, and single bytes. The shortest are first.
    fn words(&self) -> Vec<Input> {
        let mut words = BTreeSet::from(MARGINS.map(Input::from));
        words.extend(self.pair.symbols.iter().map(|&byte| vec![byte]));
        for (modes, Explored { matches, mismatches }) in &self.proof.walks {
            let tokens =
                matches.iter().map(|own| &own.0).chain(mismatches.iter().map(|own| &own.0));
            for (token, side) in tokens.flat_map(|token| [(token, 0), (token, 1)]) {
                words.insert(token.clone());
                words.extend(
                    sequels(&self.pair.lexers[side], modes[side], token).into_iter().flatten(),
                );
            }
        }
        let mut words = Vec::from_iter(words.into_iter().filter(|word| self.pair.takes(word)));
        words.sort_by_key(Vec::len);
        words
    }

    fn by_words(&self, hints: &[Input]) -> Option<Input> {
        let words = self.words();
        let hints = Vec::from_iter(hints.iter().filter(|hint| self.pair.takes(hint)).cloned());
        let (mut rng, mut states) = (Rng::with_seed(0), HashSet::new());
        let mut kept = [&[Input::new()], &hints[..]].concat();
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
                (Comparison::Differ, _) => return Some(text),
                (_, state) if text.len() <= LONGEST_KEPT && states.insert(state) => kept.push(text),
                _ => {}
            }
        }
        // Only a full stack may show it.
        self.first_of(hints.iter().chain(&words).map(|word| word.repeat(MAX_MODE_DEPTH + 2)))
    }

    /// Leaves out stretches of `text`, for as long as they still differ on it.
    fn shortened(&self, mut text: Input) -> Input {
        self.refuel();
        for length in (1..=text.len().min(32)).rev() {
            let mut at = 0;
            while at + length <= text.len() && self.fuel.get() > 0 {
                let shorter = [&text[..at], &text[at + length..]].concat();
                match self.compare(&shorter).0 {
                    Comparison::Differ => text = shorter,
                    _ => at += 1,
                }
            }
        }
        text
    }

    /// Lexes `text` with both. With the verdict come hashes of their last states.
    fn compare(&self, text: &[u8]) -> (Comparison, [u64; 2]) {
        self.fuel.set(self.fuel.get().saturating_sub(text.len() + FUEL_OF_A_TEXT));
        if !self.pair.takes(text) {
            return (Comparison::Same, [0; 2]);
        }
        let [(one, state), (other, other_state)] =
            [0, 1].map(|side| self.pair.lexers[side].lex(self.modes[side], text));
        (self.pair.compare([&one, &other]), [state, other_state])
    }
}

/// The texts of the groups of `token`, and its closer in some forms.
fn sequels(lexer: &LoadedLexer, mode: u8, token: &[u8]) -> Option<Vec<Input>> {
    let first = lexer.lex(mode, token).0.into_iter().next()?;
    let mut words = Vec::from_iter(first.groups.into_iter().map(|own| own.1.unwrap_or_default()));
    if let Some(closer) = lexer.effect(first.item.rule?)?.0.closer {
        let parts = closer.segments.iter().flat_map(|segment| match *segment {
            Segment::Text(text) => text,
            Segment::Group(index) => &words[closer.groups[index]],
        });
        let end = Input::from_iter(parts.copied());
        let line = [&b"\n"[..], &end, b"\n"].concat();
        words.extend([[token, &end].concat(), [token, &line].concat(), end, line]);
    }
    Some(words)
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
    fn compare(&self, lexed: [&[Placed]; 2]) -> Comparison {
        let is_dropped = |placed: &Placed| placed.item.outcome == Outcome::Skip;
        let is_open = |side: usize, placed: &Placed| match self.callback(side, placed) {
            "" => false,
            callback => is_dropped(placed) || !self.codes[side].readers.contains(callback),
        };
        let counts =
            |side: usize| move |placed: &&Placed| !is_dropped(placed) || is_open(side, placed);
        let mut items = [0, 1].map(|side| lexed[side].iter().filter(counts(side)));
        let mut worst = Comparison::Same;
        while worst != Comparison::Differ {
            worst = worst.max(match items.each_mut().map(Iterator::next) {
                [None, None] => break,
                [Some(one), _] if is_open(0, one) => return Comparison::Unknown,
                [_, Some(other)] if is_open(1, other) => return Comparison::Unknown,
                [Some(old), Some(new)] if old.span == new.span => self.compare_items([old, new]),
                _ => Comparison::Differ,
            });
        }
        worst
    }

    /// Compares two items of one span, whose callbacks only read.
    fn compare_items(&self, items: [&Placed; 2]) -> Comparison {
        let callbacks = [0, 1].map(|side| self.callback(side, items[side]));
        let outcomes = items.map(|placed| placed.item.outcome);
        // A variant's callback may fail, or return any variant that the code names.
        let may_give = |side: usize, outcome: Outcome| match (outcomes[side], outcome) {
            _ if callbacks[side].is_empty() => false,
            (Outcome::Token(_), Outcome::Token(name)) => self.codes[side].words.contains(name),
            (own, _) => matches!(own, Outcome::Token(_)),
        };
        let fields = [0, 1].map(|side| {
            let names = self.codes[side].field_names(outcomes[side]);
            let filled = items[side].groups.iter().filter(|(_, text)| text.is_some());
            BTreeSet::from_iter(filled.filter(|(name, _)| names.contains(*name)))
        });
        let own =
            |side: usize| (outcomes[side], callbacks[side], &items[side].groups, &fields[side]);
        let kinds = self.lexers[0].kind(items[0]).zip(self.lexers[1].kind(items[1]));
        let differs = match outcomes {
            _ if kinds.is_some_and(|(one, other)| one != other) => callbacks == [""; 2],
            _ if own(0) == own(1) => return Comparison::Same,
            [Outcome::Error(one), Outcome::Error(other)] => {
                let values = self.codes[0].constant(one).zip(self.codes[1].constant(other));
                values.is_some_and(|(one, other)| one[0] == other[0] && one[1] != other[1])
            }
            [one, other] if one == other => callbacks == [""; 2] && fields[0] != fields[1],
            // Both may fail.
            [Outcome::Token(_), Outcome::Token(_)] if !callbacks.contains(&"") => false,
            [one, other] => !may_give(0, other) && !may_give(1, one),
        };
        if differs { Comparison::Differ } else { Comparison::Unknown }
    }
}
