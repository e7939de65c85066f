//! Text up to a pattern, as round the code of a PHP file: by a lazy rule, or by a callback that searches.

use automata_rt::Lexer;

#[cfg(ours)]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex("(?s:.)+?", followed_by = "<pre|$")]
    Text,
}

#[cfg(logos)]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex("(?s:.)", |lex| lex.bump(lex.remainder().find("<pre").unwrap_or(lex.remainder().len())))]
    Text,
}
