//! `\k<name>`, which a lexer's rule may hold once.
//!
//! It is respelt as `(?:name)`, and that group then becomes a *marker*: a capture of one letter, under a name that no
//! user can write. So it counts as a character, and the letter shows whether case is ignored there.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{Capture, Hir, HirKind};

use super::explain::{offsets, syntax};
use super::subpatterns::{children, references};
use crate::Error;
use crate::collections::Gather;

const MARK: &str = r"\k";

/// The `\k<name>` of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recall {
    /// The group whose text it matches.
    pub name: String,
    /// Whether ASCII letters match in either case.
    pub folds: bool,
}

/// The places of `\k<name>`.
pub(super) fn find(source: &str) -> Vec<Range<usize>> {
    references(source, r"\k<", '>')
}

/// Makes the marker for `name` of `group`.
pub(super) fn mark(group: &mut ast::Group, name: &str) {
    let span = group.span;
    let name = ast::CaptureName { span, name: format!("{MARK}{name}"), index: 1 };
    group.kind = ast::GroupKind::CaptureName { starts_with_p: false, name };
    *group.ast = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: 'x' });
}

/// Refuses a marker that a match could come to twice, or pass by unless the pattern `may_branch`. Returns the place
/// of the first. One that a subpattern has brought is placed at the use of that.
pub(super) fn check(
    ast: &mut Ast,
    source: &str,
    may_branch: bool,
) -> Result<Option<Range<usize>>, Error> {
    let own = offsets(ast.span());
    if matches!(ast, Ast::Group(group) if matches!(&group.kind, ast::GroupKind::CaptureName { name, .. } if name.name.starts_with(MARK)))
    {
        return Ok(Some(own));
    }
    let is_use = source.get(own.clone()).is_some_and(|text| text.starts_with("(?&"));
    let is_use = is_use && matches!(ast, Ast::Group(_));

    let mut markers = Vec::new();
    for child in children(ast) {
        let mut found = check(child, source, may_branch);
        if let (Ok(Some(place)) | Err(Error::Syntax { place, .. }), true) = (&mut found, is_use) {
            *place = own.clone();
        }
        found?.into_iter().gather_into(&mut markers);
    }
    let refuse = |place: &Range<usize>, message, help| {
        Err(syntax(source, place.clone(), message, Some(help)))
    };
    match (ast, &markers[..]) {
        (Ast::Repetition(_), [first]) if may_branch => refuse(
            first,
            "`\\k` cannot stand inside a repetition",
            "write each case as an alternative of its own",
        ),
        (Ast::Repetition(_) | Ast::Alternation(_), [first, ..]) if !may_branch => refuse(
            first,
            "`\\k` cannot stand inside a repetition or an alternation",
            "give each case a rule of its own",
        ),
        (Ast::Concat(_), [_, second, ..]) => refuse(
            second,
            "a pattern can hold `\\k` only once",
            "let one group hold all of the text, or match the parts as two tokens",
        ),
        _ => Ok(markers.first().cloned()),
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
    [
        Hir::concat([&parts[..index], &[before]].concat()),
        Hir::concat([&[after], &parts[index + 1..]].concat()),
    ]
}

/// The alternatives of `hir`, with no marker inside an alternation: `<(\k<a>|b|c)>` gives `<\k<a>>` and `<(b|c)>`.
pub(super) fn branches(hir: &Hir) -> Vec<Hir> {
    let parts = hir.kind().subs();
    let Some(index) = parts.iter().position(|part| Recall::within(part).is_some()) else {
        return vec![hir.clone()];
    };
    if let HirKind::Alternation(_) = hir.kind() {
        let (mut marked, mut plain) = (Vec::new(), Vec::new());
        for part in parts {
            for branch in branches(part) {
                if Recall::within(&branch).is_some() {
                    marked.push(branch)
                } else {
                    plain.push(branch)
                }
            }
        }
        if !plain.is_empty() {
            marked.push(Hir::alternation(plain));
        }
        return marked;
    }
    let whole = |branch| Hir::concat([&parts[..index], &[branch], &parts[index + 1..]].concat());
    branches(&parts[index]).into_iter().map(whole).gather()
}
