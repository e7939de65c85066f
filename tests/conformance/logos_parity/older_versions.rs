//! What lexers written for logos 0.13 to 0.15 still say.

use automata_logos::{Lexer, Logos};

use crate::support::lex;

fn pop(lex: &mut Lexer<Token>) -> bool {
    lex.span().start > 0
}

#[derive(Logos, Debug)]
#[logos(crate = automata_logos, source = [u8], skip r"//.*")]
enum Token {
    #[token("ok", ignore(ascii_case))]
    Ok,
    #[regex("#.*", allow_greedy = true)]
    Comment,
    #[token("\n", pop)]
    Newline,
}

#[test]
fn old_spellings_keep_their_meaning() {
    assert_eq!(lex::<Token>(b"\nOk// a\n#b"), "Err 0..1, Ok 1..3, Newline 7..8, Comment 8..10");
    assert_eq!(Token::lexer("o\u{212A}".as_bytes()).flatten().count(), 0);
}

#[test]
fn the_spelling_of_0_16_keeps_to_characters() {
    #[derive(Logos, Debug)]
    #[logos(crate = automata_logos, utf8 = false)]
    enum Token {
        #[regex("#[^\n]*")]
        Comment,
    }
    assert_eq!(Token::lexer(b"#a\xE9").spanned().next().map(|(_, span)| span), Some(0..2));
}

#[test]
fn a_callback_keeps_a_name_that_is_an_option_here() {
    fn number(_: &mut Lexer<Named>) -> u8 {
        1
    }
    use {number as nested, number as push, number as trivia};
    #[derive(Logos, Debug)]
    #[logos(crate = automata_logos)]
    enum Named {
        #[token("a", nested)]
        #[token("b", push)]
        #[token("c", trivia, priority = 3)]
        Number(u8),
    }
    assert_eq!(Named::lexer("abc").flatten().map(|Named::Number(one)| one).sum::<u8>(), 3);
}
