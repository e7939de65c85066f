use std::io::{self, Read};

use automata_rt::__private::counts;
use automata_rt::{Lexer, Stream, StreamError, StreamErrorKind};

use crate::allocator;
use crate::grammars::{c, json, rust};
use crate::support::{Trickle, assert_same, describe, drain};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", __meter)]
enum Plain {
    #[regex(r"\w+")]
    Word,
    #[token(";")]
    Semicolon,
    #[regex("<[^>]*>")]
    Tag,
}

/// The spans before the first error, and that error.
fn until_error(
    stream: Stream<Plain, impl Read>,
) -> (Vec<std::ops::Range<usize>>, Option<StreamError>) {
    let (mut spans, mut items) = (Vec::new(), stream.into_iter());
    while let Some(item) = items.next() {
        match item {
            Ok((_, span)) => spans.push(span),
            Err(error) => {
                assert!(items.next().is_none(), "the stream must end after {error}");
                return (spans, Some(error));
            }
        }
    }
    (spans, None)
}

#[test]
fn a_stream_gives_the_tokens_of_the_whole_input() {
    let text =
        [include_str!("main.rs"), include_str!("matching.rs"), "'€' \"never closed"].concat();
    for most in [1, 2, 5, 70, 5_000] {
        let reader = || Trickle::new(&text, most);
        assert_same(
            &drain(Stream::<c::Token, _>::new(reader())),
            &describe(c::Token::lexer(&text).spanned()),
            "C",
            &text,
        );
        assert_same(
            &drain(Stream::<json::Token, _>::new(reader())),
            &describe(json::Token::lexer(&text).spanned()),
            "JSON",
            &text,
        );
        let with_callbacks = Stream::<rust::Token, _>::new(reader()).callback_lookahead(300);
        assert_same(
            &drain(with_callbacks),
            &describe(rust::Token::lexer(&text).spanned()),
            "Rust",
            &text,
        );
    }
}

#[test]
fn modes_extras_spans_and_borrowed_bytes_carry_across_refills() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false, extras = Vec<usize>)]
    enum Token<'s> {
        #[token(b"(", |lex| lex.extras.push(lex.span().start), mode = [main, inner], push = inner)]
        Open,
        #[regex(b"[^()]+", mode = inner)]
        Text(#[allow(dead_code)] &'s [u8]),
        #[token(b")", mode = inner, pop)]
        Close,
        #[lexer(eof)]
        End,
    }
    let input = b"(a\xFF(bc)d)x((";
    let stream = || Stream::<Token, _>::new(Trickle::new(input, 1)).callback_lookahead(0);
    assert_eq!(drain(stream()), describe(Token::lexer(input).spanned()));
    let mut stream = stream();
    while let Some(mut batch) = stream.next_batch().unwrap() {
        batch.next();
    }
    let scanner = stream.scanner();
    assert_eq!(
        (&scanner.extras[..], scanner.mode(), scanner.mode_depth()),
        (&[0, 3, 10, 11][..], TokenMode::Inner, 2)
    );
}

#[test]
fn a_growing_token_is_not_rescanned_for_each_read() {
    let text = format!("<{}>", "x".repeat(20_000));
    let mut items = Stream::<Plain, _>::new(Trickle::new(&text, 1)).into_iter();
    assert_eq!(items.next().unwrap().unwrap(), (Ok(Plain::Tag), 0..text.len()));
    assert!(items.next().is_none());
    assert!(counts(&items.scanner()).steps < 4 * text.len());
}

#[test]
fn memory_does_not_grow_with_the_input() {
    let text = format!("<{}> ", "x".repeat(998)).repeat(8_000);
    let (count, usage) =
        allocator::watch(|| Stream::<Plain, _>::new(text.as_bytes()).into_iter().count());
    assert_eq!(count, 8_000);
    assert!(usage.peak_bytes < 1_500_000, "{}", usage.peak_bytes);
}

#[test]
fn the_size_limit_is_exact_whatever_the_reads() {
    for most in [1, 3, 1_000] {
        let run = |text: &str| until_error(Stream::new(Trickle::new(text, most)).max_token_size(5));
        assert!(run("ab abcde <abc> abcde").1.is_none());
        for text in ["ab abcdef x", "ab <abcd> x", "ab ééé", "ab <never closed"] {
            let (spans, error) = run(text);
            assert_eq!(
                (spans.len(), error.unwrap().to_string().as_str()),
                (1, "the token at byte 3 is longer than the limit of 5 bytes")
            );
        }
    }
}

#[test]
fn invalid_utf8_is_reported_at_its_offset_after_the_tokens_before_it() {
    for most in [1, 1_000] {
        for input in
            [&b"one two \xE9 x"[..], b"one two \xE2\x82", b"one two \x80", b"one two \xE2\x82x"]
        {
            let (spans, error) = until_error(Stream::new(Trickle::new(input, most)));
            assert_eq!(
                (spans, error.unwrap().to_string().as_str()),
                (vec![0..3, 4..7], "invalid UTF-8 at byte 8")
            );
        }
    }
}

