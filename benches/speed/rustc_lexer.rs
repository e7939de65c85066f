//! The compiler's hand-written lexer. It does less than the Rust grammars: it knows no keywords,
//! and leaves an operator in single characters.

use std::ops::Range;

use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};

use support::consumers;

fn spanned(text: &str) -> impl Iterator<Item = (TokenKind, Range<usize>)> {
    let mut end = 0;
    tokenize(text, FrontmatterAllowed::No).map(move |token| {
        let start = end;
        end += token.len as usize;
        (token.kind, start..end)
    })
}

/// The folding consumer, which gets blanks and comments only `WITH_TRIVIA`.
pub fn fold<const WITH_TRIVIA: bool>(text: &str) -> u64 {
    use TokenKind::{BlockComment, LineComment, Whitespace};
    let is_trivia = |kind| matches!(kind, Whitespace | LineComment { .. } | BlockComment { .. });
    let kept = spanned(text).filter(|(kind, _)| WITH_TRIVIA || !is_trivia(*kind));
    kept.fold(0, |sum, (kind, span)| consumers::fold(sum, &Ok::<_, ()>(kind), span))
}

/// Checks that each of its words is one of `tokens`, which shows that the two keep in step.
pub fn compare(text: &str, tokens: &[(String, Range<usize>)]) {
    for (_, word) in spanned(text).filter(|(kind, _)| *kind == TokenKind::Ident) {
        let at = tokens.partition_point(|(_, span)| span.start < word.start);
        assert_eq!(tokens.get(at).map(|(_, span)| span), Some(&word), "{}", &text[word.clone()]);
    }
}
