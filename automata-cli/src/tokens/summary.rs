//! `--summary`: how often each rule has won, and the first errors.

use std::cmp::Reverse;

use automata_rt::__private::Action;
use automata_rt::__private::tables::loaded::Outcome;

use crate::console::{Quoted, printable};
use crate::grammar::LoadedLexer;
use crate::run::{Placed, ShownOutcome};

const MOST_ERRORS: usize = 10;
const LONGEST_TEXT: usize = 60;

#[derive(Default)]
pub(super) struct Summary {
    /// By action.
    wins: Vec<u64>,
    pub(super) bytes: u64,
    pub(super) errors: u64,
    first_errors: Vec<String>,
}

impl Summary {
    pub(super) fn new(lexer: &LoadedLexer) -> Self {
        Self { wins: vec![0; lexer.runner.actions.len()], ..Self::default() }
    }

    #[inline]
    pub(super) fn count(&mut self, placed: &Placed, text: &[u8], place: impl FnOnce() -> String) {
        self.bytes += text.len() as u64;
        placed.item.rule.into_iter().for_each(|rule| self.wins[rule.0 as usize] += 1);
        let error @ Outcome::Error(_) = placed.item.outcome else { return };
        self.errors += 1;
        if self.first_errors.len() < MOST_ERRORS {
            let valid = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            let cut = valid.char_indices().nth(LONGEST_TEXT).map(|(at, _)| at);
            let end = cut.unwrap_or(text.len().min(valid.len() + LONGEST_TEXT));
            let (start, rest) = (Quoted(&text[..end]), if end < text.len() { "..." } else { "" });
            self.first_errors.push(format!("{}\t{}\t{start}{rest}", place(), ShownOutcome(error)));
        }
    }

    pub(super) fn text(&self, lexer: &LoadedLexer) -> String {
        let mut rules: Vec<(u64, String)> = Vec::new();
        for (index, (details, &wins)) in lexer.runner.actions.iter().zip(&self.wins).enumerate() {
            // The derive supplies those, and few files have all three line ends.
            let is_supplied =
                details.outcome == Outcome::LineEnd || lexer.is_otherwise(Action(index as u32));
            if details.rule.is_empty() || is_supplied && wins == 0 {
                continue;
            }
            let mut name = printable(details.rule);
            if lexer.grammar.modes.len() > 1 {
                let own = lexer.grammar.rules.iter().filter(|rule| rule.action.index() == index);
                let modes = own.flat_map(|rule| &rule.modes);
                let modes = Vec::from_iter(modes.map(|mode| lexer.mode_name(mode.index() as u8)));
                name += &format!(" in {}", modes.join(", "));
            }
            rules.push((wins, name));
        }
        rules.sort_by_key(|&(wins, _)| Reverse(wins));
        let (winners, idle) = rules.split_at(rules.partition_point(|&(wins, _)| wins > 0));
        let matches: u64 = winners.iter().map(|(wins, _)| wins).sum();
        let mut text =
            format!("bytes: {}, matches: {matches}, errors: {}\n", self.bytes, self.errors);
        let width = winners.first().map_or(0, |(wins, _)| wins.to_string().len());
        let sections: [(&str, Vec<String>); 3] = [
            ("Wins", winners.iter().map(|(wins, rule)| format!("{wins:width$}  {rule}")).collect()),
            ("Rules that never won", idle.iter().map(|(_, rule)| rule.clone()).collect()),
            ("First errors", self.first_errors.clone()),
        ];
        for (title, lines) in sections.iter().filter(|(_, lines)| !lines.is_empty()) {
            text += &format!("\n{title}:\n  {}\n", lines.join("\n  "));
        }
        text
    }
}
