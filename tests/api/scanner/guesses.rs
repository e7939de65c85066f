//! What the derive guesses about a callback decides neither whether it compiles nor what it does.

use std::num::TryFromIntError;
use std::sync::atomic::{AtomicUsize, Ordering};

use automata_rt::{Filter, FilterResult, Lexer, Stream};

use crate::support::{Trickle, drain, lex};

#[derive(Clone, Debug, Default, PartialEq)]
struct Error(u16);

impl From<TryFromIntError> for Error {
    fn from(_: TryFromIntError) -> Self {
        Self(1)
    }
}

impl From<u16> for Error {
    fn from(code: u16) -> Self {
        Self(code)
    }
}

#[test]
fn an_error_that_waits_for_the_type_of_an_integer_is_left_to_wait() {
    macro_rules! narrow {
        ($number:expr) => {
            u8::try_from($number)
        };
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Error, |_| u8::try_from(300).unwrap_err()))]
    #[lexer(skip("s", |_| u8::try_from(300).map(drop)))]
    enum Token {
        #[token("a", |lex| if let Ok(number) = lex.slice().parse::<u8>() { u8::try_from(i32::from(number)) } else { u8::try_from(7) })]
        #[token("b", |lex| { let count = 300; let Err(_) = lex.slice().parse::<u8>() else { unreachable!() }; u8::try_from(count) })]
        #[token("c", |lex| { if lex.slice().is_empty() { return u8::try_from(300); } Ok(2) })]
        #[token("d", |_| match u8::try_from(300) { Ok(byte) => FilterResult::Emit(byte), Err(error) => FilterResult::Error(error) })]
        #[token("e", |_| narrow!(3))]
        Byte(u8),
    }
    let [seven, two, three] = [7, 2, 3].map(|byte| Ok(Token::Byte(byte)));
    let failed = || Err(Error(1));
    assert!(Token::lexer("abcdes?").eq([
        seven,
        failed(),
        two,
        failed(),
        three,
        failed(),
        failed()
    ]));
}

#[test]
fn an_open_error_may_decide_the_type_of_an_integer() {
    fn never<E>(_: &mut automata_rt::Scanner<Token>) -> Result<u8, E> {
        Ok(0)
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Error, |_| 400.into()), skip("s", |lex| lex.slice().parse::<u8>().map(drop).map_err(|_| 401.into())))]
    enum Token {
        #[token("a", |lex| Ok(lex.slice().parse().ok().ok_or(404)?))]
        #[token("b", |lex| { if lex.slice() == "b" { return Err(405.into()); } Ok(1) })]
        #[token("c", |lex| { let result = Ok(u8::try_from(lex.span().end)?); let _ = &result; result })]
        #[token("d", never)]
        Byte(u8),
    }
    let [third, zero] = [3, 0].map(|byte| Ok(Token::Byte(byte)));
    let failed = |code| Err(Error(code));
    assert!(Token::lexer("abcds?").eq([
        failed(404),
        failed(405),
        third,
        zero,
        failed(401),
        failed(400)
    ]));

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(u64, |_| todo!()), skip("s", |_| Err(2)), skip("t", |_| todo!()))]
    enum Numbered {
        #[token("a", |_| Err(1))]
        A,
    }
    assert!(Numbered::lexer("as").eq([Err(1), Err(2)]));
}

#[test]
fn a_module_of_the_user_may_be_called_logos() {
    mod logos {
        pub use automata_rt::Filter::Skip;

        pub fn skip<'s, T: automata_rt::Lexer<'s, Source = str>>(
            lex: &mut automata_rt::Scanner<'s, T>,
        ) {
            lex.bump(lex.remainder().len().min(3));
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip("#", logos::skip))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("+", logos::skip)]
        Plus,
        #[token(" ", |_| logos::Skip)]
        Blank,
    }
    let text = "a +bcd e#fghi";
    assert_eq!(lex::<Token>(text), "Word 0..1, Plus 2..6, Word 7..8, Word 12..13");
    let streamed = drain(Stream::<Token, _>::new(Trickle::new(text, 1)));
    assert_eq!(
        streamed.into_iter().map(|(_, span)| span).collect::<Vec<_>>(),
        [0..1, 2..6, 7..8, 12..13]
    );
    assert_eq!(logos::Skip, Filter::<()>::Skip);
}

#[test]
fn a_callback_is_written_once() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| {
            // A second copy would define this symbol again.
            #[unsafe(no_mangle)]
            static CALLS_OF_THE_ONLY_COPY: AtomicUsize = AtomicUsize::new(0);
            CALLS_OF_THE_ONLY_COPY.fetch_add(1, Ordering::Relaxed)
        })]
        A(usize),
        #[lexer(newline)]
        End,
    }
    assert!(Token::lexer("aa").flatten().eq([Token::A(0), Token::A(1), Token::End]));
}
