//! `\k<name>`, which a lexer's rule may hold once.
//!
//! It is respelt as `(?:name)`, and that group then becomes a *marker*: a capture of one letter, under a name that no
//! user can write. So it counts as a character, and the letter shows whether case is ignored there.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Capture, Hir, HirKind};

use super::explain::{offsets, syntax};
use super::subpatterns::children;
use crate::Error;

const MARK: &str = r"\k";

/// The `\k<name>` of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recall {
    /// The group whose text it matches.
    pub name: String,
    /// Whether ASCII letters match in either case.
    pub folds: bool,
}

/// The places of `\k<name>`, except where the backslash is escaped.
pub(super) fn find(source: &str) -> Vec<Range<usize>> {
    let place = |(start, _): (usize, &str)| {
        let backslashes = source[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest =
            source[start + 3..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let end = source.len() - rest.len() + 1;
        (backslashes % 2 == 0 && rest.starts_with('>') && end > start + 4).then_some(start..end)
    };
    source.match_indices(r"\k<").filter_map(place).collect()
}

/// Makes the marker for `name` of `group`.
pub(super) fn mark(group: &mut ast::Group, name: &str) {
    let span = group.span;
    let name = ast::CaptureName { span, name: format!("{MARK}{name}"), index: 1 };
    group.kind = ast::GroupKind::CaptureName { starts_with_p: false, name };
    *group.ast = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: 'x' });
}

/// Refuses a marker that a match could pass by, or come to twice. Returns whether there is one.
pub(super) fn check(ast: &mut Ast, source: &str) -> Result<bool, Error> {
    let mut markers = Vec::new();
    collect(ast, false, source, &mut markers);
    let fault = markers.iter().position(|&(_, is_optional)| is_optional);
    let (index, message, help) = match fault {
        Some(index) => (
            index,
            "`\\k` cannot stand inside a repetition or an alternation",
            "give each case a rule of its own",
        ),
        None if markers.len() > 1 => (
            1,
            "a pattern can hold `\\k` only once",
            "let one group hold all of the text, or match the parts as two tokens",
        ),
        None => return Ok(!markers.is_empty()),
    };
    Err(syntax(source, markers[index].0.clone(), message, Some(help)))
}

/// One that a subpattern has brought is placed at the use of that.
fn collect(
    ast: &mut Ast,
    is_optional: bool,
    source: &str,
    markers: &mut Vec<(Range<usize>, bool)>,
) {
    let (place, first) = (offsets(ast.span()), markers.len());
    if matches!(ast, Ast::Group(group) if matches!(&group.kind, ast::GroupKind::CaptureName { name, .. } if name.name.starts_with(MARK)))
    {
        return markers.push((place, is_optional));
    }
    let is_optional = is_optional || matches!(ast, Ast::Repetition(_) | Ast::Alternation(_));
    children(ast).iter_mut().for_each(|child| collect(child, is_optional, source, markers));
    if source.get(place.clone()).is_some_and(|text| text.starts_with("(?&")) {
        markers[first..].iter_mut().for_each(|marker| marker.0 = place.clone());
    }
}

impl Recall {
    /// That which `hir` stands for, if it is a marker.
    pub(crate) fn of(hir: &Hir) -> Option<Self> {
        let HirKind::Capture(Capture { name: Some(name), sub, .. }) = hir.kind() else {
            return None;
        };
        let folds = matches!(sub.kind(), HirKind::Class(_));
        Some(Self { name: name.strip_prefix(MARK)?.to_owned(), folds })
    }

    pub(super) fn within(hir: &Hir) -> Option<Self> {
        Self::of(hir).or_else(|| hir.kind().subs().iter().find_map(Self::within))
    }
}

/// What stands before the marker, and what after it.
pub(super) fn split(hir: &Hir) -> [Hir; 2] {
    let parts = hir.kind().subs();
    let Some(index) = parts.iter().position(|part| Recall::within(part).is_some()) else {
        return [Hir::empty(), Hir::empty()];
    };
    let [before, after] = split(&parts[index]);
    [[&parts[..index], &[before]].concat(), [&[after], &parts[index + 1..]].concat()]
        .map(Hir::concat)
}
