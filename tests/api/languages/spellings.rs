//! Patterns that are characters or macros, `name`, `LITERALS`, and callbacks with the names of options.

use automata_rt::{Lexer, Scanner};

macro_rules! keywords {
    ($sigil:literal $($variant:ident $word:ident)*) => {
        lexer! {
            #[lexer(skip ' ', display)]
            enum Token {
                $(#[token(stringify!($word))] #[token(concat!($sigil, core::stringify!($word), 1, true))] $variant,)*
                #[token('é')]
                #[token("if", followed_by = '!', priority = 9)]
                Other,
                #[regex(concat!("[0-9]", '+'))]
                #[lexer(name = "a number")]
                Number,
            }
        }
    };
}

keywords!('@' If if Else else);

#[test]
fn a_macro_can_write_keywords() {
    assert_eq!(lex("if @else1true é 12"), "If`if` Else`@else1true` Other`é` Number`12`");
    assert_eq!(format!("{} or {}", Token::Number, Token::Else), "a number or else");
}

#[test]
fn the_macros_give_the_text_that_the_compiler_would() {
    macro_rules! compare {
        ($($name:ident!($($tree:tt)*)),*) => {{
            #[derive(Lexer)]
            enum Token {
                $(#[token($name!($($tree)*))])*
                Any,
            }
            assert_eq!(Token::LITERALS, [$($name!($($tree)*)),*]);
        }};
    }
    compare!(
        stringify!(#include),
        stringify!(@media),
        stringify!(font - face),
        stringify!(null?),
        stringify!(<?php),
        stringify!(a::b),
        stringify!(else if),
        stringify!(x + y),
        stringify!(<<=),
        stringify!(f(x, y)),
        stringify!([a, b]),
        stringify!({ a }),
        stringify!({ b }),
        stringify!('a),
        concat!(1E+3, 1_0.5f32, 0x10, -1)
    );
}

#[test]
fn literals_are_listed_once_each_in_order() {
    #[derive(Lexer)]
    #[lexer(utf8 = false, skip "-")]
    enum Bytes {
        #[token(b'\xFF')]
        #[token("ab")]
        A,
        #[lexer(newline)]
        Newline,
    }
    let (texts, bytes): (&'static [&'static str], &'static [&'static [u8]]) =
        (Token::LITERALS, Bytes::LITERALS);
    assert_eq!(texts, ["if", "@if1true", "else", "@else1true", "é"]);
    assert_eq!(bytes, [&b"\xFF"[..], b"ab"]);
}

#[test]
fn a_callback_with_the_name_of_an_option_is_given_by_callback() {
    fn nested(_: &mut Scanner<Token>) -> u8 {
        1
    }
    fn until(number: u8) -> impl Fn(&mut Scanner<Token>) -> u8 {
        move |_| number
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", callback = nested)]
        #[token("b", callback = until(2))]
        #[token("c", error::three)]
        N(u8),
    }
    assert_eq!(Token::lexer("abc").flatten().collect::<Vec<_>>(), [1, 2, 3].map(Token::N));
}

mod error {
    pub(super) fn three<T>(_: T) -> u8 {
        3
    }
}

#[test]
fn trivia_needs_no_layout() {
    lexer! { enum Token { #[token("a")] A, #[regex(" +", trivia)] Space } }
    assert_eq!(lex("a  a"), "A`a` Space`  ` A`a`");
}

#[test]
fn display_escapes_control_characters() {
    #[derive(Lexer)]
    #[lexer(display)]
    enum Token {
        #[token("\r\n")]
        End,
        #[token("\\'é")]
        Plain,
        #[lexer(name = "\x1B\u{2028}")]
        Named,
    }
    let all = format!("{} {} {}", Token::End, Token::Plain, Token::Named);
    assert_eq!(all, r"\r\n \'é \u{1b}\u{2028}");
}

#[test]
fn ignore_on_the_enum_reaches_every_rule_and_adds_to_its_own() {
    lexer! {
        #[lexer(ignore(ascii_case), skip "_x", reject "no")]
        enum Token {
            #[token("ok", not_followed_by = "z")] Ascii,
            #[token("é", ignore(case))] Unicode,
            #[regex("q(?-i)q")] Partly,
        }
    }
    assert_eq!(lex("OK_XÉQqNO"), "Ascii`OK` Unicode`É` Partly`Qq` Err(())`NO`");
    assert_eq!(
        lex("o\u{212A}okZQQ"),
        "Err(())`o` Err(())`\u{212A}` Err(())`ok` Err(())`Z` Err(())`Q` Err(())`Q`"
    );
}
