//! `automata check`: the derive's findings, and what each mode leaves unmatched.
//!
//! If a rule takes each character whatever stands round it, one takes the start of any text. The other characters are
//! tried on the engine, with each kind of byte before them, and with each kind of character after them.

use std::collections::{HashSet, VecDeque};

use automata_rt::__private::tables::engine::{EntryId, Guard, Neighbor, StateId};

use crate::alphabet::symbols;
use crate::console::{Console, Quoted, Status, Trouble};
use crate::grammar::{Choice, LoadedLexer, Purpose};

/// Nothing, and a byte of each kind that an assertion tells apart.
const BEFORE: [&str; 5] = ["", "a", " ", "\n", "\r"];
const MOST_TRIED: usize = 100_000;

/// Report the derive's errors and warnings, and a text that no rule takes
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  automata check src/token.rs\n\nThe status is 1 if there is an error."
)]
pub(crate) struct Arguments {
    #[command(flatten)]
    choice: Choice,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let (source, found) = arguments.choice.read(console)?;
    let checked = source.check(&found, Purpose::Read, console, |_| Some(()));
    let Ok(lexer) = checked.and_then(|()| LoadedLexer::of(&source, &found, console)) else {
        return Ok(Status::Found);
    };
    let symbols = symbols(&[lexer.runner]);
    // The automata of the conditions have entries too, after those of the modes.
    let entries = lexer.tables().starts.len() / 2 / Neighbor::COUNT;
    let mut seconds = vec![Vec::new()];
    seconds.extend(symbols.iter().filter(|byte| byte.is_ascii()).map(|&byte| vec![byte]));
    for entry in lexer.grammar.modes.len()..entries {
        seconds.extend(characters(&lexer, EntryId(entry as u16), &symbols));
    }
    for mode in lexer.modes() {
        let verdict = verdict(&lexer, mode, &symbols, &seconds);
        console.print(&format!("{}: {verdict}\n", lexer.mode_name(mode)))?;
    }
    Ok(Status::Fine)
}

fn verdict(lexer: &LoadedLexer, mode: u8, symbols: &[u8], seconds: &[Vec<u8>]) -> String {
    let mut doubtful = characters(lexer, EntryId(mode.into()), symbols);
    doubtful.retain(|character| !is_always_taken(lexer, mode, character));
    let Some(example) = doubtful.first().map(|character| Quoted(character)) else {
        return String::from("some rule takes the start of any text");
    };
    let matcher = lexer.matcher(None);
    let tries = seconds.iter().flat_map(|second| BEFORE.map(|before| (before, second)));
    let tries = tries.flat_map(|round| doubtful.iter().map(move |first| (first, round)));
    for (first, (before, second)) in tries.take(MOST_TRIED) {
        let input = [before.as_bytes(), first, second].concat();
        let handed_on = match lexer.first_match(matcher, mode, &input, before.len()) {
            Some(found) if found.item.rule.is_none() => "",
            Some(found) if found.item.rule.is_some_and(|rule| lexer.is_otherwise(rule)) => {
                ", which `otherwise` hands to another mode"
            }
            _ => continue,
        };
        let place = if before.is_empty() { String::new() } else { format!(" after {before:?}") };
        return format!("no rule takes {}{place}{handed_on}", Quoted(&input[before.len()..]));
    }
    format!(
        "found no text that no rule takes, but whether one takes {example} depends on the text around it"
    )
}

/// A character, or in a byte lexer a byte, for each state that one leads to from `entry`. The shortest are first.
fn characters(lexer: &LoadedLexer, entry: EntryId, symbols: &[u8]) -> Vec<Vec<u8>> {
    let tables = lexer.tables();
    let starts_of = |entry| Neighbor::ALL.map(|previous| tables.start_after(entry, previous));
    // A `stop_at` tells characters apart that the rules do not.
    let guards = starts_of(entry).into_iter().flat_map(|start| tables.guards(tables.state(start)));
    let entries = guards.filter_map(|guard| guard.conditions()[0]).chain([entry]);
    let starts: Vec<StateId> = entries.flat_map(starts_of).collect();
    let (mut pending, mut seen) = (VecDeque::from([(Vec::new(), starts)]), HashSet::new());
    let mut whole = Vec::new();
    while let Some((text, states)) = pending.pop_front() {
        for &byte in symbols {
            let next = |&state: &StateId| tables.next(tables.state(state), byte);
            let states: Vec<StateId> = states.iter().map(next).collect();
            let text = [&text[..], &[byte]].concat();
            match std::str::from_utf8(&text).err().filter(|_| lexer.grammar.utf8) {
                None => whole.extend(seen.insert((states, None)).then_some(text)),
                // The first byte tells how many may follow.
                Some(error) if error.error_len().is_none() => {
                    let is_new = seen.insert((states.clone(), Some((text[0], text.len()))));
                    pending.extend(is_new.then_some((text, states)));
                }
                Some(_) => {}
            }
        }
    }
    whole
}

/// Whether a rule takes `character`, whatever stands round it.
fn is_always_taken(lexer: &LoadedLexer, mode: u8, character: &[u8]) -> bool {
    let tables = lexer.tables();
    Neighbor::ALL.into_iter().all(|previous| {
        let next = |state: StateId, &byte: &u8| tables.next(tables.state(state), byte);
        let start = tables.start_after(EntryId(mode.into()), previous);
        let state = character.iter().fold(start, next);
        // The rule may stop before it.
        let may_stop = tables.guards(tables.state(start)).any(Guard::prunes);
        !may_stop && tables.state(state).action().is_some_and(|action| !lexer.is_otherwise(action))
    })
}
