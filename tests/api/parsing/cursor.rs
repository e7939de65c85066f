//! How a cursor moves, and what its errors say.

use std::error::Error;

use automata_rt::{Kind, Lexer, kind_set};
use fastrand::Rng;

use crate::{Token, buffer};

#[test]
fn it_agrees_with_a_list_of_the_tokens_that_are_not_trivia() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let part = |_| match rng.usize(..12) {
            0 => " ".repeat(rng.usize(..200)),
            _ => rng
                .choice(["a", "=", "=", "?", " ", "\n", "\r", "/*\n*/", "/**/"])
                .unwrap()
                .to_owned(),
        };
        let text = String::from_iter((0..150).map(part));
        let buffer = buffer(&text);
        let list =
            Vec::from_iter((0..buffer.len()).filter(|&index| !buffer.kind(index).is_trivia()));
        let (mut cursor, mut last) = (buffer.cursor(), None);
        for (place, &index) in list.iter().enumerate() {
            assert_eq!((cursor.index(), cursor.peek()), (index, buffer.kind(index)));
            assert_eq!(
                (cursor.span(), cursor.text()),
                (buffer.span(index), &text[buffer.span(index)])
            );
            assert_eq!(cursor.trivia(), last.map_or(0, |last| last + 1)..index);
            let before = last.map(|last| &text[buffer.span(last).end..cursor.span().start]);
            assert_eq!(cursor.starts_line(), before.is_none_or(|text| text.contains(['\n', '\r'])));
            for n in (0..list.len() + 2).chain([usize::MAX]) {
                assert_eq!(
                    cursor.nth(n),
                    list[place..].get(n).map_or(Token::End, |&index| buffer.kind(index))
                );
            }
            cursor.advance();
            last = Some(index);
        }
        assert_eq!((cursor.index(), cursor.peek()), (buffer.len() - 1, Token::End));
    }
}

#[test]
fn an_error_lists_all_that_was_asked_for_at_its_place() {
    let buffer = buffer("let x y");
    let mut cursor = buffer.cursor();
    assert!(!cursor.at(Token::String));
    assert_eq!((cursor.expect(Token::Let), cursor.expect(Token::STARTS)), (Ok(0), Ok(2)));
    let saved = cursor;
    assert!(!cursor.eat(Token::Equal));
    assert_eq!(
        cursor.expect(Token::Let).unwrap_err().to_string(),
        "expected `let` or `=`, found `y`"
    );
    let second = cursor.expect(Token::End).unwrap_err();
    assert_eq!((second.span, second.found), (6..7, Token::Name));
    assert_eq!(second.expected, kind_set![Token::Let, Token::Equal, Token::End]);
    cursor = saved;
    assert_eq!(cursor.unexpected().to_string(), "did not expect `y`");
    cursor.advance();
    let error: Box<dyn Error + Send + Sync> = cursor.expect(Token::Name).unwrap_err().into();
    drop(buffer);
    assert_eq!(error.to_string(), "expected a name, found the end of the input");
}

#[test]
fn the_text_that_was_found_is_escaped_and_cut_short() {
    let found =
        |text: &str| buffer(text).cursor().unexpected().to_string().replace("did not expect ", "");
    assert_eq!(found("\"a\\'\t\x1B\u{202E}\""), r#"`"a\'\t\u{1b}\u{202e}"`"#);
    assert_eq!(found("हिंदी"), "`हिंदी`");
    assert_eq!(found(&"a".repeat(32)), format!("`{}`", "a".repeat(32)));
    assert_eq!(found(&"字".repeat(999)), format!("`{}…`", "字".repeat(10)));

    #[derive(Lexer, Clone, Copy)]
    #[lexer(kinds, utf8 = false)]
    enum Bytes {
        #[regex(b"(?s:.)+")]
        #[lexer(fallback)]
        Any,
        #[lexer(eof)]
        End,
    }
    let buffer = Bytes::lexer(b"\xFFa\xC3\xA9\n").into_buffer().unwrap();
    assert_eq!(buffer.cursor().text(), b"\xFFa\xC3\xA9\n");
    assert_eq!(buffer.cursor().unexpected().to_string(), r"did not expect `\xffaé\n`");
}

#[test]
fn skipping_stops_at_the_kinds_or_the_end_and_notes_nothing() {
    let buffer = buffer("a b = c");
    let mut cursor = buffer.cursor();
    for _ in 0..2 {
        cursor.skip_to(kind_set![Token::Equal, Token::Let]);
        assert_eq!((cursor.text(), cursor.unexpected().expected.len()), ("=", 0));
    }
    cursor.skip_to(Token::Space);
    assert_eq!(cursor.peek(), Token::End);
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kinds, skip " +")]
enum Laid {
    #[regex("[a-z]+")]
    #[token("(", push = inner)]
    Word,
    #[lexer(newline)]
    Newline,
    #[lexer(newline, trivia)]
    Blank,
    #[lexer(indent, name = "an indent")]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[lexer(fallback)]
    Unknown,
    #[lexer(eof)]
    #[lexer(eof, mode = inner)]
    End,
}

#[test]
fn it_passes_the_eof_of_a_mode_and_stays_at_the_last() {
    let buffer = Laid::lexer("(").into_buffer().unwrap();
    let mut cursor = buffer.cursor();
    for kind in [Laid::Word, Laid::End, Laid::Newline, Laid::End, Laid::End] {
        assert!(cursor.eat(kind), "{kind:?} in {buffer:?}");
    }
    assert_eq!(cursor.index(), 3);
}

#[test]
fn tokens_without_text_take_no_place_on_a_line() {
    let buffer = Laid::lexer("a b\r\n\r\n  c\nd").into_buffer().unwrap();
    let (mut cursor, mut starters) = (buffer.cursor(), Vec::new());
    while !cursor.at(Laid::End) {
        starters.extend(cursor.starts_line().then(|| (cursor.peek(), cursor.text())));
        cursor.advance();
    }
    let word = |text| (Laid::Word, text);
    assert_eq!(starters, [word("a"), (Laid::Indent, ""), word("c"), (Laid::Dedent, ""), word("d")]);
    assert_eq!(buffer.text(buffer.index_at(9)), "c");

    cursor = buffer.cursor();
    cursor.skip_to(Laid::Indent);
    assert_eq!(cursor.unexpected().to_string(), "did not expect an indent");
}

#[test]
fn text_before_the_buffer_counts_for_its_first_line() {
    for (text, from, starts_line) in
        [("a b", 1, false), ("a\nb", 2, true), ("\u{FEFF}b", 3, true), ("\u{FEFF}b", 0, true)]
    {
        let mut scanner = Token::lexer(text);
        scanner.seek(from);
        assert_eq!(scanner.into_buffer().unwrap().cursor().starts_line(), starts_line, "{text:?}");
    }
}
