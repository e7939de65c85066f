//! Words in any script, as a search index splits them.

use automata_rt::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[\p{P}\p{S}]")]
    Punctuation,
}
