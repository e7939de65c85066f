//! Under `#[derive(Logos)]`, a callback may have the name of an option that logos lacks.

use syn::parse::ParseStream;
use syn::{Expr, ExprPath, Ident, Token};

use super::Rule;

/// The options that are a word alone, and may stand directly after the pattern.
const FLAGS: &[&str] = &[
    "nested",
    "allow_unclosed",
    "trivia",
    "opens",
    "closes",
    "never_in_brackets",
    "allow_shadowed",
    "allow_greedy",
];

/// Whether any other word stands alone there, which is where logos takes a callback.
pub(super) fn starts_callback(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.parse::<Ident>().is_ok_and(|word| !FLAGS.contains(&&*word.to_string()))
        && (ahead.is_empty() || ahead.peek(Token![,]))
}

/// Takes a closer's word for the callback, if `rule` has neither.
pub(super) fn without_closer(rule: &mut Rule) {
    let has_closer = rule.until.is_some() || rule.unclosed.is_some() || rule.nested_text.is_some();
    if !has_closer && rule.callback.is_none() {
        rule.callback = rule.nested.take().or_else(|| rule.allow_unclosed.take()).map(function);
    }
}

/// Takes a lone word of the layout for the callback, for a `rule` of a lexer that has no layout and no kinds.
pub(super) fn without_layout(rule: &mut Rule) {
    let mut words = rule.layout_words();
    words.extend(&rule.trivia);
    if let ([word], None, None) = (&words[..], &rule.callback, &rule.error) {
        rule.callback = Some(function((*word).clone()));
        (rule.trivia, rule.bracket, rule.never_in_brackets) = (None, None, None);
    }
}

fn function(name: Ident) -> Expr {
    Expr::Path(ExprPath { attrs: Vec::new(), qself: None, path: name.into() })
}
