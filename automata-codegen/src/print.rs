//! Tokens as text that people can find their way in.

use automata_core::lexer::Gather;
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use crate::parse::{parenthesize, stringified};
use crate::settings::{Flavor, Settings, Touch};
use crate::strip::derived_flavor;
use crate::trees::{is_mark, is_stringified, regrouped};

/// Adds `tokens` to `text`, with a line for each attribute and variant.
fn add_lines(tokens: TokenStream, level: usize, text: &mut String) {
    let (mut line, mut trees): (Vec<TokenTree>, _) = (Vec::new(), tokens.into_iter().peekable());
    let (margin, mut angles) = ("    ".repeat(level), 0);
    while let Some(tree) = trees.next() {
        angles += i32::from(is_mark(&tree, "<")) - i32::from(is_mark(&tree, ">"));
        let ends_line = match &tree {
            TokenTree::Group(body) if body.delimiter() == Delimiter::Brace && level == 0 => {
                *text += &format!("{margin}{} {{\n", quote!(#(#line)*));
                add_lines(body.stream(), level + 1, text);
                *text += "}\n";
                line.clear();
                continue;
            }
            TokenTree::Group(_) => line.last().is_some_and(|last| is_mark(last, "#")),
            _ => is_mark(&tree, ",") && angles == 0,
        };
        line.push(tree);
        if ends_line || trees.peek().is_none() {
            *text += &format!("{margin}{}\n", quote!(#(#line)*));
            (line, angles) = (Vec::new(), 0);
        }
    }
}

/// A file for the enum that a derive was given as `input`, which means the same when it is read again.
pub fn as_derived(input: TokenStream, settings: Settings) -> String {
    let derive = match (derived_flavor(&input), settings.flavor) {
        (Some(_), _) => quote!(),
        (None, Flavor::Native) => quote!(#[derive(Lexer)]),
        (None, Flavor::Logos) => quote!(#[derive(Logos)]),
    };
    let item = settled(input, settings.touch);
    let mut text = String::new();
    add_lines(quote!(#derive #item), 0, &mut text);
    text
}

/// Without what printing would lose or could not be read: which tokens touch, invisible groups, and `$crate`.
fn settled(tokens: TokenStream, touch: Touch) -> TokenStream {
    let mut done: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let next = match tree {
            TokenTree::Group(text) if is_stringified(&done) => {
                // Its name may have a path before it.
                let text = Literal::string(&stringified(text.stream(), touch).unwrap_or_default());
                let place = done.len() - 2;
                done[place] = Ident::new("concat", text.span()).into();
                quote!((#text))
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                settled(group.stream(), touch)
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                regrouped(&group, settled(parenthesize(group.stream()), touch)).into()
            }
            TokenTree::Group(group) => regrouped(&group, settled(group.stream(), touch)).into(),
            TokenTree::Ident(name) if name == "$crate" => quote!(crate),
            other => other.into(),
        };
        done.append(&mut next.into_iter().gather());
    }
    quote!(#(#done)*)
}
