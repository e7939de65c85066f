//! `until`: the search for a token's closer, once its rule has won.
//!
//! The search can pause at the end of partial input and go on later, so a stream reads a long token
//! in linear time. It only ever passes places at which no delimiter can start:
//!
//! ```text
//! /* a /* b */ c *|        `at` waits before the last `*`, with one closer outstanding
//! ```

mod candidates;
mod needle;
mod two_way;

use core::slice;

use automata_tables::groups::MOST_IN_A_CLOSER;

use super::Machine;
use super::groups::{Bounds, Opener};
use crate::context::Part as _;
use crate::lexer::Lexer;
use crate::scan::Action;
use crate::scan::meter::Meter;
use candidates::{Ends, next_candidate};
use needle::Needle;
pub use needle::Part;
use two_way::TwoWay;

/// A closer that fails after this many bytes may do so at every place, so the search changes its method.
const LONGEST_FALSE_START: usize = 16;

/// A search for a closer.
#[derive(Clone, Copy)]
pub struct Closing {
    /// With none, it awaits only the next byte, on which the rule's groups depend.
    parts: &'static [Part],
    groups: [Bounds; MOST_IN_A_CLOSER],
    /// The opener, if each further one needs a closer of its own.
    nests: Option<&'static [u8]>,
    /// The openers after the first that are still open.
    depth: usize,
    pub(crate) at: usize,
    two_way: Option<TwoWay>,
}

/// How a token with `until` has ended.
pub enum Outcome {
    /// With its closer.
    Closed,
    /// With the input.
    Unclosed,
    /// The input is partial, and too short to tell. The scanner is back before the token.
    Starved,
}

impl Closing {
    /// A search from the end of `opener`, for `parts` that name `groups`.
    #[inline(always)]
    pub fn new<const GROUPS: usize>(
        opener: Opener,
        parts: &'static [Part],
        named: [Bounds; GROUPS],
        nests: Option<&'static [u8]>,
    ) -> Self {
        let mut groups = [Bounds::NONE; MOST_IN_A_CLOSER];
        groups[..GROUPS].copy_from_slice(&named);
        Self { parts, groups, nests, depth: 0, at: opener.end, two_way: None }
    }

    /// Searches on, and returns the end of the closer if `input` holds it.
    #[inline(never)]
    pub(crate) fn advance(
        &mut self,
        input: &[u8],
        partial: bool,
        meter: &mut impl Meter,
    ) -> Option<usize> {
        let (from, groups) = (self.at, self.groups);
        let closer = Needle::new(self.parts, &groups, input);
        let end = match self.nests {
            _ if closer.len() == 0 => {
                let is_starved = self.parts.is_empty() && partial && self.at >= input.len();
                (!is_starved).then_some(self.at)
            }
            Some(opener) => self.balance(&closer, opener, input, partial, meter),
            None => self.find(&closer, input, meter),
        };
        meter.step(self.at - from);
        end
    }

    fn find(&mut self, closer: &Needle, input: &[u8], meter: &mut impl Meter) -> Option<usize> {
        let ends = [Ends::of(closer)];
        loop {
            if self.two_way.is_none_or(|search| search.knows_nothing()) {
                self.at = next_candidate(input, self.at, ends);
            }
            let window = input.get(self.at..self.at + closer.len())?;
            let shift = match &mut self.two_way {
                Some(search) => search.compare(closer, window, meter),
                None => {
                    let matched = closer.common_prefix(window);
                    meter.step(matched);
                    if (LONGEST_FALSE_START..closer.len()).contains(&matched) {
                        self.two_way = Some(TwoWay::new(closer));
                    }
                    usize::from(matched < closer.len())
                }
            };
            if shift == 0 {
                return Some(self.at + closer.len());
            }
            self.at += shift;
        }
    }

    /// Both delimiters are constants here, so comparing them at each place takes constant time.
    #[inline]
    fn balance(
        &mut self,
        closer: &Needle,
        opener: &'static [u8],
        input: &[u8],
        partial: bool,
        meter: &mut impl Meter,
    ) -> Option<usize> {
        let part = Part::Text(opener);
        let opener = Needle::new(slice::from_ref(&part), &[], input);
        let ends = [Ends::of(closer), Ends::of(&opener)];
        loop {
            self.at = next_candidate(input, self.at, ends);
            let rest = input.get(self.at..).filter(|rest| !rest.is_empty())?;
            let [closes, opens] =
                [closer, &opener].map(|needle| match needle.common_prefix(rest) {
                    matched if matched == needle.len() => Some(matched),
                    matched if matched == rest.len() && partial => None,
                    _ => Some(0),
                });
            meter.step(closer.len() + opener.len());
            // Where one delimiter starts with the other, the longer is meant.
            let (closes, opens) = (closes?, opens?);
            self.at += closes.max(opens).max(1);
            if opens > closes {
                self.depth += 1;
            } else if closes > 0 {
                let Some(depth) = self.depth.checked_sub(1) else { return Some(self.at) };
                self.depth = depth;
            }
        }
    }
}

/// Lengthens the present token through its closer.
#[inline(always)]
pub fn close<'s, Token: Lexer<'s>>(
    Machine { head, context }: &mut Machine<'s, Token>,
    action: Action,
    opener: Opener,
) -> Outcome {
    let Some(mut closing) = Token::__closing(action, opener) else { return Outcome::Closed };
    let (start, partial) = (head.cursor.span().start, head.cursor.partial);
    let (end, outcome) = match closing.advance(head.input, partial, &mut head.meter) {
        Some(end) => (end, Outcome::Closed),
        None if !partial => (head.input.len(), Outcome::Unclosed),
        None => {
            context.last = Token::__Last::NEW;
            (opener.start, Outcome::Starved)
        }
    };
    head.go_to(start..head.cursor.origin + end);
    outcome
}
