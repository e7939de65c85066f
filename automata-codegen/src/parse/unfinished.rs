//! Makes the best of text that is still being typed. A compiler hands a derive no such text, or
//! gets an error for it, but an editor needs the lexer all the while.

use automata_core::lexer::Gather;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Expr, Meta, Token, Variant};

use crate::trees::{is_mark, regrouped};

/// A callback that does not parse, nearly as it stands, so that the editor can complete it.
pub(super) fn callback(input: ParseStream) -> Option<Expr> {
    let ahead = input.fork();
    let is_whole = ahead.parse::<Expr>().is_ok() && (ahead.is_empty() || ahead.peek(Token![,]));
    if is_whole {
        return None;
    }
    let mut trees: Vec<TokenTree> = Vec::new();
    while !input.is_empty() && !input.peek(Token![,]) {
        trees.push(input.parse().ok()?);
    }
    let trees = with_gaps_filled(trees);
    // A closure must stay one, for its parameter to get a type.
    let body_start =
        (0..trees.len()).filter(|&at| is_mark(&trees[at], "|")).nth(1).map_or(0, |at| at + 1);
    let (head, body) = trees.split_at(body_start);
    Some(match syn::parse2(quote!(#(#head)* ())) {
        Ok(Expr::Closure(mut closure)) => {
            *closure.body = Expr::Verbatim(quote!(#(#body)*));
            Expr::Closure(closure)
        }
        _ => Expr::Verbatim(quote!(#(#trees)*)),
    })
}

/// Puts a name where one is still missing, as in `lex.`. The editor would show a syntax error in the
/// expansion at the derive, and shows an unknown name where it stands.
fn with_gaps_filled(trees: Vec<TokenTree>) -> Vec<TokenTree> {
    let mut filled: Vec<TokenTree> = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let ends_here = trees.get(index + 1).is_none_or(|next| is_mark(next, ";,"));
        filled.push(match tree {
            TokenTree::Group(old) => {
                let inside = with_gaps_filled(old.stream().into_iter().gather());
                regrouped(old, quote!(#(#inside)*))
            }
            _ => tree.clone(),
        });
        let is_range = index > 0 && is_mark(&trees[index - 1], ".");
        if ends_here && !is_range && is_mark(tree, ".:|&=+-*/") {
            filled.push(Ident::new("unfinished", tree.span()).into());
        }
    }
    filled
}

/// An enum without the attributes and the variants that do not parse.
pub(super) fn whole_parts(item: TokenStream) -> TokenStream {
    let mut trees = whole_attributes(item);
    if let Some(TokenTree::Group(body)) = trees.last_mut() {
        let inside = whole_attributes(body.stream());
        let variants = inside.split(|tree| is_mark(tree, ",")).map(|trees| quote!(#(#trees)*));
        let variants = variants.filter(|tokens| syn::parse2::<Variant>(tokens.clone()).is_ok());
        *body = Group::new(body.delimiter(), quote!(#(#variants,)*));
    }
    quote!(#(#trees)*)
}

fn whole_attributes(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let brackets = match &tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                Some(group.stream())
            }
            _ => None,
        };
        if trees.last().is_some_and(|last| is_mark(last, "#"))
            && brackets.clone().is_none_or(|inside| syn::parse2::<Meta>(inside).is_err())
        {
            trees.pop();
            trees.extend(brackets.is_none().then_some(tree));
        } else {
            trees.push(tree);
        }
    }
    trees
}
