//! Callbacks that peek, `bump`, `morph` and lex on must give the same in a stream as in memory.

use automata_rt::{Lexer, Scanner, Skip, Stream};
use fastrand::Rng;

use crate::support::{Trickle, assert_same, describe, drain, soup};

/// No callback below looks further than this, in text made of `PARTS`.
const LOOKAHEAD: usize = 24;
const PARTS: [&str; 22] = [
    "f;",
    "f(",
    "word;",
    "é;",
    "12;",
    "(",
    ")",
    "'ab\\'é';",
    "'';",
    "'open\n",
    "#3abc;",
    "#1é;",
    "<a b>",
    "<>",
    "%x;",
    "%;",
    "@1;",
    "@;",
    "?;",
    "?(",
    "[",
    "]",
];

#[derive(Lexer)]
#[lexer(extras = usize)]
enum Quoted {
    #[regex(r"[^'\\\n]+|\\.")]
    Text,
    #[token("'")]
    Close,
}

#[derive(Lexer)]
#[lexer(extras = usize, skip " ")]
enum Tag {
    #[regex("[a-z]", |lex| lex.extras += 1)]
    Letter,
    #[token(">")]
    Close,
}

/// What the error callback saw next.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Before(Option<usize>);

macro_rules! grammar {
    ($module:ident, $($option:tt)*) => {
        mod $module {
            use super::*;

            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = usize, error(Before, next_end), skip "[ \n]+", skip("<", tag), $($option)*)]
            pub enum Token {
                #[regex("[a-zé]+", |lex| lex.clone().next() == Some(Ok(Token::Open)))]
                Name(bool),
                #[regex("[0-9]+", |lex| lex.extras)]
                Number(usize),
                #[token("'", string)]
                String,
                #[regex("#[0-9]", counted)]
                Counted,
                #[token("%", |lex| format!("{:?}", lex.next()))]
                Escaped(String),
                #[token("@", attempt)]
                At,
                #[token("(")]
                Open,
                #[regex(r"[);\[\]]")]
                Other,
                #[lexer(eof)]
                End,
            }

            fn string(lex: &mut Scanner<Token>) -> bool {
                let mut inner = lex.clone().morph::<Quoted>();
                let last = inner.find(|item| !matches!(item, Ok(Quoted::Text)));
                *lex = inner.morph();
                matches!(last, Some(Ok(Quoted::Close)))
            }

            fn tag(lex: &mut Scanner<Token>) -> Skip {
                let mut inner = lex.clone().morph::<Tag>();
                inner.find(|item| !matches!(item, Ok(Tag::Letter)));
                *lex = inner.morph();
                Skip
            }

            fn counted(lex: &mut Scanner<Token>) {
                let count = lex.slice()[1..].parse().unwrap();
                lex.bump(lex.remainder().chars().take(count).map(char::len_utf8).sum());
            }

            /// Takes a number too, if one comes.
            fn attempt(lex: &mut Scanner<Token>) {
                let mut ahead = lex.clone();
                if let Some(Ok(Token::Number(_))) = ahead.next() {
                    *lex = ahead;
                }
            }

            fn next_end(lex: &mut Scanner<Token>) -> Before {
                Before(lex.clone().spanned().next().map(|(_, span)| span.end))
            }
        }
    };
}

grammar!(fast,);
grammar!(table, backend = table);

#[test]
fn callbacks_that_lex_give_the_tokens_of_the_whole_input() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let mut text = soup(&mut rng, &PARTS, 60);
        text += ["", "f", "f word", "%", "%word", "@12", "?", "'ab", "<a"][round % 9];
        let expected = describe(fast::Token::lexer(&text).spanned());
        let most = [1, 3, 40, 5_000][rng.usize(..4)];
        let (lookahead, limit) = (LOOKAHEAD + rng.usize(..80), [12, 70, 1 << 20][rng.usize(..3)]);
        let what = format!("reads of {most}, look-ahead of {lookahead}, tokens of {limit}");
        macro_rules! streamed {
            ($token:ty) => {{
                let stream = Stream::<$token, _>::new(Trickle::new(&text, most));
                drain(stream.callback_lookahead(lookahead).max_token_size(limit))
            }};
        }
        assert_same(&streamed!(fast::Token), &expected, &what, &text);
        assert_same(&streamed!(table::Token), &expected, &what, &text);
    }
}

