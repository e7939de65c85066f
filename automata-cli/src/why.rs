//! `automata why`: runs each rule by itself, and says why it loses to the winner.
//!
//! It knows nothing of how rules are ranked. It changes one thing about them, and sees whether the engine then decides
//! otherwise.

use std::cmp::Reverse;
use std::ffi::OsString;
use std::mem::swap;

use automata_codegen::__private::engine_tables;
use automata_core::lexer::{Grammar, ModeId, Rule};
use automata_rt::__private::tables::loaded::Outcome;

use crate::console::{Console, GOOD, Quoted, Status, Trouble, not_utf8, printable};
use crate::grammar::{Choice, LoadedLexer};
use crate::run::{Placed, ShownOutcome};

const WIDEST_COLUMN: usize = 40;

/// Show each rule that matches at the start of a text, and why it loses
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  automata why src/token.rs 'iffy ('\n\nThe status is 1 if nothing matches."
)]
pub(crate) struct Arguments {
    #[command(flatten)]
    choice: Choice,
    /// The text
    #[arg(allow_hyphen_values = true)]
    text: OsString,
    /// The mode to try it in, if not the one in which lexing starts
    #[arg(long, value_name = "NAME")]
    mode: Option<String>,
}

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let (lexer, text) = (arguments.choice.load(console)?, arguments.text.as_encoded_bytes());
    if let (true, Err(error)) = (lexer.grammar.utf8, std::str::from_utf8(text)) {
        return Err(Trouble(format!("cannot read the text: {}", not_utf8(error.valid_up_to()))));
    }
    let start = lexer.mode_or_start(arguments.mode.as_deref())?;
    Question { lexer: &lexer, start, text }.explain(start, console)
}

struct Question<'a> {
    lexer: &'a LoadedLexer,
    /// The mode that was asked for.
    start: u8,
    text: &'a [u8],
}

