//! A lexer by brute force, for the grammars that `build/option_grammar.rs` describes.
//!
//! It works as hand-written code would: one pass matches, and a second lays the matches out in lines.

use std::ops::Range;

use automata_rt::MAX_MODE_DEPTH;

use crate::matcher::{Matcher, Patterns, Prefixes};
use crate::support::{Items, spell};

pub struct Grammar {
    pub rules: &'static [Rule],
    pub modes: &'static [Mode],
    pub layout: Option<Layout>,
}

pub struct Mode {
    pub name: &'static str,
    pub parent: Option<&'static str>,
    pub otherwise: &'static str,
    pub is_unclosed: bool,
    pub has_eof: bool,
}

pub struct Layout {
    pub has_indents: bool,
    pub has_other_newline: bool,
    pub tab_width: usize,
    pub has_mixed_tabs: bool,
    pub has_misaligned: bool,
}

pub struct Rule {
    pub outcome: Outcome,
    pub rank: usize,
    pub pattern: &'static str,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    pub except: Option<&'static str>,
    pub closer: Option<Closer>,
    pub modes: &'static [&'static str],
    pub is_for_every_mode: bool,
    pub change: &'static str,
    pub is_trivia: bool,
    pub bracket: &'static str,
}

#[derive(Clone, Copy)]
pub enum Closer {
    First(&'static str),
    /// With the further opener, unless that is the match itself.
    Nested(&'static str, Option<&'static str>),
    /// With whether it may be indented.
    Line(&'static str, bool),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Token(&'static str),
    /// A token with the fields `g` and `h`.
    Fields(&'static str),
    Skip,
    Error,
    LineEnd,
}

impl Rule {
    pub const PLAIN: Self = Self {
        outcome: Outcome::Skip,
        rank: 0,
        pattern: "",
        followed_by: None,
        not_followed_by: None,
        except: None,
        closer: None,
        modes: &["main"],
        is_for_every_mode: false,
        change: "",
        is_trivia: false,
        bracket: "",
    };
}

/// A match, or unmatched text.
struct Piece {
    item: Option<String>,
    span: Range<usize>,
    is_line_end: bool,
    counts: bool,
    bracket: &'static str,
}

pub struct Model {
    grammar: Grammar,
    matchers: Vec<(Matcher, Prefixes)>,
}

impl Model {
    pub fn new(grammar: Grammar) -> Self {
        let matcher = |&Rule { pattern, followed_by, not_followed_by, except, .. }: &Rule| {
            let patterns = Patterns { pattern, followed_by, not_followed_by, except };
            (Matcher::new(patterns), Prefixes::new(patterns))
        };
        Self { matchers: grammar.rules.iter().map(matcher).collect(), grammar }
    }

    pub fn lex(&self, text: &str) -> Items {
        let (mut pieces, mut modes) = (Vec::<Piece>::new(), vec!["main"]);
        let place = |pieces: &[Piece]| pieces.last().map_or(0, |piece| piece.span.end);
        while place(&pieces) < text.len() {
            pieces.extend(self.piece(text, place(&pieces), &mut modes));
        }
        let (mut items, of_layout) = match &self.grammar.layout {
            Some(layout) => lay_out(layout, text, pieces),
            None => (
                pieces.into_iter().filter_map(|piece| Some((piece.item?, piece.span))).collect(),
                Vec::new(),
            ),
        };
        let mode = self.mode(&modes);
        let of_mode = [
            mode.is_unclosed.then(|| String::from("Err(3)")),
            mode.has_eof.then(|| format!("Ok(EndIn{})", mode.name)),
        ];
        let last =
            of_mode.into_iter().flatten().chain(of_layout).chain([String::from("Ok(End(\"\"))")]);
        items.extend(last.map(|item| (item, text.len()..text.len())));
        items
    }

    fn mode(&self, modes: &[&str]) -> &Mode {
        self.grammar.modes.iter().find(|mode| Some(&mode.name) == modes.last()).unwrap()
    }

    /// `None` where only the mode has changed.
    fn piece(&self, text: &str, start: usize, modes: &mut Vec<&'static str>) -> Option<Piece> {
        let mode = self.mode(modes);
        let live = self.grammar.rules.iter().zip(&self.matchers).filter(|(rule, _)| {
            rule.modes.iter().any(|&name| name == mode.name || Some(name) == mode.parent)
        });
        let (starred, named): (Vec<_>, Vec<_>) = (live.clone())
            .filter_map(|(rule, (matcher, _))| {
                Some((matcher.ends(text, start).next()?, rule, matcher))
            })
            .partition(|(_, rule, _)| rule.is_for_every_mode);
        let named = named
            .into_iter()
            .max_by_key(|(end, rule, _)| (*end, rule.modes.contains(&mode.name), rule.rank));
        let best = starred.into_iter().chain(named).max_by_key(|(end, rule, _)| (*end, rule.rank));
        let Some((end, rule, matcher)) = best else {
            let reach = match mode.otherwise {
                "" => live
                    .map(|(_, (_, prefixes))| prefixes.reach(text, start))
                    .fold(start, usize::max),
                change if change_mode(modes, change) => return None,
                _ => start,
            };
            let end = (reach.max(start + 1)..).find(|&end| text.is_char_boundary(end)).unwrap();
            let (item, counts) = (Some(String::from("Err(0)")), mode.otherwise.is_empty());
            return Some(Piece { item, span: start..end, is_line_end: false, counts, bracket: "" });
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
        let is_done = closed.is_some() && change_mode(modes, rule.change);
        let item = match rule.outcome {
            _ if closed.is_none() => Some(String::from("Err(1)")),
            _ if !is_done => Some(String::from("Err(0)")),
            Outcome::Token(name) => Some(format!("Ok({name})")),
            Outcome::Fields(name) => Some(format!("Ok({name} {{ g: {g:?}, h: {h:?} }})")),
            Outcome::Error => Some(String::from("Err(2)")),
            Outcome::Skip | Outcome::LineEnd => None,
        };
        Some(Piece {
            item: item.map(|item| spell(&format_args!("{item}"), &groups)),
            span: start..closed.unwrap_or(text.len()),
            is_line_end: rule.outcome == Outcome::LineEnd,
            counts: !rule.is_trivia && rule.outcome != Outcome::Skip,
            bracket: if is_done { rule.bracket } else { "" },
        })
    }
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

fn change_mode(modes: &mut Vec<&'static str>, change: &'static str) -> bool {
    if let Some((first, second)) = change.split_once(", ") {
        let mut changed = modes.clone();
        let is_done = change_mode(&mut changed, first) && change_mode(&mut changed, second);
        if is_done {
            *modes = changed;
        }
        return is_done;
    }
    match change.split_once(" = ") {
        Some(("push", _)) if modes.len() > MAX_MODE_DEPTH => return false,
        Some(("push", mode)) => modes.push(mode),
        Some((_, mode)) => *modes.last_mut().unwrap() = mode,
        None if change == "pop" => return modes.len() > 1 && modes.pop().is_some(),
        None => {}
    }
    true
}

/// The items, and those that are due at the end of the input.
fn lay_out(layout: &Layout, text: &str, pieces: Vec<Piece>) -> (Items, Vec<String>) {
    // Each has its two widths, and whether it has had an indent.
    let (mut items, mut levels) = (Items::new(), vec![(0, 0, false)]);
    let (mut line_counts, mut brackets) = (false, 0usize);
    let mut margin: Vec<&str> = Vec::new();
    for Piece { item, span, is_line_end, counts, bracket } in pieces {
        let mut add = |item: &str, span: Range<usize>| items.push((item.to_owned(), span));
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
        if !is_line_end && brackets == 0 {
            margin.push(&text[span.clone()]);
        }
        match bracket {
            "opens" => brackets += 1,
            "closes" => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        items.extend(item.map(|item| (item, span)));
    }
    let last = line_counts
        .then_some("Ok(Newline)")
        .into_iter()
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
