//! Takes the lexer's attributes off an enum.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::parse::Flavor;

/// The names of the lexer's attributes.
pub const ATTRIBUTES: [&str; 4] = ["lexer", "logos", "token", "regex"];

/// `item` without them, and without the lexer's derive. `removed` gets the place of each token that is gone.
pub fn strip(item: TokenStream, removed: &mut Vec<Span>) -> TokenStream {
    let (mut kept, mut trees) = (Vec::new(), item.into_iter().peekable());
    while let Some(tree) = trees.next() {
        let is_attribute =
            |next: &TokenTree| is_mark(&tree, '#') && inside(next, Delimiter::Bracket).is_some();
        match (trees.next_if(is_attribute), &tree) {
            (Some(brackets), _) => match strip_attribute(&brackets, removed) {
                Some(brackets) => kept.extend([tree, brackets]),
                None => removed.extend([tree.span(), brackets.span()]),
            },
            // Only the body has variants, and `macro_rules!` may have wrapped them.
            (None, TokenTree::Group(body))
                if matches!(body.delimiter(), Delimiter::Brace | Delimiter::None) =>
            {
                kept.push(regrouped(body, strip(body.stream(), removed)));
            }
            (None, _) => kept.push(tree),
        }
    }
    kept.into_iter().collect()
}

/// What is left of the attribute in these `brackets`, if anything is.
fn strip_attribute(brackets: &TokenTree, removed: &mut Vec<Span>) -> Option<TokenTree> {
    match (brackets, &inside(brackets, Delimiter::Bracket)?[..]) {
        (_, [TokenTree::Ident(name)] | [TokenTree::Ident(name), TokenTree::Group(_)])
            if ATTRIBUTES.iter().any(|own| name == own) =>
        {
            None
        }
        (TokenTree::Group(outer), [word @ TokenTree::Ident(name), TokenTree::Group(list)])
            if name == "derive" =>
        {
            let (mut kept, mut gone): (Vec<TokenTree>, Vec<TokenTree>) = (Vec::new(), Vec::new());
            for path in list
                .stream()
                .into_iter()
                .collect::<Vec<TokenTree>>()
                .split_inclusive(|tree| is_mark(tree, ','))
            {
                let is_last = !path.iter().any(|tree| is_mark(tree, ','));
                match flavor_of_path(path) {
                    Some(_) => gone
                        .extend(path.iter().cloned().chain(is_last.then(|| kept.pop()).flatten())),
                    None => kept.extend_from_slice(path),
                }
            }
            if kept.is_empty() && !gone.is_empty() {
                return None;
            }
            removed.extend(gone.iter().map(TokenTree::span));
            let list = regrouped(list, kept.into_iter().collect());
            Some(regrouped(outer, [word.clone(), list].into_iter().collect()))
        }
        _ => Some(brackets.clone()),
    }
}

/// The lexer's derive among the attributes that `item` starts with.
pub fn derived_flavor(item: &TokenStream) -> Option<Flavor> {
    attributes(item).into_iter().find_map(|attribute| match &attribute[..] {
        [TokenTree::Ident(name), list] if name == "derive" => inside(list, Delimiter::Parenthesis)?
            .split(|tree| is_mark(tree, ','))
            .find_map(flavor_of_path),
        _ => None,
    })
}

/// Without a derive, the name of the enum's own attribute tells.
pub(crate) fn flavor(item: &TokenStream) -> Flavor {
    let is_for_logos = |attribute: &Vec<TokenTree>| matches!(attribute.first(), Some(TokenTree::Ident(name)) if name == "logos");
    derived_flavor(item).unwrap_or(if attributes(item).iter().any(is_for_logos) {
        Flavor::Logos
    } else {
        Flavor::Native
    })
}

fn flavor_of_path(path: &[TokenTree]) -> Option<Flavor> {
    match path.iter().rfind(|tree| !is_mark(tree, ','))?.to_string().as_str() {
        "Lexer" => Some(Flavor::Native),
        "Logos" => Some(Flavor::Logos),
        _ => None,
    }
}

fn attributes(item: &TokenStream) -> Vec<Vec<TokenTree>> {
    item.clone().into_iter().filter_map(|tree| inside(&tree, Delimiter::Bracket)).collect()
}

fn inside(tree: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
        }
        _ => None,
    }
}

pub(crate) fn regrouped(old: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(old.delimiter(), stream);
    new.set_span(old.span());
    new.into()
}

/// Whether `tree` is this punctuation.
pub fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}
