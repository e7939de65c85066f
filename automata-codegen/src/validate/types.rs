//! Fills lifetimes and type parameters into the types that options name.
//!
//! It works on tokens, to spare every user the build of `syn`'s visitors.

use automata_core::lexer::Gather;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Ident, Lifetime};

use crate::trees::{is_mark, is_word, regrouped};

/// `replace` sees the name of each lifetime, and `None` for each that is elided. It sees none that
/// belongs to a function type, as in `fn(&str) -> &str` and `for<'x> Fn(&'x str)`.
pub(super) fn replace_lifetimes(
    tokens: TokenStream,
    replace: &dyn Fn(Option<&Ident>) -> Option<Lifetime>,
) -> TokenStream {
    let trees = tokens.into_iter().gather();
    let mut output = TokenStream::new();
    let mut bound: Vec<&TokenTree> = Vec::new();
    let mut depth = 0usize;
    // The depth of angle brackets at which a return type began whose elisions go to its parameters.
    let mut signature: Option<usize> = None;
    let mut rest = &trees[..];
    while let [tree, after @ ..] = rest {
        let before = &trees[..trees.len() - rest.len()];
        let is_local = signature.is_some() || is_parameter_list(before, tree);
        let outside = |name: Option<&Ident>| match name {
            Some(name) if bound.iter().any(|tree| is_word(tree, &name.to_string())) => None,
            None if is_local => None,
            _ => replace(name),
        };
        rest = after;
        match (tree, after) {
            (_, [TokenTree::Ident(name), after @ ..]) if is_mark(tree, "'") => {
                match outside(Some(name).filter(|&name| name != "_")) {
                    Some(lifetime) => lifetime.to_tokens(&mut output),
                    None => output.extend(quote!(#tree #name)),
                }
                rest = after;
                continue;
            }
            (TokenTree::Group(group), _) => {
                regrouped(group, replace_lifetimes(group.stream(), &outside))
                    .to_tokens(&mut output);
                if is_parameter_list(before, tree) && group.to_string().contains(['&', '\'']) {
                    signature.get_or_insert(depth);
                }
                continue;
            }
            _ => tree.to_tokens(&mut output),
        }
        if is_mark(tree, "&") && !after.first().is_some_and(|next| is_mark(next, "'")) {
            outside(None).to_tokens(&mut output);
        } else if is_word(tree, "for") {
            after.iter().take_while(|tree| !is_mark(tree, ">")).gather_into(&mut bound);
        } else if is_mark(tree, "<") {
            depth += 1;
        } else if is_mark(tree, ",") || is_mark(tree, ">") && !ends_with(before, "-") {
            signature = signature.filter(|&start| start < depth);
            depth = depth.saturating_sub(is_mark(tree, ">").into());
        }
    }
    output
}

/// Whether `tree` is the parentheses of `fn(..)` or `Fn(..)`.
fn is_parameter_list(before: &[TokenTree], tree: &TokenTree) -> bool {
    let is_name = match before {
        [.., quote, _] if is_mark(quote, "'") => false,
        [.., TokenTree::Ident(name)] => !["mut", "const", "dyn"].iter().any(|word| name == word),
        _ => false,
    };
    is_name
        && matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis)
}

/// `replace` sees each name that starts a path, with the segment after it if there is one. What it
/// returns stands for both. So it sees neither `N` of `a::N<N = u8>`.
pub(super) fn replace_paths(
    tokens: TokenStream,
    replace: &mut dyn FnMut(&Ident, Option<&Ident>) -> Option<TokenStream>,
) -> TokenStream {
    let trees = tokens.into_iter().gather();
    let mut output = TokenStream::new();
    let mut rest = &trees[..];
    while let [tree, after @ ..] = rest {
        let before = &trees[..trees.len() - rest.len()];
        let continues_path = matches!(before, [.., one, two] if is_separator(one, two));
        let (replacement, skipped) = match (tree, after) {
            (TokenTree::Group(group), _) => {
                (Some(regrouped(group, replace_paths(group.stream(), replace)).into()), 0)
            }
            _ if continues_path || ends_with(before, "'") => (None, 0),
            (TokenTree::Ident(name), [one, two, TokenTree::Ident(member), ..])
                if is_separator(one, two) =>
            {
                (replace(name, Some(member)), 3)
            }
            (_, [next, ..]) if is_mark(next, "=:<!") => (None, 0),
            (TokenTree::Ident(name), _) => (replace(name, None), 0),
            _ => (None, 0),
        };
        rest = if replacement.is_some() { &after[skipped..] } else { after };
        output.extend(replacement.unwrap_or_else(|| tree.clone().into()));
    }
    output
}

/// Whether `tokens` hold a name, or a lifetime's name, for which `test` holds.
pub(super) fn mentions(tokens: TokenStream, test: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Ident(name) => test(&name),
        TokenTree::Group(group) => mentions(group.stream(), test),
        _ => false,
    })
}

fn ends_with(trees: &[TokenTree], mark: &str) -> bool {
    trees.last().is_some_and(|tree| is_mark(tree, mark))
}

fn is_separator(one: &TokenTree, two: &TokenTree) -> bool {
    is_mark(one, ":") && is_mark(two, ":")
}
