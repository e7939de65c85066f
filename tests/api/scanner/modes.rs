use automata_rt::{Lexer, MAX_MODE_DEPTH, ModeError, Scanner};

use crate::support::lex;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(entered_by_code = raw_text)]
#[lexer(skip(r"/\*", mode = [main, comment], push = comment), skip(r"\*/", mode = comment, pop), skip("[^*/]+|[*/]", mode = comment))]
enum Token {
    #[token("[", mode = [main, list], push = list)]
    Open,
    #[token("]", mode = [main, list], pop)]
    Close,
    #[regex("[0-9]+", mode = list)]
    Num,
    #[regex("[a-z0-9]+")]
    Word,
    #[token("!", enter_raw_text)]
    Bang,
    #[regex("[^;]+", mode = raw_text)]
    Raw,
    #[token(";", mode = raw_text, switch = list)]
    Semicolon,
}

fn enter_raw_text(lex: &mut Scanner<Token>) -> bool {
    lex.mode() == TokenMode::Main && lex.push_mode(TokenMode::RawText).is_ok()
}

#[test]
fn an_error_keeps_the_mode_and_leaks_no_text() {
    assert_eq!(lex::<Token>("[?7"), "Open 0..1, Err 1..2, Num 2..3");
}

#[test]
fn comments_nest_without_a_callback() {
    assert_eq!(lex::<Token>("a/* b /* c */ d */1"), "Word 0..1, Word 18..19");
}

#[test]
fn popping_the_last_mode_is_an_error_item() {
    assert_eq!(lex::<Token>("[]]1"), "Open 0..1, Close 1..2, Err 2..3, Word 3..4");
    assert_eq!(Token::lexer("").pop_mode(), Err(ModeError::NothingToPop));
}

#[test]
fn going_past_the_depth_is_an_error_item() {
    let text = "[".repeat(MAX_MODE_DEPTH + 1) + &"]".repeat(MAX_MODE_DEPTH);
    let mut scanner = Token::lexer(&text);
    assert!(scanner.by_ref().take(256).all(|item| item == Ok(Token::Open)));
    assert_eq!(scanner.push_mode(TokenMode::Main), Err(ModeError::TooDeep));
    assert_eq!((scanner.next(), scanner.mode_depth()), (Some(Err(())), MAX_MODE_DEPTH));
    assert!(scanner.by_ref().all(|item| item == Ok(Token::Close)));
    assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Main, 0));
}

#[test]
fn the_end_of_input_inside_a_mode_can_be_seen() {
    let mut scanner = Token::lexer("a/* /* */");
    assert_eq!(
        (scanner.by_ref().count(), scanner.mode(), scanner.mode_depth()),
        (1, TokenMode::Comment, 1)
    );
}

#[test]
fn callbacks_and_parsers_change_the_mode() {
    assert_eq!(
        lex::<Token>("!a [b;1]1"),
        "Bang 0..1, Raw 1..5, Semicolon 5..6, Num 6..7, Close 7..8, Word 8..9"
    );
    let mut scanner = Token::lexer("a[1]b[2]");
    scanner.next();
    scanner.switch_mode(TokenMode::RawText);
    assert_eq!(
        (scanner.clone().next(), scanner.next(), scanner.slice()),
        (Some(Ok(Token::Raw)), Some(Ok(Token::Raw)), "[1]b[2]")
    );
}
