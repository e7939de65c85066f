//! Finds the rules that take quadratic time, because they read the same text again and again.
//!
//! A *try* is a walk that may read far and that the scanner does not remember, such as that of a look-ahead.
//! Tries pile up if some text can be repeated so that over it the scanner comes back to where it tries, an
//! earlier try stays as it was, and a new one gets as far. For `#` with `followed_by = "[^;]*;"` that text is `#`:
//!
//! ```text
//! input     # # # #
//! try 1       → → →
//! try 2         → →
//! ```
//!
//! There is none for `[a-z]+` with ` *\(`, since the letter that starts a try ends the one before.

use std::cell::Cell;

use crate::collections::{Gather, Interner};
use crate::dfa::examples::readable_bytes;
use crate::lexer::Compiled;
use crate::lexer::automaton::Check;
use crate::lexer::grammar::ModeId;
use crate::lexer::ranking::{Guard, Ranking};
use crate::nfa::look::{Neighbor, Neighbors};
use crate::pattern::Pattern;
use crate::{RuleId, StateId};

/// The searches for one rule give up after this many steps, and find nothing.
const MOST_STEPS: usize = 100_000;
/// The scanner remembers this many walks of the part after `\k`.
const REMEMBERED_TAILS: usize = 4;

/// What a rule reads again and again.
#[derive(Clone, Copy)]
pub enum Reread {
    /// The text after it, for a condition.
    LookAhead,
    /// The text from each place in its match, for its `stop_at`.
    Stop,
    /// The text in which it seeks a recalled one, each time that its mode is entered.
    BeforeRecall,
    /// The text after a recalled one.
    AfterRecall,
}

/// A mode in which the scanner may go on after a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Sequel {
    /// The mode.
    pub mode: ModeId,
    /// Whether the token has entered it, and so given it new texts to recall.
    pub is_entered: bool,
}

/// Those of a rule that wins in a mode.
type Sequels<'a> = &'a dyn Fn(RuleId, ModeId) -> Vec<Sequel>;

/// Where the scanner may be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Standpoint {
    mode: ModeId,
    state: StateId,
    last: Neighbor,
    /// At a token's start, the state in which the one before has ended, and whether that has entered the mode.
    boundary: Option<(StateId, bool)>,
}

/// That, and the states of an earlier and a later try.
type Situation = (Standpoint, [StateId; 2]);

/// One kind of try.
struct Tries<'a> {
    /// The first state of the one that starts at a place.
    start: &'a dyn Fn(Standpoint) -> Option<StateId>,
    /// `None` where it ends.
    advance: &'a dyn Fn(StateId, u8) -> Option<StateId>,
    /// Whether a token may take what it has read, so that no later try reads that again.
    is_taken: &'a dyn Fn(StateId) -> bool,
    bytes: &'a [u8],
}

struct RereadSearch<'a> {
    compiled: &'a Compiled<'a>,
    sequels: Sequels<'a>,
    rule: RuleId,
    bytes: Vec<u8>,
    /// By state, whether the token may go on to a match of the rule, or to one that changes the mode.
    matters: Vec<bool>,
    steps: Cell<usize>,
}

impl Compiled<'_> {
    /// Those rules.
    pub fn rereaders(&self, sequels: Sequels) -> Vec<(RuleId, Reread)> {
        let mut found = Vec::new();
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            if !rule.has_condition(Pattern::is_unbounded) && rule.recalled_names().count() == 0 {
                continue;
            }
            let search = RereadSearch::new(self, sequels, RuleId::new(index));
            let mut note =
                |kind: Reread, is_found: bool| is_found.then(|| found.push((search.rule, kind)));
            let piles_up = |condition: &Pattern| search.in_look_ahead(condition);
            let mut aheads = rule.followed_by.iter().chain(&rule.not_followed_by);
            note(Reread::LookAhead, aheads.any(piles_up));
            note(Reread::Stop, rule.stop_at.iter().any(piles_up));
            note(Reread::BeforeRecall, search.before_recall());
            note(Reread::AfterRecall, search.after_recall());
        }
        found
    }

    /// By state, whether it leads to one in which a rule is tried for which `is_goal` holds, or is such.
    fn leads_to(&self, is_goal: &dyn Fn(RuleId) -> bool) -> Vec<bool> {
        self.subsets.leads_to(&|set| {
            self.rankings[set.index()].tried().iter().any(|&(rule, _)| is_goal(rule))
        })
    }

    fn tried(&self, state: StateId) -> Vec<(RuleId, Guard)> {
        self.ranking(state).map_or_else(Vec::new, Ranking::tried)
    }

    /// Whether a match ends in `state`, whatever follows.
    fn surely_accepts(&self, state: StateId) -> bool {
        self.ranking(state).is_some_and(|ranking| ranking.certain_winners().next().is_some())
    }
}

