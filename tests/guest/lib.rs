//! Enums that generated code must live beside.
//!
//! CI also builds this file in each edition, with `unsafe` forbidden and every warning denied, those of
//! `clippy::pedantic` too.
#![cfg_attr(not(test), no_std)]

/// Every name that generated code might use means something else here.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
pub mod hostile {
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Default;
    struct Scanner;
    struct Kind;
    struct KindSet;
    struct Copy;
    struct u8;
    struct u16;
    struct u64;
    struct usize;
    struct str;
    struct bool;
    mod core {}
    mod automata_rt {}
    const offset: () = ();
    const at: () = ();
    const input: () = ();
    const scanner: () = ();
    const byte: () = ();

    /// Groups, closers, rejects, modes' options and layout.
    #[derive(::automata_rt::Lexer, Clone, Copy, Debug, PartialEq, Eq)]
    #[lexer(error = ::core::primitive::u8, skip(" +", mode = *), display, kinds)]
    #[lexer(reject("'[a-z]*", error = 1), reject("@", |_| 2))]
    #[lexer(mode(inner, otherwise(pop), unclosed = 3))]
    pub enum Language<'s> {
        /// Split in one pass.
        #[regex("(?<digits>[0-9]+)(?<unit>[a-zé]+)?")]
        #[regex("=(?<digits>[0-9]+)", |lex| lex.group("digits").is_some())]
        #[lexer(name = "a number", set = VALUES)]
        #[regex("0x", error = 5)]
        Number {
            /// Always there.
            digits: &'s ::core::primitive::str,
            /// Not always.
            unit: ::core::option::Option<&'s ::core::primitive::str>,
        },
        /// Split by the program.
        #[regex("<(?<tag>[a-z]*)[a-z]*>", until = "</{tag}>", unclosed = 4)]
        #[regex("(?<all>~+)")]
        Delimited,
        /// Trivia.
        #[token("/*", until = "*/", nested, trivia)]
        Comment,
        /// Named like the type in the buffer's trait.
        #[lexer(fallback)]
        Kind {},
        /// Named like the constant in the trait of kinds.
        #[lexer(eof, set = [VALUES, ENDS])]
        #[allow(clippy::upper_case_acronyms)]
        ALL,
        /// Built by its callback.
        #[token('(', |_| Self::Open(1, 2), opens, push = inner)]
        Open(::core::primitive::u8, ::core::primitive::u8),
        /// A plain bracket.
        #[token(')', closes)]
        #[lexer(eof, mode = inner)]
        Close,
        /// A line end.
        #[lexer(newline)]
        Newline,
        /// An indent.
        #[lexer(indent)]
        Indent,
        /// A dedent.
        #[lexer(dedent)]
        Dedent,
    }

    /// Heirs that share code, double changes of mode, closers by line, and the layout's options.
    #[derive(::automata_rt::Lexer, Clone, Copy, Debug)]
    #[lexer(error = ::core::primitive::u8, skip " +", mode(field, inherits = main))]
    #[lexer(layout(tab_width = 4, mixed_tabs = 1, misaligned = 2, unclosed = 3))]
    pub enum Inheriting {
        /// Text that recalls its opener, and what text that is being typed needs.
        #[regex("%(?<tag>[a-z]+)", push = recalling, never_in_brackets)]
        #[regex(r"(?<margin> *)\k<tag>", mode = recalling, pop(or_stay))]
        #[token("--", until = ";", allow_unclosed)]
        Recalled,
        /// A document.
        #[regex("<<(?<tag>[A-Z]+)", until_line("{tag}", indented))]
        #[regex(r"/\*!?", until = "*/", nested = "/*")]
        Document,
        /// Enough states to be worth sharing.
        #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}[+-][0-9]{2}:[0-9]{2}Z!")]
        #[regex("=.*?", followed_by = ";;")]
        Value,
        /// A bracket.
        #[token('{', switch = main, push = field)]
        #[token('}', mode = field, pop, switch = main)]
        Brace,
        /// A line end.
        #[lexer(newline)]
        Newline,
        /// An indent.
        #[lexer(indent)]
        Indent,
        /// A dedent.
        #[lexer(dedent)]
        Dedent,
    }

    /// Its variants are named like the trait's types.
    #[derive(::automata_rt::Lexer, Clone, Copy, Debug)]
    #[lexer(skip " +", display, kinds)]
    pub enum Token {
        #[token("error")]
        Error,
        #[token("source", |_| true)]
        Source,
        #[regex("[a-z]+", |lex| lex.span().start > 0)]
        Extras,
        #[token("(", push = inner)]
        Skip,
        #[token(")", mode = inner, pop)]
        Token,
        #[regex(r#"(?m)^#\w+|"([^"\\]|\\.)*"|/\*(?s:.)*?\*/|[0-9]+(\.[0-9]+)?|@[acegikmoq]+"#)]
        #[regex(r"%\w+", followed_by = ";")]
        Action,
        #[lexer(fallback)]
        Mode,
        #[lexer(eof)]
        None,
        Kind,
        to_raw,
    }

    /// A set in a constant.
    pub const SET: ::automata_rt::KindSet<Token> =
        ::automata_rt::kind_set![Token::Kind, Token::to_raw];
}

