use automata_rt::{Lexer, LineIndex, Stream};
use fastrand::Rng;

use crate::support::{Trickle, soup};

#[derive(Lexer)]
#[lexer(skip " +", utf8 = false)]
enum Token {
    #[regex("a+|\r\n?a|é")]
    Text,
    #[lexer(eof)]
    End,
}

#[test]
fn a_stream_gives_the_positions_of_a_line_index() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let text = soup(&mut rng, &["a", "é", "𝄞", "\n", "\r", "\r\n", "\u{FEFF}"], 80);
        let index = LineIndex::new(&text);
        let mut stream =
            Stream::<Token, _>::new(Trickle::new(&text, [1, 5, 60][round % 3])).track_positions();
        while let Some(mut batch) = stream.next_batch().unwrap() {
            let first = batch.span().end;
            while batch.next().is_some() {
                let (span, state) = (batch.span(), batch.state());
                let back = rng.usize(first..=span.start);
                // A character may not have come whole yet.
                let places = [(span.start, rng.bool()), (back, rng.usize(..4) == 0)];
                for (place, _) in places
                    .into_iter()
                    .filter(|&(place, is_asked)| is_asked && text.is_char_boundary(place))
                {
                    if place != span.start {
                        batch.seek(place);
                    }
                    assert_eq!(batch.position(), index.position(place), "byte {place} of {text:?}");
                }
                batch.seek(span.end);
                batch.set_state(state);
            }
        }
    }
}

/// Some of its tokens span lines, and a comment ends between a CR and its LF.
#[derive(Lexer)]
#[lexer(skip " +")]
enum Piece {
    #[regex(r"\w+|'[^']*'|#[^\n]*|\r\n?|\n")]
    Text,
    #[lexer(eof)]
    End,
}

#[test]
fn a_batch_and_the_iterator_give_both_ends_in_any_order() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let text = soup(&mut rng, &["a", "é", "𝄞", "'", "#", "\n", "\r", "\r\n", "\u{FEFF}"], 80);
        let index = LineIndex::new(&text);
        let stream = || {
            Stream::<Piece, _>::new(Trickle::new(&text, [1, 5, 600][round % 3])).track_positions()
        };
        let mut batches = stream();
        while let Some(mut batch) = batches.next_batch().unwrap() {
            while batch.next().is_some() {
                let span = batch.span();
                assert_eq!(batch.position(), index.position(span.start), "{span:?} of {text:?}");
                assert_eq!(batch.end_position(), index.position(span.end), "{span:?} of {text:?}");
            }
        }
        let mut items = stream().into_iter();
        while let Some((_, span)) = items.next().transpose().unwrap() {
            for _ in 0..rng.usize(..6).saturating_sub(2) {
                let (found, offset) = match rng.bool() {
                    true => (items.position(), span.start),
                    false => (items.end_position(), span.end),
                };
                assert_eq!(found, index.position(offset), "byte {offset} of {text:?}");
            }
        }
    }
}

#[test]
fn a_read_that_ends_inside_a_line_end_or_a_character_changes_no_position() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[regex(b"[\x00-\xFF]")]
        Any,
    }
    let ends = |text: &[u8], most| {
        let mut items =
            Stream::<Byte, _>::new(Trickle::new(text, most)).track_positions().into_iter();
        Vec::from_iter(std::iter::from_fn(|| {
            items.next().map(|_| items.end_position().to_string())
        }))
    };
    for most in [1, 2, 100] {
        assert_eq!(ends(b"a\r\n\r\r", most), ["1:2", "1:2", "2:1", "3:1", "4:1"]);
        assert_eq!(
            ends(b"\xE2\x82a\xC3\xA9\xC3", most),
            ["1:2", "1:3", "1:4", "1:4", "1:5", "1:6"]
        );
    }
}

/// Counting from the start of the line or of the buffer for each would take 10¹⁰ steps.
#[test]
fn both_ends_of_each_token_on_a_long_line_finish() {
    let text = "é ".repeat(100_000);
    let mut items = Stream::<Piece, _>::new(text.as_bytes()).track_positions().into_iter();
    for count in 0..100_000 {
        items.next();
        let columns = [items.end_position().column, items.position().column];
        assert_eq!(columns, [2 * count + 2, 2 * count + 1]);
    }
}

#[test]
#[should_panic = "`track_positions()`"]
fn positions_must_be_asked_for() {
    Stream::<Token, _>::new(&b"a"[..]).scanner().position();
}

#[test]
fn each_byte_that_is_not_utf8_takes_one_column() {
    let parts: [&[u8]; 7] =
        [b"\xB0", b"\xE9", b"\xE2\x82", b"\xF0\x9D", "é".as_bytes(), b" ", b"\n"];
    let mut rng = Rng::with_seed(2);
    for most in [1, 4, 300] {
        let (mut text, mut expected, mut line, mut column) = (Vec::new(), Vec::new(), 1, 1);
        for _ in 0..200 {
            let part = parts[rng.usize(..parts.len())];
            column += std::str::from_utf8(part).map_or(part.len(), |_| 1);
            (line, column) = if part == b"\n" { (line + 1, 1) } else { (line, column) };
            expected.push(format!("{line}:{column}"));
            text.extend([part, b"a"].concat());
            column += 1;
        }
        let mut stream = Stream::<Token, _>::new(Trickle::new(&text, most)).track_positions();
        let mut found = Vec::new();
        while let Some(mut batch) = stream.next_batch().unwrap() {
            while batch.next().is_some() {
                let position = batch.position().to_string();
                found.extend((batch.slice() == b"a").then_some(position));
            }
        }
        assert_eq!(found, expected);
    }
}
