//! What one rule matches, by brute force with `regex-automata`.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::State;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

/// A rule's patterns.
#[derive(Clone, Copy, Debug, Default)]
pub struct Patterns<'a> {
    pub pattern: &'a str,
    pub followed_by: Option<&'a str>,
    pub not_followed_by: Option<&'a str>,
    pub except: Option<&'a str>,
    pub stop_at: Option<&'a str>,
}

impl Patterns<'_> {
    fn is_lazy(&self) -> bool {
        let plain = self.pattern.replace(r"\*", "x");
        ["*?", "+?", "??", "}?"].iter().any(|lazy| plain.contains(lazy))
    }

    /// A lazy rule prefers matches as `regex` does. Any other has all its matches, and so may a lazy
    /// one whose conditions fail.
    fn match_kind(&self) -> MatchKind {
        let is_conditional = self.followed_by.or(self.not_followed_by).or(self.except).is_some();
        if self.is_lazy() && !is_conditional { MatchKind::LeftmostFirst } else { MatchKind::All }
    }
}

pub struct Matcher {
    is_lazy: bool,
    whole: PikeVM,
    followed_by: Option<PikeVM>,
    not_followed_by: Option<PikeVM>,
    except: Option<PikeVM>,
    stop_at: Option<PikeVM>,
}

impl Matcher {
    pub fn new(patterns: Patterns) -> Self {
        let build = |pattern: &str, kind| {
            PikeVM::builder().configure(PikeVM::config().match_kind(kind)).build(pattern).unwrap()
        };
        let [followed_by, not_followed_by, except, stop_at] =
            [patterns.followed_by, patterns.not_followed_by, patterns.except, patterns.stop_at]
                .map(|pattern| Some(build(pattern?, MatchKind::All)));
        Self {
            is_lazy: patterns.is_lazy(),
            whole: build(patterns.pattern, MatchKind::All),
            followed_by,
            not_followed_by,
            except,
            stop_at,
        }
    }

    /// The groups called `names`, where the pattern matches all of `span`.
    pub fn groups<'t>(
        &self,
        text: &'t str,
        span: Range<usize>,
        names: [&str; 2],
    ) -> [Option<&'t str>; 2] {
        // With every match allowed, the one reported is the preferred way to the furthest end.
        let (mut captures, input) =
            (self.whole.create_captures(), Input::new(text).range(span).anchored(Anchored::Yes));
        self.whole.captures(&mut self.whole.create_cache(), input, &mut captures);
        names.map(|name| captures.get_group_by_name(name).map(|span| &text[span.range()]))
    }

    /// The first place from `start` where its `stop_at` matches, or else the end.
    pub fn stop(&self, text: &str, start: usize) -> usize {
        let Some(regex) = &self.stop_at else { return text.len() };
        let mut cache = regex.create_cache();
        let mut stops = |at: usize| {
            regex.find(&mut cache, Input::new(text).range(at..).anchored(Anchored::Yes)).is_some()
        };
        (start..text.len()).find(|&at| text.is_char_boundary(at) && stops(at)).unwrap_or(text.len())
    }

    /// Every end of a match at `start`. The first is the one that counts.
    pub fn ends(&self, text: &str, start: usize) -> impl Iterator<Item = usize> {
        // Assertions see the text outside the range.
        let end_within = move |regex: &PikeVM, from: usize, to: usize| {
            let input = Input::new(text).range(from..to).anchored(Anchored::Yes);
            regex.find(&mut regex.create_cache(), input).map(|found| found.end())
        };
        let follows = move |regex: &PikeVM, at| end_within(regex, at, text.len()).is_some();
        let counts = move |&end: &usize| {
            self.except.as_ref().is_none_or(|not| end_within(not, start, end) != Some(end))
                && self.followed_by.as_ref().is_none_or(|next| follows(next, end))
                && self.not_followed_by.as_ref().is_none_or(|next| !follows(next, end))
        };
        let mut ends = self.preferred_ends(text, start);
        let stop = if ends.is_empty() { start } else { self.stop(text, start) };
        ends.retain(|&end| end > start && end <= stop && text.is_char_boundary(end));
        if !self.is_lazy {
            ends.sort_by(|one, other| other.cmp(one));
        }
        // Once an end counts, no less preferred way goes past it.
        let mut bound = usize::MAX;
        ends.into_iter().filter(counts).filter(move |&end| {
            bound = bound.min(end);
            bound == end
        })
    }

    /// Every end of the pattern, in the order in which a backtracking engine comes to them.
    fn preferred_ends(&self, text: &str, start: usize) -> Vec<usize> {
        let (nfa, text) = (self.whole.get_nfa(), text.as_bytes());
        let (mut pending, mut seen) = (vec![(nfa.start_anchored(), start)], HashSet::new());
        let mut ends = Vec::new();
        while let Some((id, at)) = pending.pop() {
            let after = |next: Option<_>| next.map(|next| (next, at + 1));
            match nfa.state(id) {
                _ if !seen.insert((id, at)) => {}
                State::ByteRange { trans } => {
                    pending.extend(after(trans.matches(text, at).then_some(trans.next)))
                }
                State::Sparse(moves) => pending.extend(after(moves.matches(text, at))),
                State::Dense(moves) => pending.extend(after(moves.matches(text, at))),
                State::Look { look, next } => pending
                    .extend(nfa.look_matcher().matches(*look, text, at).then_some((*next, at))),
                State::Union { alternates } => {
                    pending.extend(alternates.iter().rev().map(|&next| (next, at)))
                }
                State::BinaryUnion { alt1, alt2 } => pending.extend([(*alt2, at), (*alt1, at)]),
                State::Capture { next, .. } => pending.push((*next, at)),
                State::Fail => {}
                State::Match { .. } => ends.push(at),
            }
        }
        ends
    }
}

/// Tells how far a rule can read before no text could complete its match.
pub struct Prefixes([dense::DFA<Vec<u32>>; 2]);

impl Prefixes {
    pub fn new(patterns: Patterns) -> Self {
        let build = |pattern: &str, kind| {
            let config = dense::Config::new().match_kind(kind).start_kind(StartKind::Anchored);
            dense::Builder::new().configure(config).build(pattern).unwrap()
        };
        let except = patterns.except.unwrap_or("[a&&b]");
        Self([build(patterns.pattern, patterns.match_kind()), build(except, MatchKind::All)])
    }

    pub fn reach(&self, text: &str, start: usize) -> usize {
        let both = |each: &dyn Fn(usize) -> _| [each(0), each(1)];
        let step = |states: [_; 2], byte| both(&|side| self.0[side].next_state(states[side], byte));
        // These automata report a match one byte late.
        let accepts = |[rule, except]: [_; 2]| {
            self.0[0].is_match_state(rule) && !self.0[1].is_match_state(except)
        };
        let can_match = |from: [_; 2]| {
            let (mut pending, mut seen) = (vec![from], HashSet::new());
            while let Some(states) = pending.pop() {
                let at_end = both(&|side| self.0[side].next_eoi_state(states[side]));
                let next = (0..=u8::MAX).map(|byte| step(states, byte));
                if next.clone().chain([at_end]).any(accepts) {
                    return true;
                }
                pending.extend(
                    next.filter(|next| !self.0[0].is_dead_state(next[0]) && seen.insert(*next)),
                );
            }
            false
        };
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut states = both(&|side| self.0[side].start_state_forward(&input).unwrap());
        let viable = text.as_bytes()[start..].iter().take_while(|&&byte| {
            states = step(states, byte);
            !self.0[0].is_dead_state(states[0]) && can_match(states)
        });
        start + viable.count()
    }
}
