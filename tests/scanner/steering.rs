//! `seek`, `truncate`, states and look-ahead, held against lexing afresh.

use std::collections::{HashSet, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};

use automata_rt::__private::counts;
use automata_rt::{Lexer, Lookahead, Scanner, Span, State, Stream};
use fastrand::Rng;

use crate::allocator;
use crate::support::{Trickle, assert_same, describe, drain, soup};

#[rustfmt::skip]
const PARTS: [&str; 32] = [
    "if", "name", "größe", "a_long_name_with_many_words_in_it", "12", "7px", ">>", ">", ">>=", "<",
    "<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<<", "(", ")", "\"", "\"text {x} é\"", "{", "}", "/*", "*/",
    "[=[long]=]", "# note", "\n", "\n", "\n  ", "\n    ", "\r\n\t", "\n!", "!", "@3", "~~", "$", "€",
];

macro_rules! grammar {
    ($module:ident, $($option:tt)*) => {
        mod $module {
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
                #[token("$", |lex| lex.set_state(Default::default()))] Reset,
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
type Saved = State<table::Token>;

/// An item, and what the scanner says after it.
#[derive(Clone, Debug, PartialEq)]
struct Step {
    item: String,
    span: Span,
    state: Saved,
    unit: Option<String>,
}

fn start<'t, T: Lexer<'t, Source = str, Extras = ()>>(
    text: &'t str,
    is_partial: bool,
) -> Scanner<'t, T> {
    if is_partial { Scanner::new_partial(text) } else { Scanner::new(text) }
}

/// The items of a new table scanner, which `bump` takes to `offset`, and that scanner after `None`.
fn afresh<'t>(text: &'t str, is_partial: bool, offset: usize, state: &Saved) -> Rest<'t> {
    let mut scanner = start::<table::Token>(text, is_partial);
    scanner.set_state(state.clone());
    scanner.bump(offset);
    let next = || {
        let item = format!("{:?}", scanner.next()?);
        let unit = scanner.group("unit").map(String::from);
        Some(Step { item, span: scanner.span(), state: scanner.state(), unit })
    };
    Rest { steps: std::iter::from_fn(next).collect(), stopped: scanner }
}

#[derive(Clone)]
struct Rest<'t> {
    steps: VecDeque<Step>,
    stopped: Scanner<'t, table::Token>,
}

/// What a `Lookahead` should hold: it has never peeked.
#[derive(Clone)]
struct Model<'t> {
    text: &'t str,
    span: Span,
    state: Saved,
    is_partial: bool,
    rest: Rest<'t>,
}

impl Model<'_> {
    fn go_to(&mut self, span: Span) {
        (self.rest, self.span) = (afresh(self.text, self.is_partial, span.end, &self.state), span);
    }

    fn boundary(&self, rng: &mut Rng, within: Span) -> usize {
        let at = rng.usize(within.start..=within.end.min(self.text.len()));
        (0..=at).rfind(|&at| self.text.is_char_boundary(at)).unwrap()
    }
}