impl<'a> RereadSearch<'a> {
    fn new(compiled: &'a Compiled, sequels: Sequels<'a>, rule: RuleId) -> Self {
        let changes_mode = |other: RuleId| {
            let mut modes = compiled.grammar.rule(other).modes.iter();
            modes.any(|&mode| sequels(other, mode) != [Sequel { mode, is_entered: false }])
        };
        let matters = compiled.leads_to(&|other| other == rule || changes_mode(other));
        let bytes = readable_bytes(&compiled.subsets.classes);
        Self { compiled, sequels, rule, bytes, matters, steps: Cell::new(0) }
    }

    fn in_look_ahead(&self, condition: &Pattern) -> bool {
        let entry = self.compiled.grammar.entries()(condition);
        let Some(entry) = entry.filter(|_| condition.is_unbounded()) else { return false };
        let automaton = &self.compiled.automaton;
        // A recalled text that fails to come does not end the try.
        let advance = |state: StateId, byte: u8| match automaton.check(state, Some(byte)) {
            Check::Open(_) => Some(automaton.dfa.next(state, byte)).filter(|next| !next.is_dead()),
            Check::Decided(_) => None,
        };
        let start = |place: Standpoint| {
            let wishes = |guard: &Guard| guard.wishes().iter().any(|&(own, _)| own == entry);
            self.guards(place.state).iter().any(wishes).then(|| automaton.start(entry, place.last))
        };
        // A condition such as `(?m:^)[^;]*;` starts only after some bytes.
        let places = self.own_places(&[Neighbor::Other, Neighbor::Word, Neighbor::LineFeed]);
        let (is_taken, bytes) = (&|_| false, &self.bytes);
        self.piles_up(&places, &Tries { start: &start, advance: &advance, is_taken, bytes })
    }

    /// The try is a whole attempt that fails, since the scanner forgets those when the texts change.
    fn before_recall(&self) -> bool {
        let (compiled, rule) = (self.compiled, self.compiled.grammar.rule(self.rule));
        if rule.recalled_names().count() == 0 {
            return false;
        }
        let is_own = compiled.leads_to(&|own| own == self.rule);
        let tries = Tries {
            start: &|place| {
                let is_entered = matches!(place.boundary, Some((_, true)));
                (is_entered && rule.modes.contains(&place.mode)).then_some(place.state)
            },
            advance: &|state, byte| {
                Some(compiled.subsets.next(state, byte)).filter(|next| is_own[next.index()])
            },
            is_taken: &|state| compiled.surely_accepts(state),
            bytes: &self.bytes,
        };
        let entered = |&mode: &ModeId| {
            self.token_start(Sequel { mode, is_entered: true }, Neighbor::Other, StateId::DEAD)
        };
        self.piles_up(&rule.modes.iter().map(entered).gather(), &tries)
    }

    /// Walks of the part after `\k` join, unless a run of one byte takes them round a long cycle.
    fn after_recall(&self) -> bool {
        let (compiled, dfa) = (self.compiled, &self.compiled.subsets);
        let start = |place: Standpoint| {
            let tail = self.guards(place.state).iter().find_map(|guard| guard.recalled)?.tail;
            Some(compiled.entry(tail.index(), place.last))
        };
        let places = self.own_places(&[Neighbor::Other]);
        let Some(first) = places.iter().find_map(|&place| start(place)) else { return false };
        let is_lazy = compiled.grammar.rule(self.rule).pattern.lazy;
        self.bytes.iter().any(|&byte| {
            let (mut walk, mut state) = (Interner::new(), first);
            while walk.insert(state) {
                state = dfa.next(state, byte);
            }
            let cycle = walk.len() - walk.find(&state).unwrap_or(0);
            // The part before `\k` goes on past a match, and tries again within the token.
            let goes_on =
                !is_lazy && places.iter().any(|place| dfa.next(place.state, byte) == place.state);
            let tries = Tries {
                start: &start,
                advance: &|state, byte| Some(dfa.next(state, byte)).filter(|next| !next.is_dead()),
                is_taken: &|state| !goes_on && compiled.surely_accepts(state),
                bytes: &[byte],
            };
            cycle > REMEMBERED_TAILS && self.piles_up(&places, &tries)
        })
    }

    /// Those of the rule that are tried in `state`.
    fn guards(&self, state: StateId) -> Vec<Guard> {
        let tried = self.compiled.tried(state);
        tried.iter().filter_map(|&(own, guard)| (own == self.rule).then_some(guard)).gather()
    }

    /// The places that have such guards, after each of `lasts`.
    fn own_places(&self, lasts: &[Neighbor]) -> Vec<Standpoint> {
        let (compiled, mut places) = (self.compiled, Vec::new());
        let states =
            compiled.subsets.states().filter(|&state| !self.guards(state).is_empty()).gather();
        for &last in lasts {
            for &state in &states {
                for &mode in &compiled.grammar.rule(self.rule).modes {
                    places.push(Standpoint { mode, state, last, boundary: None });
                }
            }
        }
        places
    }

