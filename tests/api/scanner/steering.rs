//! `seek`, `truncate`, states and look-ahead, held against lexing afresh.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use automata_rt::__private::counts;
use automata_rt::{Lexer, Scanner, State, Stream};
use fastrand::Rng;

use crate::allocator;
use crate::support::{Trickle, assert_same, describe, drain, soup};

#[rustfmt::skip]
pub const PARTS: [&str; 32] = [
    "if", "name", "größe", "a_long_name_with_many_words_in_it", "12", "7px", ">>", ">", ">>=", "<",
    "<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<", "(", ")", "\"", "\"text {x} é\"", "{", "}", "/*", "*/",
    "[=[long]=]", "# note", "\n", "\n", "\n  ", "\n    ", "\r\n\t", "\n!", "!", "@3", "~~", "$", "€",
];

macro_rules! grammar {
    ($module:ident, $($option:tt)*) => {
        pub mod $module {
            use automata_rt::{Lexer, Scanner};

            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(skip r"[ \t]+", mode(string, unclosed = ()), $($option)*)]
            #[lexer(skip(r"/\*", mode = [main, comment], push = comment))]
            #[lexer(skip(r"\*/", mode = comment, pop), skip("[^*/]+|[*/]", mode = comment))]
            pub enum Token {
                #[token("if")] If,
                #[regex("[a-zöß_]+")] Name,
                #[regex("(?<digits>[0-9]+)(?<unit>[a-z]+)?")] Number,
                #[regex(">>?=?|<")] Operator,
                #[regex("<[^>\n]*>")] Tag,
                #[regex("(?m:^)!")] Directive,
                #[token("(", opens)] Open,
                #[token(")", closes)] Close,
                #[token("\"", push = string)]
                #[token("\"", mode = string, pop)] Quote,
                #[regex(r#"[^"{\r\n]+"#, mode = string)] Text,
                #[token("{", mode = string, push = main)]
                #[token("}", pop)] Brace,
                #[regex(r"\[(?<level>=*)\[", until = "]{level}]")] Long,
                #[regex("#[a-z ]*", trivia)] Comment,
                #[regex("@[0-9]", jump)] Jump,
                #[regex("~+", |lex| lex.truncate(1))] Tilde,
                #[token("$", |lex| lex.set_state(automata_rt::State::default()))] Reset,
                #[lexer(newline)] Newline,
                #[lexer(indent)] Indent,
                #[lexer(dedent)] Dedent,
                #[lexer(eof, mode = [string, comment])] Cut,
                #[lexer(eof)] End,
            }

            /// Passes over two characters.
            fn jump(lex: &mut Scanner<Token>) {
                let passed: usize = lex.remainder().chars().take(2).map(char::len_utf8).sum();
                lex.seek(lex.span().end + passed);
            }
        }
    };
}

grammar!(fast, __meter);
grammar!(table, backend = table);

/// The two enums have the same modes, so they can share states.
pub type Saved = State<table::Token>;

#[test]
fn a_place_and_a_state_are_all_that_the_rest_depends_on() {
    let (mut rng, mut states) = (Rng::with_seed(2), HashSet::new());
    for _ in 0..100 {
        let text = soup(&mut rng, &PARTS, 40);
        let whole = describe(table::Token::lexer(&text).spanned());
        let (mut first, mut second) = (fast::Token::lexer(&text), fast::Token::lexer(&text));
        for taken in 1.. {
            if first.next().is_none() {
                break;
            }
            states.insert(first.state());
            second.seek(first.span().end);
            second.set_state(first.state());
            let rest = std::iter::from_fn(|| Some((second.next()?, second.span())));
            assert_same(&describe(rest), &whole[taken..].to_vec(), "resumed", &text);
        }
    }
    assert!(states.len() > 50);
}

