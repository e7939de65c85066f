//! A lexer by brute force, for the grammars that `option_grammar` describes.
//!
//! It works as hand-written code would: one pass matches, and a second lays the matches out in lines.

use std::cell::{LazyCell, RefCell};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use automata_rt::MAX_MODE_DEPTH;

use crate::description::{Closer, Grammar, Layout, Mode, Outcome, Rule};
use crate::support::{Items, spell};
use matcher::{Matcher, Patterns, Prefixes};

/// A match, or unmatched text.
struct Piece {
    item: Option<String>,
    /// That of the rule.
    variant: Option<&'static str>,
    span: Range<usize>,
    is_line_end: bool,
    counts: bool,
    bracket: &'static str,
    is_never_in_brackets: bool,
}

/// Each mode, with the group `g` of the token that has entered it.
type Stack<'t> = Vec<(&'static str, &'t str)>;
type Matchers = (Matcher, LazyCell<Prefixes, Box<dyn FnOnce() -> Prefixes>>);

pub struct Model {
    pub grammar: Grammar,
    /// By their patterns, in which the text stands for each `\k`.
    matchers: RefCell<HashMap<[Option<String>; 5], Rc<Matchers>>>,
}

impl Model {
    pub fn new(grammar: Grammar) -> Self {
        Self { matchers: RefCell::default(), grammar }
    }

    fn matchers(&self, rule: &Rule, text: &str) -> Rc<Matchers> {
        let folded = text.chars().map(|c| {
            format!(
                r"[\x{{{:X}}}\x{{{:X}}}]",
                c.to_ascii_lowercase() as u32,
                c.to_ascii_uppercase() as u32
            )
        });
        let [folded, exact] =
            [folded.collect(), regex::escape(text)].map(|text: String| format!("(?:{text})"));
        let flags = if self.grammar.ignores_case { "(?i)" } else { "" };
        let fill =
            |pattern: &str| pattern.replace(r"(?i:\k<g>)", &folded).replace(r"\k<g>", &exact);
        let filled =
            [Some(rule.pattern), rule.followed_by, rule.not_followed_by, rule.except, rule.stop_at]
                .map(|pattern| Some(flags.to_owned() + &fill(pattern?)));
        let build = |filled: &[Option<String>; 5]| -> Rc<Matchers> {
            let [pattern, followed_by, not_followed_by, except, stop_at] =
                filled.clone().map(|pattern| Some(&*pattern?.leak()));
            let patterns = Patterns {
                pattern: pattern.unwrap(),
                followed_by,
                not_followed_by,
                except,
                stop_at,
            };
            Rc::new((
                Matcher::new(patterns),
                LazyCell::new(Box::new(move || Prefixes::new(patterns))),
            ))
        };
        self.matchers.borrow_mut().entry(filled).or_insert_with_key(build).clone()
    }

