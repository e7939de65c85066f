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
fn input_that_ends_in_a_mode_which_a_skip_opened_is_an_error() {
    assert_eq!(lex::<Token>("a/* /* */"), "Word 0..1, Err 9..9");
    assert_eq!(lex::<Token>("[1"), "Open 0..1, Num 1..2");
    assert_lexes! {
        #[lexer(skip("<", switch = code), skip(r"/\*", mode = code, switch = comment), skip("#", push = line),
            skip(r"\*/", mode = comment, switch = code), skip("[a-z]", mode = [comment, line, open]),
            skip("!", push = open), mode(open, allow_unclosed), mode(line, otherwise(pop)))]
        { #[token("=", switch = code)] Echo, #[token("a", mode = code)] A }
        "=/*a" => "Echo 0..1, Err 4..4", "=/*a*/a" => "Echo 0..1, A 6..7", "#a" => "", "!a" => "",
    }
}

#[test]
fn the_innermost_mode_with_an_error_gives_it_under_other_modes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = u8, mode(round, unclosed = 1), mode(square, unclosed = 2))]
    enum Token {
        #[token("(", mode = *, push = round)]
        #[token("[", mode = *, push = square)]
        #[token("{", mode = *, push = main)]
        Open,
    }
    let errors = |text| Token::lexer(text).filter_map(Result::err).collect::<Vec<_>>();
    assert_eq!(["{", "({", "([{{", "[("].map(errors), [vec![], vec![1], vec![2], vec![1]]);
}

#[test]
fn switching_to_the_present_mode_keeps_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("<(?<tag>[a-z])", push = inner)]
        #[regex(r"!\k<tag>", mode = inner, pop)]
        Tag,
    }
    let mut scanner = Token::lexer("<a!a");
    scanner.next();
    scanner.switch_mode(TokenMode::Inner);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Tag)), 2..4));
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
