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

/// The same in a page with many short pieces of code, where each piece of text is a token.
macro_rules! page {
    ($module:ident, $text:meta) => {
        pub mod $module {
            use automata_rt::Lexer;

            #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
            pub enum Token {
                #[$text]
                Text,
                #[regex(r"<\?php[^?]*\?>")]
                Code,
            }
        }
    };
}

#[cfg(ours)]
page!(lazy, regex("(?s:.)+?", followed_by = r"<\?php|$", except = r"<\?php(?s:.*)"));

#[cfg(ours)]
page!(stop_at, regex("(?s:.)+", stop_at = r"<\?php"));

#[cfg(logos)]
page!(
    find,
    regex("(?s:.)", |lex| lex.bump(lex.remainder().find("<?php").unwrap_or(lex.remainder().len())))
);
