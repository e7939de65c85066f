//! Types count for what they are, however they are spelt.

use std::fmt::Debug;
use std::num::ParseIntError;
use std::str::FromStr;

use automata_rt::{Filter, FilterResult, Lexer, Skip, Stream};

use crate::support::{drain, lex};

#[test]
fn extras_may_name_self() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = Option<Self>)]
    enum Borrowing<'s> {
        #[regex("[a-z]+", |lex| { lex.extras = Some(Self::Word("")); lex.slice() })]
        Word(#[allow(dead_code)] &'s str),
    }
    #[derive(Lexer, Debug)]
    #[lexer(extras = Option<Self>)]
    enum Owning {
        #[token("a")]
        A,
    }
    assert_eq!(lex::<Borrowing>("a"), r#"Word("a") 0..1"#);
    assert_eq!(drain(Stream::<Owning, _>::new(&b"aa"[..])).len(), 2);
}

#[test]
fn a_parameter_is_replaced_only_where_it_is_meant() {
    mod other {
        pub type N = bool;
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type N = u8, type Item = char, type I = std::str::Chars<'s>)]
    #[lexer(extras = (other::N, Vec<N::Err>, Option<Box<dyn Iterator<Item = Item>>>, Option<I::Item>))]
    enum Token<N: Copy + FromStr, Item, I>
    where
        N::Err: Debug,
        I: Iterator<Item = Item>,
    {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|error| lex.extras.1.push(error)))]
        Number(N),
        #[allow(dead_code)]
        Other(Item, I),
    }
    let mut scanner = Token::lexer("300");
    assert!(matches!(scanner.next(), Some(Err(()))));
    let (flag, errors, _, letter): (bool, Vec<ParseIntError>, _, Option<char>) = scanner.extras;
    assert_eq!((flag, errors.len(), letter), (false, 1, None));
}

#[test]
fn a_function_type_keeps_its_own_lifetimes() {
    type Trim = fn(&str) -> &str;

    #[derive(Lexer)]
    #[lexer(type F = fn(&str) -> &str, type G = for<'x> fn(&'x str) -> &'x str)]
    #[lexer(type S = Result<Box<dyn Fn(&u8) -> &u8>, &str>)]
    enum Token<F: Fn(&str) -> &str, G, S> {
        #[token("f", |_| str::trim as Trim)]
        First(F),
        #[token("g", |_| str::trim_end as Trim)]
        Second(G),
        #[token("s", |lex| Some(Err(lex.slice())))]
        Slice(S),
    }
    let apply = |token| match token {
        Token::<Trim, Trim, Result<_, _>>::First(trim) | Token::Second(trim) => trim(" a "),
        Token::Slice(text) => text.err().unwrap(),
    };
    assert_eq!(Token::lexer("fgs").flatten().map(apply).collect::<Vec<_>>(), ["a", " a", "s"]);
}

#[test]
fn the_unit_type_is_known_through_an_alias_or_a_fragment() {
    type Unit = ();
    macro_rules! with {
        ($unit:ty) => {
            assert_lexes!({
                #[token("a", |_| true)] #[token("b", |_| false)] #[token("c", |_| Skip)] #[token("d")] A(Unit),
                #[token("e", |_| true)] #[token("f", |_| Self::A(()))] #[token("g")] B($unit),
            } "abcdefg" => "A(()) 0..1, Err 1..2, A(()) 3..4, B(()) 4..5, A(()) 5..6, B(()) 6..7")
        };
    }
    with!(());
}

#[test]
fn a_callback_that_only_fails_needs_no_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = u8, skip("a", |_| Err(1u8)), skip("g", |_| Ok::<_, u8>(Skip)))]
    enum Token {
        #[token("b", |_| Err(2u8))]
        #[token("c", |_| FilterResult::Error(3u8))]
        #[token("d", |_| Filter::Skip)]
        #[token("e", |_| None)]
        Unit,
        #[token("f", |_| Err(4u8))]
        Field(bool),
    }
    assert_eq!(Token::lexer("abcdefg").collect::<Vec<_>>(), [1, 2, 3, 0, 4].map(Err));
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Error {
    #[default]
    Other,
    Parse,
    Range,
}

impl From<ParseIntError> for Error {
    fn from(_: ParseIntError) -> Self {
        Self::Parse
    }
}

impl From<std::num::TryFromIntError> for Error {
    fn from(_: std::num::TryFromIntError) -> Self {
        Self::Range
    }
}

#[test]
fn an_open_error_type_is_the_lexers() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Error, skip(" ", |_| Ok(Skip)))]
    enum Token {
        #[regex("[0-9]+", |lex| Ok(lex.slice().parse::<u8>()? / 2))]
        #[token("e", |_| FilterResult::Emit(1))]
        // Here it is not open, but waits for the integer's type.
        #[token("r", |_| u8::try_from(300))]
        Number(u8),
        #[regex("#(?<n>[0-9]+)", |lex| Ok(Self::Named { n: lex.group("n").unwrap().parse()? }))]
        #[token("!", |_| Err(Error::Other))]
        Named { n: u8 },
    }
    assert_eq!(
        Token::lexer("8 e #5 300 #300 r !").collect::<Vec<_>>(),
        [
            Ok(Token::Number(4)),
            Ok(Token::Number(1)),
            Ok(Token::Named { n: 5 }),
            Err(Error::Parse),
            Err(Error::Parse),
            Err(Error::Range),
            Err(Error::Other),
        ]
    );
}

#[test]
fn an_open_value_is_the_field_or_else_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |lex| lex.slice().into())]
        #[token("x", |_| todo!())]
        Text(String),
        #[token("y", |_| unreachable!())]
        Unit,
        #[token("b", |lex| lex.slice().parse())]
        #[token("z", |_| panic!())]
        Pair(usize, usize),
    }
    impl FromStr for Token {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            Ok(Self::Pair(text.len(), 2))
        }
    }
    let tokens: Vec<Token> = Token::lexer("ab").flatten().collect();
    assert_eq!(tokens, [Token::Text("a".into()), Token::Pair(1, 2)]);
}