/// Variants of every form.
pub mod variants {
    use automata_rt::Lexer;

    /// With `cfg`, discriminants, and fields that no rule fills.
    #[derive(Lexer, Debug)]
    #[lexer(kinds)]
    #[repr(u8)]
    pub enum Odd {
        #[cfg(any())]
        #[token("a")]
        Absent = 1,
        #[cfg_attr(not(any()), token("a"))]
        Present = 19,
        #[token("!")]
        Bang() = 4,
        #[token("?", |_| true)]
        Query {} = 2,
        #[token("u", |_| true)]
        Unit(()) = 7,
        #[token("r")]
        r#Raw,
        Pair(u8, u8),
        Named {
            field: u8,
        },
    }

    /// With no rule at all.
    #[derive(Lexer, Clone, Copy, Debug)]
    #[lexer(kinds)]
    pub enum Empty {}

    /// Its own kind, though it is generic and cannot be cast to a number.
    #[derive(Lexer, Clone, Copy, Debug)]
    #[lexer(kinds)]
    #[repr(u32)]
    pub enum Numbered<const N: usize> {
        #[cfg(any())]
        Absent = 1,
        #[lexer(fallback, set = FIRST)]
        Unknown() = 70_000,
        #[lexer(eof)]
        End {} = 3,
    }

    /// With a destructor and a cell, which a constant can seldom hold.
    #[derive(Lexer, Debug)]
    #[lexer(kinds)]
    #[non_exhaustive]
    pub enum Dropped {
        #[token("c", |_| core::cell::Cell::new(1))]
        Cell(core::cell::Cell<u8>),
        #[lexer(fallback)]
        r#Unknown,
        #[lexer(eof)]
        End,
    }

    impl Drop for Dropped {
        fn drop(&mut self) {}
    }

    /// With two lifetimes, a type and a constant.
    #[derive(Lexer, Debug)]
    #[lexer(lifetime = 'text, type T = u32, extras = &'table [u32], kinds)]
    pub enum Generic<'table, 'text, T: Copy, const N: usize>
    where
        T: Default,
    {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("[0-9]", |lex| lex.extras.get(N))]
        Entry(&'table T),
        #[lexer(fallback)]
        Unknown,
        #[lexer(eof)]
        End,
    }

    /// With payloads that look like a callback's verdict.
    #[derive(Lexer, Debug)]
    pub enum Wrapped {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().ok())]
        Maybe(Option<u8>),
        #[regex("-[0-9]+", |lex| lex.slice().parse::<i8>().map_err(|_| 'x'))]
        Either(Result<i8, char>),
    }
}

/// Callbacks of every form.
pub mod callbacks {
    use automata_rt::{Lexer, Scanner};

    fn pair<A: Default, B: Default>(_: usize) -> (A, B) {
        Default::default()
    }

    fn shared<'s>(lex: &Scanner<'s, Token<'s>>) -> &'s str {
        lex.slice()
    }