    /// All the matches in `text`, and the modes at its end.
    fn pieces<'t>(&self, text: &'t str) -> (Vec<Piece>, Stack<'t>) {
        let (mut pieces, mut modes) = (Vec::<Piece>::new(), vec![(self.grammar.start, "")]);
        let place = |pieces: &[Piece]| pieces.last().map_or(0, |piece| piece.span.end);
        while place(&pieces) < text.len() {
            pieces.extend(self.piece(text, place(&pieces), &mut modes));
        }
        (pieces, modes)
    }

    /// By its span, the variant of each match that has one.
    pub fn variants(&self, text: &str) -> HashMap<Range<usize>, &'static str> {
        let pieces = self.pieces(text).0.into_iter();
        pieces.filter_map(|piece| Some((piece.span, piece.variant?))).collect()
    }

    pub fn lex(&self, text: &str) -> Items {
        let (pieces, modes) = self.pieces(text);
        let (mut items, of_layout) = match &self.grammar.layout {
            Some(layout) => lay_out(
                layout,
                self.grammar.rules.iter().any(|rule| rule.is_never_in_brackets),
                text,
                pieces,
            ),
            None => (
                pieces.into_iter().filter_map(|piece| Some((piece.item?, piece.span))).collect(),
                Vec::new(),
            ),
        };
        let mode = self.mode(&modes);
        let of_mode = [
            (1..=modes.len()).rev().find_map(|depth| self.unclosed(self.mode(&modes[..depth]))),
            mode.has_eof.then(|| format!("Ok(EndIn{})", mode.name)),
        ];
        let last =
            of_mode.into_iter().flatten().chain(of_layout).chain([String::from("Ok(End(\"\"))")]);
        items.extend(last.map(|item| (item, text.len()..text.len())));
        items
    }

    /// The error for input that ends in `mode`.
    fn unclosed(&self, mode: &Mode) -> Option<String> {
        let rules = |are_skips: bool| {
            self.grammar
                .rules
                .iter()
                .filter(move |rule| (rule.outcome == Outcome::Skip) == are_skips)
        };
        let is_live = |rule: &Rule, mode: &Mode| {
            rule.modes.iter().any(|&name| name == mode.name || Some(name) == mode.parent)
        };
        let [push, switch] = ["push", "switch"].map(|how| format!("{how} = {}", mode.name));
        let is_entered = rules(false).any(|rule| rule.change.contains(mode.name))
            || self.grammar.modes.iter().any(|other| other.otherwise == switch);
        let is_ordinary =
            is_entered && rules(false).any(|rule| rule.change.is_empty() && is_live(rule, mode));
        let others = || self.grammar.modes.iter().filter(|other| other.name != mode.name);
        let is_opened = rules(true).any(|skip| {
            let is_outside = others().any(|other| is_live(skip, other));
            skip.change.ends_with(&push) || skip.change == switch && is_outside && !is_ordinary
        });
        let needs_closer = !["main", self.grammar.start].contains(&mode.name)
            && (mode.otherwise.is_empty() || mode.is_error_to_leave)
            && !mode.allows_unclosed;
        let error =
            if mode.is_unclosed { Some(3) } else { (is_opened && needs_closer).then_some(0) };
        error.map(|error| format!("Err({error})"))
    }

    fn mode(&self, modes: &[(&str, &str)]) -> &Mode {
        self.grammar.modes.iter().find(|mode| mode.name == modes[modes.len() - 1].0).unwrap()
    }

    /// `None` where only the mode has changed.
    fn piece<'t>(&self, text: &'t str, start: usize, modes: &mut Stack<'t>) -> Option<Piece> {
        let mode = self.mode(modes);
        let live: Vec<_> = (self.grammar.rules.iter())
            .filter(|rule| {
                rule.modes.iter().any(|&name| name == mode.name || Some(name) == mode.parent)
            })
            .map(|rule| (rule, self.matchers(rule, modes[modes.len() - 1].1)))
            .collect();
        let (starred, named): (Vec<_>, Vec<_>) = (live.iter())
            .filter_map(|(rule, matchers)| {
                Some((matchers.0.ends(text, start).next()?, rule, &matchers.0))
            })
            .partition(|(_, rule, _)| rule.is_for_every_mode);
        let named = named
            .into_iter()
            .max_by_key(|(end, rule, _)| (*end, rule.modes.contains(&mode.name), rule.rank));
        let best = starred.into_iter().chain(named).max_by_key(|(end, rule, _)| (*end, rule.rank));
        let Some((end, rule, matcher)) = best else {
            let reach = match mode.otherwise {
                "" => live
                    .iter()
                    .map(|(_, matchers)| {
                        matchers.1.reach(text, start).min(matchers.0.stop(text, start))
                    })
                    .fold(start, usize::max),
                change if change_mode(modes, change, "") => return leaving(mode, start),
                _ => start,
            };
            let end = (reach.max(start + 1)..).find(|&end| text.is_char_boundary(end)).unwrap();
            let counts = mode.otherwise.is_empty();
            let item = if counts && self.grammar.has_buffer { "Ok(Unknown)" } else { "Err(0)" };
            return Some(Piece {
                item: Some(item.to_owned()),
                variant: mode.leaver,
                span: start..end,
                is_line_end: false,
                counts,
                bracket: "",
                is_never_in_brackets: false,
            });
        };

        let groups @ [g, h] = matcher.groups(text, start..end, ["g", "h"]);
        let fill =
            |closer: &str| closer.replace("{g}", g.unwrap_or("")).replace("{h}", h.unwrap_or(""));
        let closed = match rule.closer {
            None => Some(end),
            Some(Closer::First(closer)) => close(text, end, &fill(closer), None),
            Some(Closer::Nested(closer, opener)) => {
                close(text, end, &fill(closer), opener.or(Some(&text[start..end])))
            }
            Some(Closer::Line(closer, is_indented)) => {
                close_by_line(text, end, &fill(closer), is_indented)
            }
        };
        let closed = closed.or(rule.allows_unclosed.then_some(text.len()));
        let is_done = closed.is_some() && change_mode(modes, rule.change, g.unwrap_or(""));
        let item = match rule.outcome {
            _ if closed.is_none() => Some(String::from("Err(1)")),
            _ if !is_done => Some(String::from("Err(0)")),
            Outcome::Token(name) => Some(format!("Ok({name})")),
            Outcome::Fields(name) => Some(format!("Ok({name} {{ g: {g:?}, h: {h:?} }})")),
            Outcome::Flawed(_) => Some(String::from("Err(7)")),
            Outcome::Error => Some(String::from("Err(2)")),
            Outcome::Skip | Outcome::LineEnd => None,
        };
        Some(Piece {
            item: item.map(|item| spell(&format_args!("{item}"), &groups)),
            variant: rule.outcome.variant(),
            span: start..closed.unwrap_or(text.len()),
            is_line_end: rule.outcome == Outcome::LineEnd,
            counts: !rule.is_trivia && rule.outcome != Outcome::Skip,
            bracket: if is_done { rule.bracket } else { "" },
            is_never_in_brackets: rule.is_never_in_brackets,
        })
    }
}

