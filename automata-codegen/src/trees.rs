//! Tests on single tokens.

use proc_macro2::{Group, TokenStream, TokenTree};

/// Whether `tree` is one of these `marks` of punctuation.
pub(crate) fn is_mark(tree: &TokenTree, marks: &str) -> bool {
    matches!(tree, TokenTree::Punct(punct) if marks.contains(punct.as_char()))
}

pub(crate) fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(name) if name == word)
}

/// Whether the tokens `before` a group make it the text of a `stringify!`.
pub(crate) fn is_stringified(before: &[TokenTree]) -> bool {
    matches!(before, [.., name, mark] if is_word(name, "stringify") && is_mark(mark, "!"))
}

/// `old`, with other contents.
pub(crate) fn regrouped(old: &Group, stream: TokenStream) -> TokenTree {
    let mut new = Group::new(old.delimiter(), stream);
    new.set_span(old.span());
    new.into()
}