#[test]
fn callbacks_steer_a_stream_as_they_do_a_scanner() {
    let mut rng = Rng::with_seed(3);
    for round in 0..300 {
        let text = soup(&mut rng, &PARTS, 60);
        let stream = Stream::<fast::Token, _>::new(Trickle::new(&text, [1, 4, 90][round % 3]));
        let expected = describe(table::Token::lexer(&text).spanned());
        assert_same(&drain(stream.callback_lookahead(8)), &expected, "streamed", &text);
    }
}

#[test]
fn lines_lexed_from_saved_states_give_the_tokens_of_the_whole_file() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s+", skip r"//[^\n]*")]
    enum Token<'s> {
        #[regex(r"[A-Za-z0-9_]+|'(\\.|[^\\\n])'")]
        Word(#[allow(dead_code)] &'s str),
        #[regex(r"[(\[{]", push = main)]
        #[regex(r"[)\]}]", pop)]
        Bracket,
        #[token("\"", push = string)]
        #[token("\"", mode = string, pop)]
        #[token("r##\"", push = raw)]
        #[token("\"##", mode = raw, pop)]
        Quote,
        #[regex(r#"[^"\\\n]+|\\(.|\n)|\n"#, mode = string)]
        #[regex(r#"[^"\n]+|["\n]"#, mode = raw)]
        Text,
        #[lexer(fallback)]
        Other,
    }
    // Its strings and brackets run over many lines.
    let text = include_str!("../languages/layout.rs");
    let (mut state, mut states) = (State::<Token<'static>>::default(), HashSet::new());
    let (mut found, mut start) = (Vec::new(), 0);
    for line in text.split_inclusive('\n').map(String::from) {
        let mut tokens = Token::lexer(&line).tokens();
        tokens.set_state(state);
        let placed =
            tokens.by_ref().map(|(token, span)| (token, start + span.start..start + span.end));
        found.extend(describe(placed));
        (state, start) = (tokens.state(), start + line.len());
        states.insert(state.clone());
    }
    assert_same(&found, &describe(Token::lexer(text).tokens()), "line by line", text);
    assert!(states.len() > 5 && found.len() > 1_000, "{} states", states.len());
}

#[test]
fn every_error_becomes_the_fallback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(reject("x+"), mode(inner, unclosed = ()))]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Byte(u8),
        #[token("(", push = inner)]
        #[token(")", mode = *, pop)]
        Bracket,
        #[lexer(fallback)]
        Bad(&'s str),
    }
    use Token::*;
    let expected = [
        (Byte(7), 0..1),
        (Bad("é"), 1..3),
        (Bad("300"), 3..6),
        (Bad("xx"), 6..8),
        (Bad(")"), 8..9),
        (Bracket, 9..10),
        (Bad(""), 10..10),
    ];
    assert_eq!(Token::lexer("7é300xx)(").tokens().collect::<Vec<_>>(), expected);
}

#[track_caller]
fn refusal(action: impl FnOnce()) -> String {
    let panic = catch_unwind(AssertUnwindSafe(action)).unwrap_err();
    panic
        .downcast_ref::<String>()
        .cloned()
        .unwrap_or_else(|| panic.downcast_ref::<&str>().unwrap().to_string())
}

#[test]
fn a_bad_offset_is_refused_and_changes_nothing() {
    let mut scanner = fast::Token::lexer("größe 12");
    scanner.next();
    assert_eq!(refusal(|| scanner.seek(3)), "cannot seek to byte 3, which is inside a character");
    assert!(refusal(|| scanner.seek(usize::MAX)).ends_with("past the end of the source"));
    assert!(refusal(|| scanner.truncate(3)).ends_with("inside a character"));
    assert!(refusal(|| scanner.truncate(8)).ends_with("past the end of the token"));

    let mut tokens = scanner.lookahead();
    tokens.peek();
    refusal(|| tokens.seek(11));
    refusal(|| tokens.truncate(usize::MAX));
    assert!(refusal(|| _ = tokens.peek_nth(1)).contains("lookahead_by"));
    assert_eq!((tokens.slice(), tokens.next()), ("größe", Some(Ok(fast::Token::Number))));
}

