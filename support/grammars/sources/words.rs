// Text as a language model's pre-tokenizer cuts it, which gets lanes.

use automata_rt::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Token {
    #[regex(r" ?\p{L}+")]
    Word,
    #[regex(r" ?[0-9]+")]
    Number,
    #[regex(r" ?[^\s\p{L}0-9]+")]
    Marks,
    #[regex(r"\s+")]
    Blanks,
}