#[test]
fn long_strings_by_morph_survive_the_default_settings() {
    let text = format!("'{}' ", "x".repeat(5_000)).repeat(200);
    let items = Stream::<fast::Token, _>::new(text.as_bytes()).into_iter();
    let items: Vec<_> = items.map(|item| item.unwrap().0).collect();
    assert_eq!(items.len(), 201);
    assert!(items[..200].iter().all(|item| *item == Ok(fast::Token::String)));
}

#[test]
fn a_scanner_that_is_morphed_outside_a_callback_keeps_the_look_ahead() {
    let text = "'ab' ".repeat(50);
    let mut stream = Stream::<fast::Token, _>::new(Trickle::new(&text, 9)).callback_lookahead(4);
    let mut strings = 0;
    while let Some(mut batch) = stream.next_batch().unwrap() {
        *batch = batch.clone().morph::<Tag>().morph();
        strings += batch.filter(|item| *item == Ok(fast::Token::String)).count();
    }
    assert_eq!(strings, 50);
}

#[test]
fn a_callback_may_move_the_scanner_anywhere_about_the_limit() {
    fn again(lex: &mut Scanner<Token>) -> Option<Token> {
        lex.truncate(0);
        lex.switch_mode(TokenMode::Code);
        let token = lex.next()?.ok();
        lex.switch_mode(TokenMode::Main);
        token
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(" +", mode = *), entered_by_code = code)]
    enum Token {
        #[regex("[a-z]", again)]
        Start,
        #[regex("[0-9][^;]*;", |lex| lex.bump(usize::from(lex.slice().as_bytes()[0] - b'0')))]
        Record,
        #[token("if", mode = code)]
        If,
        #[token("implementation", mode = code)]
        Implementation,
        #[regex("[a-z]+", mode = code)]
        Name,
    }
    let text = "x implementation 9;123456789€ if 3;€".repeat(8);
    let expected = describe(Token::lexer(&text).spanned());
    for lookahead in 15..text.len() {
        for most in [5, 1_000] {
            let stream = Stream::<Token, _>::new(Trickle::new(&text, most));
            let found = drain(stream.callback_lookahead(lookahead));
            assert_same(&found, &expected, &format!("a look-ahead of {lookahead}"), &text);
        }
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "\n")]
enum Greedy {
    #[regex("[a-z]+", |lex| lex.source()[lex.span()].len())]
    Name(usize),
    #[token("#", |lex| lex.bump(lex.remainder().lines().next().map_or(0, str::len)))]
    Comment,
}

#[test]
fn by_default_a_callback_may_take_as_much_as_a_pattern() {
    let text = format!("#{}\n", "x".repeat(300_000)).repeat(3) + "#x";
    let stream = Stream::<Greedy, _>::new(Trickle::new(&text, 9_000));
    assert_eq!(drain(stream), describe(Greedy::lexer(&text).spanned()));
}

#[test]
fn a_callback_that_takes_all_that_was_read_ends_the_stream_with_an_error() {
    let text = format!("#x\n#{}\n", "x".repeat(100));
    for lookahead in [3, 20] {
        let stream = Stream::<Greedy, _>::new(Trickle::new(&text, 5)).callback_lookahead(lookahead);
        let items: Vec<_> =
            stream.into_iter().map(|item| item.map_err(|error| error.to_string())).collect();
        let message = format!(
            "the callback of the token at byte 3 needs more than the stream's `callback_lookahead` of {lookahead} bytes"
        );
        assert_eq!(items, [Ok((Ok(Greedy::Comment), 0..2)), Err(message)]);
    }
}

#[test]
#[should_panic = "a stream does not keep its whole source"]
fn a_part_of_the_text_is_not_given_for_the_source() {
    let text = "name\n".repeat(50);
    drain(Stream::<Greedy, _>::new(Trickle::new(&text, 5)).callback_lookahead(0));
}
