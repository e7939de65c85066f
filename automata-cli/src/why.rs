//! `automata why`: runs each rule by itself, and says why it loses to the winner.

use automata_codegen::__private::engine_tables;
use automata_core::RuleId;
use automata_core::lexer::{Grammar, ModeId, Rule, nearest_name};
use automata_rt::__private::tables::loaded::Outcome;

use crate::arguments::Arguments;
use crate::console::{Console, GOOD, Quoted, Status, Trouble, not_utf8, printable};
use crate::grammar::Lexer;

const WIDEST_COLUMN: usize = 40;

pub(crate) fn run(arguments: &Arguments, console: &mut Console) -> Result<Status, Trouble> {
    let lexer = Lexer::load(arguments.path("GRAMMAR"), arguments, console)?;
    let (text, modes) = (arguments.text("TEXT").unwrap_or_default(), &lexer.grammar.modes);
    if let (true, Err(error)) = (lexer.grammar.utf8, std::str::from_utf8(text)) {
        return Err(format!("cannot read the text: {}", not_utf8(error.valid_up_to())).into());
    }
    let name = arguments.name("mode").unwrap_or("main");
    let Some(mode) = modes.iter().position(|known| known == name) else {
        let help = match nearest_name(name, modes.iter().map(String::as_str)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("its modes are {}", modes.join(", ")),
        };
        return Err(format!("{} has no mode `{name}`\nhelp: {help}", lexer.file).into());
    };
    explain(&lexer, mode as u8, text, console)
}

fn explain(lexer: &Lexer, mode: u8, text: &[u8], console: &mut Console) -> Result<Status, Trouble> {
    let (grammar, program) = (&lexer.grammar, &lexer.runner.program);
    let first = lexer.first_match(lexer.matcher(program.tables), mode, text);
    let action = first.as_ref().and_then(|(item, _)| item.rule);
    let is_live = |index: &usize| grammar.rules[*index].modes.contains(&ModeId::new(mode.into()));
    let is_written = |index: &usize| {
        program.actions[grammar.rules[*index].action.index()].outcome != Outcome::Retry
    };
    let rules: Vec<usize> = (0..grammar.rules.len()).filter(is_live).filter(is_written).collect();
    let winner = rules.iter().find(|&&index| Some(grammar.rules[index].action.encode()) == action);
    let winner = winner.copied().zip(first.as_ref().map(|(_, span)| span.end));

    let mut lines: Vec<(bool, usize, String, String)> = Vec::new();
    for index in rules {
        let rule = &grammar.rules[index];
        let (length, verdict) = match (
            length_alone(lexer, rule.clone(), text),
            failed_condition(lexer, rule, text),
            winner,
        ) {
            (_, _, Some((own, length))) if own == index => {
                (length, victory(lexer, rule, mode, text, length))
            }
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
            (Some(length), _, Some((other, _))) => (length, defeat(grammar, index, other)),
            _ => continue,
        };
        let name = printable(&format!("{} {}", rule.name, rule.spelling));
        lines.push((winner.is_some_and(|(own, _)| own == index), length, name, verdict));
    }
    lines.sort_by_key(|&(wins, length, ..)| (!wins, std::cmp::Reverse(length)));
    let shown = |length: usize| Quoted(&text[..length]).to_string();
    let widths = lines.iter().map(|(_, length, name, _)| {
        [name, &shown(*length)].map(|text| text.chars().count().min(WIDEST_COLUMN))
    });
    let [names, texts] =
        widths.fold([0; 2], |most, own| [most[0].max(own[0]), most[1].max(own[1])]);
    for (wins, length, name, verdict) in &lines {
        let style = if *wins { console.style(GOOD) } else { Default::default() };
        writeln!(
            console.out,
            "{style}{name:names$}  {:texts$}  {verdict}{style:#}",
            shown(*length)
        )?;
    }
    if winner.is_some() {
        return Ok(Status::Fine);
    }
    write!(console.out, "No rule of the mode `{}` matches", lexer.mode_name(mode))?;
    match (action.and_then(|action| program.effects.row(action)).map(|row| row.change.next), first)
    {
        (Some(Some(next)), _) => {
            writeln!(
                console.out,
                ", so `otherwise` tries the text in `{}`:",
                lexer.mode_name(next)
            )?;
            return explain(lexer, next, text, console);
        }
        (Some(None), _) => {
            writeln!(console.out, ", so `otherwise` goes back to the mode before it.")?
        }
        (None, Some((_, span))) => {
            writeln!(console.out, ". The unmatched text is {}.", shown(span.end))?
        }
        (None, None) => writeln!(console.out, " the empty text.")?,
    }
    Ok(Status::Found)
}

/// How much of `text` the `rule` takes where it has no rival.
fn length_alone(lexer: &Lexer, rule: Rule, text: &[u8]) -> Option<usize> {
    let Grammar { utf8, first_wins, .. } = lexer.grammar;
    let (rules, modes) = (vec![Rule { modes: vec![ModeId::new(0)], ..rule }], vec![String::new()]);
    let tables = engine_tables(&Grammar { rules, modes, utf8, first_wins })?;
    let (item, span) = lexer.first_match(lexer.matcher(tables), 0, text)?;
    item.rule.map(|_| span.end)
}

/// What `rule` would take but for a condition, and that condition.
fn failed_condition(lexer: &Lexer, rule: &Rule, text: &[u8]) -> Option<(usize, &'static str)> {
    let mut bare = Rule { followed_by: None, not_followed_by: None, except: None, ..rule.clone() };
    let length = rule.is_conditional().then(|| length_alone(lexer, bare.clone(), text))??;
    let mut fails = |add: &dyn Fn(&mut Rule)| {
        add(&mut bare);
        length_alone(lexer, bare.clone(), text) != Some(length)
    };
    let condition = if fails(&|bare| bare.except = rule.except.clone()) {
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

fn victory(lexer: &Lexer, rule: &Rule, mode: u8, text: &[u8], length: usize) -> String {
    let mut items = lexer.lex(mode, text).items.into_iter();
    let end = items.find(|(_, span)| !span.is_empty()).map_or(length, |(_, span)| span.end);
    let closer = if end > length {
        format!(", and its search for the closer takes {}", Quoted(&text[..end]))
    } else {
        String::new()
    };
    let has_callback = !lexer.runner.program.actions[rule.action.index()].callback.is_empty();
    format!("wins{closer}{}", if has_callback { ", and then its callback runs" } else { "" })
}

/// Why the rule at `index` loses to the `winner`, whose match is as long.
fn defeat(grammar: &Grammar, index: usize, winner: usize) -> String {
    let (own, other) = (&grammar.rules[index], &grammar.rules[winner]);
    let is_outranked = grammar.compare(RuleId::new(index), RuleId::new(winner)).is_lt();
    if own.tier < other.tier && other.tier != Rule::ANY_TIER {
        String::from("loses by priority: it is inherited, and the winner is nearer to the mode")
    } else if own.priority != other.priority {
        format!("loses by priority: {} against {}", own.priority, other.priority)
    } else if is_outranked && !grammar.first_wins {
        format!("loses by priority: both have {}, and a `#[token]` beats a regex", own.priority)
    } else if other.pattern.recall.is_some() && own.pattern.recall.is_none() {
        format!("loses by priority: both have {}, and `\\k` beats other regexes", own.priority)
    } else {
        String::from("loses by order: the winner is written first")
    }
}
