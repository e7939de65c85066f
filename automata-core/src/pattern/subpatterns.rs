//! Named subpatterns.
//!
//! `(?&name)` is respelt as `(?:name)`, which parses and keeps every offset. The subpattern's own
//! tree then replaces that group, so no text of one pattern can change how the other is read.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::explain::{self, nearest_name};
use super::{Folding, Pattern, PatternText, recall};
use crate::collections::{Gather, sort_by_key};
use crate::limits::{NESTING, PATTERN_LENGTH};
use crate::{Error, Limit};

const RECALL_IN_A_CLASS: (&str, &str) = (
    "`\\k` cannot stand inside a character class",
    "to keep a rule from matching that text, put `\\k` in its `not_followed_by`",
);
const USE_IN_A_CLASS: (&str, &str) = (
    "a subpattern cannot stand inside a character class: it is a whole pattern, not a list of characters",
    "list the characters here, or make the subpattern the whole class, brackets included",
);

/// The subpatterns defined so far.
#[derive(Debug, Default)]
pub struct Subpatterns {
    definitions: Vec<Subpattern>,
}

#[derive(Debug)]
struct Subpattern {
    name: String,
    tree: Expanded,
    unicode: bool,
    /// Whether it, or one that it uses, has a stand-in for a faulty pattern.
    is_faulty: bool,
}

/// A syntax tree with its subpatterns filled in.
#[derive(Debug)]
pub(super) struct Expanded {
    pub(super) ast: Ast,
    length: usize,
    depth: usize,
}

impl Subpatterns {
    /// Defines `name`. A faulty definition still gives the name a meaning, so that its uses add no errors.
    pub fn define(&mut self, name: &str, text: &PatternText) -> Result<(), Error> {
        let checked = Pattern::branches(text, Folding::Exact, self);
        let source = if checked.is_ok() { text.to_regex() } else { String::from("x") };
        let tree = self.parse(&source)?;
        let is_faulty = checked.is_err() || self.is_faulty_in(text);
        let (name, unicode) = (name.to_owned(), text.is_unicode());
        self.definitions.push(Subpattern { name, tree, unicode, is_faulty });
        checked.map(drop)
    }

    /// Gives `name`, whose value could not be read, the meaning of a faulty definition.
    pub fn define_as_faulty(&mut self, name: &str) {
        _ = self.define(name, &PatternText::Unicode(String::from("(")));
    }

    /// Whether `text` uses a subpattern whose definition failed, and so does not mean what it says.
    pub fn is_faulty_in(&self, text: &PatternText) -> bool {
        let mut faulty = self.definitions.iter().filter(|definition| definition.is_faulty);
        faulty.any(|definition| text.to_regex().contains(&format!("(?&{})", definition.name)))
    }

    pub(super) fn parse(&self, source: &str) -> Result<Expanded, Error> {
        if source.len() > PATTERN_LENGTH {
            return Err(Error::too_large(Limit::PatternLength, PATTERN_LENGTH));
        }
        let mut references = references(source, "(?&", ')');
        references.append(&mut recall::find(source));
        sort_by_key(&mut references, |reference| reference.start);
        let mut respelt = source.to_owned();
        for reference in &references {
            respelt.replace_range(reference.start..reference.start + 3, "(?:");
            respelt.replace_range(reference.end - 1..reference.end, ")");
        }
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(NESTING as u32).build();
        let mut ast =
            parser.parse(&respelt).map_err(|error| explain::parse_error(source, &error))?;
        let mut filler = Filler { subpatterns: self, source, references, length: source.len() };
        let depth = filler.fill(&mut ast)?;
        if depth > NESTING {
            return Err(Error::too_large(Limit::Nesting, NESTING));
        }
        Ok(Expanded { ast, length: filler.length, depth })
    }
}

/// The places of a name between the three bytes of `opener` and `closer`, except where the opener is escaped.
pub(super) fn references(source: &str, opener: &str, closer: char) -> Vec<Range<usize>> {
    let reference = |(start, _): (usize, &str)| {
        let backslashes = source[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest =
            source[start + 3..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let end = source.len() - rest.len() + 1;
        (backslashes % 2 == 0 && rest.starts_with(closer) && end > start + 4).then_some(start..end)
    };
    source.match_indices(opener).filter_map(reference).gather()
}

struct Filler<'a> {
    subpatterns: &'a Subpatterns,
    source: &'a str,
    references: Vec<Range<usize>>,
    length: usize,
}

impl Filler<'_> {
    /// Fills in the references under `ast`, and returns its depth.
    fn fill(&mut self, ast: &mut Ast) -> Result<usize, Error> {
        let place = explain::offsets(ast.span());
        let first_inside =
            self.references.partition_point(|reference| reference.start < place.start);
        let reference =
            self.references.get(first_inside).filter(|found| found.end <= place.end).cloned();
        let recalls =
            reference.as_ref().is_some_and(|found| self.source[found.start..].starts_with('\\'));
        match (&mut *ast, reference) {
            (Ast::Group(group), Some(reference)) if reference == place => {
                let name = &self.source[place.start + 3..place.end - 1];
                if !recalls {
                    return self.substitute(group, name, place);
                }
                recall::mark(group, name);
                Ok(1)
            }
            (Ast::ClassBracketed(_), Some(reference)) => {
                let (message, help) = if recalls { RECALL_IN_A_CLASS } else { USE_IN_A_CLASS };
                Err(explain::syntax(self.source, reference, message, Some(help)))
            }
            _ => children(ast)
                .iter_mut()
                .try_fold(0, |depth, child| Ok(depth.max(self.fill(child)? + 1))),
        }
    }

    fn substitute(
        &mut self,
        group: &mut ast::Group,
        name: &str,
        place: Range<usize>,
    ) -> Result<usize, Error> {
        let definitions = &self.subpatterns.definitions;
        let Some(definition) = definitions.iter().find(|definition| definition.name == name) else {
            let help = match nearest_name(name, definitions.iter().map(|known| &*known.name)) {
                Some(nearest) => format!("did you mean `{nearest}`?"),
                None => format!("define it before its first use: `subpattern {name} = r\"...\"`"),
            };
            let message = format!("there is no subpattern `{name}`");
            return Err(explain::syntax(self.source, place, &message, Some(&help)));
        };
        self.length += definition.tree.length;
        if self.length > PATTERN_LENGTH {
            return Err(Error::too_large(Limit::PatternLength, PATTERN_LENGTH));
        }
        let span = group.span;
        let item = |kind| ast::FlagsItem { span, kind };
        let mut items = vec![item(ast::FlagsItemKind::Flag(ast::Flag::Unicode))];
        if !definition.unicode {
            items.insert(0, item(ast::FlagsItemKind::Negation));
        }
        group.kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
        *group.ast = definition.tree.ast.clone();
        Ok(definition.tree.depth + 1)
    }
}

pub(super) fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}