    /// With bodies that hold `<`, commas and brackets, and options after them.
    #[derive(Lexer, Debug)]
    pub enum Token<'s> {
        #[regex("a+", |lex| lex.slice().len() < 3, priority = 9)]
        Short,
        #[token("b", |lex| pair::<u8, u8>(lex.span().end), priority = 9)]
        Pair((u8, u8)),
        #[token("c", priority = 9, callback = |lex| [lex.span().start, 2][0] < 9 && lex.span().end > 0, ignore(case))]
        Indexed,
        #[regex("[0-9]+", |lex: &mut Scanner<'s, Self>| -> Result<u8, ()> {
            if lex.slice().len() > 3 {
                return Ok(0);
            }
            Ok(lex.slice().parse::<u8>().map_err(drop)? / 2)
        })]
        Half(u8),
        #[token("d", shared)]
        Shared(&'s str),
        #[token("e", Self::length)]
        Length(usize),
        #[token("f", |lex| shared(lex))]
        Wrapped(&'s str),
    }

    impl<'s> Token<'s> {
        fn length(lex: &mut Scanner<'s, Self>) -> usize {
            lex.slice().len()
        }
    }
}

/// An enum that a macro makes.
pub mod made {
    macro_rules! lexer {
        ($name:ident, $blank:literal, $pattern:expr, $closure:expr, $path:path, $extras:ty, $priority:literal) => {
            /// With its parts passed as fragments.
            #[derive(automata_rt::Lexer, Debug)]
            #[lexer(crate = ::automata_rt, skip $blank, extras = $extras, subpattern part = $pattern, kinds)]
            pub enum $name {
                #[regex($pattern, $closure, priority = $priority)]
                Word(usize),
                #[regex("#(?&part)", callback = $path)]
                #[lexer(set = NOTES)]
                Note,
            }
        };
    }

    lexer!(Token, " ", "[a-z]+", |lex| lex.slice().len(), automata_rt::skip, Option<u8>, 5);
}

#[cfg(test)]
mod tests {
    use automata_rt::{Kind, Lexer};
    use test_support::lex;

    use super::{callbacks, hostile, made, variants};

    #[test]
    fn names_in_the_users_module_change_nothing() {
        assert_eq!(
            lex::<hostile::Token>("error source x()?"),
            "Error 0..5, Source 6..12, Extras 13..14, Skip 14..15, Token 15..16, Mode 16..17, None 17..17"
        );
    }

    #[test]
    fn variants_of_every_form_are_built() {
        assert_eq!(
            lex::<variants::Odd>("a!?ur"),
            "Present 0..1, Bang 1..2, Query 2..3, Unit(()) 3..4, Raw 4..5"
        );
        assert_eq!(lex::<variants::Empty>("a"), "Err 0..1");
        let text = String::from("ab1");
        let tokens: Vec<_> =
            variants::Generic::<u32, 1>::lexer_with_extras(&text, &[7, 8]).collect();
        assert_eq!(format!("{tokens:?}"), r#"[Ok(Word("ab")), Ok(Entry(8)), Ok(End)]"#);
    }

    #[test]
    fn kinds_are_numbered_by_their_places() {
        assert_eq!(variants::Odd::Query {}.kind().to_raw(), 2);
        assert_eq!(variants::OddKind::ALL.len(), 7);
        assert_eq!(format!("{:?}", variants::OddKind::Raw), "Raw");
        assert_eq!(variants::Numbered::<1>::End {}.to_raw(), 1);
        assert_eq!(variants::Numbered::<1>::FIRST.to_string(), "Unknown");
        assert!(variants::Empty::from_raw(0).is_none());
        assert_eq!(hostile::SET.to_string(), "Kind or to_raw");
    }

    #[test]
    fn none_or_err_is_the_payload_where_the_payload_has_that_type() {
        assert_eq!(lex::<variants::Wrapped>("999-999"), "Maybe(None) 0..3, Either(Err('x')) 3..7");
    }

    #[test]
    fn closures_stay_closures() {
        assert_eq!(
            lex::<callbacks::Token>("aabCaaa"),
            "Short 0..2, Pair((0, 0)) 2..3, Indexed 3..4, Err 4..7"
        );
        assert_eq!(
            lex::<callbacks::Token>("8d999e1234"),
            r#"Half(4) 0..1, Shared("d") 1..2, Err 2..5, Length(1) 5..6, Half(0) 6..10"#
        );
    }

    #[test]
    fn a_macro_may_make_the_enum() {
        assert_eq!(lex::<made::Token>("ab #x c"), "Word(2) 0..2, Word(1) 6..7");
    }
}
