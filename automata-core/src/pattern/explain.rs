//! The wording of pattern errors.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir;

use super::flex;
use crate::collections::Gather;
use crate::limits::NESTING;
use crate::{Error, Limit};

pub(super) fn syntax(text: &str, place: Range<usize>, message: &str, help: Option<&str>) -> Error {
    let (message, pattern) = (message.to_owned(), text.to_owned());
    Error::Syntax { message, pattern, place, help: help.map(str::to_owned) }
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn parse_error(pattern: &str, error: &ast::Error) -> Error {
    let place = offsets(error.span());
    let spelling = pattern.get(place.clone()).unwrap_or_default();
    let named_backreference =
        spelling == r"\k" || pattern.get(place.start..).is_some_and(|rest| rest.starts_with("P="));
    if let Some(error) = flex::error(pattern, &place, error.kind()).filter(|_| !named_backreference)
    {
        return error;
    }
    let help = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return Error::too_large(Limit::Nesting, NESTING),
        kind if named_backreference || *kind == ErrorKind::UnsupportedBackreference => {
            return backreference(pattern, place);
        }
        ErrorKind::UnsupportedLookAround if spelling.contains('<') => Some(
            "for look-behind, start the rule with `^`, `(?m:^)` or `(?-u:\\b)`, or let the token before it enter a mode",
        ),
        ErrorKind::UnsupportedLookAround if spelling.contains('!') => {
            Some("move the look-ahead into the rule's option `not_followed_by = \"...\"`")
        }
        ErrorKind::UnsupportedLookAround => {
            Some("move the look-ahead into the rule's option `followed_by = \"...\"`")
        }
        ErrorKind::RepetitionMissing | ErrorKind::GroupUnclosed | ErrorKind::GroupUnopened => {
            Some("to match the character itself, put `\\` before it")
        }
        _ => None,
    };
    syntax(pattern, place, &error.kind().to_string(), help)
}

pub(super) fn backreference(pattern: &str, place: Range<usize>) -> Error {
    let help = "a pattern cannot match its own groups again: write out each case, as in `\"[^\"]*\"|'[^']*'`\n\
                help: in a lexer, let the opening token enter a mode, whose rules match the text of its group `name` with `\\k<name>`; \
                or give its rule `until = \"{name}\"`";
    syntax(pattern, place, "backreferences are not supported", Some(help))
}

pub(super) fn translation_error(pattern: &str, error: &hir::Error) -> Error {
    let help = (*error.kind() == hir::ErrorKind::UnicodeNotAllowed)
        .then_some("byte strings and `(?-u)` turn Unicode off; `(?u:...)` turns it on again");
    syntax(pattern, offsets(error.span()), &error.kind().to_string(), help)
}

pub(super) fn unicode_boundary(pattern: &str) -> Error {
    let found = [r"\b", r"\B", r"\<", r"\>"].iter().find_map(|spelling| pattern.find(spelling));
    let place = found.map_or(0..pattern.len(), |at| at..at + 2);
    let help = "write `(?-u:\\b)` for the ASCII boundary, or use the rule's option `not_followed_by = r\"\\w\"`";
    let help = match &pattern[place.clone()] {
        angle @ (r"\<" | r"\>") => format!(
            "{}\nhelp: for the edge of an ASCII word, write `(?-u:{angle})`",
            flex::bare(&angle[1..])
        ),
        _ => help.to_owned(),
    };
    syntax(pattern, place, "Unicode word boundaries are not supported", Some(&help))
}

/// The one of `known` that `name` is most likely a misspelling of, if any is near.
pub fn nearest_name<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let scored = known.into_iter().map(|candidate| (edit_distance(name, candidate), candidate));
    let (distance, nearest) = scored.min_by_key(|&(distance, _)| distance)?;
    (distance <= (name.len() / 3).max(1)).then_some(nearest)
}

/// Counts insertions, deletions, replacements and swaps of neighbours, ignoring case.
fn edit_distance(left: &str, right: &str) -> usize {
    let letters = |name: &str| -> Vec<char> { name.to_lowercase().chars().take(64).gather() };
    let (left, right) = (letters(left), letters(right));
    let mut cost = vec![vec![0; right.len() + 1]; left.len() + 1];
    for i in 0..=left.len() {
        for j in 0..=right.len() {
            cost[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replace = cost[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
                let swapped =
                    i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
                let swap = if swapped { cost[i - 2][j - 2] + 1 } else { usize::MAX };
                replace.min(swap).min(cost[i - 1][j] + 1).min(cost[i][j - 1] + 1)
            };
        }
    }
    cost[left.len()][right.len()]
}