#[test]
fn a_lookahead_can_go_back_from_the_end() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex(">>?")]
        Angle,
    }
    let mut tokens = Token::lexer(">> ").lookahead_by::<2>();
    assert_eq!([tokens.next(), tokens.next()], [Some(Ok(Token::Angle)), None]);
    tokens.peek_nth(1);
    tokens.truncate(1);
    assert_eq!((tokens.next(), tokens.span()), (Some(Ok(Token::Angle)), 1..2));
}

#[test]
fn a_stream_seeks_within_its_buffer() {
    let text = "name\n!".repeat(40);
    let mut stream = Stream::<fast::Token, _>::new(Trickle::new(&text, 9)).callback_lookahead(0);
    let mut refusals = 0;
    while let Some(mut batch) = stream.next_batch().unwrap() {
        while let Some(item) = batch.next() {
            let span = batch.span();
            if matches!(item, Ok(fast::Token::Name | fast::Token::Directive)) {
                batch.seek(span.start);
                assert_eq!((batch.next(), batch.span()), (Some(item), span.clone()));
            }
            if span.start > 100 {
                assert!(refusal(|| batch.seek(0)).ends_with("that the stream still holds"));
                refusals += 1;
            }
        }
    }
    assert!(refusals > 40);
}

#[test]
fn steering_allocates_nothing_and_short_steps_back_stay_linear() {
    let steps = |length: usize| {
        let text = "<".repeat(length);
        let (steps, usage) = allocator::watch(|| {
            let mut tokens = Scanner::<fast::Token>::new(&text).lookahead_by::<2>();
            while tokens.next().is_some() {
                tokens.peek_nth(1);
                tokens.unpeek();
                tokens.set_state(tokens.state());
                tokens.seek(tokens.span().end.max(tokens.span().start + 1).min(length));
                if tokens.span().end == length {
                    break;
                }
            }
            counts(&tokens).steps
        });
        assert_eq!(usage.allocations, 0);
        steps
    };
    let (small, large) = (steps(500), steps(5_000));
    assert!(large < 11 * small, "{small} steps, then {large} for ten times the input");
}

#[test]
fn setting_a_state_keeps_the_groups_of_the_last_token() {
    let mut scanner = fast::Token::lexer("(7px");
    scanner.nth(1);
    scanner.set_state(Saved::default());
    assert_eq!(scanner.group("unit"), Some("px"));
}

#[test]
fn setting_the_present_state_repeats_no_ending() {
    let text = "a\n  \"b";
    let mut scanner = fast::Token::lexer(text);
    let next = || {
        scanner.set_state(scanner.state());
        scanner.next()
    };
    let items: Vec<_> = std::iter::from_fn(next).take(20).collect();
    assert_eq!(items, fast::Token::lexer(text).collect::<Vec<_>>());
}

#[test]
fn text_that_is_lexed_in_a_state_from_the_end_gets_an_ending_of_its_own() {
    let mut first = fast::Token::lexer("\"a");
    first.by_ref().for_each(drop);
    let mut second = fast::Token::lexer("b");
    second.set_state(first.state());
    use fast::Token::{Cut, End, Newline, Text};
    assert_eq!(second.collect::<Vec<_>>(), [Ok(Text), Err(()), Ok(Cut), Ok(Newline), Ok(End)]);
}

#[test]
fn the_default_state_needs_no_type_where_it_is_used() {
    let mut scanner = fast::Token::lexer("\"(");
    scanner.next();
    assert_ne!(scanner.state(), State::default());
    scanner.set_state(State::default());
    let kept: Vec<State<fast::Token>> =
        vec![State::default(), State::<fast::Token>::default(), Default::default()];
    assert!(kept.iter().all(|state| *state == scanner.state()));
    assert_eq!(scanner.next(), Some(Ok(fast::Token::Open)));
}

