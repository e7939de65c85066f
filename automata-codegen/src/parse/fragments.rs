//! Keeps the grouping of what `macro_rules!` has pasted into an attribute.
//!
//! With `1 + 1` for `$e`, the tokens of `$e * 2` hold the sum in an invisible group. The compiler
//! ignores such groups in a derive's output, so those that matter become parentheses.

use automata_core::lexer::Gather;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;
use syn::Expr;

use crate::trees::{is_mark, is_stringified, regrouped};

pub(crate) fn parenthesize(tokens: TokenStream) -> TokenStream {
    let (trees, mut done) = (tokens.into_iter().gather(), TokenStream::new());
    for (index, tree) in trees.iter().enumerate() {
        let (before, after) = (&trees[..index], &trees[index + 1..]);
        done.append(match tree {
            // There, parentheses would be part of the text.
            TokenTree::Group(_) if is_stringified(before) => tree.clone(),
            TokenTree::Group(old)
                if old.delimiter() == Delimiter::None && could_regroup(old, before, after) =>
            {
                let mut new = Group::new(Delimiter::Parenthesis, parenthesize(old.stream()));
                // Lints leave generated parentheses alone.
                new.set_span(Span::call_site().located_at(old.span()));
                new.into()
            }
            TokenTree::Group(old) => regrouped(old, parenthesize(old.stream())),
            _ => tree.clone(),
        });
    }
    done
}

/// Whether the neighbours of `fragment` could bind to a part of it. It may as well be a type, a
/// pattern or an attribute's contents, so parentheses go only where they are needed.
fn could_regroup(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_separator = |tree: Option<&TokenTree>| tree.is_none_or(|tree| is_mark(tree, ",;"));
    let (is_first, is_last) = (is_separator(before.last()), is_separator(after.first()));
    if is_first && is_last {
        return false;
    }
    let has_postfix = match after {
        [first, second, ..] if is_mark(first, ".") => !is_mark(second, "."),
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => after.first().is_some_and(|tree| is_mark(tree, "?")),
    };
    match syn::parse2(fragment.stream()) {
        Ok(
            Expr::Assign(_) | Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Struct(_),
        ) => true,
        Ok(Expr::Break(_) | Expr::Closure(_) | Expr::Return(_)) => !is_last,
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_) | Expr::Field(_)) => has_postfix,
        // A negative number may come as one token.
        Ok(Expr::Lit(_)) => has_postfix && fragment.stream().to_string().starts_with('-'),
        // At the start of a statement, these would end it.
        Ok(
            Expr::If(_)
            | Expr::Match(_)
            | Expr::Unsafe(_)
            | Expr::Loop(_)
            | Expr::Block(_)
            | Expr::Const(_),
        ) => is_first && after.first().is_some_and(|tree| is_mark(tree, "+-*/%&|^<>=!")),
        _ => false,
    }
}
