//! A whole match by the [engine](super::engine), and where the code for that is compiled.

use core::any::Any;
use core::cell::Cell;

use super::engine::Search;
use super::meter::{Layer, Meter};
use super::recall::{Offers, Recall};
use super::rescans::{Doomed, Rescans};
use super::{Action, Found, Head, ModeIndex};
use crate::lexer::Lexer;
use crate::source::Source;

/// The next match, by the engine alone.
#[inline(never)]
pub fn by_engine<'s, Token: Lexer<'s>>(head: &mut Head<'s, Token>, mode: ModeIndex) -> Action {
    let Head { source, input, cursor, rescans, recall, meter, .. } = head;
    let start = cursor.end();
    debug_assert!(start <= input.len(), "the place is beyond the input");
    let search = Search { tables: Token::__tables(), input, partial: cursor.partial, recall: () };
    let Found(action, end) = if const { Token::__IS_SMALL } {
        // The compiler then drops all of the engine that these tables do not use.
        longest_match(&search, mode, start, rescans, recall, meter)
    } else if const { remembers_as::<Token, ()>() } {
        unwatched(&search, mode, start)
    } else if const { remembers_as::<Token, Doomed<1>>() } {
        let rescans = (rescans as &mut dyn Any).downcast_mut().expect("no other has its size");
        watched(&search, mode, start, rescans)
    } else {
        any_other(&search, mode, start, rescans, recall, meter)
    };
    let end = if action == Action::UNMATCHED { source.find_boundary(end) } else { end };
    cursor.set(start, end);
    // An error takes whole characters, also where a stream's limit lies inside one.
    head.fit_input();
    action
}

/// Whether the engine keeps no more and no less for this lexer than a `Memory`.
const fn remembers_as<'s, Token: Lexer<'s>, Memory>() -> bool {
    size_of::<(Token::__Recall, Token::__Meter)>() == 0
        && size_of::<Token::__Rescans>() == size_of::<Memory>()
}

/// This and [`watched`] serve nearly all lexers. They are not generic, so no user's crate compiles them.
#[inline(never)]
fn unwatched(search: &Search<()>, mode: ModeIndex, start: usize) -> Found {
    longest_match(search, mode, start, &mut (), &mut (), &mut ())
}

#[inline(never)]
fn watched(search: &Search<()>, mode: ModeIndex, start: usize, rescans: &mut Doomed<1>) -> Found {
    longest_match(search, mode, start, rescans, &mut (), &mut ())
}

/// It is apart from the lexer's type, so that lexers share its code.
#[inline(never)]
fn any_other(
    search: &Search<()>,
    mode: ModeIndex,
    start: usize,
    rescans: &mut impl Rescans,
    recall: &mut impl Recall,
    meter: &mut impl Meter,
) -> Found {
    longest_match(search, mode, start, rescans, recall, meter)
}

/// Unmatched text may end inside a character.
#[inline(always)]
fn longest_match(
    &Search { tables, input, partial, .. }: &Search<()>,
    mode: ModeIndex,
    start: usize,
    rescans: &mut impl Rescans,
    recall: &mut impl Recall,
    meter: &mut impl Meter,
) -> Found {
    if start >= input.len() {
        return Found(Action::END, start);
    }
    let offers = Cell::new(Offers::none(start));
    let search = Search { tables, input, partial, recall: recall.lend(&offers) };
    let mut attempt = search.begin(mode, start);
    if !rescans.advance(&search, &mut attempt, meter) {
        return Found(Action::END, start);
    }
    drop(search);
    meter.token(Layer::Engine);
    let (best, reach) = attempt.settle(recall, offers.get());
    best.unwrap_or(Found(Action::UNMATCHED, reach.max(start + 1)))
}