#[test]
fn a_change_to_the_extras_after_a_peek_runs_no_callback_again() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip("\n", |lex| lex.extras += 1))]
    enum Token {
        #[token("a")]
        A,
    }
    let mut tokens = Token::lexer("a\na\na\n").lookahead_by::<2>();
    while tokens.next().is_some() {
        tokens.peek_nth(1);
        tokens.extras += 100;
    }
    assert_eq!(tokens.extras, 303);
}

#[test]
fn a_scanner_that_is_past_a_peeked_token_refuses_to_be_cloned() {
    let mut tokens = fast::Token::lexer("if name").lookahead();
    tokens.peek();
    assert!(refusal(|| _ = Scanner::clone(&tokens)).contains("peeked"));
    tokens.next();
    assert_eq!(Scanner::clone(&tokens).next(), Some(Ok(fast::Token::Name)));
}

#[test]
fn a_streams_iterator_is_steered_as_a_scanner_is() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", entered_by_code = raw)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z ]", mode = raw)]
        Raw,
        #[token("(", push = main)]
        #[token(")", mode = *, pop)]
        Bracket,
    }
    let mut rng = Rng::with_seed(4);
    for round in 0..200 {
        let text = soup(&mut rng, &["ab", "c", "(", ")"], [6, 600][round % 2]);
        let reader = Trickle::new(&text, [3, 5_000, 5_000][round % 3]);
        let mut items = Stream::<Token, _>::new(reader).into_iter();
        let mut scanner = Token::lexer(&text).spanned();
        while let Some(expected) = scanner.next() {
            assert_eq!(items.next().unwrap().unwrap(), expected, "{text:?}");
            if rng.usize(..text.len() / 8 + 2) == 0 {
                assert_eq!(items.scanner().state(), scanner.state());
                let pushed = items.scanner().push_mode(TokenMode::Raw);
                assert_eq!(pushed, scanner.push_mode(TokenMode::Raw));
            }
        }
        assert!(items.next().is_none());
    }
}

#[test]
fn a_streams_iterator_runs_no_callback_ahead_of_its_item() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize)]
    enum Token {
        #[token("a", |lex| lex.extras += 1)]
        A,
    }
    let mut items = Stream::<Token, _>::new(&b"aaaa"[..]).into_iter();
    items.nth(1);
    assert_eq!(items.scanner().extras, 2);
}

#[test]
fn a_callback_that_morphs_there_and_back_keeps_the_modes_and_the_layout() {
    #[derive(Lexer)]
    enum Detour {
        #[regex("[0-9]")]
        Digit,
    }
    fn detour(lex: &mut Scanner<Token>) {
        let (mut inner, then) = (lex.clone().morph::<Detour>(), lex.slice());
        inner.next();
        *lex = inner.morph();
        match then {
            "+" => lex.push_mode(TokenMode::Main).unwrap(),
            "=" => lex.switch_mode(TokenMode::Main),
            "!" => lex.set_state(State::default()),
            _ => {}
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip(" +", mode = *))]
    enum Token {
        #[regex("[-+=!]", detour, mode = *)]
        Detour,
        #[regex("<(?<tag>[a-z])", push = inner)]
        #[regex(r"\k<tag>", mode = inner, pop)]
        Tag,
        #[token(")", pop)]
        Close,
        #[lexer(newline)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    use Token::*;
    let lex = |text| Token::lexer(text).collect::<Result<Vec<_>, _>>();
    assert_eq!(lex(" <a -1 a"), Ok(vec![Indent, Tag, Detour, Tag, Newline, Dedent]));
    assert_eq!(lex("<a +1 ) a"), Ok(vec![Tag, Detour, Close, Tag, Newline]));
    assert_eq!(lex("<a =1 )"), Ok(vec![Tag, Detour, Close, Newline]));
    assert_eq!(lex("<a !1 )"), Err(()));
}
