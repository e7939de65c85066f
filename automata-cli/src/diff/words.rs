//! Lexes seeded sequences of *words*: short tokens of each rule, closers, and margins.
//!
//! A sequence that leaves the two scanners in a new pair of states is kept, and later ones go on from it.

use std::collections::{HashMap, HashSet, VecDeque};

use automata_rt::__private::tables::engine::Neighbor;
use automata_rt::__private::{Action, EntryId, Guard, Kind, Segment, StateId};
use fastrand::Rng;

use super::Pair;
use crate::alphabet::Rest;
use crate::grammar::Lexer;

const MOST_SEQUENCES: usize = 60_000;
const MOST_WORDS_ADDED: usize = 6;
/// No later sequence goes on from a longer one.
const LONGEST_KEPT: usize = 60;
/// The shortest often has an empty group, and the next one does not.
const TOKENS_OF_A_RULE: usize = 2;
const MARGINS: [&str; 7] = [" ", "\t", "\n", "\r\n", "\n ", "\n\t", "\n    "];

type Text = Vec<u8>;

/// A short input on which they differ. The `hints` are inputs on which their rules do.
pub(super) fn search(pair: &Pair, hints: &[Text]) -> Option<Text> {
    let mut words: Vec<Text> = pair.lexers.iter().flat_map(|lexer| words(lexer, pair)).collect();
    words.extend(
        MARGINS.map(Text::from).into_iter().chain(pair.symbols.iter().map(|&byte| vec![byte])),
    );
    words.retain(|word| is_input(pair, word));
    words.sort_unstable();
    words.dedup();
    let (mut rng, mut states) = (Rng::with_seed(0), HashSet::new());
    let mut kept = [&[Text::new()], hints].concat();
    if let Some(text) = kept.iter().find(|text| pair.differ_on(text)) {
        return Some(shortened(pair, text.clone()));
    }
    for _ in 0..MOST_SEQUENCES.min(30 * words.len() * words.len()) {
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
        let [(one, state), (other, other_state)] = pair.lex(&text);
        if one != other {
            return Some(shortened(pair, text));
        } else if text.len() <= LONGEST_KEPT && states.insert((state, other_state)) {
            kept.push(text);
        }
    }
    // Only a full stack may show it.
    let mut repeated =
        hints.iter().chain(&words).map(|word| word.repeat(automata_rt::MAX_MODE_DEPTH + 2));
    repeated.find(|text| pair.differ_on(text)).map(|text| shortened(pair, text))
}

fn is_input(pair: &Pair, text: &[u8]) -> bool {
    !pair.utf8 || std::str::from_utf8(text).is_ok()
}

/// Leaves out stretches of `text`, for as long as they still differ on it.
fn shortened(pair: &Pair, mut text: Text) -> Text {
    'shorter: loop {
        for length in (1..=text.len().min(8)).rev() {
            for at in 0..=text.len() - length {
                let shorter = [&text[..at], &text[at + length..]].concat();
                if is_input(pair, &shorter) && pair.differ_on(&shorter) {
                    text = shorter;
                    continue 'shorter;
                }
            }
        }
        return text;
    }
}

fn words(lexer: &Lexer, pair: &Pair) -> Vec<Text> {
    let (runner, mut words) = (lexer.runner, Vec::new());
    let (mut recalls, mut texts) = (Vec::new(), vec![Text::new()]);
    let first = |entry: EntryId| {
        matches(lexer, pair, entry).into_iter().next().map(|(text, ..)| text).unwrap_or_default()
    };
    for mode in (0..=u8::MAX).take(lexer.grammar.modes.len()) {
        for (token, action, guard) in matches(lexer, pair, EntryId(mode.into())) {
            if let Some(tail) = guard.and_then(|guard| runner.tables.tail(guard)) {
                recalls.push((token, first(tail)));
                continue;
            }
            for entry in guard.into_iter().flat_map(Guard::conditions).flatten() {
                words.push([&token[..], &first(entry)].concat());
            }
            let Some(details) = runner.details(action) else { continue };
            let groups =
                lexer.groups(mode, &token, details.groups.map_or(&[], |groups| groups.names));
            if let Some(closer) = details.closer {
                let bytes = |segment: &Segment| match *segment {
                    Segment::Text(text) => text.to_vec(),
                    Segment::Group(index) => groups[closer.groups[index]].clone(),
                };
                let text: Text = closer.segments.iter().flat_map(bytes).collect();
                let text = match closer.kind {
                    Kind::First => text,
                    Kind::Nested(opener) => {
                        words.push(opener.to_vec());
                        text
                    }
                    Kind::Line | Kind::IndentedLine => {
                        words.push([b"\n ", &text[..], b"\n"].concat());
                        [b"\n", &text[..], b"\n"].concat()
                    }
                };
                words.extend([[&token[..], &text].concat(), text]);
            }
            texts.extend(
                groups.into_iter().filter(|_| {
                    runner.program.effects.row(action).is_some_and(|row| row.moves_texts)
                }),
            );
            words.push(token);
        }
    }
    texts.sort_unstable();
    texts.dedup();
    for (prefix, tail) in recalls.iter().chain([&Default::default()]) {
        for text in texts.iter().flat_map(|text| [text.clone(), text.to_ascii_uppercase()]) {
            words.push([&prefix[..], &text, tail].concat());
        }
    }
    words
}

/// The shortest texts from `entry` for each action, with the guard that it may have there.
fn matches(lexer: &Lexer, pair: &Pair, entry: EntryId) -> Vec<(Text, Action, Option<Guard>)> {
    let tables = &lexer.runner.tables;
    let starts = [Neighbor::Edge, Neighbor::Word]
        .map(|previous| (Text::new(), tables.start_after(entry, previous), Rest::NONE));
    let (mut pending, mut found) = (VecDeque::from(starts), Vec::new());
    let (mut visits, mut counts) = (HashMap::new(), HashMap::new());
    while let Some((text, id, rest)) = pending.pop_front() {
        let state = tables.state(id);
        let guards = tables
            .guards(state)
            .filter(|guard| !guard.prunes())
            .map(|guard| (guard.action(), Some(guard)));
        for (action, guard) in
            guards.chain(state.action().map(|action| (action, None))).filter(|_| rest == Rest::NONE)
        {
            let known: &mut Vec<Text> = counts.entry(action.0).or_default();
            if known.len() < TOKENS_OF_A_RULE && known.iter().all(|other| other.len() < text.len())
            {
                known.push(text.clone());
                found.push((text.clone(), action, guard));
            }
        }
        for &byte in &pair.symbols {
            let (next, Some(rest)) = (tables.next(state, byte), rest.after_in(pair.utf8, byte))
            else {
                continue;
            };
            let lengths: &mut Vec<usize> = visits.entry((next, rest)).or_default();
            if next != StateId::DEAD
                && lengths.len() < TOKENS_OF_A_RULE
                && !lengths.contains(&text.len())
            {
                lengths.push(text.len());
                pending.push_back(([&text[..], &[byte]].concat(), next, rest));
            }
        }
    }
    found
}