impl Question<'_> {
    fn explain(&self, mode: u8, console: &mut Console) -> Result<Status, Trouble> {
        let Self { lexer, text, .. } = *self;
        let first = lexer.first_match(lexer.matcher(None), mode, text, 0);
        let action = first.as_ref().and_then(|first| first.item.rule);
        let rules = (lexer.grammar.rules.iter().enumerate())
            .filter(|(_, rule)| rule.modes.contains(&ModeId::new(mode.into())))
            .filter(|(_, rule)| !lexer.is_otherwise(rule.action.encode()));
        let winner = rules.clone().find(|(_, rule)| Some(rule.action.encode()) == action);
        let winner = winner.map(|(index, _)| index).zip(first.as_ref().map(|first| first.span.end));

        let mut lines = Vec::new();
        for (index, rule) in rules {
            let Some((length, verdict)) = self.verdict(index, winner) else { continue };
            let name = printable(&format!("{} {}", rule.name, rule.spelling));
            let loses = winner.is_none_or(|(own, _)| own != index);
            lines.push((loses, length, [name, Quoted(&text[..length]).to_string()], verdict));
        }
        lines.sort_by_key(|&(loses, length, ..)| (loses, Reverse(length)));
        let [names, texts] = [0, 1].map(|column| {
            let widths = lines.iter().map(|(_, _, columns, _)| columns[column].chars().count());
            widths.max().unwrap_or(0).min(WIDEST_COLUMN)
        });
        for (_, _, [name, text], verdict) in &lines {
            let wins = verdict.starts_with("wins");
            let style = if wins { console.style(GOOD) } else { Default::default() };
            console.print(&format!("{style}{name:names$}  {text:texts$}  {verdict}{style:#}\n"))?;
        }
        if winner.is_some() {
            return Ok(Status::Fine);
        }
        let otherwise = action.and_then(|action| Some(lexer.effect(action)?.1.change.next));
        let item = match first.as_ref().map(|first| first.item.outcome) {
            Some(Outcome::Skip) | None => String::new(),
            Some(outcome) => format!(" gives {} and", ShownOutcome(outcome)),
        };
        let rest = match (otherwise, first) {
            (Some(Some(next)), _) => {
                format!(", so `otherwise`{item} tries the text in `{}`:", lexer.mode_name(next))
            }
            (Some(None), _) => format!(", so `otherwise`{item} goes back to the mode before it."),
            (None, Some(first)) => {
                format!(". The unmatched text is {}.", Quoted(&text[first.span]))
            }
            (None, None) => String::from(" the empty text."),
        };
        console
            .print(&format!("No rule of the mode `{}` matches{rest}\n", lexer.mode_name(mode)))?;
        otherwise.flatten().map_or(Ok(Status::Found), |next| self.explain(next, console))
    }

    /// How much the rule at `index` matches, if anything, and how it fares beside the `winner` and its length.
    fn verdict(&self, index: usize, winner: Option<(usize, usize)>) -> Option<(usize, String)> {
        let rule = &self.lexer.grammar.rules[index];
        Some(match (self.length_alone(rule), self.failed_condition(rule), winner) {
            (_, _, Some((own, length))) if own == index => (length, self.victory(rule, length)),
            // Where a condition has cut it short, that is why it is no rival.
            (own, Some((length, condition)), _)
                if own.is_none_or(|own| {
                    own < length && winner.is_some_and(|(_, most)| length >= most)
                }) =>
            {
                (length, format!("loses by a condition: {condition}"))
            }
            (Some(length), _, Some((_, most))) if length < most => {
                (length, String::from("loses by length"))
            }
            (Some(length), _, Some((other, _))) => (length, self.defeat(index, other)),
            _ => return None,
        })
    }

    /// What a lexer that has only these `rules` matches.
    fn match_among(&self, mut rules: Vec<Rule>) -> Option<Placed> {
        rules.iter_mut().for_each(|rule| rule.modes = vec![ModeId::new(0)]);
        let Grammar { utf8, first_wins, .. } = self.lexer.grammar;
        let tables =
            engine_tables(&Grammar { rules, modes: vec![String::new()], utf8, first_wins })?;
        let found = self.lexer.first_match(self.lexer.matcher(Some(tables)), 0, self.text, 0);
        found.filter(|found| found.item.rule.is_some())
    }

    fn length_alone(&self, rule: &Rule) -> Option<usize> {
        Some(self.match_among(vec![rule.clone()])?.span.end)
    }

    /// What `rule` would take but for a condition, and that condition.
    fn failed_condition(&self, rule: &Rule) -> Option<(usize, &'static str)> {
        let mut bare =
            Rule { followed_by: None, not_followed_by: None, except: None, ..rule.clone() };
        bare.stop_at.clear();
        let may_fail = rule.is_conditional() || !rule.stop_at.is_empty();
        let length = may_fail.then(|| self.length_alone(&bare))??;
        let mut fails = |add: &dyn Fn(&mut Rule)| {
            add(&mut bare);
            self.length_alone(&bare) != Some(length)
        };
        let condition = if fails(&|bare| bare.stop_at = rule.stop_at.clone()) {
            "its `stop_at` matches before that ends"
        } else if fails(&|bare| bare.except = rule.except.clone()) {
            "`except` leaves this text out"
        } else if fails(&|bare| bare.followed_by = rule.followed_by.clone()) {
            "its `followed_by` does not follow"
        } else if fails(&|bare| bare.not_followed_by = rule.not_followed_by.clone()) {
            "its `not_followed_by` follows"
        } else {
            return None;
        };
        Some((length, condition))
    }

    /// What comes of the best match, which `rule` has.
    fn victory(&self, rule: &Rule, length: usize) -> String {
        let mut items = self.lexer.lex(self.start, self.text).0.into_iter();
        let Some(first) = items.find(|placed| !placed.span.is_empty()) else {
            return String::from("wins");
        };
        let (details, taken) =
            (self.lexer.runner.actions[rule.action.index()], &self.text[first.span]);
        let mut verdict = match first.item.outcome {
            error @ Outcome::Error(_) => {
                format!("matches best, but ends as {}", ShownOutcome(error))
            }
            _ if details.callback.is_empty() => String::from("wins"),
            _ => String::from("wins, and then its callback runs"),
        };
        if taken.len() > length {
            verdict +=
                &format!(", and its search for the closing delimiter takes {}", Quoted(taken));
        }
        verdict
    }

    /// Why the rule at `index` loses to the `winner`, whose match is as long.
    fn defeat(&self, index: usize, winner: usize) -> String {
        let (own, other) = (&self.lexer.grammar.rules[index], &self.lexer.grammar.rules[winner]);
        let wins_if = |exchange: &dyn Fn(&mut Rule, &mut Rule)| {
            let [mut first, mut second] =
                if index < winner { [own, other] } else { [other, own] }.map(Rule::clone);
            exchange(&mut first, &mut second);
            let found = self.match_among(vec![first, second]);
            found.is_some_and(|found| found.item.rule == Some(own.action.encode()))
        };
        if wins_if(&|_, _| ()) {
            String::from("loses to a third rule, which loses to the winner")
        } else if wins_if(&|one, other| swap(&mut one.tier, &mut other.tier)) {
            String::from(
                "loses by priority: it is inherited from a more distant mode than the winner",
            )
        } else if wins_if(&|one, other| swap(&mut one.priority, &mut other.priority)) {
            format!("loses by priority: {} against {}", own.priority, other.priority)
        } else if wins_if(&|one, other| swap(&mut one.is_literal, &mut other.is_literal)) {
            format!("loses by priority: both have {}, and a `#[token]` beats a regex", own.priority)
        } else if wins_if(&swap) {
            String::from("loses by order: the winner is written first")
        } else {
            format!("loses by priority: both have {}, and `\\k` beats other regexes", own.priority)
        }
    }
}