/// Gives each of its results in turn, and must not be asked for more.
struct Script(Vec<io::Result<&'static str>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.remove(0)?.as_bytes().read(buffer)
    }
}

#[test]
fn an_io_error_keeps_its_cause_and_offset() {
    let script = Script(vec![
        Ok("one t"),
        Err(io::ErrorKind::Interrupted.into()),
        Ok("wo th"),
        Err(io::Error::other("disk on fire")),
    ]);
    let (spans, error) = until_error(Stream::new(script));
    let error = error.unwrap();
    assert_eq!(
        (spans, error.offset(), error.to_string().as_str()),
        (vec![0..3, 4..7], 10, "cannot read at byte 10: disk on fire")
    );
    assert!(matches!(error.kind(), StreamErrorKind::Io(_)));
}

#[test]
fn a_carriage_return_that_awaits_the_next_byte_is_not_lost_to_an_error() {
    let script = Script(vec![Ok("<\r>\r"), Err(io::Error::other("gone"))]);
    let mut items = Stream::<Plain, _>::new(script).track_positions().into_iter();
    assert_eq!(items.next().unwrap().unwrap(), (Ok(Plain::Tag), 0..3));
    assert_eq!(items.next().unwrap().unwrap_err().offset(), 4);
    assert_eq!(items.scanner().remainder(), "\r");
}

#[test]
fn a_stream_goes_on_after_would_block_and_never_reads_ahead_of_need() {
    let script = Script(vec![Ok("on"), Err(io::ErrorKind::WouldBlock.into()), Ok("e;")]);
    let mut items = Stream::<Plain, _>::new(script).into_iter();
    assert_eq!(
        io::Error::from(items.next().unwrap().unwrap_err()).kind(),
        io::ErrorKind::WouldBlock
    );
    assert_eq!(items.take(2).map(|item| item.unwrap().1).collect::<Vec<_>>(), [0..3, 3..4]);
}

#[test]
fn the_text_that_a_fault_leaves_undecided_is_the_remainder() {
    for most in [1, 1_000] {
        let mut items = Stream::<Plain, _>::new(Trickle::new(b"un;caf\xE9;", most)).into_iter();
        let spans: Vec<_> = items.by_ref().map(|item| item.ok().map(|(_, span)| span)).collect();
        assert_eq!(spans, [Some(0..2), Some(2..3), None]);
        let scanner = items.scanner();
        assert_eq!((scanner.span(), scanner.remainder()), (3..3, "caf"));
    }
}

/// Says `WouldBlock` before every read.
struct Hesitant<R>(R, bool);

impl<R: Read> Read for Hesitant<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(io::ErrorKind::WouldBlock.into()) } else { self.0.read(buffer) }
    }
}

#[test]
fn using_the_scanner_while_a_token_grows_does_not_rescan_it() {
    let text = format!("<{}>", "x".repeat(20_000));
    let mut items = Stream::<Plain, _>::new(Hesitant(Trickle::new(&text, 300), false)).into_iter();
    let item = loop {
        match items.next().unwrap() {
            Ok(item) => break item,
            Err(_) => assert_eq!(items.scanner().next(), None),
        }
    };
    assert_eq!(item, (Ok(Plain::Tag), 0..text.len()));
    assert!(items.all(|item| item.is_err()));
    assert!(counts(&items.scanner()).steps < 4 * text.len());
}

#[test]
fn a_change_made_while_a_token_grows_applies_to_it() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(entered_by_code = letters)]
    enum Token {
        #[regex("a[a-z]*")]
        Word,
        #[regex("[a-z]", mode = letters)]
        #[regex("[b-z]")]
        Letter,
    }
    let blocked = || {
        let script = Script(vec![Ok("abc"), Err(io::ErrorKind::WouldBlock.into())]);
        let mut items = Stream::<Token, _>::new(script).into_iter();
        assert!(items.next().unwrap().is_err());
        items
    };
    // Neither needs another read, which the script would refuse.
    let mut items = blocked();
    items.scanner().switch_mode(TokenMode::Letters);
    assert_eq!(items.next().unwrap().unwrap(), (Ok(Token::Letter), 0..1));
    let mut items = blocked();
    items.scanner().bump(1);
    assert_eq!(items.next().unwrap().unwrap(), (Ok(Token::Letter), 1..2));
}

#[test]
fn callbacks_that_cost_nothing_make_no_stream_wait() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(",", automata_rt::skip))]
    enum Token {
        #[token("a")]
        A,
        #[token(" ", automata_rt::skip)]
        #[token(";", |_| automata_rt::Skip, switch = main)]
        Blank,
    }
    let items = Stream::<Token, _>::new(Script(vec![Ok("a ,;a")])).into_iter();
    assert_eq!(items.take(2).map(|item| item.unwrap().1).collect::<Vec<_>>(), [0..1, 4..5]);
}
