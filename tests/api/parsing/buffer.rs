//! What a buffer holds, for scanners in every state.

use automata_rt::{Lexer, Scanner, Stream};

use crate::allocator::watch;
use crate::{Token, buffer, listed};

#[test]
fn a_rule_of_a_variant_may_give_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = u8)]
    #[allow(dead_code)]
    enum Unfilled {
        #[token("a", error = 1, push = inner)]
        Pair(u8, u8),
        #[token("b", error = 2, mode = inner)]
        Named { field: u8 },
    }
    assert_eq!(Vec::from_iter(Unfilled::lexer("aba")), [Err(1), Err(2), Err(0)]);
}

#[test]
fn an_error_keeps_the_kind_of_its_variant() {
    #[derive(Lexer)]
    #[lexer(kinds, error = u8, reject("r", error = 1), skip("s", |_| Err::<(), u8>(2)))]
    #[lexer(mode(inner, unclosed = 3), skip("#", until = "#", unclosed = 4))]
    enum Faulty {
        #[token("a", error = 1)]
        A,
        #[token("b", error = 1)]
        B,
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().ok())]
        Byte(#[allow(dead_code)] u8),
        #[token("e", |_| Self::A)]
        Other,
        #[token("(", push = inner)]
        Open,
        #[token(")", pop)]
        Close,
        #[token("'", until = "'")]
        Text,
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }
    for (text, expected) in [
        ("ab", "[A 0..1 Err(1), B 1..2 Err(1), End 2..2]"),
        ("rs?", "[Unknown 0..1 Err(1), Unknown 1..2 Err(2), Unknown 2..3, End 3..3]"),
        ("300e3", "[Byte 0..3 Err(0), A 3..4, Byte 4..5, End 5..5]"),
        (")(", "[`)` 0..1 Err(0), `(` 1..2, Unknown 2..2 Err(3), End 2..2]"),
        ("'x", "[Text 0..2 Err(0), End 2..2]"),
        ("#x", "[Unknown 0..2 Err(4), End 2..2]"),
    ] {
        assert_eq!(listed(Faulty::lexer(text)), expected);
    }
    assert_eq!(
        listed(Token::lexer("\"a\n/*")),
        r#"[String 0..2 Err("open string"), Space 2..3, Comment 3..5 Err("open comment"), End 5..5]"#
    );
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kinds, skip " +")]
enum Valued<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[token(",")]
    Comma,
    #[regex("[0-9]+", |lex| (lex.slice() != "0").then(|| lex.slice().to_owned()))]
    Owned(String),
    #[token("!", |lex| lex.count())]
    Rest(usize),
    #[token("@", |lex| *lex = Valued::lexer("elsewhere"))]
    Include,
    #[lexer(fallback)]
    Unknown(&'s str),
    #[lexer(eof)]
    End(&'s str),
}

#[test]
fn each_token_has_its_own_payload() {
    let text = String::from_iter(
        (0..500).map(|n| format!("{} {}{}", n % 7, "w".repeat(n % 5), ",".repeat(n % 3))),
    );
    let buffer = Valued::lexer(&text).into_buffer().unwrap().clone();
    let tokens =
        (0..buffer.len()).map(|index| (buffer.token(index).cloned().ok_or(()), buffer.span(index)));
    assert_eq!(Vec::from_iter(tokens), Vec::from_iter(Valued::lexer(&text).spanned()));
}

#[test]
fn it_holds_what_remains_and_always_ends_with_the_eof() {
    let mut scanner = Valued::lexer("a b ");
    for expected in ["[Word 2..3, End 4..4]", "[End 4..4]", "[End 4..4]", "[End 4..4]"] {
        scanner.next();
        assert_eq!(listed(scanner.clone()), expected);
    }
    assert_eq!(listed(Valued::lexer("")), "[End 0..0]");
    assert_eq!(listed(Scanner::<Valued>::new_partial("a, bc")), "[Word 0..1, `,` 1..2, End 3..3]");
    assert_eq!(listed(Valued::lexer("! a")), "[`!` 3..3, End 3..3]");
}

#[test]
fn the_spans_of_a_batch_count_from_the_start_of_the_stream() {
    let text = "let word ".repeat(20_000);
    let (mut stream, mut is_moved) = (Stream::<Token, _>::new(text.as_bytes()), false);
    while let Some(mut batch) = stream.next_batch().unwrap() {
        let buffer = batch.clone().into_buffer().unwrap();
        is_moved |= buffer.span(0).start > 0;
        for index in 0.. {
            let Some(token) = batch.next() else { break };
            assert_eq!((Ok(buffer.kind(index)), buffer.span(index)), (token, batch.span()));
            assert_eq!(buffer.text(index), &text[batch.span()]);
            assert_eq!(buffer.index_at(batch.span().start), index);
        }
    }
    assert!(is_moved);
}

#[test]
#[should_panic = "a callback has given the scanner another"]
fn a_second_source_is_refused() {
    _ = Valued::lexer("a @").into_buffer();
}

#[test]
fn long_tokens_keep_their_spans() {
    let words = [65_534, 65_535, 3, 65_536, 200_000].map(|length| "w".repeat(length));
    let text = words.join("=");
    let buffer = buffer(&text);
    assert_eq!([0, 2, 4, 6, 8].map(|index| buffer.text(index)), words);
}

#[test]
fn an_offset_leads_to_its_token_or_the_next() {
    let buffer = Valued::lexer(" ab,  c ").into_buffer().unwrap();
    let indexes = Vec::from_iter((0..10).map(|offset| buffer.index_at(offset)));
    assert_eq!(indexes, [0, 0, 0, 1, 2, 2, 2, 3, 3, 3]);
}

#[test]
fn a_token_without_fields_takes_less_than_nine_bytes() {
    let text = "a = ".repeat(25_001);
    let (tokens, usage) = watch(|| buffer(&text));
    assert!(usage.live_bytes < 9 * tokens.len() as isize);
    let text = ",".repeat(100_001);
    let (tokens, usage) = watch(|| Valued::lexer(&text).into_buffer().unwrap());
    assert!(usage.live_bytes < 9 * tokens.len() as isize);
    let text = format!("/*{}*/", " ".repeat(1_000_000));
    assert!(watch(|| buffer(&text)).1.peak_bytes < 1_000);
    let text = "a = ".repeat(100) + &text;
    let (tokens, usage) = watch(|| buffer(&text));
    assert!(usage.peak_bytes < 8 * 9 * tokens.len() as isize);
    let text = "a = ".repeat(100) + &text;
    let (tokens, usage) = watch(|| buffer(&text));
    assert!(usage.peak_bytes < 8 * 9 * tokens.len() as isize);
}

#[test]
#[cfg(all(target_pointer_width = "64", target_os = "linux"))]
fn a_source_of_four_gibibytes_is_an_error() {
    #[derive(Lexer, Clone, Copy)]
    #[lexer(kinds, utf8 = false)]
    enum Bytes {
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }
    // Its pages are never touched, so it takes no memory.
    let source = vec![0_u8; 1 << 32];
    let near_end = |source| {
        let mut scanner = Bytes::lexer(source);
        scanner.seek(source.len() - 1);
        scanner.into_buffer().map(|buffer| buffer.span(0))
    };
    assert!(near_end(&source).unwrap_err().to_string().contains("4 GiB"));
    assert_eq!(near_end(&source[1..]), Ok(source.len() - 2..source.len() - 1));
}
