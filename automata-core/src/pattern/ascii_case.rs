//! Case folding of `A` to `Z` alone, which `regex-syntax` offers only for byte patterns.
//!
//! Letters are folded in the syntax tree, before any negation: `x[^[:lower:]]` becomes
//! `[xX][^[[:lower:]A-Z]]`, which leaves out both cases.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::subpatterns::children;
use crate::collections::Gather;

/// Makes the literals and classes of `ast` match ASCII letters of either case, outside `(?-i)`.
pub(super) fn fold(ast: &mut Ast) {
    fold_where(ast, &mut true);
}

/// A flag holds to the end of its group, so `is_on` is carried from one part to the next.
fn fold_where(ast: &mut Ast, is_on: &mut bool) {
    let state = |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive);
    let mut item = match ast {
        Ast::Flags(set) => return *is_on = state(&set.flags).unwrap_or(*is_on),
        Ast::Group(group) => {
            let mut inside = group.flags().and_then(state).unwrap_or(*is_on);
            return fold_where(&mut group.ast, &mut inside);
        }
        Ast::ClassBracketed(class) if *is_on => return fold_set(&mut class.kind),
        Ast::Literal(literal) if *is_on && literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) if *is_on => ClassSetItem::Unicode((**class).clone()),
        _ => return children(ast).iter_mut().for_each(|child| fold_where(child, is_on)),
    };
    fold_item(&mut item);
    *ast = Ast::class_bracketed(bracket(item, false));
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
    let is_negated = match item {
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        // `\d`, `\s` and `\w` hold both cases of a letter, or neither.
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
        ClassSetItem::Literal(_) | ClassSetItem::Range(_) => false,
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let is_negated = class.is_negated();
            class.negated ^= is_negated;
            is_negated
        }
    };
    let span = *item.span();
    let mut items = Vec::new();
    for (first, last) in ranges(item) {
        for letter in (first.max('A')..=last.min('z')).filter(char::is_ascii_alphabetic) {
            let (kind, c) = (ast::LiteralKind::Verbatim, char::from(letter as u8 ^ 0x20));
            items.push(ClassSetItem::Literal(ast::Literal { span, kind, c }));
        }
    }
    items.push(item.clone());
    let both = ClassSetItem::Union(ast::ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(bracket(both, is_negated)));
}

/// The characters of `item`. A faulty one has none, and is reported with the whole pattern.
fn ranges(item: &ClassSetItem) -> Vec<(char, char)> {
    let alone = Ast::class_bracketed(bracket(item.clone(), false));
    match Translator::new().translate("", &alone).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|range| (range.start(), range.end())).gather()
        }
        Ok(HirKind::Literal(only)) => vec![(only.0[0].into(), only.0[0].into())],
        _ => Vec::new(),
    }
}

fn bracket(item: ClassSetItem, negated: bool) -> ast::ClassBracketed {
    ast::ClassBracketed { span: *item.span(), negated, kind: ClassSet::Item(item) }
}
