//! Case folding of `A` to `Z` alone, which `regex-syntax` offers only for byte patterns.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::either_ascii_case;
use super::subpatterns::children;

/// Makes every literal and class of `hir` match ASCII letters of either case.
pub(super) fn fold(hir: &Hir) -> Hir {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(literal) => {
            Hir::concat(literal.0.iter().copied().map(either_ascii_case).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            let mut class = class.clone();
            class.case_fold_simple();
            Hir::class(Class::Bytes(class))
        }
        HirKind::Class(Class::Unicode(class)) => {
            let others = class.iter().flat_map(|range| other_cases(range.start(), range.end()));
            let mut folded =
                ClassUnicode::new(others.map(|letter| ClassUnicodeRange::new(letter, letter)));
            folded.union(class);
            Hir::class(Class::Unicode(folded))
        }
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(fold(&repetition.sub))),
        HirKind::Capture(group) => fold(&group.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(fold).collect()),
        HirKind::Alternation(branches) => Hir::alternation(branches.iter().map(fold).collect()),
    }
}

/// Folds the letters between brackets before any negation, so that `[^a]` leaves out `A` too.
pub(super) fn fold_brackets(ast: &mut Ast) {
    match ast {
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        _ => children(ast).iter_mut().for_each(fold_brackets),
    }
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let (first, last) = match item {
        ClassSetItem::Literal(literal) => (literal.c, literal.c),
        ClassSetItem::Range(range) => (range.start.c, range.end.c),
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        _ => return,
    };
    let span = *item.span();
    let literal =
        |c: char| ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c });
    let items = other_cases(first, last).map(literal).chain([item.clone()]).collect();
    *item = ClassSetItem::Union(ast::ClassSetUnion { span, items });
}

fn other_cases(first: char, last: char) -> impl Iterator<Item = char> {
    (first.max('A')..=last.min('z'))
        .filter(char::is_ascii_alphabetic)
        .map(|letter| char::from(letter as u8 ^ 0x20))
}