    /// The first search finds an earlier try that is open where a new one starts, and the second the text to repeat.
    fn piles_up(&self, places: &[Standpoint], tries: &Tries) -> bool {
        self.steps.set(0);
        let first_try = |&place: &Standpoint| Some((place, [(tries.start)(place)?; 2]));
        let repeats = |(place, [open, _]): Situation| {
            (tries.start)(place).is_some_and(|new| {
                self.reaches(&[(place, [open, new])], tries, &|end| end == (place, [open; 2]))
            })
        };
        let firsts: Vec<Situation> = places.iter().filter_map(first_try).gather();
        // A short token at its start does not end a try.
        self.reaches(&firsts, &Tries { is_taken: &|_| false, ..*tries }, &repeats)
    }

    /// Whether one or more bytes lead from one of `firsts` to a goal, while both tries go on.
    fn reaches(
        &self,
        firsts: &[Situation],
        tries: &Tries,
        is_goal: &dyn Fn(Situation) -> bool,
    ) -> bool {
        let (mut seen, mut pending, mut done) = (Interner::new(), Vec::new(), 0);
        for &(place, states) in firsts {
            // After an assertion such as `$`, a try starts only before some bytes.
            let allowed =
                self.guards(place.state).first().map_or(Neighbors::ANY, |guard| guard.before);
            for place in self.with_ends(place) {
                pending.push((place, states, allowed));
            }
        }
        while done < pending.len() && self.steps.get() < MOST_STEPS {
            let (place, before, allowed) = pending[done];
            done += 1;
            for &byte in tries.bytes.iter().filter(|&&byte| allowed.contains(Neighbor::of(byte))) {
                let Some(earlier) = (tries.advance)(before[0], byte) else { continue };
                let Some(later) = (tries.advance)(before[1], byte) else { continue };
                if (tries.is_taken)(earlier)
                    || self.is_detour(place, byte, before == [earlier, later])
                {
                    continue;
                }
                self.steps.set(self.steps.get() + 1);
                for place in self.step(place, byte) {
                    let next = (place, [earlier, later]);
                    if !seen.insert(next) {
                        continue;
                    } else if is_goal(next) {
                        return true;
                    }
                    pending.push((place, next.1, Neighbors::ANY));
                }
            }
        }
        false
    }

    /// Keeps the searches out of other rules' keywords and Unicode classes, where they would find nothing new.
    fn is_detour(&self, place: Standpoint, byte: u8, is_same_for_tries: bool) -> bool {
        !self.matters[self.compiled.subsets.next(place.state, byte).index()]
            && (!byte.is_ascii() || is_same_for_tries && self.compiled.surely_accepts(place.state))
    }

    /// Where the scanner may be after `byte`.
    fn step(&self, place: Standpoint, byte: u8) -> Vec<Standpoint> {
        let Standpoint { mode, state, last, boundary } = place;
        let (compiled, dfa) = (self.compiled, &self.compiled.subsets);
        let (next, neighbor) = (dfa.next(state, byte), Neighbor::of(byte));
        let after_error =
            |last| self.token_start(Sequel { mode, is_entered: false }, last, StateId::DEAD);
        match boundary {
            // The token before would have been longer.
            Some((ended, _)) if compiled.surely_accepts(dfa.next(ended, byte)) => Vec::new(),
            Some(_) if next.is_dead() => vec![after_error(neighbor)],
            None if next.is_dead() && compiled.surely_accepts(state) => Vec::new(),
            None if next.is_dead() => self.step(after_error(last), byte),
            _ => self.with_ends(Standpoint { mode, state: next, last: neighbor, boundary: None }),
        }
    }

    /// `place`, and where the next token starts if one ends there. Each condition may hold or fail.
    fn with_ends(&self, place: Standpoint) -> Vec<Standpoint> {
        let Standpoint { mode, state, last, boundary } = place;
        let mut places = vec![place];
        for (winner, _) in if boundary.is_none() { self.compiled.tried(state) } else { Vec::new() }
        {
            let rule = self.compiled.grammar.rule(winner);
            // Where such a rule has found its text, the earlier tries have too.
            if !(rule.pattern.lazy && rule.recalled_names().count() > 0) {
                for next in (self.sequels)(winner, mode) {
                    places.push(self.token_start(next, last, state));
                }
            }
        }
        places
    }

    fn token_start(&self, sequel: Sequel, last: Neighbor, ended: StateId) -> Standpoint {
        let (mode, boundary) = (sequel.mode, Some((ended, sequel.is_entered)));
        Standpoint { mode, state: self.compiled.entry(mode.index(), last), last, boundary }
    }
}
