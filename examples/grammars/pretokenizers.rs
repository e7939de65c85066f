//! The patterns by which language models split a text before they encode it, each exactly.
//!
//! A regex takes the first alternative that matches, and a lexer the longest. Where the two differ, an
//! `except` takes from the longer rule what an earlier alternative would have had.

use automata_rt::Lexer;

/// `cl100k_base`, of GPT-4.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(first_wins, subpattern contraction = "'(?i:[sdmt]|ll|ve|re)")]
pub enum Cl100k {
    #[regex("(?&contraction)")]
    Contraction,
    #[regex(r"[^\r\n\p{L}\p{N}]?\p{L}+", except = "(?&contraction).*")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n]*")]
    Punctuation,
    #[regex(r"\s+$|\s*[\r\n]|\s")]
    // The last blank of a run goes with what follows.
    #[regex(r"[^\S\r\n]+", not_followed_by = r"\S")]
    Space,
}

/// `o200k_base`, of GPT-4o.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(first_wins, subpattern contraction = "'(?i:[sdmt]|ll|ve|re)")]
#[lexer(subpattern before = r"[^\r\n\p{L}\p{N}]", subpattern caseless = r"[\p{Lm}\p{Lo}\p{M}]")]
pub enum O200k {
    #[regex(r"(?&before)?([\p{Lu}\p{Lt}]|(?&caseless))*(\p{Ll}|(?&caseless))+(?&contraction)?")]
    #[regex(r"[^\r\n\p{L}\p{N}\p{M}]?[\p{Lu}\p{Lt}]+(?&contraction)?")]
    Word,
    #[regex(r"\p{N}{1,3}")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+[\r\n/]*", except = r"(?&before)?\p{M}(?s:.*)")]
    Punctuation,
    #[regex(r"\s*[\r\n]|\s")]
    #[regex(r"[^\S\r\n]+", not_followed_by = r"\S")]
    Space,
}

/// That of GPT-2, which `r50k_base` and `p50k_base` have too.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(first_wins)]
pub enum Gpt2 {
    #[regex("'([sdmt]|ll|ve|re)")]
    Contraction,
    #[regex(r" ?\p{L}+")]
    Word,
    #[regex(r" ?\p{N}+")]
    Number,
    #[regex(r" ?[^\s\p{L}\p{N}]+")]
    Punctuation,
    #[regex(r"\s")]
    #[regex(r"\s+", not_followed_by = r"\S")]
    Space,
}
