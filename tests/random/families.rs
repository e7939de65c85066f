//! Seeded random languages with modes that share a window, beside some that do not: the fast paths against
//! the table engine, which takes each `otherwise` and each change of mode by itself.

use std::fmt::Debug;

use automata_rt::__private::{Counts, Matching, Route, counts, set_route};
use automata_rt::{Modal, Scanner};
use fastrand::Rng;
use support::{Items, Metered, Trickle, assert_same, by, soup, take_all};
use test_command as command;
use test_support::{self as support, linear};

/// What a parser sees that peeks, goes back and changes the mode at random. Returns the state after each item too.
fn steered<'s, T>(route: Route, input: &'s str, seed: u64) -> Items
where
    T: Modal<'s, Extras = (), __Grammar: Matching<Meter = Counts>> + Debug,
    str: AsRef<T::Source>,
{
    let (mut tokens, mut items) =
        (by::<T>(route, input.as_ref()).lookahead_by::<2>(), Items::new());
    let (mut rng, mut saved) = (Rng::with_seed(seed), (0, tokens.state()));
    for _ in 0..input.len() / 2 {
        let mode = T::__MODES[rng.usize(..T::__MODES.len())];
        match rng.usize(..60) {
            0..4 => _ = tokens.peek_nth(rng.usize(..2)),
            4 => saved = (tokens.span().end, tokens.state()),
            5 if rng.usize(..4) == 0 => {
                tokens.seek(saved.0);
                tokens.set_state(saved.1.clone());
            }
            choice @ 5..10 => {
                tokens.unpeek();
                match choice {
                    6 => _ = tokens.push_mode(mode),
                    7 => _ = tokens.pop_mode(),
                    8 => tokens.switch_mode(mode),
                    _ => {}
                }
            }
            _ => items.push((format!("{:?} {:?}", tokens.next(), tokens.state()), tokens.span())),
        }
    }
    items
}

/// The items of partial input, and the work that they took.
fn partial<'s, T>(route: Route, input: &'s str) -> (Items, Counts)
where
    T: Modal<'s, Extras = (), __Grammar: Matching<Meter = Counts>> + Debug,
    str: AsRef<T::Source>,
{
    let (mut scanner, mut items) = (Scanner::<T>::new_partial(input.as_ref()), Items::new());
    set_route(&mut scanner, route);
    take_all(&mut scanner, &mut items);
    (items, counts(&scanner))
}

type Steered = fn(Route, &str, u64) -> Items;
type Partial = fn(Route, &str) -> (Items, Counts);

fn check<T: Metered>(
    texts: &[&str],
    is_small: bool,
    steered: Steered,
    partial: Partial,
    driver: linear::Driver,
) {
    let (mut rng, mut windows) = (Rng::with_seed(texts.len() as u64), 0);
    for round in 0..90 {
        // Some start close to the stack's limit.
        let nested = "\x02".repeat(if round % 10 == 8 { 250 } else { 0 });
        let input = nested + &soup(&mut rng, texts, [3, 20, 150][round % 3]);
        let (expected, (items, counts)) =
            (T::items(Route::Engine, &input).0, T::items(Route::Plan, &input));
        assert_same(&items, &expected, "the fast paths", &input);
        windows += counts.by_windows;
        let streamed = T::streamed(Route::Plan, Trickle::new(&input, 1 + 3 * round), 4).0;
        assert_same(&streamed, &expected, "a stream", &input);
        let [found, expected] = [Route::Plan, Route::Engine].map(|route| partial(route, &input).0);
        assert_same(&found, &expected, "partial input", &input);
        let [found, expected] =
            [Route::Plan, Route::Engine].map(|route| steered(route, &input, round as u64));
        assert_eq!(found, expected, "steered, in {input:?}");
    }
    // Only the chief's family has windows, and the text may seldom be in that.
    assert!(is_small || windows > 100, "{windows} by windows");
    driver.assert_linear(&mut rng, texts, 8);
}

macro_rules! check_grammar {
    ($seed:literal) => {
        #[test]
        fn agrees() {
            crate::check::<ours::Token>(
                ours::TEXTS,
                IS_SMALL,
                |route, input, seed| crate::steered::<ours::Token>(route, input, seed),
                |route, input| crate::partial::<ours::Token>(route, input),
                crate::linear::driver::<ours::Token>(),
            );
            crate::command::assert_same_on_soups(SOURCE, ours::TEXTS, |text| {
                <ours::Token as crate::support::Metered>::items(crate::Route::Plan, text).0
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/family_grammars.rs"));