fn steer<const N: usize>(rng: &mut Rng, text: &str, is_partial: bool) -> usize {
    let mut tokens: Lookahead<fast::Token, N> = start(text, is_partial).lookahead_by();
    let state = Saved::default();
    let mut model =
        Model { text, span: 0..0, is_partial, rest: afresh(text, is_partial, 0, &state), state };
    let mut saved = vec![(tokens.clone(), model.clone())];
    let mut log = Vec::new();
    for _ in 0..150 {
        let (span, choice) = (model.span.clone(), rng.usize(..31));
        log.push(choice);
        let context = || format!("{log:?} with {N} ahead, after {span:?} in {text:?}");
        match choice {
            0..12 => {
                let Some(expected) = model.rest.steps.pop_front() else {
                    assert_eq!(tokens.next(), None, "{}", context());
                    continue;
                };
                let item = if choice < 9 { tokens.next() } else { tokens.next_if(|_| true) };
                let item = format!("{:?}", item.unwrap());
                let unit = tokens.group("unit").map(String::from);
                let found = Step { item, span: tokens.span(), state: tokens.state(), unit };
                assert_eq!(found, expected, "{}", context());
                (model.span, model.state) = (found.span, found.state);
            }
            12..19 => {
                let n = rng.usize(..N);
                let item = tokens.peek_nth(n).map(|item| format!("{item:?}"));
                let step = model.rest.steps.get(n);
                assert_eq!(item.as_ref(), step.map(|step| &step.item), "{}", context());
                let (found, stopped) = (tokens.peek_nth_span(n), model.rest.stopped.span());
                // A fast path may have passed the first part of a comment that is not decided.
                let is_in_skip = is_partial
                    && found.is_empty()
                    && found.end > stopped.end
                    && model.rest.stopped.mode() == table::TokenMode::Comment;
                let expected = step.map(|step| step.span.clone());
                let expected = expected.unwrap_or(if is_in_skip { found.clone() } else { stopped });
                assert_eq!(found, expected, "{}", context());
            }
            19 => tokens.unpeek(),
            20 => {
                let offset = model.boundary(rng, span.end.saturating_sub(70)..span.end + 30);
                tokens.seek(offset);
                model.go_to(offset..offset);
            }
            21 => {
                let end = model.boundary(rng, span.clone());
                tokens.truncate(end - span.start);
                if end < span.end {
                    model.go_to(span.start..end);
                }
            }
            22 => {
                let end = model.boundary(rng, span.end..span.end + 5);
                tokens.unpeek();
                tokens.bump(end - span.end);
                if end > span.end {
                    model.go_to(span.start..end);
                }
            }
            23 => {
                let state = saved[rng.usize(..saved.len())].1.state.clone();
                tokens.set_state(state.clone());
                if state != model.state {
                    model.state = state;
                    model.go_to(span.clone());
                }
            }
            24 => {
                let mut scratch = table::Token::lexer("");
                scratch.set_state(model.state.clone());
                scratch.push_mode(table::TokenMode::String).unwrap();
                tokens.unpeek();
                tokens.push_mode(fast::TokenMode::String).unwrap();
                model.state = scratch.state();
                model.go_to(span.clone());
            }
            25 => (tokens, model) = saved[rng.usize(..saved.len())].clone(),
            // The place and the state alone bring back the items that were to come, in either order.
            26 | 27 => {
                model = saved[rng.usize(..saved.len())].1.clone();
                model.span.start = model.span.end;
                if choice == 26 {
                    tokens.seek(model.span.end);
                }
                tokens.set_state(model.state.clone());
                if choice == 27 {
                    tokens.seek(model.span.end);
                }
            }
            // After `None`, a change of mode applies where the scanner has stopped.
            28 if model.rest.steps.is_empty() => {
                let (mut tokens, mut stopped) = (tokens.clone(), model.rest.stopped.clone());
                assert_eq!(tokens.next(), None);
                stopped.bump(tokens.peek_span().end - stopped.span().end);
                tokens.push_mode(fast::TokenMode::String).unwrap();
                stopped.push_mode(table::TokenMode::String).unwrap();
                tokens.peek_nth(N - 1);
                tokens.unpeek();
                let found = describe(std::iter::from_fn(|| Some((tokens.next()?, tokens.span()))));
                assert_same(&found, &describe(stopped.spanned()), &context(), text);
            }
            _ => saved.push((tokens.clone(), model.clone())),
        }
        assert_eq!(
            (tokens.span(), tokens.state()),
            (model.span.clone(), model.state.clone()),
            "{}",
            context()
        );
    }
    counts(&tokens).matches[..2].iter().sum()
}

#[test]
fn random_steering_gives_the_tokens_of_lexing_afresh() {
    let (mut rng, mut fast_matches) = (Rng::with_seed(1), 0);
    for round in 0..400 {
        let (text, is_partial) = (soup(&mut rng, &PARTS, [4, 30, 90][round % 3]), round % 4 == 0);
        fast_matches +=
            steer::<1>(&mut rng, &text, is_partial) + steer::<3>(&mut rng, &text, is_partial);
    }
    assert!(fast_matches > 3_000, "the fast paths hardly ran: {fast_matches}");
}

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
    let text = include_str!("../../benches/build_time.rs");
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
