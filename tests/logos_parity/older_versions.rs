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