/// What comes where `otherwise` leaves `mode` at `place`, if anything does.
fn leaving(mode: &Mode, place: usize) -> Option<Piece> {
    let error = mode.is_error_to_leave.then(|| String::from("Err(8)"));
    Some(Piece {
        item: Some(error.or(mode.leaver.map(|leaver| format!("Ok({leaver})")))?),
        variant: None,
        span: place..place,
        is_line_end: false,
        counts: false,
        bracket: "",
        is_never_in_brackets: false,
    })
}

fn close(text: &str, mut at: usize, closer: &str, opener: Option<&str>) -> Option<usize> {
    let mut depth = usize::from(!closer.is_empty());
    while depth > 0 {
        let rest = text.as_bytes().get(at..)?;
        let is_next = |delimiter: &&str| rest.starts_with(delimiter.as_bytes());
        (depth, at) = match (opener.filter(is_next), is_next(&closer)) {
            (Some(opener), closes) if !closes || opener.len() > closer.len() => {
                (depth + 1, at + opener.len())
            }
            (_, true) => (depth - 1, at + closer.len()),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn close_by_line(text: &str, from: usize, closer: &str, is_indented: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let starts_line = |&at: &usize| {
        bytes[at - 1] == b'\n' || bytes[at - 1] == b'\r' && bytes.get(at) != Some(&b'\n')
    };
    (from..=text.len()).filter(starts_line).find_map(|start| {
        let line = text[start..].split(['\r', '\n']).next().unwrap();
        let margin = line.strip_suffix(closer)?;
        (margin.is_empty() || is_indented && margin.trim_matches([' ', '\t']).is_empty())
            .then_some(start + line.len())
    })
}

fn change_mode<'t>(modes: &mut Stack<'t>, change: &'static str, text: &'t str) -> bool {
    if change.starts_with("pop(or_stay)") && modes.len() == 1 {
        return true;
    } else if let Some((first, second)) = change.split_once(", ") {
        let mut changed = modes.clone();
        let is_done =
            change_mode(&mut changed, first, text) && change_mode(&mut changed, second, text);
        if is_done {
            *modes = changed;
        }
        return is_done;
    }
    match change.split_once(" = ") {
        Some(("push", _)) if modes.len() > MAX_MODE_DEPTH => return false,
        Some(("push", mode)) => modes.push((mode, text)),
        Some((_, mode)) => *modes.last_mut().unwrap() = (mode, text),
        None if change.starts_with("pop") => return modes.len() > 1 && modes.pop().is_some(),
        None => {}
    }
    true
}

/// The items, and those that are due at the end of the input.
fn lay_out(
    layout: &Layout,
    gives_up: bool,
    text: &str,
    pieces: Vec<Piece>,
) -> (Items, Vec<String>) {
    // Each has its two widths, and whether it has had an indent.
    let (mut items, mut levels) = (Items::new(), vec![(0, 0, false)]);
    let (mut line_counts, mut brackets) = (false, 0usize);
    let mut margin: Vec<&str> = Vec::new();
    let (mut starts_line, unclosed) = (true, if layout.has_unclosed { "Err(6)" } else { "Err(0)" });
    for Piece { item, span, is_line_end, counts, bracket, is_never_in_brackets, .. } in pieces {
        let mut add = |item: &str, span: Range<usize>| items.push((item.to_owned(), span));
        if is_never_in_brackets && starts_line && brackets > 0 {
            brackets = 0;
            add(unclosed, span.start..span.start);
            if std::mem::take(&mut line_counts) {
                add("Ok(Newline)", span.start..span.start);
            }
        }
        starts_line = is_line_end || starts_line && !counts;
        if is_line_end && gives_up {
            margin.clear();
        }
        if is_line_end && brackets == 0 {
            margin.clear();
            if std::mem::take(&mut line_counts) {
                add("Ok(Newline)", span);
                continue;
            }
        }
        if is_line_end && layout.has_other_newline {
            add("Ok(Other)", span.clone());
        }
        if counts
            && brackets == 0
            && !std::mem::replace(&mut line_counts, true)
            && layout.has_indents
        {
            let [width, narrow] = [layout.tab_width, 1].map(|tab| width(&margin, tab));
            let here = span.start..span.start;
            let deepest = levels[levels.len() - 1];
            let is_mixed = width > deepest.0 && narrow <= deepest.1
                || levels.iter().any(|level| level.0 == width && level.1 != narrow);
            if is_mixed && layout.has_mixed_tabs {
                add("Err(4)", here.clone());
            }
            if width > deepest.0 {
                levels.push((width, narrow, true));
                add("Ok(Indent)", here.clone());
            }
            while levels[levels.len() - 1].0 > width {
                if levels.pop().unwrap().2 {
                    add("Ok(Dedent)", here.clone());
                }
            }
            if levels[levels.len() - 1].0 != width {
                levels.push((width, narrow, false));
                add(if layout.has_misaligned { "Err(5)" } else { "Err(0)" }, here);
            }
        }
        if !is_line_end && if gives_up { starts_line } else { brackets == 0 } {
            margin.push(&text[span.clone()]);
        }
        match bracket {
            "opens" => brackets += 1,
            "closes" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        items.extend(item.map(|item| (item, span)));
    }
    let last = (layout.has_unclosed && brackets > 0)
        .then_some(unclosed)
        .into_iter()
        .chain(line_counts.then_some("Ok(Newline)"))
        .chain(levels.iter().filter(|level| level.2).map(|_| "Ok(Dedent)"));
    (items, last.map(String::from).collect())
}

/// That of a line with these `matches` before its first token that counts.
fn width(matches: &[&str], tab: usize) -> usize {
    let add = |width: usize, blank: char| match blank {
        '\t' => width / tab * tab + tab,
        '\x0C' | '\n' | '\r' => 0,
        _ => width + 1,
    };
    let mut width = 0;
    for text in matches {
        width = text.chars().take_while(|c| c.is_whitespace()).fold(width, add);
        let is_blank = |text: &str| text.trim().is_empty();
        match text.rsplit_once(['\n', '\r']) {
            _ if is_blank(text) => {}
            Some((_, last)) if width == 0 && is_blank(last) => width = last.chars().fold(0, add),
            _ => break,
        }
    }
    width
}
