//! `automata check`: the derive's findings, and what each mode leaves unmatched.
//!
//! If a longer text starts with no match, neither does its first character alone, unless a condition decides.
//! So the search need try only single characters, and after each a second where there are conditions.

use std::collections::HashSet;

use automata_rt::__private::tables::engine::Neighbor;
use automata_rt::__private::tables::loaded::Outcome;
use automata_rt::__private::{EntryId, StateId};

use crate::alphabet::{Rest, symbols};
use crate::arguments::Arguments;
use crate::console::{Console, Quoted, Status, Trouble};
use crate::grammar::{Lexer, Purpose};
use crate::source::Source;

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let source = Source::read(arguments.path("GRAMMAR"), console)?;
    let found = &source.lexer(arguments.name("enum"), console)?;
    let Some(lexer) = source
        .check(found, Purpose::Read, console, |_| ())
        .and_then(|()| Lexer::of(&source, found, console))
    else {
        return Ok(Status::Found);
    };
    let (program, symbols) = (&lexer.runner.program, symbols(&[&lexer.runner.program]));
    let matcher = lexer.matcher(program.tables);
    for mode in (0..=u8::MAX).take(lexer.grammar.modes.len()) {
        let characters = characters(&lexer, mode, &symbols);
        let doubtful: Vec<&Vec<u8>> = characters
            .iter()
            .filter(|character| !is_always_taken(&lexer, mode, character))
            .collect();
        let seconds = symbols
            .iter()
            .filter(|byte| byte.is_ascii())
            .map(std::slice::from_ref)
            .chain(["é".as_bytes()]);
        let pairs =
            seconds.flat_map(|second| doubtful.iter().map(move |first| [first, second].concat()));
        let untaken = doubtful.iter().map(|&first| first.clone()).chain(pairs).find_map(|text| {
            let (item, _) = lexer.first_match(matcher, mode, &text)?;
            let is_tried_again = item.outcome == Outcome::Retry;
            (item.rule.is_none() || is_tried_again).then_some((text, is_tried_again))
        });
        let verdict = match untaken {
            Some((text, false)) => format!("no rule takes {}", Quoted(&text)),
            Some((text, true)) => {
                format!("no rule takes {}, which `otherwise` hands to another mode", Quoted(&text))
            }
            None if doubtful.is_empty() => String::from("some rule takes the start of any text"),
            None => String::from(
                "some rule takes any one or two characters, and conditions decide for longer texts",
            ),
        };
        writeln!(console.out, "{}: {verdict}", lexer.mode_name(mode))?;
    }
    Ok(Status::Fine)
}

/// A character, or in a byte lexer a byte, for each way in which one can start a token. The shortest are first.
fn characters(lexer: &Lexer, mode: u8, symbols: &[u8]) -> Vec<Vec<u8>> {
    let tables = &lexer.runner.tables;
    let starts = Neighbor::ALL.map(|previous| tables.start_after(EntryId(mode.into()), previous));
    let (mut pending, mut seen, mut whole) =
        (vec![(Vec::new(), starts, Rest::NONE)], HashSet::new(), Vec::new());
    while !pending.is_empty() {
        for (text, states, rest) in std::mem::take(&mut pending) {
            for &byte in symbols {
                let Some(rest) = rest.after_in(lexer.grammar.utf8, byte) else { continue };
                let (text, states) = (
                    [&text[..], &[byte]].concat(),
                    states.map(|state| tables.next(tables.state(state), byte)),
                );
                match seen.insert((states, rest)) {
                    true if rest == Rest::NONE => whole.push(text),
                    true => pending.push((text, states, rest)),
                    false => {}
                }
            }
        }
    }
    whole
}

/// Whether a rule takes `character`, whatever stands round it.
fn is_always_taken(lexer: &Lexer, mode: u8, character: &[u8]) -> bool {
    let tables = &lexer.runner.tables;
    Neighbor::ALL.into_iter().all(|previous| {
        let next = |state: StateId, &byte: &u8| tables.next(tables.state(state), byte);
        let state = character.iter().fold(tables.start_after(EntryId(mode.into()), previous), next);
        let details = tables.state(state).action().and_then(|action| lexer.runner.details(action));
        details.is_some_and(|details| details.outcome != Outcome::Retry)
    })
}
