//! A `Lookahead` that is steered at random, held against a model that lexes afresh and never peeks.

use std::collections::VecDeque;

use automata_rt::__private::counts;
use automata_rt::{Lexer, Lookahead, Scanner, Span};
use fastrand::Rng;

use crate::steering::{PARTS, Saved, fast, table};
use crate::support::{assert_same, describe, soup};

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
    /// A change of mode then applies where the scanner has stopped.
    has_given_none: bool,
    rest: Rest<'t>,
}

impl Model<'_> {
    fn go_to(&mut self, span: Span) {
        self.has_given_none = false;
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
    let mut model = Model {
        text,
        span: 0..0,
        is_partial,
        has_given_none: false,
        rest: afresh(text, is_partial, 0, &state),
        state,
    };
    let mut saved = vec![(tokens.clone(), model.clone())];
    let mut log = Vec::new();
    for _ in 0..150 {
        let (span, choice) = (model.span.clone(), rng.usize(..34));
        log.push(choice);
        let context = || format!("{log:?} with {N} ahead, after {span:?} in {text:?}");
        match choice {
            0..12 => {
                let Some(expected) = model.rest.steps.pop_front() else {
                    assert_eq!(tokens.next(), None, "{}", context());
                    model.has_given_none = true;
                    continue;
                };
                let item = match choice {
                    0..7 => tokens.next(),
                    7..9 => Scanner::next(&mut tokens),
                    _ => tokens.next_if(|_| true),
                };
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
                if model.has_given_none {
                    tokens.unpeek();
                }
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
            29..32 => tokens.extras = (),
            _ => saved.push((tokens.clone(), model.clone())),
        }
        if !model.has_given_none {
            let mut taken = fast::Token::lexer("");
            taken.set_state(model.state.clone());
            let modes = [(tokens.mode(), tokens.mode_depth()), (taken.mode(), taken.mode_depth())];
            assert_eq!(modes[0], modes[1], "{}", context());
        }
        assert_eq!(
            (tokens.span(), tokens.state()),
            (model.span.clone(), model.state.clone()),
            "{}",
            context()
        );
    }
    counts(&tokens).by_windows + counts(&tokens).by_direct_code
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
