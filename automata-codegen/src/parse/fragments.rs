//! Keeps the grouping of what `macro_rules!` has pasted into an attribute.
//!
//! With `1 + 1` for `$e`, the tokens of `$e * 2` hold the sum in an invisible group. The compiler
//! ignores such groups in a derive's output, so those that matter become parentheses.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::Expr;

pub(crate) fn parenthesize(tokens: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let rewrite = |(index, tree): (usize, &TokenTree)| {
        let TokenTree::Group(old) = tree else {
            return tree.clone();
        };
        // There, parentheses would be part of the text.
        if matches!(&trees[..index], [.., TokenTree::Ident(name), mark] if name == "stringify" && is_one_of(mark, "!"))
        {
            return tree.clone();
        }
        let (delimiter, span) = if old.delimiter() == Delimiter::None
            && could_regroup(old, &trees[..index], &trees[index + 1..])
        {
            // Lints leave generated parentheses alone.
            (Delimiter::Parenthesis, Span::call_site().located_at(old.span()))
        } else {
            (old.delimiter(), old.span())
        };
        let mut new = Group::new(delimiter, parenthesize(old.stream()));
        new.set_span(span);
        new.into()
    };
    trees.iter().enumerate().map(rewrite).collect()
}

/// Whether the neighbours of `fragment` could bind to a part of it. It may as well be a type, a
/// pattern or an attribute's contents, so parentheses go only where they are needed.
fn could_regroup(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_separator = |tree: Option<&TokenTree>| tree.is_none_or(|tree| is_one_of(tree, ",;"));
    let (is_first, is_last) = (is_separator(before.last()), is_separator(after.first()));
    if is_first && is_last {
        return false;
    }
    let has_postfix = match after {
        [first, second, ..] if is_one_of(first, ".") => !is_one_of(second, "."),
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => after.first().is_some_and(|tree| is_one_of(tree, "?")),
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
        ) => is_first && after.first().is_some_and(|tree| is_one_of(tree, "+-*/%&|^<>=!")),
        _ => false,
    }
}

fn is_one_of(tree: &TokenTree, marks: &str) -> bool {
    matches!(tree, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}
