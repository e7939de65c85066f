//! An enum as a build with all of its crate's features has it.
//!
//! `#[cfg(feature = "a")] A, #[cfg(not(feature = "a"))] B, #[cfg_attr(feature = "b", token("c"))] C`
//! becomes `A, #[token("c")] C`.

use automata_codegen::__private::is_mark;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::source::{is_ours, is_word};

/// `None` if the lexer depends on a `cfg` that is not about features.
pub(crate) fn with_all_features(item: &TokenStream) -> Option<TokenStream> {
    let mut trees: Vec<TokenTree> = item.clone().into_iter().collect();
    let Some(TokenTree::Group(body)) = trees.pop() else { return None };
    let (mut head, mut variants) = (Vec::new(), Vec::new());
    // The enum's own `cfg` says only whether it is there.
    configure(&trees, &mut head, &mut |_| Some(()))?;
    let inside: Vec<TokenTree> = body.stream().into_iter().collect();
    for variant in inside.split_inclusive(|tree| is_mark(tree, ',')) {
        let (mut kept, mut is_there) = (Vec::new(), true);
        configure(variant, &mut kept, &mut |predicate| {
            is_there &= holds(predicate)?;
            Some(())
        })?;
        variants.extend(kept.into_iter().filter(|_| is_there));
    }
    head.push(refilled(&body, variants));
    Some(head.into_iter().collect())
}

/// Copies `trees` to `out` with the lexer's `cfg_attr`s expanded, and hands on the predicate of each `cfg`.
fn configure(
    mut trees: &[TokenTree],
    out: &mut Vec<TokenTree>,
    on_cfg: &mut dyn FnMut(&[TokenTree]) -> Option<()>,
) -> Option<()> {
    while let [hash, TokenTree::Group(attribute), rest @ ..] = trees {
        if attribute.delimiter() != Delimiter::Bracket {
            break;
        }
        match &attribute.stream().into_iter().collect::<Vec<TokenTree>>()[..] {
            [name, TokenTree::Group(list)] if is_word(name, "cfg") => on_cfg(items(list).first()?)?,
            [name, TokenTree::Group(list)]
                if is_word(name, "cfg_attr") && is_ours(attribute.stream()) =>
            {
                let mut given = items(list).into_iter();
                if holds(&given.next()?)? {
                    for inner in given {
                        configure(&[hash.clone(), refilled(attribute, inner)], out, on_cfg)?;
                    }
                }
            }
            _ => out.extend_from_slice(&trees[..2]),
        }
        trees = rest;
    }
    out.extend_from_slice(trees);
    Some(())
}

fn holds(predicate: &[TokenTree]) -> Option<bool> {
    match predicate {
        [name, _, TokenTree::Literal(_)] if is_word(name, "feature") => Some(true),
        [name, TokenTree::Group(list)] => {
            let parts: Vec<bool> =
                items(list).iter().map(|part| holds(part)).collect::<Option<_>>()?;
            match name.to_string().as_str() {
                "all" => Some(!parts.contains(&false)),
                "any" => Some(parts.contains(&true)),
                "not" => Some(!*parts.first()?),
                _ => None,
            }
        }
        _ => None,
    }
}

fn items(list: &Group) -> Vec<Vec<TokenTree>> {
    let trees: Vec<TokenTree> = list.stream().into_iter().collect();
    trees
        .split(|tree| is_mark(tree, ','))
        .filter(|item| !item.is_empty())
        .map(<[TokenTree]>::to_vec)
        .collect()
}

fn refilled(group: &Group, trees: Vec<TokenTree>) -> TokenTree {
    let mut new = Group::new(group.delimiter(), trees.into_iter().collect());
    new.set_span(group.span());
    new.into()
}
